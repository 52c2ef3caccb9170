-- Run on the server that takes the queries:
--     psql -v host1=HOST -v host2=HOST -v port=5432 -v dbname=NAME -f coordinator.sql
CREATE EXTENSION IF NOT EXISTS vpindex;
CREATE EXTENSION IF NOT EXISTS postgres_fdw;

-- extensions: the shards know vpindex's operators, so conditions and order may be sent to them.
-- async_capable: ask all shards at once.
-- options: a shard is read through a cursor and is not told of a LIMIT, so have it plan for
-- the first rows, which for nearest-first order means the index.  At 0, a sequential scan would
-- win every range, for starting sooner.
CREATE SERVER shard1 FOREIGN DATA WRAPPER postgres_fdw OPTIONS (
	host :'host1', port :'port', dbname :'dbname', extensions 'vpindex', async_capable 'true',
	batch_size '1000', options '-c cursor_tuple_fraction=0.01');
CREATE SERVER shard2 FOREIGN DATA WRAPPER postgres_fdw OPTIONS (
	host :'host2', port :'port', dbname :'dbname', extensions 'vpindex', async_capable 'true',
	batch_size '1000', options '-c cursor_tuple_fraction=0.01');

-- Over a network, add OPTIONS (user '...', password '...').
CREATE USER MAPPING FOR CURRENT_USER SERVER shard1;
CREATE USER MAPPING FOR CURRENT_USER SERVER shard2;

-- By id, not by place: an object then never has to move from one shard to another.
CREATE TABLE fleet (id bigint NOT NULL, motion vp_point) PARTITION BY RANGE (id);
CREATE FOREIGN TABLE fleet1 PARTITION OF fleet FOR VALUES FROM (MINVALUE) TO (1000000)
	SERVER shard1 OPTIONS (table_name 'fleet');
CREATE FOREIGN TABLE fleet2 PARTITION OF fleet FOR VALUES FROM (1000000) TO (MAXVALUE)
	SERVER shard2 OPTIONS (table_name 'fleet');
