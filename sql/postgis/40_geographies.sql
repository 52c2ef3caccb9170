
CREATE OR REPLACE FUNCTION @self@._vp_check_wgs84(argument text, srid integer) RETURNS boolean
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET search_path = pg_catalog, pg_temp AS $$
BEGIN
	IF srid <> 4326 THEN
		RAISE '% must be in SRID 4326, not %', argument, srid
			USING ERRCODE = 'invalid_parameter_value', HINT = 'Convert it with ST_Transform.';
	END IF;
	RETURN true;
END
$$;
COMMENT ON FUNCTION @self@._vp_check_wgs84(text, integer)
	IS 'internal: refuses a geography that is not in WGS 84';

/* Lines of 100 km keep within a metre of the track. */
CREATE OR REPLACE FUNCTION @self@._vp_path_steps(metres float8) RETURNS integer
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path = pg_catalog, pg_temp AS $$
BEGIN
	IF metres > 1e9 THEN
		RAISE 'the path from since to until must not be longer than 1,000,000 km'
			USING ERRCODE = 'program_limit_exceeded', HINT = 'Draw a shorter period.';
	END IF;
	RETURN greatest(ceil(metres / 1e5), 1);
END
$$;
COMMENT ON FUNCTION @self@._vp_path_steps(float8)
	IS 'internal: the number of lines in a path of this length';

/* The checks are called only when one will fail, which keeps PL/pgSQL out of every update. */
CREATE OR REPLACE FUNCTION @self@.vp_from_geography(place @postgis@.geography, speed float8,
	course float8, at timestamptz)
RETURNS @vpindex@.vp_geopoint
LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 100
BEGIN ATOMIC
	SELECT CASE
		WHEN (kind = 'ST_Point' AND NOT empty AND srid = 4326)
			OR (@self@._vp_check_shape('place', kind, ARRAY['ST_Point'], empty, NULL::text)
				AND @self@._vp_check_wgs84('place', srid))
		THEN @vpindex@.vp_geopoint(@postgis@.ST_X(flat), @postgis@.ST_Y(flat), speed, course, at)
	END
	FROM (SELECT flat, @postgis@.ST_GeometryType(flat), @postgis@.ST_IsEmpty(flat),
			@postgis@.ST_SRID(flat)
		FROM (SELECT @postgis@.geometry(place)) AS converted (flat)
	) AS given (flat, kind, empty, srid);
END;
COMMENT ON FUNCTION @self@.vp_from_geography(@postgis@.geography, float8, float8, timestamptz)
	IS 'a report at a geography''s point, in m/s and true course, as a vp_geopoint';

CREATE OR REPLACE FUNCTION @self@.vp_geoarea(shape @postgis@.geography,
	since timestamptz, until timestamptz)
RETURNS @vpindex@.vp_georegion
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE COST 5000
BEGIN ATOMIC
	SELECT @self@._vp_check_wgs84('shape', @postgis@.ST_SRID(flat)),
		@self@._vp_check_shape('shape', @postgis@.ST_GeometryType(flat),
			ARRAY['ST_Polygon', 'ST_MultiPolygon'], @postgis@.ST_IsEmpty(flat), NULL::text)
	FROM (SELECT @postgis@.geometry(shape)) AS converted (flat);

	SELECT @vpindex@.vp_geopolygons(array_agg(@postgis@.polygon(ring.geom)), since, until)
	FROM @postgis@.ST_Dump(@postgis@.geometry(shape)) AS part,
		@postgis@.ST_DumpRings(part.geom) AS ring
	WHERE NOT @postgis@.ST_IsEmpty(ring.geom);
END;
COMMENT ON FUNCTION @self@.vp_geoarea(@postgis@.geography, timestamptz, timestamptz)
	IS 'a geography''s polygon or multipolygon, holes included, during a period';

CREATE OR REPLACE FUNCTION @self@.vp_geography(motion @vpindex@.vp_geopoint, at timestamptz)
RETURNS @postgis@.geography
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE COST 100
RETURN @postgis@.geography(
	@postgis@.ST_SetSRID(@postgis@.geometry(@vpindex@.vp_position(motion, at)), 4326));
COMMENT ON FUNCTION @self@.vp_geography(@vpindex@.vp_geopoint, timestamptz)
	IS 'the position at a time, as a geography';

CREATE OR REPLACE FUNCTION @self@.vp_geopath(motion @vpindex@.vp_geopoint,
	since timestamptz, until timestamptz)
RETURNS @postgis@.geography
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE COST 1000
BEGIN ATOMIC
	SELECT @self@._vp_check_period(since, until);

	SELECT @postgis@.geography(@postgis@.ST_SetSRID(@postgis@.ST_MakeLine(array_agg(
		@postgis@.ST_MakePointM(place[0], place[1], date_part('epoch', at)) ORDER BY step)), 4326))
	FROM (SELECT date_part('epoch', since), date_part('epoch', until) - date_part('epoch', since))
			AS period (start, seconds),
		@self@._vp_path_steps(@vpindex@.vp_speed(motion) * seconds) AS steps,
		generate_series(0, steps) AS step,
		LATERAL (SELECT CASE step WHEN 0 THEN since WHEN steps THEN until
			ELSE to_timestamp(start + seconds * step / steps) END) AS moment (at),
		@vpindex@.vp_position(motion, at) AS place;
END;
COMMENT ON FUNCTION @self@.vp_geopath(@vpindex@.vp_geopoint, timestamptz, timestamptz)
	IS 'the track during a period, as a geography''s line whose M is Unix time';
