-- Random fences and vehicles in one space, which gives pg_temp.any_motion() and pg_temp.any_fence().
CREATE TEMP TABLE fences AS SELECT id, (id % 3)::int2 AS owner, pg_temp.any_fence() AS area
FROM generate_series(1, :fences / 2) id;
CREATE INDEX fences_area ON fences USING gist (area) WITH (fillfactor = 30);
INSERT INTO fences SELECT id, id % 3, CASE WHEN id % 99 > 0 THEN pg_temp.any_fence() END
FROM generate_series(:fences / 2 + 1, :fences) id;
DELETE FROM fences WHERE id % 7 = 0;
VACUUM fences;
UPDATE fences SET area = pg_temp.any_fence() WHERE id % 5 = 0;
CREATE TEMP TABLE vehicles AS
SELECT id, pg_temp.any_motion() AS motion, since, since + pg_temp.any_length() AS until,
	CASE WHEN id % 9 = 0 THEN 0 ELSE pg_temp.any_scale(1, 1e4) END AS distance
FROM (SELECT id, pg_temp.t(pg_temp.uniform(-100, 700)) AS since FROM generate_series(1, 1500) id) v;
UPDATE vehicles SET until = 'infinity' WHERE id % 11 = 0;
CREATE INDEX vehicles_motion ON vehicles USING vptpr (motion);
ANALYZE fences, vehicles;

\echo by the index on the fences
SELECT clause, cardinality(pg_temp.agreed(format(
	'SELECT v.id, f.id FROM vehicles v, LATERAL (SELECT id FROM fences WHERE %s OFFSET 0) f WHERE v.id <= %s',
	clause, :probes), 'fences_area')) > :probes / 2
FROM unnest(ARRAY['area && motion', 'area @> motion', 'vp_overlaps(motion, area, since, until)',
	'vp_dwithin(motion, area, distance)']) clause;

\echo by the index on the motions
SELECT clause, cardinality(pg_temp.agreed(format(
	'SELECT v.id, f.id FROM fences f JOIN (SELECT id, since, until, distance FROM vehicles OFFSET 0) q USING (id), '
	'LATERAL (SELECT id FROM vehicles WHERE %s OFFSET 0) v WHERE f.id <= %s',
	clause, :probes), 'vehicles_motion')) > :probes / 2
FROM unnest(ARRAY['vp_overlaps(motion, area, q.since, q.until)', 'vp_dwithin(motion, area, q.distance)']) clause;

\echo as the second column of an index, where keys are not aligned
DROP INDEX fences_area;
CREATE INDEX fences_owner ON fences USING gist (int4range(owner, owner + 1), area);
SELECT cardinality(pg_temp.agreed(format(
	'SELECT v.id, f.id FROM vehicles v, LATERAL (SELECT id FROM fences WHERE int4range(owner, owner + 1) @> v.id %% 3 '
	'AND vp_overlaps(motion, area, since, until) OFFSET 0) f WHERE v.id <= %s', :probes), 'fences_owner')) > :probes / 2;

\echo the functions agree with those that take no period or distance
SELECT count(*) FILTER (WHERE met) > :probes / 2,
	count(*) FILTER (WHERE met <> coalesce(motion && part, false)),
	count(*) FILTER (WHERE vp_when(motion, area, since, finite) <> coalesce(vp_when(motion, finite_part), '{}')),
	count(*) FILTER (WHERE vp_dwithin(motion, area, distance) <> (motion <-> area <= distance))
FROM vehicles v, fences f, vp_overlaps(motion, area, since, until) met, vp_during(area, since, until) part,
	least(until, pg_temp.t(9000)) finite, vp_during(area, since, finite) finite_part
WHERE v.id <= :probes AND f.id % 8 = 0;
DROP TABLE fences, vehicles;
