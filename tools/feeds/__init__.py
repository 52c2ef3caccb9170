"""Reads position feeds in their publishers' CSV layouts, and loads them into PostgreSQL."""
