CREATE OR REPLACE FUNCTION @self@.vp_near(place @postgis@.geometry, radius float8,
	since timestamptz, until timestamptz)
RETURNS @vpindex@.vp_region
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE COST 1000
BEGIN ATOMIC
	SELECT projected, @self@._vp_check_shape('place', @postgis@.ST_GeometryType(place),
		ARRAY['ST_Point'], @postgis@.ST_IsEmpty(place), NULL::text)
	FROM @self@._vp_check_srid(@postgis@.ST_SRID(place)) AS projected;

	SELECT @vpindex@.vp_circle(@postgis@.ST_X(place), @postgis@.ST_Y(place), radius, since, until);
END;
COMMENT ON FUNCTION @self@.vp_near(@postgis@.geometry, float8, timestamptz, timestamptz)
	IS 'a circle round a projected point, during a period';

/*
 * vp_polygons applies the even-odd rule to all the rings together, which would make a hole of
 * the overlap between two parts.  Such a multipolygon is invalid, and is refused.  The region is
 * built first, so that a shape past the limit on vertices is refused before that slower test.
 */
CREATE OR REPLACE FUNCTION @self@.vp_area(shape @postgis@.geometry,
	since timestamptz, until timestamptz)
RETURNS @vpindex@.vp_region
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE COST 5000
BEGIN ATOMIC
	SELECT projected, @self@._vp_check_shape('shape', @postgis@.ST_GeometryType(shape),
		ARRAY['ST_Polygon', 'ST_MultiPolygon'], @postgis@.ST_IsEmpty(shape), NULL::text)
	FROM @self@._vp_check_srid(@postgis@.ST_SRID(shape)) AS projected;

	SELECT CASE
		WHEN @postgis@.ST_NumGeometries(shape) = 1 THEN region
		WHEN @self@._vp_check_shape('shape', NULL::text, NULL::text[], region IS NULL,
			nullif(@postgis@.ST_IsValidReason(shape), 'Valid Geometry')) THEN region
	END
	FROM (
		SELECT @vpindex@.vp_polygons(array_agg(@postgis@.polygon(ring.geom)), since, until)
		FROM @postgis@.ST_Dump(shape) AS part, @postgis@.ST_DumpRings(part.geom) AS ring
		WHERE NOT @postgis@.ST_IsEmpty(ring.geom)
	) AS built (region);
END;
COMMENT ON FUNCTION @self@.vp_area(@postgis@.geometry, timestamptz, timestamptz)
	IS 'a projected polygon or multipolygon, holes included, during a period';

CREATE OR REPLACE FUNCTION @self@.vp_geometry(motion @vpindex@.vp_point, at timestamptz,
	srid integer)
RETURNS @postgis@.geometry
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE COST 1000
BEGIN ATOMIC
	SELECT projected FROM @self@._vp_check_srid(srid) AS projected;

	SELECT @postgis@.ST_SetSRID(@postgis@.geometry(@vpindex@.vp_position(motion, at)), srid);
END;
COMMENT ON FUNCTION @self@.vp_geometry(@vpindex@.vp_point, timestamptz, integer)
	IS 'the position at a time, as a geometry';

CREATE OR REPLACE FUNCTION @self@.vp_path(motion @vpindex@.vp_point,
	since timestamptz, until timestamptz, srid integer)
RETURNS @postgis@.geometry
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE COST 1000
BEGIN ATOMIC
	SELECT projected, @self@._vp_check_period(since, until)
	FROM @self@._vp_check_srid(srid) AS projected;

	SELECT @postgis@.ST_SetSRID(@postgis@.ST_MakeLine(
		@postgis@.ST_MakePointM(head[0], head[1], date_part('epoch', since)),
		@postgis@.ST_MakePointM(tail[0], tail[1], date_part('epoch', until))), srid)
	FROM (SELECT @vpindex@.vp_position(motion, since) AS head,
		@vpindex@.vp_position(motion, until) AS tail) AS ends;
END;
COMMENT ON FUNCTION @self@.vp_path(@vpindex@.vp_point, timestamptz, timestamptz, integer)
	IS 'the track during a period, as a line whose M is Unix time';
