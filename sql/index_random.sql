\i sql/include/oracle.sql
\i sql/include/probes.sql

\set method vptpr
\set options 'fillfactor = 20'
\set columns 'm'
\i sql/include/random.sql

\set method vptpr
\set options 'axes = 3'
\set columns '(id % 5), m, vp_time(m)'
\i sql/include/random.sql

\set method vpbx
\set options 'axes = 2, fillfactor = 20'
\set columns 'm'
\i sql/include/random.sql

\set method vpbx
\set options 'axes = 0'
\set columns 'm, vp_time(m), (id % 5)'
\i sql/include/random.sql
