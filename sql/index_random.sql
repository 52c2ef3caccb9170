\i sql/include/oracle.sql
\i sql/include/probes.sql

\set method vptpr
\set options 'fillfactor = 20'
\i sql/include/random.sql

\set method vptpr
\set options 'axes = 3'
\i sql/include/random.sql

\set method vpbx
\set options 'axes = 2, fillfactor = 20'
\i sql/include/random.sql

\set method vpbx
\set options 'axes = 0'
\i sql/include/random.sql
