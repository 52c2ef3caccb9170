
$script$;
BEGIN
	IF EXISTS (SELECT FROM pg_extension WHERE extname = 'vpindex' AND extversion = '1.0.0') THEN
		RAISE 'vpindex_postgis needs a later vpindex than 1.0.0'
			USING ERRCODE = 'object_not_in_prerequisite_state',
				HINT = 'Run ALTER EXTENSION vpindex UPDATE first.';
	END IF;
	FOR placeholder, schema_name IN
		SELECT CASE extname WHEN 'vpindex_postgis' THEN 'self' ELSE extname::text END,
			extnamespace::regnamespace::text
		FROM pg_extension WHERE extname IN ('vpindex_postgis', 'vpindex', 'postgis')
	LOOP
		IF schema_name ~ '@(self|vpindex|postgis)@' THEN
			RAISE 'cannot use an extension in schema %', schema_name
				USING ERRCODE = 'invalid_schema_name', HINT = 'Choose a name without "@".';
		END IF;
		script := replace(script, '@' || placeholder || '@', schema_name);
	END LOOP;
	EXECUTE script;
END
$install$;
