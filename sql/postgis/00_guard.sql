\echo Use "CREATE EXTENSION vpindex_postgis CASCADE" to load this file. \quit

