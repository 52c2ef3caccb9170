
-- Equality and order of vp_georegion, for DISTINCT, joins, statistics and replica identity

CREATE FUNCTION vp_georegion_eq(a vp_georegion, b vp_georegion)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_georegion_eq(vp_georegion, vp_georegion) IS 'implements =';

CREATE OPERATOR = (
	LEFTARG = vp_georegion, RIGHTARG = vp_georegion, FUNCTION = vp_georegion_eq,
	COMMUTATOR = =, NEGATOR = <>, RESTRICT = eqsel, JOIN = eqjoinsel, HASHES, MERGES);
COMMENT ON OPERATOR = (vp_georegion, vp_georegion) IS 'equal';

CREATE FUNCTION vp_georegion_ne(a vp_georegion, b vp_georegion)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_georegion_ne(vp_georegion, vp_georegion) IS 'implements <>';

CREATE OPERATOR <> (
	LEFTARG = vp_georegion, RIGHTARG = vp_georegion, FUNCTION = vp_georegion_ne,
	COMMUTATOR = <>, NEGATOR = =, RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR <> (vp_georegion, vp_georegion) IS 'not equal';

CREATE FUNCTION vp_georegion_lt(a vp_georegion, b vp_georegion)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_georegion_lt(vp_georegion, vp_georegion) IS 'implements <';

CREATE OPERATOR < (
	LEFTARG = vp_georegion, RIGHTARG = vp_georegion, FUNCTION = vp_georegion_lt,
	COMMUTATOR = >, NEGATOR = >=, RESTRICT = scalarltsel, JOIN = scalarltjoinsel);
COMMENT ON OPERATOR < (vp_georegion, vp_georegion) IS 'sorts before';

CREATE FUNCTION vp_georegion_le(a vp_georegion, b vp_georegion)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_georegion_le(vp_georegion, vp_georegion) IS 'implements <=';

CREATE OPERATOR <= (
	LEFTARG = vp_georegion, RIGHTARG = vp_georegion, FUNCTION = vp_georegion_le,
	COMMUTATOR = >=, NEGATOR = >, RESTRICT = scalarlesel, JOIN = scalarlejoinsel);
COMMENT ON OPERATOR <= (vp_georegion, vp_georegion) IS 'sorts before or equal';

CREATE FUNCTION vp_georegion_gt(a vp_georegion, b vp_georegion)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_georegion_gt(vp_georegion, vp_georegion) IS 'implements >';

CREATE OPERATOR > (
	LEFTARG = vp_georegion, RIGHTARG = vp_georegion, FUNCTION = vp_georegion_gt,
	COMMUTATOR = <, NEGATOR = <=, RESTRICT = scalargtsel, JOIN = scalargtjoinsel);
COMMENT ON OPERATOR > (vp_georegion, vp_georegion) IS 'sorts after';

CREATE FUNCTION vp_georegion_ge(a vp_georegion, b vp_georegion)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_georegion_ge(vp_georegion, vp_georegion) IS 'implements >=';

CREATE OPERATOR >= (
	LEFTARG = vp_georegion, RIGHTARG = vp_georegion, FUNCTION = vp_georegion_ge,
	COMMUTATOR = <=, NEGATOR = <, RESTRICT = scalargesel, JOIN = scalargejoinsel);
COMMENT ON OPERATOR >= (vp_georegion, vp_georegion) IS 'sorts after or equal';

CREATE FUNCTION vp_georegion_cmp(a vp_georegion, b vp_georegion)
RETURNS integer AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_georegion_cmp(vp_georegion, vp_georegion) IS 'B-tree comparison';

CREATE FUNCTION vp_georegion_hash(region vp_georegion)
RETURNS integer AS 'MODULE_PATHNAME', 'vp_region_hash'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_georegion_hash(vp_georegion) IS 'hash';

CREATE FUNCTION vp_georegion_hash_extended(region vp_georegion, seed bigint)
RETURNS bigint AS 'MODULE_PATHNAME', 'vp_region_hash'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_georegion_hash_extended(vp_georegion, bigint) IS 'seeded 64-bit hash';

CREATE OPERATOR CLASS vp_georegion_ops DEFAULT FOR TYPE vp_georegion USING btree AS
	OPERATOR 1 <, OPERATOR 2 <=, OPERATOR 3 =, OPERATOR 4 >=, OPERATOR 5 >,
	FUNCTION 1 vp_georegion_cmp(vp_georegion, vp_georegion),
	FUNCTION 4 pg_catalog.btequalimage(oid);
COMMENT ON OPERATOR CLASS vp_georegion_ops USING btree IS 'an order with no meaning in space';

CREATE OPERATOR CLASS vp_georegion_ops DEFAULT FOR TYPE vp_georegion USING hash AS
	OPERATOR 1 =,
	FUNCTION 1 vp_georegion_hash(vp_georegion),
	FUNCTION 2 vp_georegion_hash_extended(vp_georegion, bigint);
COMMENT ON OPERATOR CLASS vp_georegion_ops USING hash IS 'equality';
