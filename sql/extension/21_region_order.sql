
-- Equality and order of vp_region, for DISTINCT, joins, statistics and replica identity

CREATE FUNCTION vp_region_eq(a vp_region, b vp_region)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_region_eq(vp_region, vp_region) IS 'implements =';

CREATE OPERATOR = (
	LEFTARG = vp_region, RIGHTARG = vp_region, FUNCTION = vp_region_eq,
	COMMUTATOR = =, NEGATOR = <>, RESTRICT = eqsel, JOIN = eqjoinsel, HASHES, MERGES);
COMMENT ON OPERATOR = (vp_region, vp_region) IS 'equal';

CREATE FUNCTION vp_region_ne(a vp_region, b vp_region)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_region_ne(vp_region, vp_region) IS 'implements <>';

CREATE OPERATOR <> (
	LEFTARG = vp_region, RIGHTARG = vp_region, FUNCTION = vp_region_ne,
	COMMUTATOR = <>, NEGATOR = =, RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR <> (vp_region, vp_region) IS 'not equal';

CREATE FUNCTION vp_region_lt(a vp_region, b vp_region)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_region_lt(vp_region, vp_region) IS 'implements <';

CREATE OPERATOR < (
	LEFTARG = vp_region, RIGHTARG = vp_region, FUNCTION = vp_region_lt,
	COMMUTATOR = >, NEGATOR = >=, RESTRICT = scalarltsel, JOIN = scalarltjoinsel);
COMMENT ON OPERATOR < (vp_region, vp_region) IS 'sorts before';

CREATE FUNCTION vp_region_le(a vp_region, b vp_region)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_region_le(vp_region, vp_region) IS 'implements <=';

CREATE OPERATOR <= (
	LEFTARG = vp_region, RIGHTARG = vp_region, FUNCTION = vp_region_le,
	COMMUTATOR = >=, NEGATOR = >, RESTRICT = scalarlesel, JOIN = scalarlejoinsel);
COMMENT ON OPERATOR <= (vp_region, vp_region) IS 'sorts before or equal';

CREATE FUNCTION vp_region_gt(a vp_region, b vp_region)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_region_gt(vp_region, vp_region) IS 'implements >';

CREATE OPERATOR > (
	LEFTARG = vp_region, RIGHTARG = vp_region, FUNCTION = vp_region_gt,
	COMMUTATOR = <, NEGATOR = <=, RESTRICT = scalargtsel, JOIN = scalargtjoinsel);
COMMENT ON OPERATOR > (vp_region, vp_region) IS 'sorts after';

CREATE FUNCTION vp_region_ge(a vp_region, b vp_region)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_region_ge(vp_region, vp_region) IS 'implements >=';

CREATE OPERATOR >= (
	LEFTARG = vp_region, RIGHTARG = vp_region, FUNCTION = vp_region_ge,
	COMMUTATOR = <=, NEGATOR = <, RESTRICT = scalargesel, JOIN = scalargejoinsel);
COMMENT ON OPERATOR >= (vp_region, vp_region) IS 'sorts after or equal';

CREATE FUNCTION vp_region_cmp(a vp_region, b vp_region)
RETURNS integer AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_region_cmp(vp_region, vp_region) IS 'B-tree comparison';

CREATE FUNCTION vp_region_hash(region vp_region)
RETURNS integer AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_region_hash(vp_region) IS 'hash';

CREATE FUNCTION vp_region_hash_extended(region vp_region, seed bigint)
RETURNS bigint AS 'MODULE_PATHNAME', 'vp_region_hash'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_region_hash_extended(vp_region, bigint) IS 'seeded 64-bit hash';

CREATE OPERATOR CLASS vp_region_ops DEFAULT FOR TYPE vp_region USING btree AS
	OPERATOR 1 <, OPERATOR 2 <=, OPERATOR 3 =, OPERATOR 4 >=, OPERATOR 5 >,
	FUNCTION 1 vp_region_cmp(vp_region, vp_region),
	FUNCTION 4 pg_catalog.btequalimage(oid);
COMMENT ON OPERATOR CLASS vp_region_ops USING btree IS 'an order with no meaning in space';

CREATE OPERATOR CLASS vp_region_ops DEFAULT FOR TYPE vp_region USING hash AS
	OPERATOR 1 =,
	FUNCTION 1 vp_region_hash(vp_region),
	FUNCTION 2 vp_region_hash_extended(vp_region, bigint);
COMMENT ON OPERATOR CLASS vp_region_ops USING hash IS 'equality';
