/*
 * stays.h
 *		Asks a region all four questions, and checks that the answers agree.
 */
#ifndef VP_STAYS_H
#define VP_STAYS_H

#include "check.h"
#include "plane/region.h"

#define MAX_STAYS 2048

typedef struct Answers
{
	bool overlaps;
	bool contains;
	double distance;
	int stays;
	double enter[MAX_STAYS];
	double leave[MAX_STAYS];
} Answers;

static inline int
random_between(int low, int high)
{
	return low + (int) (check_random() % (uint64_t) (high - low + 1));
}

static inline void
note_stay(double enter, double leave, void *context)
{
	Answers *answers = context;

	if (CHECK(answers->stays < MAX_STAYS))
	{
		answers->enter[answers->stays] = enter;
		answers->leave[answers->stays++] = leave;
	}
}

/* The result is valid until the next call. */
static inline const Answers *
ask(const VpRegion *region, const VpMotion *motion)
{
	static Answers answers;
	double duration = vp_region_duration(region);

	answers.overlaps = vp_region_overlaps(region, motion);
	answers.contains = vp_region_contains(region, motion);
	answers.distance = vp_region_distance(region, motion);
	answers.stays = 0;
	vp_region_visits(region, motion, note_stay, &answers);

	CHECK(answers.distance >= 0 && isfinite(answers.distance));
	CHECK(answers.overlaps == (answers.distance == 0));
	CHECK(answers.overlaps == (answers.stays > 0));
	if (answers.contains)
		CHECK(answers.stays == 1 && answers.enter[0] == 0 && answers.leave[0] == duration);
	for (int i = 0; i < answers.stays; i++)
	{
		CHECK(i == 0 ? answers.enter[i] >= 0 : answers.enter[i] > answers.leave[i - 1]);
		CHECK(answers.enter[i] <= answers.leave[i] && answers.leave[i] <= duration);
	}
	return &answers;
}

#endif
