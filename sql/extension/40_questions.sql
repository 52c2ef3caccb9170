
-- Questions

CREATE FUNCTION vp_overlaps(motion vp_point, region vp_region)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 3 SUPPORT vp_planner_support;
COMMENT ON FUNCTION vp_overlaps(vp_point, vp_region) IS
	'implements &&: inside at some moment of the period';

CREATE OPERATOR && (
	LEFTARG = vp_point, RIGHTARG = vp_region, FUNCTION = vp_overlaps,
	COMMUTATOR = &&, RESTRICT = vp_restriction_selectivity, JOIN = vp_join_selectivity);
COMMENT ON OPERATOR && (vp_point, vp_region) IS 'inside at some moment of the period';

CREATE FUNCTION vp_overlaps_commuted(region vp_region, motion vp_point)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 3 SUPPORT vp_planner_support;
COMMENT ON FUNCTION vp_overlaps_commuted(vp_region, vp_point) IS
	'implements &&: inside at some moment of the period';

CREATE OPERATOR && (
	LEFTARG = vp_region, RIGHTARG = vp_point, FUNCTION = vp_overlaps_commuted,
	COMMUTATOR = &&, RESTRICT = vp_restriction_selectivity, JOIN = vp_join_selectivity);
COMMENT ON OPERATOR && (vp_region, vp_point) IS 'inside at some moment of the period';

CREATE FUNCTION vp_within(motion vp_point, region vp_region)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 3 SUPPORT vp_planner_support;
COMMENT ON FUNCTION vp_within(vp_point, vp_region) IS 'implements <@: inside for the whole period';

CREATE OPERATOR <@ (
	LEFTARG = vp_point, RIGHTARG = vp_region, FUNCTION = vp_within,
	COMMUTATOR = @>, RESTRICT = vp_restriction_selectivity, JOIN = vp_join_selectivity);
COMMENT ON OPERATOR <@ (vp_point, vp_region) IS 'inside for the whole period';

CREATE FUNCTION vp_contains(region vp_region, motion vp_point)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 3 SUPPORT vp_planner_support;
COMMENT ON FUNCTION vp_contains(vp_region, vp_point) IS
	'implements @>: inside for the whole period';

CREATE OPERATOR @> (
	LEFTARG = vp_region, RIGHTARG = vp_point, FUNCTION = vp_contains,
	COMMUTATOR = <@, RESTRICT = vp_restriction_selectivity, JOIN = vp_join_selectivity);
COMMENT ON OPERATOR @> (vp_region, vp_point) IS 'inside for the whole period';

CREATE FUNCTION vp_distance(motion vp_point, region vp_region)
RETURNS float8 AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 3;
COMMENT ON FUNCTION vp_distance(vp_point, vp_region) IS
	'implements <->: least distance during the period';

CREATE OPERATOR <-> (
	LEFTARG = vp_point, RIGHTARG = vp_region, FUNCTION = vp_distance,
	COMMUTATOR = <->);
COMMENT ON OPERATOR <-> (vp_point, vp_region) IS 'least distance during the period';

CREATE FUNCTION vp_distance_commuted(region vp_region, motion vp_point)
RETURNS float8 AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 3;
COMMENT ON FUNCTION vp_distance_commuted(vp_region, vp_point) IS
	'implements <->: least distance during the period';

CREATE OPERATOR <-> (
	LEFTARG = vp_region, RIGHTARG = vp_point, FUNCTION = vp_distance_commuted,
	COMMUTATOR = <->);
COMMENT ON OPERATOR <-> (vp_region, vp_point) IS 'least distance during the period';

CREATE FUNCTION vp_when(motion vp_point, region vp_region)
RETURNS tstzmultirange AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 25;
COMMENT ON FUNCTION vp_when(vp_point, vp_region) IS
	'the times at which the point is inside the region';

CREATE FUNCTION vp_cpa_distance(a vp_point, b vp_point, since timestamptz, until timestamptz)
RETURNS float8 AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 4;
COMMENT ON FUNCTION vp_cpa_distance(vp_point, vp_point, timestamptz, timestamptz) IS
	'the distance at the closest approach within the period';

CREATE FUNCTION vp_cpa_time(a vp_point, b vp_point, since timestamptz, until timestamptz)
RETURNS timestamptz AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 4;
COMMENT ON FUNCTION vp_cpa_time(vp_point, vp_point, timestamptz, timestamptz) IS
	'the time of the closest approach within the period; the earliest, on a tie';

CREATE FUNCTION vp_dwithin(
	a vp_point, b vp_point, distance float8, since timestamptz, until timestamptz)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 4 SUPPORT vp_planner_support;
COMMENT ON FUNCTION vp_dwithin(vp_point, vp_point, float8, timestamptz, timestamptz) IS
	'whether the points come within the distance during the period';
