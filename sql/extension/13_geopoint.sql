
-- Moving points on the earth

CREATE TYPE vp_geopoint;

-- Input is only stable because a time may be 'now' or lack a zone.
CREATE FUNCTION vp_geopoint_in(input cstring)
RETURNS vp_geopoint AS 'MODULE_PATHNAME'
LANGUAGE c STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_geopoint_in(cstring) IS 'text input';

CREATE FUNCTION vp_geopoint_out(motion vp_geopoint)
RETURNS cstring AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_geopoint_out(vp_geopoint) IS 'text output';

CREATE FUNCTION vp_geopoint_recv(message internal)
RETURNS vp_geopoint AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_geopoint_recv(internal) IS 'binary input';

CREATE FUNCTION vp_geopoint_send(motion vp_geopoint)
RETURNS bytea AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_geopoint_send(vp_geopoint) IS 'binary output';

CREATE TYPE vp_geopoint (
	INPUT = vp_geopoint_in, OUTPUT = vp_geopoint_out, RECEIVE = vp_geopoint_recv, SEND = vp_geopoint_send,
	INTERNALLENGTH = 56, ALIGNMENT = double);
COMMENT ON TYPE vp_geopoint IS 'a point that keeps its speed and goes straight ahead on the earth';

CREATE FUNCTION vp_geopoint(
	lon float8, lat float8, speed float8, course float8, at timestamptz,
	altitude float8 DEFAULT NULL, climb float8 DEFAULT NULL)
RETURNS vp_geopoint AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION vp_geopoint(float8, float8, float8, float8, timestamptz, float8, float8) IS
	'a report in WGS 84 degrees, m/s, degrees from true north, and metres';

CREATE FUNCTION vp_from_ais(lon float8, lat float8, sog float8, cog float8, at timestamptz)
RETURNS vp_geopoint AS 'MODULE_PATHNAME', 'vp_geo_from_ais'
LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION vp_from_ais(float8, float8, float8, float8, timestamptz) IS
	'an AIS report in knots: NULL with no position, standing with no velocity';

CREATE FUNCTION vp_from_fixes(earlier vp_geopoint, later vp_geopoint)
RETURNS vp_geopoint AS 'MODULE_PATHNAME', 'vp_geo_from_fixes'
LANGUAGE c IMMUTABLE PARALLEL SAFE COST 5;
COMMENT ON FUNCTION vp_from_fixes(vp_geopoint, vp_geopoint) IS
	'the later report, with the velocity that brought it from the earlier one';

CREATE FUNCTION vp_position(motion vp_geopoint, at timestamptz)
RETURNS point AS 'MODULE_PATHNAME', 'vp_geo_position'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION vp_position(vp_geopoint, timestamptz) IS
	'the longitude and latitude at any time';

CREATE FUNCTION vp_altitude(motion vp_geopoint, at timestamptz)
RETURNS float8 AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_altitude(vp_geopoint, timestamptz) IS
	'the altitude in metres at any time; NULL if unknown';

CREATE FUNCTION vp_geojson(motion vp_geopoint, at timestamptz)
RETURNS jsonb AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION vp_geojson(vp_geopoint, timestamptz) IS
	'the position at any time, as a GeoJSON Point';

CREATE FUNCTION vp_time(motion vp_geopoint)
RETURNS timestamptz AS 'MODULE_PATHNAME', 'vp_geo_time'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_time(vp_geopoint) IS 'the time of the report';

CREATE FUNCTION vp_speed(motion vp_geopoint)
RETURNS float8 AS 'MODULE_PATHNAME', 'vp_geo_speed'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_speed(vp_geopoint) IS 'the speed along the ground, in m/s';

CREATE FUNCTION vp_course(motion vp_geopoint)
RETURNS float8 AS 'MODULE_PATHNAME', 'vp_geo_course'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_course(vp_geopoint) IS 'the course as reported, in degrees from true north';

CREATE FUNCTION vp_climb(motion vp_geopoint)
RETURNS float8 AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_climb(vp_geopoint) IS 'the rate of climb, in m/s';
