\i sql/include/oracle.sql

\set method vptpr
\echo == :method
\i sql/include/claims.sql

\set method vpbx
\echo == :method
\i sql/include/claims.sql
