
-- Access methods

CREATE FUNCTION vp_tpr_handler(unused internal)
RETURNS index_am_handler AS 'MODULE_PATHNAME' LANGUAGE c STRICT;
COMMENT ON FUNCTION vp_tpr_handler(internal) IS 'implements the access method vptpr';

CREATE ACCESS METHOD vptpr TYPE INDEX HANDLER vp_tpr_handler;
COMMENT ON ACCESS METHOD vptpr IS 'velocity-partitioned TPR*-tree, for moving points';

CREATE OPERATOR CLASS vp_point_ops DEFAULT FOR TYPE vp_point USING vptpr AS
	OPERATOR 1 && (vp_point, vp_region),
	OPERATOR 2 <@ (vp_point, vp_region),
	OPERATOR 3 <-> (vp_point, vp_region) FOR ORDER BY pg_catalog.float_ops;
COMMENT ON OPERATOR CLASS vp_point_ops USING vptpr IS 'ranges and nearest-first order';

CREATE FUNCTION vp_bx_handler(unused internal)
RETURNS index_am_handler AS 'MODULE_PATHNAME' LANGUAGE c STRICT;
COMMENT ON FUNCTION vp_bx_handler(internal) IS 'implements the access method vpbx';

CREATE ACCESS METHOD vpbx TYPE INDEX HANDLER vp_bx_handler;
COMMENT ON ACCESS METHOD vpbx IS 'velocity-partitioned Bx-tree, for moving points';

CREATE OPERATOR CLASS vp_point_ops DEFAULT FOR TYPE vp_point USING vpbx AS
	OPERATOR 1 && (vp_point, vp_region),
	OPERATOR 2 <@ (vp_point, vp_region),
	OPERATOR 3 <-> (vp_point, vp_region) FOR ORDER BY pg_catalog.float_ops;
COMMENT ON OPERATOR CLASS vp_point_ops USING vpbx IS 'ranges and nearest-first order';

CREATE FUNCTION vp_simd()
RETURNS text AS 'MODULE_PATHNAME' LANGUAGE c STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_simd() IS 'the vector instruction set in use, or off';
