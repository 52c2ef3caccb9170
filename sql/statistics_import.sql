-- From PostgreSQL 18 on, a table's owner can import any statistics.
SELECT current_setting('server_version_num')::int < 180000 AS too_old \gset
\if :too_old
\quit
\endif
CREATE ROLE regress_vpindex_importer;
\i sql/include/estimated.sql
ALTER TABLE fleet OWNER TO regress_vpindex_importer;
GRANT SELECT ON queries, odd_numbers, odd_values TO regress_vpindex_importer;
SET ROLE regress_vpindex_importer;

CREATE FUNCTION pg_temp.import(nulls float4, frequencies float4[], histogram boolean) RETURNS text
LANGUAGE plpgsql AS $$
DECLARE
	target record;
BEGIN
	FOR target IN
		SELECT relation, attribute,
			CASE attribute WHEN 'r' THEN array_agg(r)::text ELSE array_agg(m)::text END AS bounds,
			CASE attribute WHEN 'r' THEN (array_agg(r))[:2]::text ELSE (array_agg(m))[:2]::text END AS common
		FROM odd_values, (VALUES ('fleet', 'm'), ('fleet', 'd'), ('fleet', 'r'), ('fleet_x', 'vp_point'))
			targets (relation, attribute)
		GROUP BY 1, 2
	LOOP
		PERFORM pg_clear_attribute_stats(pg_my_temp_schema()::regnamespace::text, target.relation,
			target.attribute, false);
		IF NOT pg_restore_attribute_stats('schemaname', pg_my_temp_schema()::regnamespace::text,
			'relname', target.relation, 'attname', target.attribute, 'inherited', false,
			'null_frac', nulls, 'n_distinct', nulls, 'correlation', nulls,
			'most_common_vals', target.common, 'most_common_freqs', frequencies,
			'histogram_bounds', CASE WHEN histogram THEN target.bounds END) THEN
			RETURN 'not imported';
		END IF;
	END LOOP;
	RETURN pg_temp.verdict();
END $$;

SELECT number, pg_temp.import(0, ARRAY[number, 0.1], true), pg_temp.import(0, ARRAY[number, number], false),
	pg_temp.import(number, '{0.1,0.1}', true)
FROM odd_numbers;

-- Sizes decide the estimates, but never the rows.  The server itself refuses some of them.
SET client_min_messages = error;
CREATE FUNCTION pg_temp.with_size(tuples float4, pages int) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
	PERFORM pg_restore_relation_stats('schemaname', pg_my_temp_schema()::regnamespace::text,
		'relname', relation, 'reltuples', tuples, 'relpages', pages, 'relallvisible', pages)
	FROM unnest('{fleet,fleet_m,fleet_x}'::text[]) relation;
	RETURN pg_temp.scanned(tuples);
END $$;
SELECT DISTINCT pg_temp.with_size(number, pages)
FROM odd_numbers, unnest('{-2147483648,0,1,2147483647}'::int[]) pages;

RESET ROLE;
DROP OWNED BY regress_vpindex_importer CASCADE;
DROP ROLE regress_vpindex_importer;
