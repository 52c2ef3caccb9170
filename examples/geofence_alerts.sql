-- Who is about to enter or leave a fence, and who has?  Insert reports, and LISTEN fence_alerts.
-- For the plane, write vp_point and vp_region for the two types.  Writers use READ COMMITTED.
CREATE EXTENSION IF NOT EXISTS vpindex;

-- Jitter on the edge must raise nothing.  So a crossing counts once the vehicle has kept to its new
-- side for "delay", or has gone "stride" metres there between two reports.
-- The limits on the ids keep every alert within the 8,000 bytes of a NOTIFY.
CREATE TABLE fences (
	id text PRIMARY KEY CHECK (octet_length(id) <= 500),
	area vp_georegion NOT NULL,
	delay interval NOT NULL DEFAULT '10 seconds',
	stride float8 NOT NULL DEFAULT 25);
CREATE INDEX ON fences USING gist (area);

CREATE TABLE reports (
	vehicle text NOT NULL CHECK (octet_length(vehicle) <= 500),
	motion vp_geopoint NOT NULL);

-- The triggers keep these.  A kind is enter or exit.  "crossed" is a crossing that does not count yet.
CREATE TABLE vehicles (id text PRIMARY KEY, motion vp_geopoint) WITH (fillfactor = 50);
CREATE TABLE visits (vehicle text, fence text, inside boolean, crossed timestamptz,
	PRIMARY KEY (vehicle, fence));
CREATE TABLE predictions (vehicle text, fence text, kind text, at timestamptz,
	PRIMARY KEY (vehicle, fence, kind));
CREATE TABLE events (vehicle text, fence text, kind text, at timestamptz);

-- The status is predicted, withdrawn or happened.
CREATE FUNCTION alert(vehicle text, fence text, kind text, status text, at timestamptz)
RETURNS void LANGUAGE sql RETURN pg_notify('fence_alerts', json_build_object(
	'vehicle', vehicle, 'fence', fence, 'kind', kind, 'status', status, 'at', at)::text);

-- Each vehicle's next entry and exit of each fence, in the five minutes after its last report.
CREATE VIEW upcoming AS
SELECT v.id AS vehicle, f.id AS fence, kind, min(at) AS at
FROM vehicles v
	CROSS JOIN LATERAL (SELECT vp_time(motion), vp_time(motion) + '5 minutes') ahead (since, until)
	JOIN fences f ON vp_overlaps(motion, area, since, until),
	unnest(vp_when(motion, area, since, until)) stay,
	LATERAL (VALUES ('enter', lower(stay)), ('exit', upper(stay))) crossing (kind, at)
WHERE at > since AND at < until
GROUP BY 1, 2, 3;

-- A prediction whose time only shifts raises no alert.  One whose crossing waits to count stands.
CREATE FUNCTION predict(ids text[]) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
	WITH due AS (
		SELECT * FROM upcoming WHERE vehicle = ANY (ids)
	), withdrawn AS (
		DELETE FROM predictions p
		WHERE vehicle = ANY (ids)
			AND (vehicle, fence, kind) NOT IN (SELECT vehicle, fence, kind FROM due)
			AND (SELECT crossed FROM visits
				 WHERE (vehicle, fence, inside) = (p.vehicle, p.fence, p.kind = 'exit')) IS NULL
		RETURNING alert(vehicle, fence, kind, 'withdrawn', at)
	), predicted AS (
		INSERT INTO predictions TABLE due ON CONFLICT DO NOTHING
		RETURNING alert(vehicle, fence, kind, 'predicted', at)
	)
	UPDATE predictions p SET at = due.at FROM due
	WHERE p.vehicle = ANY (ids) AND p.at <> due.at
		AND (p.vehicle, p.fence, p.kind) = (due.vehicle, due.fence, due.kind);
END $$;

-- Follows a vehicle from one report to the next, past one fence, and records what counts.
CREATE FUNCTION follow(who text, f fences, leg vp_geopoint, since timestamptz) RETURNS void
LANGUAGE plpgsql AS $$
DECLARE
	stays tstzmultirange := vp_when(leg, f.area, since, vp_time(leg));
	known visits := (SELECT v FROM visits v WHERE (vehicle, fence) = (who, f.id));
	visit visits := ROW(who, f.id, known.inside IS TRUE, known.crossed);
	spell tstzrange;
	side text;
BEGIN
	FOR spell, side IN
		SELECT unnest(stays), 'enter' UNION ALL
		SELECT unnest(multirange(tstzrange(since, vp_time(leg), '[]')) - stays), 'exit' ORDER BY 1
	LOOP
		visit.crossed := CASE WHEN visit.inside <> (side = 'enter')
			THEN coalesce(visit.crossed, lower(spell)) END;
		IF visit.crossed IS NOT NULL AND (upper(spell) - visit.crossed >= f.delay
			OR vp_speed(leg) * date_part('epoch', upper(spell) - lower(spell)) >= f.stride)
		THEN
			INSERT INTO events VALUES (who, f.id, side, visit.crossed);
			DELETE FROM predictions WHERE (vehicle, fence, kind) = (who, f.id, side);
			PERFORM alert(who, f.id, side, 'happened', visit.crossed);
			visit := ROW(who, f.id, NOT visit.inside, NULL);
		END IF;
	END LOOP;

	IF NOT visit.inside AND visit.crossed IS NULL THEN
		DELETE FROM visits WHERE (vehicle, fence) = (who, f.id);
	ELSIF visit IS DISTINCT FROM known THEN
		INSERT INTO visits SELECT visit.* ON CONFLICT (vehicle, fence)
		DO UPDATE SET inside = excluded.inside, crossed = excluded.crossed;
	END IF;
END $$;

CREATE FUNCTION take_reports() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
	step record;
	moved text[];
BEGIN
	-- This adds the new vehicles and locks the others, so that batches which share one take turns.
	INSERT INTO vehicles SELECT DISTINCT vehicle FROM batch ORDER BY 1
	ON CONFLICT (id) DO UPDATE SET motion = NULL WHERE false;

	-- A leg is the straight way from the last report.  A late or repeated report has none.
	FOR step IN
		SELECT vehicle, vp_from_fixes(earlier, motion) AS leg,
			vp_time(coalesce(earlier, motion)) AS since, vp_time(motion) AS until
		FROM (SELECT *, lag(motion, 1, known) OVER (PARTITION BY vehicle ORDER BY at) AS earlier
			  FROM (SELECT DISTINCT ON (vehicle, at) vehicle, b.motion, v.motion AS known, at
					FROM batch b JOIN vehicles v ON id = vehicle, vp_time(b.motion) at
					WHERE (at <= vp_time(v.motion)) IS NOT TRUE
					ORDER BY vehicle, at, b.motion) fresh) pairs
		ORDER BY vehicle, until
	LOOP
		PERFORM follow(step.vehicle, f, step.leg, step.since) FROM fences f
		WHERE id = ANY (ARRAY(
			SELECT id FROM fences WHERE vp_overlaps(step.leg, area, step.since, step.until)
			UNION ALL SELECT fence FROM visits WHERE vehicle = step.vehicle));
	END LOOP;

	WITH changed AS (
		UPDATE vehicles v SET motion = b.motion
		FROM (SELECT DISTINCT ON (vehicle) * FROM batch
			  ORDER BY vehicle, vp_time(motion) DESC, motion) b
		WHERE id = vehicle AND (vp_time(b.motion) <= vp_time(v.motion)) IS NOT TRUE
		RETURNING id)
	SELECT array_agg(id) INTO moved FROM changed;
	PERFORM predict(moved);
	RETURN NULL;
END $$;

CREATE TRIGGER reported AFTER INSERT ON reports REFERENCING NEW TABLE AS batch
EXECUTE FUNCTION take_reports();

-- Predictions follow a fence at once, and visits from each vehicle's next report.
CREATE FUNCTION take_fences() RETURNS trigger LANGUAGE plpgsql
SET plan_cache_mode = force_custom_plan AS $$
DECLARE
	ids text[] := '{}';
BEGIN
	LOCK vehicles IN EXCLUSIVE MODE;   -- waits for the batches that have seen the old fences
	IF TG_OP IN ('INSERT', 'UPDATE') THEN
		ids := ARRAY(SELECT id FROM changed);
	END IF;
	DELETE FROM visits WHERE NOT EXISTS (SELECT FROM fences WHERE id = fence);
	PERFORM predict(ARRAY(
		SELECT vehicle FROM upcoming WHERE fence = ANY (ids)
		UNION SELECT vehicle FROM predictions
		WHERE fence = ANY (ids) OR NOT EXISTS (SELECT FROM fences WHERE id = fence)));
	RETURN NULL;
END $$;

CREATE TRIGGER added AFTER INSERT ON fences REFERENCING NEW TABLE AS changed
EXECUTE FUNCTION take_fences();
CREATE TRIGGER altered AFTER UPDATE ON fences REFERENCING NEW TABLE AS changed
EXECUTE FUNCTION take_fences();
CREATE TRIGGER removed AFTER DELETE OR TRUNCATE ON fences EXECUTE FUNCTION take_fences();

-- A trial: a ferry goes through the harbour between two reports, and a tug turns away from it.
LISTEN fence_alerts;
INSERT INTO fences VALUES
	('harbour', vp_geobox(12.60, 55.70, 12.61, 55.71, '2026-01-01 00:00+00', 'infinity'));
INSERT INTO reports VALUES
	('ferry', vp_geopoint(12.605, 55.695, 9, 0, '2026-01-05 08:00+00')),
	('tug', vp_geopoint(12.590, 55.705, 4, 90, '2026-01-05 08:00+00'));
INSERT INTO reports VALUES
	('ferry', vp_geopoint(12.605, 55.715, 9, 0, '2026-01-05 08:04+00')),
	('tug', vp_geopoint(12.594, 55.705, 4, 180, '2026-01-05 08:01+00'));
SELECT vehicle, fence, kind, at::timestamptz(0) FROM events ORDER BY at;
