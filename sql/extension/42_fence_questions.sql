
-- Questions about stored regions, on the plane

CREATE FUNCTION vp_overlaps(
	motion vp_point, region vp_region, since timestamptz, until timestamptz)
RETURNS boolean AS 'MODULE_PATHNAME', 'vp_overlaps_during'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 4 SUPPORT vp_planner_support;
COMMENT ON FUNCTION vp_overlaps(vp_point, vp_region, timestamptz, timestamptz) IS
	'inside at some moment of the region''s period that lies between two times';

CREATE FUNCTION vp_when(motion vp_point, region vp_region, since timestamptz, until timestamptz)
RETURNS tstzmultirange AS 'MODULE_PATHNAME', 'vp_when'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 25;
COMMENT ON FUNCTION vp_when(vp_point, vp_region, timestamptz, timestamptz) IS
	'the times between two others at which the point is inside the region';

CREATE FUNCTION vp_dwithin(motion vp_point, region vp_region, distance float8)
RETURNS boolean AS 'MODULE_PATHNAME', 'vp_dwithin_region'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 6 SUPPORT vp_planner_support;
COMMENT ON FUNCTION vp_dwithin(vp_point, vp_region, float8) IS
	'whether the point comes within the distance of the region during its period';

CREATE FUNCTION vp_during(region vp_region, since timestamptz, until timestamptz)
RETURNS vp_region AS 'MODULE_PATHNAME', 'vp_during'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION vp_during(vp_region, timestamptz, timestamptz) IS
	'the region for the part of its period between two times; NULL if there is none';

CREATE FUNCTION vp_expand(region vp_region, distance float8)
RETURNS vp_region AS 'MODULE_PATHNAME', 'vp_expand'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION vp_expand(vp_region, float8) IS
	'a simple shape that holds everything within the distance of the region';

CREATE FUNCTION vp_region_analyze(statistics internal)
RETURNS boolean AS 'MODULE_PATHNAME', 'vp_region_analyze' LANGUAGE c STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_region_analyze(internal) IS 'gathers statistics';

ALTER TYPE vp_region SET (ANALYZE = vp_region_analyze);

-- The same on the earth

CREATE FUNCTION vp_overlaps(
	motion vp_geopoint, region vp_georegion, since timestamptz, until timestamptz)
RETURNS boolean AS 'MODULE_PATHNAME', 'vp_geo_overlaps_during'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10 SUPPORT vp_planner_support;
COMMENT ON FUNCTION vp_overlaps(vp_geopoint, vp_georegion, timestamptz, timestamptz) IS
	'inside at some moment of the region''s period that lies between two times';

CREATE FUNCTION vp_when(motion vp_geopoint, region vp_georegion, since timestamptz, until timestamptz)
RETURNS tstzmultirange AS 'MODULE_PATHNAME', 'vp_geo_when'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION vp_when(vp_geopoint, vp_georegion, timestamptz, timestamptz) IS
	'the times between two others at which the point is inside the region';

CREATE FUNCTION vp_dwithin(motion vp_geopoint, region vp_georegion, distance float8)
RETURNS boolean AS 'MODULE_PATHNAME', 'vp_geo_dwithin_region'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 15 SUPPORT vp_planner_support;
COMMENT ON FUNCTION vp_dwithin(vp_geopoint, vp_georegion, float8) IS
	'whether the point comes within the distance of the region during its period';

CREATE FUNCTION vp_during(region vp_georegion, since timestamptz, until timestamptz)
RETURNS vp_georegion AS 'MODULE_PATHNAME', 'vp_geo_during'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION vp_during(vp_georegion, timestamptz, timestamptz) IS
	'the region for the part of its period between two times; NULL if there is none';

CREATE FUNCTION vp_expand(region vp_georegion, distance float8)
RETURNS vp_georegion AS 'MODULE_PATHNAME', 'vp_geo_expand'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION vp_expand(vp_georegion, float8) IS
	'a simple shape that holds everything within the distance of the region';

CREATE FUNCTION vp_georegion_analyze(statistics internal)
RETURNS boolean AS 'MODULE_PATHNAME', 'vp_geo_region_analyze' LANGUAGE c STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_georegion_analyze(internal) IS 'gathers statistics';

ALTER TYPE vp_georegion SET (ANALYZE = vp_georegion_analyze);
