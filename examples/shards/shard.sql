-- Run on each shard.
CREATE EXTENSION IF NOT EXISTS vpindex;

CREATE TABLE fleet (id bigint PRIMARY KEY, motion vp_point);
CREATE INDEX ON fleet USING vptpr (motion);
