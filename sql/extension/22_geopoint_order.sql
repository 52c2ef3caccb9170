
-- Equality and order of vp_geopoint, for DISTINCT, joins, statistics and replica identity

CREATE FUNCTION vp_geopoint_eq(a vp_geopoint, b vp_geopoint)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_geopoint_eq(vp_geopoint, vp_geopoint) IS 'implements =';

CREATE OPERATOR = (
	LEFTARG = vp_geopoint, RIGHTARG = vp_geopoint, FUNCTION = vp_geopoint_eq,
	COMMUTATOR = =, NEGATOR = <>, RESTRICT = eqsel, JOIN = eqjoinsel, HASHES, MERGES);
COMMENT ON OPERATOR = (vp_geopoint, vp_geopoint) IS 'equal';

CREATE FUNCTION vp_geopoint_ne(a vp_geopoint, b vp_geopoint)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_geopoint_ne(vp_geopoint, vp_geopoint) IS 'implements <>';

CREATE OPERATOR <> (
	LEFTARG = vp_geopoint, RIGHTARG = vp_geopoint, FUNCTION = vp_geopoint_ne,
	COMMUTATOR = <>, NEGATOR = =, RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR <> (vp_geopoint, vp_geopoint) IS 'not equal';

CREATE FUNCTION vp_geopoint_lt(a vp_geopoint, b vp_geopoint)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_geopoint_lt(vp_geopoint, vp_geopoint) IS 'implements <';

CREATE OPERATOR < (
	LEFTARG = vp_geopoint, RIGHTARG = vp_geopoint, FUNCTION = vp_geopoint_lt,
	COMMUTATOR = >, NEGATOR = >=, RESTRICT = scalarltsel, JOIN = scalarltjoinsel);
COMMENT ON OPERATOR < (vp_geopoint, vp_geopoint) IS 'sorts before';

CREATE FUNCTION vp_geopoint_le(a vp_geopoint, b vp_geopoint)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_geopoint_le(vp_geopoint, vp_geopoint) IS 'implements <=';

CREATE OPERATOR <= (
	LEFTARG = vp_geopoint, RIGHTARG = vp_geopoint, FUNCTION = vp_geopoint_le,
	COMMUTATOR = >=, NEGATOR = >, RESTRICT = scalarlesel, JOIN = scalarlejoinsel);
COMMENT ON OPERATOR <= (vp_geopoint, vp_geopoint) IS 'sorts before or equal';

CREATE FUNCTION vp_geopoint_gt(a vp_geopoint, b vp_geopoint)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_geopoint_gt(vp_geopoint, vp_geopoint) IS 'implements >';

CREATE OPERATOR > (
	LEFTARG = vp_geopoint, RIGHTARG = vp_geopoint, FUNCTION = vp_geopoint_gt,
	COMMUTATOR = <, NEGATOR = <=, RESTRICT = scalargtsel, JOIN = scalargtjoinsel);
COMMENT ON OPERATOR > (vp_geopoint, vp_geopoint) IS 'sorts after';

CREATE FUNCTION vp_geopoint_ge(a vp_geopoint, b vp_geopoint)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_geopoint_ge(vp_geopoint, vp_geopoint) IS 'implements >=';

CREATE OPERATOR >= (
	LEFTARG = vp_geopoint, RIGHTARG = vp_geopoint, FUNCTION = vp_geopoint_ge,
	COMMUTATOR = <=, NEGATOR = <, RESTRICT = scalargesel, JOIN = scalargejoinsel);
COMMENT ON OPERATOR >= (vp_geopoint, vp_geopoint) IS 'sorts after or equal';

CREATE FUNCTION vp_geopoint_cmp(a vp_geopoint, b vp_geopoint)
RETURNS integer AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_geopoint_cmp(vp_geopoint, vp_geopoint) IS 'B-tree comparison';

CREATE FUNCTION vp_geopoint_hash(motion vp_geopoint)
RETURNS integer AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_geopoint_hash(vp_geopoint) IS 'hash';

CREATE FUNCTION vp_geopoint_hash_extended(motion vp_geopoint, seed bigint)
RETURNS bigint AS 'MODULE_PATHNAME', 'vp_geopoint_hash'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_geopoint_hash_extended(vp_geopoint, bigint) IS 'seeded 64-bit hash';

CREATE OPERATOR CLASS vp_geopoint_ops DEFAULT FOR TYPE vp_geopoint USING btree AS
	OPERATOR 1 <, OPERATOR 2 <=, OPERATOR 3 =, OPERATOR 4 >=, OPERATOR 5 >,
	FUNCTION 1 vp_geopoint_cmp(vp_geopoint, vp_geopoint),
	FUNCTION 4 pg_catalog.btequalimage(oid);
COMMENT ON OPERATOR CLASS vp_geopoint_ops USING btree IS 'an order with no meaning in space';

CREATE OPERATOR CLASS vp_geopoint_ops DEFAULT FOR TYPE vp_geopoint USING hash AS
	OPERATOR 1 =,
	FUNCTION 1 vp_geopoint_hash(vp_geopoint),
	FUNCTION 2 vp_geopoint_hash_extended(vp_geopoint, bigint);
COMMENT ON OPERATOR CLASS vp_geopoint_ops USING hash IS 'equality';
