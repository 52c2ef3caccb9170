
-- Regions in space and time

CREATE TYPE vp_region;

-- Input is only stable because a time may be 'now' or lack a zone.
CREATE FUNCTION vp_region_in(input cstring)
RETURNS vp_region AS 'MODULE_PATHNAME'
LANGUAGE c STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_region_in(cstring) IS 'text input';

CREATE FUNCTION vp_region_out(region vp_region)
RETURNS cstring AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_region_out(vp_region) IS 'text output';

CREATE FUNCTION vp_region_recv(message internal)
RETURNS vp_region AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_region_recv(internal) IS 'binary input';

CREATE FUNCTION vp_region_send(region vp_region)
RETURNS bytea AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_region_send(vp_region) IS 'binary output';

-- Coordinates hardly compress, so large polygons are stored as they are.
-- Being preferred, it is what an untyped argument means where vp_georegion would do too.
CREATE TYPE vp_region (
	INPUT = vp_region_in, OUTPUT = vp_region_out, RECEIVE = vp_region_recv, SEND = vp_region_send,
	INTERNALLENGTH = VARIABLE, ALIGNMENT = double, STORAGE = external, PREFERRED = true);
COMMENT ON TYPE vp_region IS 'a circle, box or polygon during a period';

CREATE FUNCTION vp_circle(x float8, y float8, radius float8, at timestamptz)
RETURNS vp_region AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_circle(float8, float8, float8, timestamptz) IS 'a circle at one moment';

CREATE FUNCTION vp_circle(x float8, y float8, radius float8, since timestamptz, until timestamptz)
RETURNS vp_region AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_circle(float8, float8, float8, timestamptz, timestamptz) IS
	'a circle during a period';

CREATE FUNCTION vp_circle(
	x float8, y float8, radius float8, since timestamptz, until timestamptz, vx float8, vy float8)
RETURNS vp_region AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_circle(float8, float8, float8, timestamptz, timestamptz, float8, float8) IS
	'a moving circle, placed as given at the start of the period';

CREATE FUNCTION vp_box(xmin float8, ymin float8, xmax float8, ymax float8, at timestamptz)
RETURNS vp_region AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_box(float8, float8, float8, float8, timestamptz) IS
	'a rectangle at one moment';

CREATE FUNCTION vp_box(
	xmin float8, ymin float8, xmax float8, ymax float8, since timestamptz, until timestamptz)
RETURNS vp_region AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_box(float8, float8, float8, float8, timestamptz, timestamptz) IS
	'a rectangle during a period';

CREATE FUNCTION vp_box(
	xmin float8, ymin float8, xmax float8, ymax float8, since timestamptz, until timestamptz,
	vx float8, vy float8)
RETURNS vp_region AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_box(float8, float8, float8, float8, timestamptz, timestamptz, float8, float8) IS
	'a moving rectangle, placed as given at the start of the period';

CREATE FUNCTION vp_around(centre vp_point, radius float8, since timestamptz, until timestamptz)
RETURNS vp_region AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_around(vp_point, float8, timestamptz, timestamptz) IS
	'a circle that follows a moving point';

CREATE FUNCTION vp_polygon(shape polygon, since timestamptz, until timestamptz)
RETURNS vp_region AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION vp_polygon(polygon, timestamptz, timestamptz) IS
	'a polygon, convex or not, during a period';

CREATE FUNCTION vp_polygons(rings polygon[], since timestamptz, until timestamptz)
RETURNS vp_region AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION vp_polygons(polygon[], timestamptz, timestamptz) IS
	'the area inside an odd number of the rings (so holes and islands), during a period';

CREATE FUNCTION vp_since(region vp_region)
RETURNS timestamptz AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_since(vp_region) IS 'the start of the region''s period';

CREATE FUNCTION vp_until(region vp_region)
RETURNS timestamptz AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_until(vp_region) IS 'the end of the region''s period';
