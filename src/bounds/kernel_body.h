/*
 * kernel_body.h
 *		The kernels, written once for any vector width.
 *
 * The including file defines Vector, Mask, LANES and the operations on them.  Every
 * edge computed here is moved outwards by SLACK times the magnitudes that went into
 * it.  Slots that are not in use hold anything, and are masked out of every result.
 */
#include <float.h>

#define INLINE static inline __attribute__((always_inline)) TARGET
#define SLACK ((float) VP_FLOAT_SLACK)
#define TINY ((float) VP_TINY)

/* Loops over the two dimensions have to be unrolled for the vectors to stay in registers. */
#define EACH_DIMENSION(d) _Pragma("GCC unroll 2") for (int(d) = 0; (d) < 2; (d)++)

/* LANES moving rectangles.  An entry is one without extent. */
typedef struct Lanes
{
	Vector low[2];
	Vector high[2];
	Vector v_low[2];
	Vector v_high[2];
	Vector size[2];  /* the magnitude of the positions */
	Vector speed[2]; /* and of the velocities */
	Vector elapsed;  /* from their reference times to the time asked about */
} Lanes;

INLINE unsigned
slot_bits(const VpSlots *slots, unsigned first)
{
	return (unsigned) (slots->words[first / 64] >> (first % 64)) & ((1U << LANES) - 1);
}

INLINE void
keep_slots(VpSlots *slots, unsigned first, unsigned kept)
{
	slots->words[first / 64] &= ~((uint64_t) (~kept & ((1U << LANES) - 1)) << (first % 64));
}

INLINE Lanes
load_entries(const VpEntryColumns *entries, unsigned first, VpSplitTime t)
{
	Lanes lanes;

	lanes.low[0] = v_load(entries->x + first);
	lanes.low[1] = v_load(entries->y + first);
	lanes.v_low[0] = v_load(entries->vx + first);
	lanes.v_low[1] = v_load(entries->vy + first);
	lanes.elapsed = (t.coarse - v_load(entries->t + first)) + t.fine;
	EACH_DIMENSION(d)
	{
		lanes.high[d] = lanes.low[d];
		lanes.v_high[d] = lanes.v_low[d];
		lanes.size[d] = v_abs(lanes.low[d]);
		lanes.speed[d] = v_abs(lanes.v_low[d]);
	}
	return lanes;
}

INLINE Lanes
load_bounds(const VpBoundColumns *bounds, unsigned first, VpSplitTime t)
{
	Lanes lanes;

	lanes.elapsed =
		(t.coarse - v_load(bounds->t_coarse + first)) + (t.fine - v_load(bounds->t_fine + first));
	EACH_DIMENSION(d)
	{
		lanes.low[d] = v_load(bounds->low[d] + first);
		lanes.high[d] = v_load(bounds->high[d] + first);
		lanes.v_low[d] = v_load(bounds->v_low[d] + first);
		lanes.v_high[d] = v_load(bounds->v_high[d] + first);
		lanes.size[d] = v_max(-lanes.low[d], lanes.high[d]);
		lanes.speed[d] = v_max(-lanes.v_low[d], lanes.v_high[d]);
	}
	return lanes;
}

INLINE Vector
slack_of(const Lanes *lanes, int d, float pad)
{
	return (lanes->size[d] + lanes->speed[d] * (v_abs(lanes->elapsed) + pad)) * SLACK;
}

/* The edges in one dimension, "later" seconds after the time asked about. */
INLINE void
edges_at(const Lanes *lanes, int d, float later, float pad, Vector *low, Vector *high)
{
	Vector elapsed = lanes->elapsed + later;
	Vector slack = slack_of(lanes, d, pad + later);
	Vector one = lanes->v_low[d] * elapsed;
	Vector other = lanes->v_high[d] * elapsed;

	*low = (lanes->low[d] + v_min(one, other)) - slack;
	*high = (lanes->high[d] + v_max(one, other)) + slack;
}

/*
 * The square of a distance to the probe's box that is never undercut during the period.
 * A lower edge is concave in time and an upper one convex, so each is worst at an end.
 */
INLINE Vector
gap_squared(const Lanes *lanes, const VpProbe *probe, bool instant)
{
	Vector gap[2];

	EACH_DIMENSION(d)
	{
		Vector low;
		Vector high;
		Vector above;
		Vector below;

		edges_at(lanes, d, 0, probe->time_pad, &low, &high);
		above = low - probe->high[d];
		below = probe->low[d] - high;
		if (!instant)
		{
			edges_at(lanes, d, probe->duration, probe->time_pad, &low, &high);
			above = v_min(above, low - (probe->high[d] + probe->v_high[d] * probe->duration));
			below = v_min(below, (probe->low[d] + probe->v_low[d] * probe->duration) - high);
		}
		gap[d] = v_max(v_max(above, below), v_all(0));
	}
	return gap[0] * gap[0] + gap[1] * gap[1];
}

/* Narrows [from, to] to the times s at which offset + rate * s <= 0. */
INLINE void
clip_period(Vector offset, Vector rate, Vector *from, Vector *to)
{
	/* A lower rate only admits more, and this one is not zero. */
	Mask falling = v_at_most(rate, v_all(0));
	Vector root = -offset / v_select(falling, v_min(rate, v_all(-TINY)), rate);

	*from = v_select(falling, v_max(*from, root), *from);
	*to = v_select(falling, *to, v_min(*to, root));
}

/* Meeting the square round the probe within [from, to], on one side of the reference time. */
INLINE unsigned
meet_between(const Lanes *lanes, const VpProbe *probe, bool before, Vector from, Vector to)
{
	EACH_DIMENSION(d)
	{
		Vector fall = before ? lanes->v_high[d] : lanes->v_low[d];
		Vector rise = before ? lanes->v_low[d] : lanes->v_high[d];
		Vector slack = slack_of(lanes, d, probe->time_pad) + probe->radius;
		Vector v_slack = lanes->speed[d] * SLACK;

		clip_period(((lanes->low[d] + fall * lanes->elapsed) - probe->high[d]) - slack,
					(fall - probe->v_high[d]) - v_slack, &from, &to);
		clip_period((probe->low[d] - (lanes->high[d] + rise * lanes->elapsed)) - slack,
					(probe->v_low[d] - rise) - v_slack, &from, &to);
	}
	return mask_bits(v_at_most(from, to));
}

INLINE unsigned
meet(const Lanes *lanes, const VpProbe *probe, bool has_extent)
{
	Vector start = v_all(0);
	Vector end = v_all(probe->duration);

	/* Squares that overflow still compare the right way; TINY covers those that underflow. */
	if (probe->duration == 0)
		return mask_bits(v_at_most(gap_squared(lanes, probe, true),
								   v_all(probe->radius * probe->radius + TINY)));
	if (!has_extent)
		return meet_between(lanes, probe, false, start, end);
	return meet_between(lanes, probe, true, start, v_min(end, -lanes->elapsed)) |
		   meet_between(lanes, probe, false, v_max(start, -lanes->elapsed), end);
}

static TARGET void
filter_entries(const VpEntryColumns *entries, const VpProbe *given, VpSlots *slots)
{
	const VpProbe probe = *given;

	for (unsigned i = 0; i < VP_LEAF_SLOTS; i += LANES)
	{
		if (slot_bits(slots, i))
		{
			Lanes lanes = load_entries(entries, i, probe.since);

			keep_slots(slots, i, meet(&lanes, &probe, false));
		}
	}
}

static TARGET void
filter_bounds(const VpBoundColumns *bounds, const VpProbe *given, VpSlots *slots)
{
	const VpProbe probe = *given;

	for (unsigned i = 0; i < VP_INNER_SLOTS; i += LANES)
	{
		if (slot_bits(slots, i))
		{
			Lanes lanes = load_bounds(bounds, i, probe.since);

			keep_slots(slots, i, meet(&lanes, &probe, true));
		}
	}
}

INLINE Vector
distance(const Lanes *lanes, const VpProbe *probe, unsigned bits)
{
	Vector square =
		probe->duration == 0 ? gap_squared(lanes, probe, true) : gap_squared(lanes, probe, false);
	Vector apart = v_sqrt(v_max(v_min(square, v_all(FLT_MAX)) - TINY, v_all(0))) * (1 - SLACK);

	return v_select(bits_mask(bits), v_max(apart - probe->radius, v_all(0)), v_all(INFINITY));
}

static TARGET void
entry_distances(const VpEntryColumns *entries, const VpSlots *slots, const VpProbe *given,
				float distances[VP_LEAF_SLOTS])
{
	const VpProbe probe = *given;

	for (unsigned i = 0; i < VP_LEAF_SLOTS; i += LANES)
	{
		Lanes lanes = load_entries(entries, i, probe.since);

		v_store(distances + i, distance(&lanes, &probe, slot_bits(slots, i)));
	}
}

static TARGET void
bound_distances(const VpBoundColumns *bounds, const VpSlots *slots, const VpProbe *given,
				float distances[VP_INNER_SLOTS])
{
	const VpProbe probe = *given;

	for (unsigned i = 0; i < VP_INNER_SLOTS; i += LANES)
	{
		Lanes lanes = load_bounds(bounds, i, probe.since);

		v_store(distances + i, distance(&lanes, &probe, slot_bits(slots, i)));
	}
}

/* The least low, -high, v_low and -v_high so far, in each dimension. */
typedef struct Extremes
{
	Vector least[2][4];
} Extremes;

INLINE Extremes
no_extremes(void)
{
	Vector none = v_all(FLT_MAX);

	return (Extremes){{{none, none, none, none}, {none, none, none, none}}};
}

INLINE void
note_extremes(Extremes *extremes, const Lanes *lanes, unsigned bits, float pad, float v_slack)
{
	Mask in = bits_mask(bits);

	EACH_DIMENSION(d)
	{
		Vector *least = extremes->least[d];
		Vector spread = lanes->speed[d] * v_slack;
		Vector low;
		Vector high;

		edges_at(lanes, d, 0, pad, &low, &high);
		least[0] = v_select(in, v_min(low, least[0]), least[0]);
		least[1] = v_select(in, v_min(-high, least[1]), least[1]);
		least[2] = v_select(in, v_min(lanes->v_low[d] - spread, least[2]), least[2]);
		least[3] = v_select(in, v_min(-(lanes->v_high[d] + spread), least[3]), least[3]);
	}
}

INLINE VpBound
bound_of_extremes(const Extremes *extremes, double t)
{
	VpBound bound = {.t = t};

	/* Twice what vp_bound_of_entry() adds, so that a repeated entry needs no widening. */
	EACH_DIMENSION(d)
	{
		bound.low[d] = v_least_lane(extremes->least[d][0]) - 2 * TINY;
		bound.high[d] = -v_least_lane(extremes->least[d][1]) + 2 * TINY;
		bound.v_low[d] = v_least_lane(extremes->least[d][2]) - 2 * TINY;
		bound.v_high[d] = -v_least_lane(extremes->least[d][3]) + 2 * TINY;
	}
	return bound;
}

INLINE void
turn_pair(VpFrame frame, Vector low[2], Vector high[2], Vector magnitude[2])
{
	high[0] = frame.cos * low[0] + frame.sin * low[1];
	high[1] = frame.cos * low[1] - frame.sin * low[0];
	low[0] = high[0];
	low[1] = high[1];
	magnitude[0] = magnitude[1] = magnitude[0] + magnitude[1];
}

static TARGET VpBound
enclose_entries(const VpEntryColumns *entries, const VpSlots *slots, VpFrame frame, double t)
{
	VpSplitTime split = vp_split_time(t);
	float pad = (float) vp_time_pad(t);
	Extremes extremes = no_extremes();

	for (unsigned i = 0; i < VP_LEAF_SLOTS; i += LANES)
	{
		if (slot_bits(slots, i))
		{
			Lanes lanes = load_entries(entries, i, split);

			turn_pair(frame, lanes.low, lanes.high, lanes.size);
			turn_pair(frame, lanes.v_low, lanes.v_high, lanes.speed);
			note_extremes(&extremes, &lanes, slot_bits(slots, i), pad, SLACK);
		}
	}
	return bound_of_extremes(&extremes, t);
}

static TARGET VpBound
enclose_bounds(const VpBoundColumns *bounds, const VpSlots *slots, double t)
{
	VpSplitTime split = vp_split_time(t);
	float pad = (float) vp_time_pad(t);
	Extremes extremes = no_extremes();

	for (unsigned i = 0; i < VP_INNER_SLOTS; i += LANES)
	{
		if (slot_bits(slots, i))
		{
			Lanes lanes = load_bounds(bounds, i, split);

			note_extremes(&extremes, &lanes, slot_bits(slots, i), pad, 0);
		}
	}
	return bound_of_extremes(&extremes, t);
}

/* vp_bound_cost(), for lanes whose reference time is the model's. */
INLINE Vector
cost(const Lanes *lanes, const VpCostModel *model)
{
	Vector side[2];
	Vector mean_side[2];
	Vector sweep[2];

	EACH_DIMENSION(d)
	{
		side[d] = (lanes->high[d] - lanes->low[d]) + model->query_size;
		mean_side[d] = side[d] + (lanes->v_high[d] - lanes->v_low[d]) * (model->span / 2);
		sweep[d] = v_max(lanes->v_high[d], v_all(0)) - v_min(lanes->v_low[d], v_all(0));
	}
	return side[0] * side[1] + model->span * (sweep[0] * mean_side[1] + sweep[1] * mean_side[0]);
}

static TARGET void
cost_growth(const VpBoundColumns *bounds, const VpSlots *slots, const VpBound *given_item,
			const VpCostModel *given_model, float growth[VP_INNER_SLOTS])
{
	const VpBound item = *given_item;
	const VpCostModel model = *given_model;
	VpSplitTime t = vp_split_time(model.t);

	for (unsigned i = 0; i < VP_INNER_SLOTS; i += LANES)
	{
		Lanes now;
		Lanes grown;
		Vector before;
		Vector change;

		if (!slot_bits(slots, i))
		{
			v_store(growth + i, v_all(INFINITY));
			continue;
		}
		now = load_bounds(bounds, i, t);
		EACH_DIMENSION(d)
		{
			Vector one = now.v_low[d] * now.elapsed;
			Vector other = now.v_high[d] * now.elapsed;

			now.low[d] = now.low[d] + v_min(one, other);
			now.high[d] = now.high[d] + v_max(one, other);
			grown.low[d] = v_min(now.low[d], v_all(item.low[d]));
			grown.high[d] = v_max(now.high[d], v_all(item.high[d]));
			grown.v_low[d] = v_min(now.v_low[d], v_all(item.v_low[d]));
			grown.v_high[d] = v_max(now.v_high[d], v_all(item.v_high[d]));
		}
		before = cost(&now, &model);
		change = (cost(&grown, &model) - before) + before * model.crowding;

		/* An overflow, and the NaN that follows it, must leave the slot eligible. */
		v_store(growth + i, v_select(bits_mask(slot_bits(slots, i)), v_min(change, v_all(1e36)),
									 v_all(INFINITY)));
	}
}

static TARGET int
least(const float *values, int slot_count)
{
	Vector odd = v_load(values + slot_count - LANES);
	Vector even = odd;
	float value;

	/* Two at a time, since each minimum waits for the last. */
	for (int i = 0; i + 2 * LANES <= slot_count; i += 2 * LANES)
	{
		even = v_min(v_load(values + i), even);
		odd = v_min(v_load(values + i + LANES), odd);
	}
	value = v_least_lane(v_min(even, odd));
	for (int i = 0; i < slot_count && value < INFINITY; i += LANES)
	{
		unsigned bits = mask_bits(v_at_most(v_load(values + i), v_all(value)));

		if (bits)
			return i + __builtin_ctz(bits);
	}
	return VP_NO_SLOT;
}

const VpKernels KERNELS = {.name = KERNELS_NAME,
						   .filter_entries = filter_entries,
						   .filter_bounds = filter_bounds,
						   .entry_distances = entry_distances,
						   .bound_distances = bound_distances,
						   .enclose_entries = enclose_entries,
						   .enclose_bounds = enclose_bounds,
						   .cost_growth = cost_growth,
						   .least = least};
