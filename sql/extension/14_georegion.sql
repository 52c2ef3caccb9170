
-- Regions on the earth

CREATE TYPE vp_georegion;

-- Input is only stable because a time may be 'now' or lack a zone.
CREATE FUNCTION vp_georegion_in(input cstring)
RETURNS vp_georegion AS 'MODULE_PATHNAME'
LANGUAGE c STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_georegion_in(cstring) IS 'text input';

CREATE FUNCTION vp_georegion_out(region vp_georegion)
RETURNS cstring AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_georegion_out(vp_georegion) IS 'text output';

CREATE FUNCTION vp_georegion_recv(message internal)
RETURNS vp_georegion AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_georegion_recv(internal) IS 'binary input';

CREATE FUNCTION vp_georegion_send(region vp_georegion)
RETURNS bytea AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_georegion_send(vp_georegion) IS 'binary output';

-- Coordinates hardly compress, so large polygons are stored as they are.
CREATE TYPE vp_georegion (
	INPUT = vp_georegion_in, OUTPUT = vp_georegion_out, RECEIVE = vp_georegion_recv, SEND = vp_georegion_send,
	INTERNALLENGTH = VARIABLE, ALIGNMENT = double, STORAGE = external);
COMMENT ON TYPE vp_georegion IS 'a circle, box or polygon on the earth, during a period';

CREATE FUNCTION vp_geocircle(lon float8, lat float8, radius float8, at timestamptz)
RETURNS vp_georegion AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 3;
COMMENT ON FUNCTION vp_geocircle(float8, float8, float8, timestamptz) IS
	'a circle whose radius is in metres, at one moment';

CREATE FUNCTION vp_geocircle(
	lon float8, lat float8, radius float8, since timestamptz, until timestamptz)
RETURNS vp_georegion AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 3;
COMMENT ON FUNCTION vp_geocircle(float8, float8, float8, timestamptz, timestamptz) IS
	'a circle whose radius is in metres, during a period';

CREATE FUNCTION vp_geobox(west float8, south float8, east float8, north float8, at timestamptz)
RETURNS vp_georegion AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION vp_geobox(float8, float8, float8, float8, timestamptz) IS
	'the area between two meridians and two parallels, at one moment';

CREATE FUNCTION vp_geobox(
	west float8, south float8, east float8, north float8, since timestamptz, until timestamptz)
RETURNS vp_georegion AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION vp_geobox(float8, float8, float8, float8, timestamptz, timestamptz) IS
	'the area between two meridians and two parallels, during a period';

CREATE FUNCTION vp_around(centre vp_geopoint, radius float8, since timestamptz, until timestamptz)
RETURNS vp_georegion AS 'MODULE_PATHNAME', 'vp_geo_around'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION vp_around(vp_geopoint, float8, timestamptz, timestamptz) IS
	'a circle that follows a moving point';

CREATE FUNCTION vp_around(
	centre vp_geopoint, radius float8, vertical float8, since timestamptz, until timestamptz)
RETURNS vp_georegion AS 'MODULE_PATHNAME', 'vp_geo_around'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION vp_around(vp_geopoint, float8, float8, timestamptz, timestamptz) IS
	'a circle that follows a moving point, up to a distance above and below it';

CREATE FUNCTION vp_geopolygon(shape polygon, since timestamptz, until timestamptz)
RETURNS vp_georegion AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 25;
COMMENT ON FUNCTION vp_geopolygon(polygon, timestamptz, timestamptz) IS
	'a polygon whose edges are the shortest arcs, during a period';

CREATE FUNCTION vp_geopolygons(rings polygon[], since timestamptz, until timestamptz)
RETURNS vp_georegion AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 25;
COMMENT ON FUNCTION vp_geopolygons(polygon[], timestamptz, timestamptz) IS
	'the area inside an odd number of the rings (so holes and islands), during a period';

CREATE FUNCTION vp_from_geojson(shape jsonb, since timestamptz, until timestamptz)
RETURNS vp_georegion AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION vp_from_geojson(jsonb, timestamptz, timestamptz) IS
	'a GeoJSON Polygon or MultiPolygon, bare or as a Feature, during a period';

CREATE FUNCTION vp_layer(region vp_georegion, floor float8, ceiling float8)
RETURNS vp_georegion AS 'MODULE_PATHNAME'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION vp_layer(vp_georegion, float8, float8) IS 'the region between two altitudes';

CREATE FUNCTION vp_since(region vp_georegion)
RETURNS timestamptz AS 'MODULE_PATHNAME', 'vp_geo_since'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_since(vp_georegion) IS 'the start of the region''s period';

CREATE FUNCTION vp_until(region vp_georegion)
RETURNS timestamptz AS 'MODULE_PATHNAME', 'vp_geo_until'
LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vp_until(vp_georegion) IS 'the end of the region''s period';
