"""A Django application with an indexed vp_geopoint column."""
