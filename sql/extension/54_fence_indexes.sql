
-- GiST indexes on regions.  src/fences/README.md describes their keys.

CREATE FUNCTION vp_fence_union(entries internal, size internal)
RETURNS bytea AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_fence_union(internal, internal) IS 'GiST support';

CREATE FUNCTION vp_fence_penalty(page internal, added internal, penalty internal)
RETURNS internal AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_fence_penalty(internal, internal, internal) IS 'GiST support';

CREATE FUNCTION vp_fence_picksplit(entries internal, split internal)
RETURNS internal AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_fence_picksplit(internal, internal) IS 'GiST support';

CREATE FUNCTION vp_fence_same(a bytea, b bytea, same internal)
RETURNS internal AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_fence_same(bytea, bytea, internal) IS 'GiST support';

-- On the plane

CREATE TYPE vp_passage AS (motion vp_point, distance float8, since timestamptz, until timestamptz);
COMMENT ON TYPE vp_passage IS 'what an index on vp_region is searched for';

CREATE FUNCTION vp_meets(region vp_region, passage vp_passage)
RETURNS boolean AS 'MODULE_PATHNAME', 'vp_meets'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 4;
COMMENT ON FUNCTION vp_meets(vp_region, vp_passage) IS
	'implements ?#: the motion comes within the distance between the two times';

CREATE OPERATOR ?# (
	LEFTARG = vp_region, RIGHTARG = vp_passage, FUNCTION = vp_meets,
	RESTRICT = vp_restriction_selectivity, JOIN = vp_join_selectivity);
COMMENT ON OPERATOR ?# (vp_region, vp_passage) IS
	'the motion comes within the distance between the two times';

CREATE FUNCTION vp_region_compress(entry internal)
RETURNS internal AS 'MODULE_PATHNAME', 'vp_fence_compress'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_region_compress(internal) IS 'GiST support';

CREATE FUNCTION vp_region_consistent(
	entry internal, query vp_region, strategy smallint, subtype oid, recheck internal)
RETURNS boolean AS 'MODULE_PATHNAME', 'vp_fence_consistent'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_region_consistent(internal, vp_region, smallint, oid, internal) IS
	'GiST support';

CREATE OPERATOR CLASS vp_region_ops DEFAULT FOR TYPE vp_region USING gist AS
	OPERATOR 3 && (vp_region, vp_point),
	OPERATOR 7 @> (vp_region, vp_point),
	OPERATOR 40 ?# (vp_region, vp_passage),
	FUNCTION 1 vp_region_consistent(internal, vp_region, smallint, oid, internal),
	FUNCTION 2 vp_fence_union(internal, internal),
	FUNCTION 3 vp_region_compress(internal),
	FUNCTION 5 vp_fence_penalty(internal, internal, internal),
	FUNCTION 6 vp_fence_picksplit(internal, internal),
	FUNCTION 7 vp_fence_same(bytea, bytea, internal),
	STORAGE bytea;
COMMENT ON OPERATOR CLASS vp_region_ops USING gist IS 'the regions that a motion meets';

-- On the earth

CREATE TYPE vp_geopassage AS (motion vp_geopoint, distance float8, since timestamptz, until timestamptz);
COMMENT ON TYPE vp_geopassage IS 'what an index on vp_georegion is searched for';

CREATE FUNCTION vp_meets(region vp_georegion, passage vp_geopassage)
RETURNS boolean AS 'MODULE_PATHNAME', 'vp_geo_meets'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION vp_meets(vp_georegion, vp_geopassage) IS
	'implements ?#: the motion comes within the distance between the two times';

CREATE OPERATOR ?# (
	LEFTARG = vp_georegion, RIGHTARG = vp_geopassage, FUNCTION = vp_meets,
	RESTRICT = vp_restriction_selectivity, JOIN = vp_join_selectivity);
COMMENT ON OPERATOR ?# (vp_georegion, vp_geopassage) IS
	'the motion comes within the distance between the two times';

CREATE FUNCTION vp_georegion_compress(entry internal)
RETURNS internal AS 'MODULE_PATHNAME', 'vp_geo_fence_compress'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_georegion_compress(internal) IS 'GiST support';

CREATE FUNCTION vp_georegion_consistent(
	entry internal, query vp_georegion, strategy smallint, subtype oid, recheck internal)
RETURNS boolean AS 'MODULE_PATHNAME', 'vp_geo_fence_consistent'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_georegion_consistent(internal, vp_georegion, smallint, oid, internal) IS
	'GiST support';

CREATE OPERATOR CLASS vp_georegion_ops DEFAULT FOR TYPE vp_georegion USING gist AS
	OPERATOR 3 && (vp_georegion, vp_geopoint),
	OPERATOR 7 @> (vp_georegion, vp_geopoint),
	OPERATOR 40 ?# (vp_georegion, vp_geopassage),
	FUNCTION 1 vp_georegion_consistent(internal, vp_georegion, smallint, oid, internal),
	FUNCTION 2 vp_fence_union(internal, internal),
	FUNCTION 3 vp_georegion_compress(internal),
	FUNCTION 5 vp_fence_penalty(internal, internal, internal),
	FUNCTION 6 vp_fence_picksplit(internal, internal),
	FUNCTION 7 vp_fence_same(bytea, bytea, internal),
	STORAGE bytea;
COMMENT ON OPERATOR CLASS vp_georegion_ops USING gist IS 'the regions that a motion meets';
