\i sql/include/oracle.sql
\i sql/include/counts.sql

\set method vptpr
\echo == :method
\i sql/include/tuning.sql

\set method vpbx
\echo == :method
\i sql/include/tuning.sql
