-- Calls each function that has a twin on the earth with untyped parameters, and with untyped
-- literals.  Returns true if there are such functions, and raises an error unless all are planar.
CREATE FUNCTION pg_temp.untyped_calls_are_planar() RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
	literals CONSTANT jsonb := '{"vp_point": "(0,0,3,4)@2026-01-01",
		"vp_region": "circle(0,0,9)@2026-01-01", "double precision": "5", "vp_passage": "(,0,,)",
		"timestamp with time zone": "2026-01-01", "regclass": "pg_class"}';
	call record;
	calls int := 0;
BEGIN
	FOR call IN
		SELECT plane.oid, plane.proname, array_agg(type ORDER BY n) AS types,
			string_agg('$' || n, ', ' ORDER BY n) AS parameters,
			string_agg(quote_literal(literals ->> type::text), ', ' ORDER BY n) AS arguments
		FROM pg_proc plane, unnest(proargtypes::regtype[]) WITH ORDINALITY given (type, n)
		WHERE proname LIKE 'vp\_%' AND oidvectortypes(proargtypes) !~ 'vp_geo'
			AND EXISTS (SELECT FROM pg_proc earth
				WHERE (earth.proname, earth.pronargs) = (plane.proname, plane.pronargs)
					AND oidvectortypes(earth.proargtypes) ~ 'vp_geo')
		GROUP BY 1, 2
	LOOP
		EXECUTE format('PREPARE untyped AS SELECT %I(%s)', call.proname, call.parameters);
		ASSERT (SELECT parameter_types FROM pg_prepared_statements WHERE name = 'untyped')
			= call.types, call.proname;
		DEALLOCATE untyped;

		EXECUTE format('CREATE TEMP VIEW untyped AS SELECT %I(%s)::text', call.proname,
			call.arguments);
		ASSERT pg_get_viewdef('untyped') !~ 'vp_geo', call.proname;
		DROP VIEW untyped;
		calls := calls + 1;
	END LOOP;
	RETURN calls >= 19;
END $$;
SELECT pg_temp.untyped_calls_are_planar();
