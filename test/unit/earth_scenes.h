/*
 * earth_scenes.h
 *		Random reports for the tests of src/earth, with many at the poles and at 180 degrees.
 */
#ifndef VP_EARTH_SCENES_H
#define VP_EARTH_SCENES_H

#include "check.h"
#include "earth/track.h"

static inline bool
one_in(int count)
{
	return check_random() % count == 0;
}

/* Evenly spread over the orders of magnitude. */
static inline double
any_scale(double low, double high)
{
	return exp(check_uniform(log(low), log(high)));
}

static inline VpLonLat
any_lonlat(void)
{
	VpLonLat place = {check_uniform(-180, 180), asin(check_uniform(-1, 1)) * 180 / M_PI};

	if (one_in(6))
		place.lon = copysign(180 - (one_in(2) ? 0 : any_scale(1e-6, 1)), place.lon);
	if (one_in(6))
		place.lat = copysign(90 - (one_in(2) ? 0 : any_scale(1e-6, 1)), place.lat);
	return place;
}

static inline VpGeoMotion
motion_from(VpLonLat place, double speed)
{
	double course = one_in(4) ? 90.0 * (int) (check_random() % 4) : check_uniform(-180, 360);

	return (VpGeoMotion){place.lon, place.lat, speed, course, 0, NAN, 0};
}

/* A place so many metres from another, in any direction. */
static inline VpLonLat
place_near(VpLonLat place, double metres)
{
	VpGeoMotion motion = motion_from(place, metres / 1e4);

	return vp_geomotion_position(&motion, INT64_C(10000) * VP_TICKS_PER_SECOND);
}

#endif
