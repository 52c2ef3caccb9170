\i sql/include/oracle.sql
\i sql/include/earth_probes.sql

-- VPINDEX_EARTH_PROBES and VPINDEX_EARTH_SEED (from -1 to 1) make a longer or another run.
\set probes 16
\set seed 0.25
\getenv probes VPINDEX_EARTH_PROBES
\getenv seed VPINDEX_EARTH_SEED
SELECT setseed(:seed);

\set world 'pg_temp.worldwide(:clock)'
\set city 'CASE WHEN random() < 0.97 THEN pg_temp.in_city(''(180,65)'', 30, :clock) ELSE :world END'

\set method vptpr
\set options 'fillfactor = 10'
\set columns 'm'
\set report ':world'
\i sql/include/earth_random.sql

\set method vptpr
\set options 'axes = 2, fillfactor = 20'
\set columns '(id % 5), m, vp_time(m)'
\set report ':city'
\i sql/include/earth_random.sql

\set method vpbx
\set options 'axes = 3, fillfactor = 20'
\set columns 'm, vp_time(m), (id % 5)'
\set report ':world'
\i sql/include/earth_random.sql

\set method vpbx
\set options 'fillfactor = 10'
\set columns 'm'
\set report ':city'
\i sql/include/earth_random.sql
