-- Run on the coordinator.  now() is never sent to a shard, and neither is a condition that holds
-- it.  In a sub-select, the region is worked out here, once, and sent as a parameter.

-- A range: all shards search their indexes at the same time.
SELECT id FROM fleet
WHERE motion && (SELECT vp_circle(5000, 5000, 300, now() + interval '1 minute'));

-- The ten nearest: each shard gives its rows nearest first, and the coordinator merges them.
SELECT id FROM fleet
ORDER BY motion <-> (SELECT vp_circle(5000, 5000, 0, now() + interval '1 minute')) LIMIT 10;
