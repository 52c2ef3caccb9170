
-- Velocities on the plane, for devices that send none

CREATE FUNCTION vp_from_fixes(earlier vp_point, later vp_point)
RETURNS vp_point AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION vp_from_fixes(vp_point, vp_point) IS
	'the later report, with the velocity that brought it from the earlier one';
