\i sql/include/damage.sql

CREATE FUNCTION pg_temp.number(most float8) RETURNS float8 LANGUAGE sql VOLATILE
RETURN pg_temp.uniform(-most, most) * 2 ^ -floor(random() ^ 4 * 1000);

CREATE TEMP TABLE samples AS
SELECT m, (ARRAY[
	vp_around(m, abs(pg_temp.number(1e23)), at, 'infinity'),
	vp_box(-abs(pg_temp.number(1e23)), 0, 0, abs(pg_temp.number(9)), at),
	vp_box(0, 0, 1, 1, '4714-11-24 BC', at, pg_temp.number(1e9), 0),
	vp_polygons(ARRAY[polygon(3 + i % 9, circle(point(i, 0), random())), '((0,0))'], at, at)
	])[1 + i % 4] AS r
FROM (SELECT i, CASE i WHEN 1 THEN '4714-11-24 BC' WHEN 2 THEN '294276-12-31 23:59:59.999999'
		ELSE pg_temp.t(pg_temp.uniform(-1e11, 1e11)) END AS at
	  FROM generate_series(1, 1000) i) times,
	vp_point(pg_temp.number(1e12), pg_temp.number(1e12), pg_temp.number(1e9), pg_temp.number(1e9), at) m;

-- Text written under one set of settings is read back under another.
SET extra_float_digits = -15;
SET datestyle = 'SQL, DMY';
SET timezone = 'Asia/Kolkata';
CREATE TEMP TABLE texts AS SELECT m, r, m::text AS m_text, r::text AS r_text FROM samples;
SET datestyle = 'Postgres, MDY';
SET timezone = 'America/St_Johns';
SELECT count(*) FROM texts
WHERE m_text::vp_point = m AND r_text::vp_region = r AND m::text = m_text AND r::text = r_text;
SET extra_float_digits = 1;
SET datestyle = 'ISO, MDY';
SET timezone = 'UTC';

-- The binary forms are promises.
\pset format unaligned
SELECT vp_point_send('(1,2,3,4)@2000-01-01 00:00:01');
SELECT vp_region_send(r) FROM unnest(ARRAY['circle(1,2,3,4,5)@[2000-01-01,infinity]',
	'box(1,2,3,4)@2000-01-01', 'polygon((1 2,3 4),(5 6))@2000-01-01']::vp_region[]) r;

-- Binary COPY is the only way to reach a receive function from SQL.
CREATE TEMP TABLE vp_point_copy (value vp_point);
CREATE TEMP TABLE vp_region_copy (value vp_region);
SELECT FROM pg_temp.copy_binary('SELECT m FROM samples', 'vp_point_copy');
SELECT FROM pg_temp.copy_binary('SELECT r FROM samples', 'vp_region_copy');
SELECT ARRAY(TABLE vp_point_copy ORDER BY 1) = ARRAY(SELECT m FROM samples ORDER BY 1) AS points,
	ARRAY(TABLE vp_region_copy ORDER BY 1) = ARRAY(SELECT r FROM samples ORDER BY 1) AS regions;

-- Binary input is checked like any other.
SELECT pg_temp.receive('vp_point', overlay(vp_point_send('(1,2,3,4)@epoch') PLACING bytes FROM at))
FROM (VALUES (float8send('NaN'), 1), (float8send(2e12), 9), (float8send('Infinity'), 25),
	(timestamptz_send('infinity'), 33), (int8send(9223372036854775806), 33), ('x', 41)) v (bytes, at);
SELECT pg_temp.receive('vp_region', overlay(vp_region_send(r::vp_region) PLACING bytes FROM at))
FROM (VALUES ('circle(1,2,3)@epoch', '\x04'::bytea, 1), ('circle(1,2,3)@epoch', float8send(-1), 34),
	('circle(1,2,3)@epoch', int8send(9223372036854775806), 10),
	('box(1,2,3,4)@epoch', float8send(9), 18), ('polygon((1 2))@epoch', int4send(0), 18),
	('polygon((1 2))@epoch', int4send(-1), 18), ('polygon((1 2))@epoch', int4send(0), 22),
	('polygon((1 2))@epoch', int4send(2), 22), ('polygon((1 2))@epoch', int4send(-1), 22)
) v (r, bytes, at);

-- Damaged input gives an error about the data, or a value that round-trips.
CREATE TEMP TABLE outcomes AS
SELECT type, 'text' AS form, pg_temp.outcome(format('%L::%s', convert_from(
	pg_temp.damage(value::bytea, '(),@[]" -+.e9nan0x1p inf,,(('), 'SQL_ASCII'), type)) AS outcome
FROM samples, generate_series(1, 2),
	LATERAL (VALUES ('vp_point', m::text), ('vp_region', r::text)) v (type, value)
UNION ALL
SELECT type, 'binary', pg_temp.receive(type, pg_temp.damage(bytes, '\x7ff80000ffff80017f'))
FROM (TABLE samples LIMIT 400) s,
	LATERAL (VALUES ('vp_point', vp_point_send(m)), ('vp_region', vp_region_send(r))) v (type, bytes);
SELECT type, form, bool_or(refused) AS some_refused, bool_or(NOT refused) AS some_taken,
	bool_and(refused OR pg_temp.outcome(format('%L::%s', outcome, type)) = outcome) AS sound
FROM outcomes, textregexeq(outcome, '^(22...|08P01|54000) ') refused
GROUP BY type, form ORDER BY type, form;
