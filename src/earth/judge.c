/*
 * judge.c
 *		The exact questions on the earth, asked of an entry with a margin for what it has lost.
 *
 * Each is tried first on straight lines: the entry's tangent, and that of the region's centre. That
 * settles nearly all recent reports.  The rest are followed along their tracks.
 */
#include "earth/judge.h"
#include "earth/entry.h"
#include "earth/frame.h"

/* Twice what region.h allows a distance to be off by, as a part of itself. */
#define DISTANCE_SLACK 2e-5

/* A distance is taken from the tangents if they are off by no more than this many metres. */
#define CLOSE_TANGENTS 8.0

const void *
vp_earth_make_shape(const void *given, void *memory)
{
	const VpGeoRegion *region = given;
	VpEarthShape *shape = memory;

	*shape =
		(VpEarthShape){.region = region,
					   .is_round = region->shape == VP_GEO_CIRCLE || region->shape == VP_GEO_AROUND,
					   .has_height = isfinite(region->floor) || isfinite(region->ceiling) ||
									 isfinite(region->vertical),
					   .since = vp_seconds(region->since),
					   .duration = vp_georegion_duration(region),
					   .centre = {vp_xyz_load(region->centre)},
					   .stray = region->chord * DISTANCE_SLACK + 0.01};
	if (region->shape == VP_GEO_AROUND)
	{
		VpGeoTrack track = vp_geotrack_of_motion(&region->motion);
		double half = shape->duration / 2;
		double middle = vp_seconds_between(track.at, region->since) + half;

		shape->centre = vp_geotrack_at(&track, middle);
		shape->centre.position =
			vp_xyz_mix(shape->centre.position, 1, shape->centre.velocity, -half);
		shape->stray +=
			vp_earth_sag(track.speed, half) + 0x1p-38 * track.speed * (fabs(middle) + half);
	}
	return shape;
}

static double
sum_of_parts(VpXyz vector)
{
	return fabs(vector.x) + fabs(vector.y) + fabs(vector.z);
}

/*
 * Distances stop growing at a chord of 2R, which is 14 km short of the longest.  So the gap to a
 * ball that ends near there is no lower limit of a distance, and the ball is taken for the earth.
 */
static double
probed_chord(const VpGeoRegion *region)
{
	return region->chord > 1.27e7 ? vp_greatest(region->chord, VP_GEO_WHOLE_CHORD) : region->chord;
}

VpProbe
vp_earth_make_probe(const void *given, const VpFrame *frame)
{
	const VpEarthShape *shape = given;
	VpEarthAxes axes = vp_earth_axes(frame != NULL ? *frame : (VpFrame){0});
	double pad = vp_time_pad(shape->since);
	double speed = sum_of_parts(shape->centre.velocity);
	double slack = (sum_of_parts(shape->centre.position) + speed * pad) * VP_FLOAT_SLACK;
	double v_slack = speed * VP_FLOAT_SLACK + VP_TINY;
	double centre[3];
	double velocity[3];
	VpProbe probe = {.radius = vp_float_above((probed_chord(shape->region) + shape->stray) *
											  (1 + VP_FLOAT_SLACK)),
					 .since = vp_split_time(shape->since),
					 .time_pad = vp_float_above(pad),
					 .duration = vp_float_above(shape->duration * (1 + VP_FLOAT_SLACK))};

	vp_xyz_store(centre, vp_earth_turn(&axes, shape->centre.position));
	vp_xyz_store(velocity, vp_earth_turn(&axes, shape->centre.velocity));
	for (int d = 0; d < 3; d++)
	{
		probe.low[d] = vp_float_below(centre[d] - slack);
		probe.high[d] = vp_float_above(centre[d] + slack);
		probe.v_low[d] = vp_float_below(velocity[d] - v_slack);
		probe.v_high[d] = vp_float_above(velocity[d] + v_slack);
	}
	return probe;
}

/* An entry's tangent as seen from the region's centre. */
typedef struct Passage
{
	VpXyz start; /* at "since" */
	VpXyz velocity;
	double age;    /* of the report at "since" */
	double margin; /* how far the row's track can be from the entry's */
	double error;  /* and from this line, with the region's own share */
} Passage;

static inline Passage
passage_of(const VpEarthEntry *entry, const VpEarthShape *shape)
{
	VpGeoState state = vp_earth_entry_state(entry);
	double speed = vp_xyz_length(state.velocity);
	double age = shape->since - vp_earth_entry_time(entry);
	double span = vp_greatest(fabs(age), fabs(age + shape->duration));
	double margin = vp_earth_margin(speed, span, shape->since);

	return (Passage){
		vp_xyz_minus(vp_xyz_mix(state.position, 1, state.velocity, age), shape->centre.position),
		vp_xyz_minus(state.velocity, shape->centre.velocity), age, margin,
		margin + vp_earth_sag(speed, span) + shape->stray};
}

static inline double
least_chord(const Passage *passage, double duration)
{
	double closing = -vp_xyz_dot(passage->start, passage->velocity);
	double seconds = 0;

	if (closing > 0 && duration > 0)
		seconds = vp_least(closing / vp_xyz_dot(passage->velocity, passage->velocity), duration);
	return vp_xyz_length(vp_xyz_mix(passage->start, 1, passage->velocity, seconds));
}

/* Whether a height that goes evenly from "first" to "last" is within limits: always, or never. */
static VpVerdict
judge_heights(double first, double last, double error, double floor, double ceiling)
{
	double low = vp_least(first, last) - error;
	double high = vp_greatest(first, last) + error;

	if (high < floor || low > ceiling)
		return VP_VERDICT_NO;
	return low >= floor && high <= ceiling ? VP_VERDICT_YES : VP_VERDICT_MAYBE;
}

/* YES if the row's altitude suits the region all through its period, and NO if it never does. */
static VpVerdict
judge_altitude(const VpEarthEntry *entry, const VpEarthShape *shape, double age)
{
	const VpGeoRegion *region = shape->region;
	double climb = entry->climb * VP_CLIMB_STEP;
	double first = entry->altitude * VP_ALTITUDE_STEP + climb * age;
	double last = first + climb * shape->duration;
	double error = VP_ALTITUDE_STEP +
				   (entry->climb != 0 ? 2 * VP_CLIMB_STEP * (fabs(age) + shape->duration) : 0) +
				   fabs(climb) * 0x1p-21 * vp_time_pad(shape->since);
	VpVerdict verdict;

	if (!shape->has_height || entry->altitude == VP_ALTITUDE_UNKNOWN)
		return VP_VERDICT_YES;
	if (entry->altitude == VP_ALTITUDE_LOST)
		return VP_VERDICT_MAYBE;
	verdict = judge_heights(first, last, error, region->floor, region->ceiling);
	if (isfinite(region->vertical) && !isnan(region->motion.altitude))
	{
		double rise = region->motion.climb * vp_seconds_between(region->motion.at, region->since);
		double other = region->motion.altitude + rise;
		VpVerdict near =
			judge_heights(first - other, last - (other + region->motion.climb * shape->duration),
						  error + 0x1p-38 * fabs(rise), -region->vertical, region->vertical);

		verdict = near < verdict ? near : verdict;
	}
	return verdict;
}

/* The limits of a distance to a region, from those of the chord to its centre or nearest place. */
static VpLimits
limits_of_chords(const VpEarthShape *shape, double least, double most)
{
	double radius = shape->is_round ? shape->region->radius : 0;

	return (VpLimits){
		vp_greatest(vp_geo_distance_of_chord(vp_greatest(least, 0)) * (1 - DISTANCE_SLACK) - radius,
					0),
		vp_greatest(vp_geo_distance_of_chord(most) * (1 + DISTANCE_SLACK) - radius, 0)};
}

/*
 * The limits of the distance along the ground, from the entry's track.  The margin is applied to
 * the chord, because near the antipode a metre of that is kilometres of distance.
 */
static VpLimits
limits_by_track(const VpEarthEntry *entry, const VpEarthShape *shape, double margin)
{
	double radius = shape->is_round ? shape->region->radius : 0;
	VpGeoTrack track;
	double distance;
	VpLimits limits;

	if (!(margin < VP_GEO_WHOLE_CHORD) || !vp_earth_entry_track(entry, &track))
		return (VpLimits){0, INFINITY};
	distance = vp_georegion_ground_distance(shape->region, &track);
	if (shape->region->shape == VP_GEO_AROUND)
		margin += 0x1p-38 * shape->region->motion.speed *
				  (fabs(shape->since - vp_seconds(shape->region->motion.at)) + shape->duration);
	limits =
		limits_of_chords(shape,
						 vp_geo_chord_of_distance(vp_least(distance + radius, VP_GEO_FARTHEST) *
												  (1 - DISTANCE_SLACK)) -
							 margin,
						 vp_geo_chord_of_distance(distance + radius) + margin);
	if (distance == 0)
		limits.least = 0;
	return limits;
}

/* Whether the row's track meets the region along the ground, at whatever altitude. */
static inline VpVerdict
judge_ground(const VpEarthEntry *entry, const VpEarthShape *shape, const Passage *passage)
{
	double chord = least_chord(passage, shape->duration);

	if (chord - passage->error > shape->region->chord)
		return VP_VERDICT_NO;
	if (shape->is_round && chord + passage->error < shape->region->chord)
		return VP_VERDICT_YES;

	/* Where the tangent is nearly as good as the track, only the row can tell more. */
	if (shape->is_round && passage->error < 2 * passage->margin)
		return VP_VERDICT_MAYBE;
	return limits_by_track(entry, shape, passage->margin).least > 0 ? VP_VERDICT_NO
																	: VP_VERDICT_MAYBE;
}

VpVerdict
vp_earth_overlaps(const VpEntry *entry, const void *shape)
{
	Passage passage = passage_of(&entry->earth, shape);
	VpVerdict height = judge_altitude(&entry->earth, shape, passage.age);
	VpVerdict ground =
		height == VP_VERDICT_NO ? height : judge_ground(&entry->earth, shape, &passage);

	return ground < height ? ground : height;
}

/* A ball is convex, so a line whose ends are in it is in it all along. */
VpVerdict
vp_earth_within(const VpEntry *entry, const void *given)
{
	const VpEarthShape *shape = given;
	Passage passage = passage_of(&entry->earth, shape);
	double chord =
		vp_greatest(vp_xyz_length(passage.start),
					vp_xyz_length(vp_xyz_mix(passage.start, 1, passage.velocity, shape->duration)));

	if (chord - passage.error > shape->region->chord)
		return VP_VERDICT_NO;
	if (shape->is_round && chord + passage.error < shape->region->chord)
		return judge_altitude(&entry->earth, shape, passage.age);
	return vp_earth_overlaps(entry, shape) == VP_VERDICT_NO ? VP_VERDICT_NO : VP_VERDICT_MAYBE;
}

VpLimits
vp_earth_limits(const VpEntry *entry, const void *given)
{
	const VpEarthShape *shape = given;
	Passage passage = passage_of(&entry->earth, shape);
	VpVerdict height = judge_altitude(&entry->earth, shape, passage.age);
	double chord = least_chord(&passage, shape->duration);
	VpLimits limits;

	if (height == VP_VERDICT_NO)
		return (VpLimits){INFINITY, INFINITY};
	if (shape->is_round && chord + passage.error < shape->region->chord)
		limits = (VpLimits){0, 0};
	else if (shape->is_round && passage.error < CLOSE_TANGENTS + chord * 1e-3)
		limits = limits_of_chords(shape, chord - passage.error, chord + passage.error);
	else
		limits = limits_by_track(&entry->earth, shape, passage.margin);

	/* Leaving out a part of the period can only make the distance greater. */
	if (height == VP_VERDICT_MAYBE)
		limits.most = INFINITY;
	return limits;
}
