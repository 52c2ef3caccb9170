-- Run on each shard.  Autovacuum does the same in its own time; each shard finds its own axes.
VACUUM fleet;
SELECT * FROM vp_analyze();
