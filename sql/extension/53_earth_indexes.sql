
-- Indexes on the earth

CREATE OPERATOR CLASS vp_geopoint_ops DEFAULT FOR TYPE vp_geopoint USING vptpr AS
	OPERATOR 1 && (vp_geopoint, vp_georegion),
	OPERATOR 2 <@ (vp_geopoint, vp_georegion),
	OPERATOR 3 <-> (vp_geopoint, vp_georegion) FOR ORDER BY pg_catalog.float_ops;
COMMENT ON OPERATOR CLASS vp_geopoint_ops USING vptpr IS 'ranges and nearest-first order';

CREATE OPERATOR CLASS vp_geopoint_ops DEFAULT FOR TYPE vp_geopoint USING vpbx AS
	OPERATOR 1 && (vp_geopoint, vp_georegion),
	OPERATOR 2 <@ (vp_geopoint, vp_georegion),
	OPERATOR 3 <-> (vp_geopoint, vp_georegion) FOR ORDER BY pg_catalog.float_ops;
COMMENT ON OPERATOR CLASS vp_geopoint_ops USING vpbx IS 'ranges and nearest-first order';

CREATE FUNCTION vp_explain(index regclass, region vp_georegion)
RETURNS TABLE (partition int, inner_pages bigint, leaf_pages bigint, candidates bigint)
AS 'MODULE_PATHNAME', 'vp_geo_explain' LANGUAGE c VOLATILE STRICT PARALLEL RESTRICTED ROWS 3;
COMMENT ON FUNCTION vp_explain(regclass, vp_georegion) IS
	'searches an index, and counts what that reads of each tree';
