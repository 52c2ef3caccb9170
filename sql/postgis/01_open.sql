/*
 * The three extensions may be in three schemas, and PostgreSQL 15 gives a script no way to name
 * another extension's.  So the files that follow are one string, which 90_close.sql runs after
 * filling in @self@, @vpindex@ and @postgis@.
 *
 * Functions that use the other extensions have SQL-standard bodies.  Those are bound when they
 * are created, so they need no search_path, and follow an extension that moves to another schema.
 * Only the checks that raise errors are PL/pgSQL, and they use nothing outside pg_catalog.
 *
 * The same files make the update scripts, so every function is created with OR REPLACE.
 */
SELECT pg_catalog.set_config('search_path', 'pg_catalog, pg_temp', true);

DO $install$
DECLARE
	placeholder text;
	schema_name text;
	script text := $script$

