
-- Questions on the earth

CREATE FUNCTION vp_overlaps(motion vp_geopoint, region vp_georegion)
RETURNS boolean AS 'MODULE_PATHNAME', 'vp_geo_overlaps'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10 SUPPORT vp_planner_support;
COMMENT ON FUNCTION vp_overlaps(vp_geopoint, vp_georegion) IS
	'implements &&: inside at some moment of the period';

CREATE OPERATOR && (
	LEFTARG = vp_geopoint, RIGHTARG = vp_georegion, FUNCTION = vp_overlaps,
	COMMUTATOR = &&, RESTRICT = vp_restriction_selectivity, JOIN = vp_join_selectivity);
COMMENT ON OPERATOR && (vp_geopoint, vp_georegion) IS 'inside at some moment of the period';

CREATE FUNCTION vp_overlaps_commuted(region vp_georegion, motion vp_geopoint)
RETURNS boolean AS 'MODULE_PATHNAME', 'vp_geo_overlaps_commuted'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10 SUPPORT vp_planner_support;
COMMENT ON FUNCTION vp_overlaps_commuted(vp_georegion, vp_geopoint) IS
	'implements &&: inside at some moment of the period';

CREATE OPERATOR && (
	LEFTARG = vp_georegion, RIGHTARG = vp_geopoint, FUNCTION = vp_overlaps_commuted,
	COMMUTATOR = &&, RESTRICT = vp_restriction_selectivity, JOIN = vp_join_selectivity);
COMMENT ON OPERATOR && (vp_georegion, vp_geopoint) IS 'inside at some moment of the period';

CREATE FUNCTION vp_within(motion vp_geopoint, region vp_georegion)
RETURNS boolean AS 'MODULE_PATHNAME', 'vp_geo_within'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10 SUPPORT vp_planner_support;
COMMENT ON FUNCTION vp_within(vp_geopoint, vp_georegion) IS 'implements <@: inside for the whole period';

CREATE OPERATOR <@ (
	LEFTARG = vp_geopoint, RIGHTARG = vp_georegion, FUNCTION = vp_within,
	COMMUTATOR = @>, RESTRICT = vp_restriction_selectivity, JOIN = vp_join_selectivity);
COMMENT ON OPERATOR <@ (vp_geopoint, vp_georegion) IS 'inside for the whole period';

CREATE FUNCTION vp_contains(region vp_georegion, motion vp_geopoint)
RETURNS boolean AS 'MODULE_PATHNAME', 'vp_geo_contains'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10 SUPPORT vp_planner_support;
COMMENT ON FUNCTION vp_contains(vp_georegion, vp_geopoint) IS
	'implements @>: inside for the whole period';

CREATE OPERATOR @> (
	LEFTARG = vp_georegion, RIGHTARG = vp_geopoint, FUNCTION = vp_contains,
	COMMUTATOR = <@, RESTRICT = vp_restriction_selectivity, JOIN = vp_join_selectivity);
COMMENT ON OPERATOR @> (vp_georegion, vp_geopoint) IS 'inside for the whole period';

CREATE FUNCTION vp_distance(motion vp_geopoint, region vp_georegion)
RETURNS float8 AS 'MODULE_PATHNAME', 'vp_geo_distance'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION vp_distance(vp_geopoint, vp_georegion) IS
	'implements <->: least distance during the period';

CREATE OPERATOR <-> (
	LEFTARG = vp_geopoint, RIGHTARG = vp_georegion, FUNCTION = vp_distance,
	COMMUTATOR = <->);
COMMENT ON OPERATOR <-> (vp_geopoint, vp_georegion) IS 'least distance during the period';

CREATE FUNCTION vp_distance_commuted(region vp_georegion, motion vp_geopoint)
RETURNS float8 AS 'MODULE_PATHNAME', 'vp_geo_distance_commuted'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION vp_distance_commuted(vp_georegion, vp_geopoint) IS
	'implements <->: least distance during the period';

CREATE OPERATOR <-> (
	LEFTARG = vp_georegion, RIGHTARG = vp_geopoint, FUNCTION = vp_distance_commuted,
	COMMUTATOR = <->);
COMMENT ON OPERATOR <-> (vp_georegion, vp_geopoint) IS 'least distance during the period';

CREATE FUNCTION vp_when(motion vp_geopoint, region vp_georegion)
RETURNS tstzmultirange AS 'MODULE_PATHNAME', 'vp_geo_when'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION vp_when(vp_geopoint, vp_georegion) IS
	'the times at which the point is inside the region';

CREATE FUNCTION vp_cpa_distance(a vp_geopoint, b vp_geopoint, since timestamptz, until timestamptz)
RETURNS float8 AS 'MODULE_PATHNAME', 'vp_geo_cpa_distance'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 15;
COMMENT ON FUNCTION vp_cpa_distance(vp_geopoint, vp_geopoint, timestamptz, timestamptz) IS
	'the distance at the closest approach within the period';

CREATE FUNCTION vp_cpa_time(a vp_geopoint, b vp_geopoint, since timestamptz, until timestamptz)
RETURNS timestamptz AS 'MODULE_PATHNAME', 'vp_geo_cpa_time'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 15;
COMMENT ON FUNCTION vp_cpa_time(vp_geopoint, vp_geopoint, timestamptz, timestamptz) IS
	'the time of the closest approach within the period; the earliest, on a tie';

CREATE FUNCTION vp_dwithin(
	a vp_geopoint, b vp_geopoint, distance float8, since timestamptz, until timestamptz)
RETURNS boolean AS 'MODULE_PATHNAME', 'vp_geo_dwithin'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 15 SUPPORT vp_planner_support;
COMMENT ON FUNCTION vp_dwithin(vp_geopoint, vp_geopoint, float8, timestamptz, timestamptz) IS
	'whether the points come within the distance during the period';

CREATE FUNCTION vp_dwithin(
	a vp_geopoint, b vp_geopoint, distance float8, vertical float8, since timestamptz,
	until timestamptz)
RETURNS boolean AS 'MODULE_PATHNAME', 'vp_geo_dwithin'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 15 SUPPORT vp_planner_support;
COMMENT ON FUNCTION vp_dwithin(vp_geopoint, vp_geopoint, float8, float8, timestamptz, timestamptz) IS
	'whether the points are within both distances at one moment of the period';
