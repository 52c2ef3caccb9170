// Binds moving points and times from node-postgres. Connects as psql would.
'use strict';

const { Client } = require('pg');

const now = new Date('2026-01-05T08:00:00.250Z');
const later = (seconds) => new Date(now.getTime() + 1000 * seconds);

async function main(db) {
  await db.query('CREATE EXTENSION IF NOT EXISTS vpindex');
  await db.query('CREATE TEMPORARY TABLE vehicles (id integer PRIMARY KEY, motion vp_point)');
  await db.query('CREATE INDEX ON vehicles USING vptpr (motion)');

  // From its parts, as text, or many at once from arrays.
  await db.query('INSERT INTO vehicles VALUES ($1, vp_point($2, $3, $4, $5, $6))',
    [1, 0, 0.1, 10, 0, now]);
  await db.query('INSERT INTO vehicles VALUES ($1, $2)',
    [2, `(600,-300,0,5)@${now.toISOString()}`]);
  await db.query('INSERT INTO vehicles SELECT * FROM unnest($1::integer[], $2::vp_point[])',
    [[3, 4], [`(0,0,-10,0)@${now.toISOString()}`, null]]);

  const found = await db.query(`
    SELECT id, motion, vp_position(motion, $4) AS place, vp_time(motion) AS reported FROM vehicles
    WHERE motion && vp_circle($1, $2, $3, $4) ORDER BY id`, [600, 0, 50, later(60)]);
  for (const { id, place, reported } of found.rows) {
    console.log(id, place.x, reported.toISOString());
  }

  // A vp_point comes back as text, which can be bound again with nothing lost.
  const met = await db.query(
    'SELECT id FROM vehicles WHERE vp_dwithin(motion, $1, $2, $3, $4) AND motion <> $1',
    [found.rows[0].motion, 5, later(1), 'infinity']);
  console.log(JSON.stringify(met.rows));
}

const db = new Client();
db.connect().then(() => main(db)).finally(() => db.end());
