\echo Use "CREATE EXTENSION vpindex" to load this file. \quit

