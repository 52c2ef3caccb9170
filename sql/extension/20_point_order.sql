
-- Equality and order of vp_point, for DISTINCT, joins, statistics and replica identity

CREATE FUNCTION vp_point_eq(a vp_point, b vp_point)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_point_eq(vp_point, vp_point) IS 'implements =';

CREATE OPERATOR = (
	LEFTARG = vp_point, RIGHTARG = vp_point, FUNCTION = vp_point_eq,
	COMMUTATOR = =, NEGATOR = <>, RESTRICT = eqsel, JOIN = eqjoinsel, HASHES, MERGES);
COMMENT ON OPERATOR = (vp_point, vp_point) IS 'equal';

CREATE FUNCTION vp_point_ne(a vp_point, b vp_point)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_point_ne(vp_point, vp_point) IS 'implements <>';

CREATE OPERATOR <> (
	LEFTARG = vp_point, RIGHTARG = vp_point, FUNCTION = vp_point_ne,
	COMMUTATOR = <>, NEGATOR = =, RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR <> (vp_point, vp_point) IS 'not equal';

CREATE FUNCTION vp_point_lt(a vp_point, b vp_point)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_point_lt(vp_point, vp_point) IS 'implements <';

CREATE OPERATOR < (
	LEFTARG = vp_point, RIGHTARG = vp_point, FUNCTION = vp_point_lt,
	COMMUTATOR = >, NEGATOR = >=, RESTRICT = scalarltsel, JOIN = scalarltjoinsel);
COMMENT ON OPERATOR < (vp_point, vp_point) IS 'sorts before';

CREATE FUNCTION vp_point_le(a vp_point, b vp_point)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_point_le(vp_point, vp_point) IS 'implements <=';

CREATE OPERATOR <= (
	LEFTARG = vp_point, RIGHTARG = vp_point, FUNCTION = vp_point_le,
	COMMUTATOR = >=, NEGATOR = >, RESTRICT = scalarlesel, JOIN = scalarlejoinsel);
COMMENT ON OPERATOR <= (vp_point, vp_point) IS 'sorts before or equal';

CREATE FUNCTION vp_point_gt(a vp_point, b vp_point)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_point_gt(vp_point, vp_point) IS 'implements >';

CREATE OPERATOR > (
	LEFTARG = vp_point, RIGHTARG = vp_point, FUNCTION = vp_point_gt,
	COMMUTATOR = <, NEGATOR = <=, RESTRICT = scalargtsel, JOIN = scalargtjoinsel);
COMMENT ON OPERATOR > (vp_point, vp_point) IS 'sorts after';

CREATE FUNCTION vp_point_ge(a vp_point, b vp_point)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_point_ge(vp_point, vp_point) IS 'implements >=';

CREATE OPERATOR >= (
	LEFTARG = vp_point, RIGHTARG = vp_point, FUNCTION = vp_point_ge,
	COMMUTATOR = <=, NEGATOR = <, RESTRICT = scalargesel, JOIN = scalargejoinsel);
COMMENT ON OPERATOR >= (vp_point, vp_point) IS 'sorts after or equal';

CREATE FUNCTION vp_point_cmp(a vp_point, b vp_point)
RETURNS integer AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_point_cmp(vp_point, vp_point) IS 'B-tree comparison';

CREATE FUNCTION vp_point_hash(motion vp_point)
RETURNS integer AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_point_hash(vp_point) IS 'hash';

CREATE FUNCTION vp_point_hash_extended(motion vp_point, seed bigint)
RETURNS bigint AS 'MODULE_PATHNAME', 'vp_point_hash'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_point_hash_extended(vp_point, bigint) IS 'seeded 64-bit hash';

CREATE OPERATOR CLASS vp_point_ops DEFAULT FOR TYPE vp_point USING btree AS
	OPERATOR 1 <, OPERATOR 2 <=, OPERATOR 3 =, OPERATOR 4 >=, OPERATOR 5 >,
	FUNCTION 1 vp_point_cmp(vp_point, vp_point),
	FUNCTION 4 pg_catalog.btequalimage(oid);
COMMENT ON OPERATOR CLASS vp_point_ops USING btree IS 'an order with no meaning in space';

CREATE OPERATOR CLASS vp_point_ops DEFAULT FOR TYPE vp_point USING hash AS
	OPERATOR 1 =,
	FUNCTION 1 vp_point_hash(vp_point),
	FUNCTION 2 vp_point_hash_extended(vp_point, bigint);
COMMENT ON OPERATOR CLASS vp_point_ops USING hash IS 'equality';
