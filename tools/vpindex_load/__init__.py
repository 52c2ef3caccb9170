"""Reads position feeds as their publishers send them, and loads them into PostgreSQL."""
