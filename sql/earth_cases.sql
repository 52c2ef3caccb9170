\i sql/include/oracle.sql

CREATE TEMP TABLE fleet (id int, m vp_geopoint);
CREATE FUNCTION pg_temp.answer(query text) RETURNS text[] LANGUAGE sql
RETURN pg_temp.rows_by('Seq Scan', query);

\i sql/include/earth_cases.sql
