\i sql/include/oracle.sql

\set method vptpr
\echo == :method
\i sql/include/earth_cases.sql

\set method vpbx
\echo == :method
\i sql/include/earth_cases.sql
