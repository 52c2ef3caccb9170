
-- Changes to the objects that 1.0.0 created.  New objects belong in files of sql/extension, which
-- PARTS_SINCE_1.0.0 in the Makefile lists, and have been created by this point.

-- Untyped arguments must go on meaning the planar types.  ALTER TYPE cannot set this.
UPDATE pg_catalog.pg_type SET typispreferred = true
WHERE oid OPERATOR(pg_catalog.=) ANY (
	ARRAY['vp_point', 'vp_region']::pg_catalog.regtype[]::pg_catalog.oid[]);
