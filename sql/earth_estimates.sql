-- Row estimates on the earth, for a fleet that straddles 180 degrees and one all over the world.
\i sql/include/prelude.sql
\pset format unaligned
\pset tuples_only on

CREATE TEMP TABLE fleet AS
SELECT id, lon, lat, m, vp_geocircle(lon, lat, 1e5, pg_temp.t(0)) AS r
FROM (SELECT id, CASE WHEN id % 2 = 0 THEN pg_temp.uniform(-180, 180)
			ELSE pg_temp.uniform(170, 180) * sign(random() - 0.5) END AS lon,
		CASE WHEN id % 2 = 0 THEN asind(pg_temp.uniform(-1, 1)) ELSE pg_temp.uniform(55, 65) END AS lat,
		pg_temp.uniform(0, 360) AS course, pg_temp.uniform(0, 10000) AS altitude
	FROM generate_series(1, 10000) id) places,
	vp_geopoint(lon, lat, 200, course, pg_temp.t(0), altitude) m;
CREATE TEMP TABLE few AS SELECT * FROM fleet LIMIT 20;
ANALYZE fleet, few;

CREATE TEMP TABLE queries AS
SELECT n, 'SELECT FROM fleet f' || replace(query, 'T', 'pg_temp.t') AS query FROM unnest(ARRAY[
	' where m && vp_geocircle(180, 60, 5e4, T(0))',
	' where m && vp_geocircle(180, 60, 5e4, T(0), T(900))',
	' where m && vp_geocircle(0, 90, 2e6, T(0))',
	' where m <@ vp_geocircle(0, 0, 3e7, T(0), T(60))',
	' where m && vp_geobox(178, 59, -178, 60, T(0))',
	' where vp_within(m, vp_geobox(-180, -90, 180, 0, T(0)))',
	' where m && vp_geopolygon(''((179,59),(-179,59),(-179,61),(179,61))'', T(0), T(0))',
	' where m && vp_layer(vp_geocircle(180, 60, 4e5, T(0)), 0, 1000)',
	' where vp_dwithin(m, vp_geopoint(180, 60, 200, 0, T(0), 5000), 2e5, 500, T(0), T(60))',
	', few where f.m && few.r',
	', few where f.m && vp_geocircle(few.lon, few.lat, 3e4, T(0))',
	', few where f.m && vp_layer(vp_geocircle(few.lon, few.lat, 3e4, T(0)), 0, 1e4)',
	', few where f.m && vp_geobox(few.lon * 0.99 - 1, few.lat - 0.5, few.lon * 0.99 + 1, few.lat + 0.5, T(0))',
	', few where vp_dwithin(f.m, few.m, 3e5, T(0), T(60))',
	', few where vp_dwithin(few.m, f.m, 3e5, 300, T(0), T(60))']) WITH ORDINALITY given (query, n);

CREATE FUNCTION pg_temp.ratio(query text) RETURNS float8 LANGUAGE plpgsql AS $$
DECLARE
	actual float8;
BEGIN
	EXECUTE format('SELECT count(*) FROM (%s) q', query) INTO actual;
	RETURN (pg_temp.plan(query) ->> 'Plan Rows')::float8 / actual;
END $$;
SELECT n, CASE WHEN ratio BETWEEN 1 / 4.0 AND 4 THEN 'within a factor of 4' ELSE ratio::text END
FROM queries, pg_temp.ratio(query) ratio ORDER BY n;

-- Arguments that the functions would refuse are left for them to refuse.
SELECT bool_and((pg_temp.plan(format('SELECT FROM fleet WHERE vp_dwithin(m, %L, %L, %L, pg_temp.t(0), %L)',
	'(0,90,1e4,0,0,0)@epoch', distance, vertical, until)) ->> 'Plan Rows')::float8 <= 10000)
FROM unnest('{NaN,-1,0,1e23,Infinity}'::float8[]) distance, unnest('{NaN,-1,0,Infinity}'::float8[]) vertical,
	unnest('{-infinity,2026-01-02,infinity}'::timestamptz[]) until;

-- Whatever the statistics hold, every estimate is a number of rows that there can be.
CREATE FUNCTION pg_temp.is_sound_after(assignments text, attribute int) RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
	EXECUTE format('UPDATE pg_statistic SET %s WHERE starelid IN (%s, %s) AND staattnum = %s',
		assignments, 'fleet'::regclass::oid, 'few'::regclass::oid, attribute);
	RETURN bool_and((pg_temp.plan(query) ->> 'Plan Rows')::float8 <= 10000 * 20) FROM queries;
END $$;
SELECT pg_temp.is_sound_after(format('stakind1 = 2, stavalues1 = array_in(%L, %s, -1), stanullfrac = %L',
	histogram, type::regtype::oid, nulls), CASE WHEN type ~ 'point' THEN 4 ELSE 5 END)
FROM (VALUES
	('vp_geopoint', ARRAY['(0,90,0,0)@epoch', '(0,-90,1e4,0,1e8,1e4)@4714-11-24 00:00+00 BC'], 'NaN'),
	('vp_geopoint', ARRAY['(180,0,1e-320,0)@294276-12-31 23:59:59+00', '(0,0,0,0)@epoch'], '-1'),
	('vp_georegion', ARRAY['box(-180,90,180,90)@[epoch,infinity]', 'circle(0,0,1e23)@epoch',
		'layer(polygon((0 0),(180 0)),inf,inf)@[epoch,infinity]', 'around((0,90,1e4,0,0,0)@epoch,0,0)@epoch'], '0'),
	('vp_region', ARRAY['circle(0,0,1)@epoch', 'circle(0,0,2)@epoch'], '2'),
	('vp_point', ARRAY['(1e12,0,0,0)@epoch', '(0,0,0,0)@epoch'], '0')
) statistics (type, histogram, nulls);
