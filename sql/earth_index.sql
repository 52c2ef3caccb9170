\i sql/include/oracle.sql
\i sql/include/earth_probes.sql

\set method vptpr
\echo == :method
\i sql/include/earth_index.sql

\set method vpbx
\echo == :method
\i sql/include/earth_index.sql
