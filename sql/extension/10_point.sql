
-- Moving points

CREATE TYPE vp_point;

-- Input is only stable because a time may be 'now' or lack a zone.
CREATE FUNCTION vp_point_in(input cstring)
RETURNS vp_point AS 'MODULE_PATHNAME'
LANGUAGE c STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_point_in(cstring) IS 'text input';

CREATE FUNCTION vp_point_out(motion vp_point)
RETURNS cstring AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_point_out(vp_point) IS 'text output';

CREATE FUNCTION vp_point_recv(message internal)
RETURNS vp_point AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_point_recv(internal) IS 'binary input';

CREATE FUNCTION vp_point_send(motion vp_point)
RETURNS bytea AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_point_send(vp_point) IS 'binary output';

-- Being preferred, it is what an untyped argument means where vp_geopoint would do too.
CREATE TYPE vp_point (
	INPUT = vp_point_in, OUTPUT = vp_point_out, RECEIVE = vp_point_recv, SEND = vp_point_send,
	INTERNALLENGTH = 40, ALIGNMENT = double, PREFERRED = true);
COMMENT ON TYPE vp_point IS 'a point that moves on a straight line';

CREATE FUNCTION vp_point(x float8, y float8, vx float8, vy float8, at timestamptz)
RETURNS vp_point AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_point(float8, float8, float8, float8, timestamptz) IS
	'the point that is at (x, y) at the given time, with velocity (vx, vy) a second';

CREATE FUNCTION vp_from_course(x float8, y float8, speed float8, course float8, at timestamptz)
RETURNS vp_point AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION vp_from_course(float8, float8, float8, float8, timestamptz) IS
	'a moving point from its speed, and its course in degrees clockwise from +y';

CREATE FUNCTION vp_position(motion vp_point, at timestamptz)
RETURNS point AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_position(vp_point, timestamptz) IS 'the position at any time';

CREATE FUNCTION vp_velocity(motion vp_point)
RETURNS point AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_velocity(vp_point) IS 'the velocity, in units a second';

CREATE FUNCTION vp_time(motion vp_point)
RETURNS timestamptz AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_time(vp_point) IS 'the time of the report';

CREATE FUNCTION vp_speed(motion vp_point)
RETURNS float8 AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_speed(vp_point) IS 'the speed, in units a second';

CREATE FUNCTION vp_course(motion vp_point)
RETURNS float8 AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 3;
COMMENT ON FUNCTION vp_course(vp_point) IS
	'the course in degrees clockwise from +y, in [0, 360); 0 when standing';
