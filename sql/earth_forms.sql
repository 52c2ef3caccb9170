-- The text and binary forms on the earth, equality, and damaged input.
\i sql/include/damage.sql
\pset format unaligned

CREATE FUNCTION pg_temp.number(most float8) RETURNS float8 LANGUAGE sql VOLATILE
RETURN pg_temp.uniform(-most, most) * 2 ^ -floor(random() ^ 8 * 1000);

CREATE TEMP TABLE samples AS
SELECT i, m, CASE WHEN i % 3 = 0 THEN vp_layer(r, least(pg_temp.number(9), 0), 'infinity') ELSE r END AS r
FROM (SELECT i, at, vp_geopoint(pg_temp.number(180), pg_temp.number(90), abs(pg_temp.number(1e4)),
		pg_temp.number(180), at, CASE WHEN i % 7 > 2 THEN pg_temp.number(1e8) END,
		CASE WHEN i % 7 > 1 THEN pg_temp.number(1e4) END) AS m
	FROM generate_series(1, 500) i, pg_temp.t(pg_temp.uniform(-1e11, 1e11) + i) at) points,
	LATERAL (SELECT (ARRAY[
		vp_geocircle(pg_temp.number(180), pg_temp.number(90), abs(pg_temp.number(3e7)), at, 'infinity'),
		vp_geobox(pg_temp.number(180), -abs(pg_temp.number(90)), pg_temp.number(180), 90, at),
		vp_around(m, abs(pg_temp.number(3e7)), at, at + '1 hour'),
		vp_around(m, 5, abs(pg_temp.number(1e4)), at, at),
		vp_geopolygons(ARRAY[polygon(3 + i % 9, circle(point(i / 3, 0), random())), '((0,0))'], at, at)
	])[1 + i % 5] AS r) regions;

SELECT count(*) FILTER (WHERE m::text::vp_geopoint = m AND r::text::vp_georegion = r) AS round_trips,
	count(DISTINCT m) AS points, count(DISTINCT r) AS regions,
	bool_and(vp_geopoint_hash(m::text::vp_geopoint) = vp_geopoint_hash(m) AND
		vp_georegion_hash_extended(r::text::vp_georegion, 7) = vp_georegion_hash_extended(r, 7)) AS hashes
FROM (TABLE samples UNION ALL TABLE samples) twice;

SELECT ' ( 1 , 2 , 3 , 4 , NULL , 5 ) @ epoch '::vp_geopoint,
	'LAYER ( Around ( (1,2,3,4)@"January 8, 1999" , 5 , 6 ) , -inf , 7 ) @ epoch'::vp_georegion;
SELECT m FROM unnest(ARRAY['(1,2,3,4)@epoch', '(1,2,3,4,5,0)@epoch', '(1,2,3,4,-5,0)@epoch',
	'(0,9,3,4)@epoch']::vp_geopoint[]) m ORDER BY m;

-- The binary forms are promises.
SELECT vp_geopoint_send(m) FROM unnest(ARRAY['(1,2,3,4)@2000-01-01 00:00:01',
	'(1,2,3,4,5,6)@2000-01-01']::vp_geopoint[]) m;
SELECT vp_georegion_send(r) FROM unnest(ARRAY['circle(1,2,3)@[2000-01-01,infinity]',
	'layer(box(1,2,3,4),5,6)@2000-01-01', 'polygon((1 2,3 4),(5 6))@2000-01-01',
	'around((1,2,3,4)@2000-01-01,5,6)@2000-01-01']::vp_georegion[]) r;

CREATE TEMP TABLE vp_geopoint_copy (value vp_geopoint);
CREATE TEMP TABLE vp_georegion_copy (value vp_georegion);
SELECT FROM pg_temp.copy_binary('SELECT m FROM samples', 'vp_geopoint_copy');
SELECT FROM pg_temp.copy_binary('SELECT r FROM samples', 'vp_georegion_copy');
SELECT ARRAY(TABLE vp_geopoint_copy ORDER BY 1) = ARRAY(SELECT m FROM samples ORDER BY 1) AS points,
	ARRAY(TABLE vp_georegion_copy ORDER BY 1) = ARRAY(SELECT r FROM samples ORDER BY 1) AS regions;

-- Damaged input gives an error about the data, or a value that round-trips.
CREATE TEMP TABLE outcomes AS
SELECT type, 'text' AS form, pg_temp.outcome(format('%L::%s', convert_from(
	pg_temp.damage(value::bytea, '(),@[]" -+.e9nan0x1p inf,,(('), 'SQL_ASCII'), type)) AS outcome
FROM samples, generate_series(1, 2),
	LATERAL (VALUES ('vp_geopoint', m::text), ('vp_georegion', r::text)) v (type, value)
UNION ALL
SELECT type, 'binary', pg_temp.receive(type, pg_temp.damage(bytes, '\x7ff80000ffff80017f'))
FROM (TABLE samples LIMIT 300) s, LATERAL (VALUES ('vp_geopoint', vp_geopoint_send(m)),
	('vp_georegion', vp_georegion_send(r))) v (type, bytes)
UNION ALL
SELECT 'vp_georegion', 'GeoJSON', pg_temp.outcome(format('vp_from_geojson(%L, now(), now())',
	CASE WHEN i % 4 = 0 THEN shape #- path ELSE jsonb_set(shape, path,
		'[null, 5, 1e400, -0.01, "Polygon", [], {}, [0, 0], [[0, 0]], [[[]]], true]'::jsonb -> i % 11) END))
FROM generate_series(1, 600) i, CAST('{"type": "Feature", "geometry": {"type": "MultiPolygon",
		"coordinates": [[[[0,0],[0.1,0],[0.1,0.1],[0,0.1],[0,0]]]]}}' AS jsonb) shape,
	LATERAL (SELECT (ARRAY['geometry', 'coordinates', '0', '0',
		(i % 5)::text, (i % 2)::text])[:1 + floor(random() * 6)] WHERE i % 13 > 0
		UNION ALL SELECT '{geometry,type}' WHERE i % 13 = 0) paths (path);
SELECT type, form, bool_or(refused) AS some_refused, bool_or(NOT refused) AS some_taken,
	bool_and(refused OR pg_temp.outcome(format('%L::%s', outcome, type)) = outcome) AS sound
FROM outcomes, textregexeq(outcome, '^(22...|08P01|54000) ') refused
GROUP BY type, form ORDER BY type, form COLLATE "C";

-- The questions agree with each other on extreme values too.
SELECT count(*) FILTER (WHERE m && r) > 100 AS some_met,
	bool_and((m && r) = (m <-> r = 0) AND (m && r) = NOT isempty(vp_when(m, r))
		AND (m && r OR NOT m <@ r) AND m <-> r >= 0 AND m <-> r <> 'NaN') AS consistent
FROM (SELECT m FROM samples LIMIT 30) points, (SELECT r FROM samples) regions;
