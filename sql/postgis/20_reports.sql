/*
 * The velocity is measured on the map itself, from the points one metre behind and ahead on the
 * true course.  That allows at once for the system's unit, its scale in that direction and the
 * turn of its north.  Where the map is cut, as Mercator is at 180 degrees, one or two of the
 * three differences span the whole map; the shortest never does.
 *
 * This needs the system's definition even in a restore, so it turns check_function_bodies on to
 * have an unknown SRID refused.  pg_upgrade is the exception: it recreates tables and indexes
 * while spatial_ref_sys is empty, which folds calls with constant arguments, but it reads no row
 * and stores no folded value.  It gets an unprojected point.  A NULL would not do, because that
 * can fold a whole partition key to a constant, which is an error.
 */
CREATE OR REPLACE FUNCTION @self@.vp_from_lonlat(lon float8, lat float8, speed float8,
	course float8, at timestamptz, srid integer)
RETURNS @vpindex@.vp_point
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE COST 5000 SET check_function_bodies = on
BEGIN ATOMIC
	SELECT @self@._vp_check_report(lon, lat, speed, course, srid), projected
	FROM @self@._vp_check_srid(CASE WHEN @self@._vp_in_pg_upgrade() THEN 0 ELSE srid END)
		AS projected;

	SELECT CASE WHEN @self@._vp_in_pg_upgrade()
	THEN @vpindex@.vp_point(lon, lat, speed * sind(course), speed * cosd(course), at)
	ELSE (
		SELECT @vpindex@.vp_point(here[0], here[1], speed * step[0] + 0, speed * step[1] + 0, at)
		FROM (
			SELECT @postgis@.point(@postgis@.ST_Transform(place, srid)) AS here,
				@postgis@.point(@postgis@.ST_Transform(@postgis@.geometry(@postgis@.ST_Project(
					@postgis@.geography(place), 1::float8, azimuth)), srid)) AS ahead,
				@postgis@.point(@postgis@.ST_Transform(@postgis@.geometry(@postgis@.ST_Project(
					@postgis@.geography(place), 1::float8, azimuth + pi())), srid)) AS behind
			FROM (SELECT @postgis@.ST_SetSRID(@postgis@.ST_MakePoint(lon, lat), 4326) AS place,
				atan2(sind(course), cosd(course)) AS azimuth) AS report
			OFFSET 0
		) AS mapped, LATERAL (
			SELECT CASE
				WHEN (ahead <-> behind) / 2 <= 1.001 * least(ahead <-> here, here <-> behind)
					THEN (ahead - behind) * point(0.5, 0)
				WHEN (ahead <-> here) <= (here <-> behind) THEN ahead - here
				ELSE here - behind
			END AS step
		) AS metre
	) END;
END;
COMMENT ON FUNCTION @self@.vp_from_lonlat(float8, float8, float8, float8, timestamptz, integer)
	IS 'a report in WGS 84, m/s and true course, as a moving point in a projected system';

/*
 * One expression, so that it is inlined and vp_from_lonlat keeps its plans from row to row.
 * 102.3 is matched loosely, because it may have been stored as a float4; 1023 is the code for
 * aircraft.  A negative course comes from reading AIS's 12 bits as a signed number.
 */
CREATE OR REPLACE FUNCTION @self@.vp_from_ais(lon float8, lat float8, sog float8, cog float8,
	at timestamptz, srid integer)
RETURNS @vpindex@.vp_point
LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 5000
RETURN @self@.vp_from_lonlat(
	CASE WHEN lon <> 181 THEN lon END,
	CASE WHEN lat <> 91 THEN lat END,
	CASE
		WHEN sog IS NULL OR abs(sog - 102.3) < 0.01 OR abs(sog + 0.1) < 0.01 OR sog = 1023
			OR cog IS NULL OR cog BETWEEN 360 AND 1e308 OR cog < -204.85
			OR (cog > -49.65 AND cog < 0) THEN 0
		ELSE sog * 1852 / 3600
	END,
	CASE WHEN cog IS NULL THEN 0 WHEN cog < 0 THEN cog + 409.6 ELSE cog END,
	at, srid);
COMMENT ON FUNCTION @self@.vp_from_ais(float8, float8, float8, float8, timestamptz, integer)
	IS 'an AIS report in knots as a moving point: NULL with no position, standing with no velocity';

