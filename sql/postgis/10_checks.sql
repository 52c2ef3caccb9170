/* IMMUTABLE, so that the planner drops the branches that pg_upgrade must not evaluate. */
CREATE OR REPLACE FUNCTION @self@._vp_in_pg_upgrade() RETURNS boolean
AS 'MODULE_PATHNAME', 'vp_in_pg_upgrade' LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION @self@._vp_in_pg_upgrade()
	IS 'internal: whether pg_upgrade started this server';

/*
 * A restore evaluates constant expressions, generated columns and constraints before it has
 * loaded spatial_ref_sys.  Every script of pg_dump turns check_function_bodies off, so an unknown
 * SRID passes while that is off.  The setting decides only whether there is an error, and never
 * changes a result.
 */
CREATE OR REPLACE FUNCTION @self@._vp_check_system(srid integer, known boolean, fault text)
RETURNS boolean
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET search_path = pg_catalog, pg_temp AS $$
BEGIN
	IF srid <> 0 AND NOT known AND current_setting('check_function_bodies')::boolean THEN
		RAISE 'SRID % is not in spatial_ref_sys', srid
			USING ERRCODE = 'invalid_parameter_value',
				HINT = 'Choose a projected system for your area, such as its UTM zone.';
	ELSIF fault IS NOT NULL THEN
		RAISE 'SRID % is %', srid, fault
			USING ERRCODE = 'invalid_parameter_value',
				HINT = 'Choose a projected system for your area, such as its UTM zone.';
	END IF;
	RETURN true;
END
$$;
COMMENT ON FUNCTION @self@._vp_check_system(integer, boolean, text)
	IS 'internal: refuses an unknown SRID, or one that is not a plane';

/*
 * A set-returning function, so that it is inlined into its callers and planned once with them.
 * Like ST_Transform, it takes spatial_ref_sys to be constant.  A system may be defined by either
 * column, in WKT 1 or 2, or as a compound whose first part is the horizontal one.
 */
CREATE OR REPLACE FUNCTION @self@._vp_check_srid(srid integer) RETURNS SETOF boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE ROWS 1
BEGIN ATOMIC
	SELECT @self@._vp_check_system(_vp_check_srid.srid, known.srid IS NOT NULL, CASE
		WHEN known.proj4text LIKE '%+proj=geocent%' OR known.srtext LIKE 'GEOCCS%'
			THEN 'geocentric'
		WHEN known.proj4text LIKE '%proj=lon%' OR known.proj4text LIKE '%proj=lat%'
			OR (known.srtext NOT LIKE '%PROJ%' AND known.srtext LIKE '%GEO%')
			THEN 'in degrees'
		END)
	FROM (SELECT) AS one
	LEFT JOIN @postgis@.spatial_ref_sys AS known ON known.srid = _vp_check_srid.srid;
END;
COMMENT ON FUNCTION @self@._vp_check_srid(integer)
	IS 'internal: refuses an SRID that is neither 0 nor a projected system';

CREATE OR REPLACE FUNCTION @self@._vp_check_report(lon float8, lat float8, speed float8,
	course float8, srid integer)
RETURNS boolean
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path = pg_catalog, pg_temp AS $$
BEGIN
	-- NaN sorts above every number, so these tests refuse it too.
	IF abs(lon) > 180 THEN
		RAISE 'lon must be between -180 and 180: %', lon
			USING ERRCODE = 'invalid_parameter_value';
	ELSIF abs(lat) > 90 THEN
		RAISE 'lat must be between -90 and 90: %', lat
			USING ERRCODE = 'invalid_parameter_value', HINT = 'Longitude comes before latitude.';
	ELSIF speed NOT BETWEEN 0 AND 1e9 THEN
		RAISE 'speed must be between 0 and 1e9 m/s: %', speed
			USING ERRCODE = 'invalid_parameter_value';
	ELSIF abs(course) >= 'Infinity' THEN
		RAISE 'course must be finite: %', course USING ERRCODE = 'invalid_parameter_value';
	ELSIF srid = 0 THEN
		RAISE 'SRID 0 names no system to project into'
			USING ERRCODE = 'invalid_parameter_value',
				HINT = 'Choose a projected system for your area, such as its UTM zone.';
	END IF;
	RETURN true;
END
$$;
COMMENT ON FUNCTION @self@._vp_check_report(float8, float8, float8, float8, integer)
	IS 'internal: refuses a report that is out of range';

CREATE OR REPLACE FUNCTION @self@._vp_check_shape(argument text, kind text, allowed text[],
	empty boolean, fault text)
RETURNS boolean
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET search_path = pg_catalog, pg_temp AS $$
BEGIN
	IF kind <> ALL (allowed) THEN
		RAISE '% must be %, not %', argument, array_to_string(allowed, ' or '), kind
			USING ERRCODE = 'invalid_parameter_value',
				HINT = 'vp_near and vp_from_geography take a point, and vp_area and vp_geoarea '
					'polygons. Convert other shapes with ST_Buffer, ST_CurveToLine or '
					'ST_CollectionExtract.';
	ELSIF empty THEN
		RAISE '% must not be empty', argument USING ERRCODE = 'invalid_parameter_value';
	ELSIF fault IS NOT NULL THEN
		RAISE '% is not valid: %', argument, fault
			USING ERRCODE = 'invalid_parameter_value',
				HINT = 'Join parts that overlap with ST_UnaryUnion, or use ST_MakeValid.';
	END IF;
	RETURN true;
END
$$;
COMMENT ON FUNCTION @self@._vp_check_shape(text, text, text[], boolean, text)
	IS 'internal: refuses a geometry of the wrong kind';

CREATE OR REPLACE FUNCTION @self@._vp_check_period(since timestamptz, until timestamptz)
RETURNS boolean
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path = pg_catalog, pg_temp AS $$
BEGIN
	IF NOT (isfinite(since) AND isfinite(until)) THEN
		RAISE 'since and until must be finite to draw a path: % to %', since, until
			USING ERRCODE = 'invalid_parameter_value';
	ELSIF until < since THEN
		RAISE 'until must not be before since: % to %', since, until
			USING ERRCODE = 'invalid_parameter_value';
	END IF;
	RETURN true;
END
$$;
COMMENT ON FUNCTION @self@._vp_check_period(timestamptz, timestamptz)
	IS 'internal: refuses a period that cannot be drawn';

