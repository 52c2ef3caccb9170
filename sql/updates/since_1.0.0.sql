
-- Changes to the objects that 1.0.0 created.  New objects belong in files of sql/extension, which
-- PARTS_SINCE_1.0.0 in the Makefile lists, and have been created by this point.
