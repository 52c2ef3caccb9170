/*
 * outline_test.c
 *		Polygons, against brute force in whole numbers.
 */
#include <stdlib.h>

#include "plane/orient.h"
#include "plane/outline.h"
#include "stays.h"

#define MAX_RINGS 4
#define MAX_EDGES 128

typedef struct Pair
{
	int64_t x;
	int64_t y;
} Pair;

typedef struct Fraction
{
	int64_t above;
	int64_t below; /* positive */
} Fraction;

/* A polygon and a track, all in whole numbers. */
typedef struct Scene
{
	uint32_t rings;
	uint32_t sizes[MAX_RINGS];
	int edges;
	Pair from[MAX_EDGES];
	Pair to[MAX_EDGES];
	Pair start;
	Pair velocity;
	int64_t duration;
} Scene;

static Pair
minus(Pair a, Pair b)
{
	return (Pair){a.x - b.x, a.y - b.y};
}

static int64_t
cross(Pair a, Pair b)
{
	return a.x * b.y - a.y * b.x;
}

static int64_t
dot(Pair a, Pair b)
{
	return a.x * b.x + a.y * b.y;
}

static Pair
random_pair(int reach)
{
	return (Pair){random_between(-reach, reach), random_between(-reach, reach)};
}

/* Rings cross themselves and each other; those that wander give the tree boxes to skip. */
static Scene
random_scene(void)
{
	int reach = random_between(2, 9);
	bool wanders = random_between(0, 1) == 1;
	Scene scene = {.rings = random_between(1, MAX_RINGS),
				   .start = random_pair(reach),
				   .velocity = random_pair(random_between(0, 3)),
				   .duration = random_between(0, 6)};

	for (uint32_t ring = 0; ring < scene.rings; ring++)
	{
		int size = random_between(1, wanders ? MAX_EDGES / MAX_RINGS : 7);
		Pair *from = scene.from + scene.edges;

		for (int i = 0; i < size; i++)
			from[i] = wanders && i > 0 ? minus(from[i - 1], random_pair(2)) : random_pair(reach);
		for (int i = 0; i < size; i++)
			scene.to[scene.edges++] = from[(i + 1) % size];
		scene.sizes[ring] = size;
	}
	return scene;
}

static bool
inside_at(const Scene *scene, Fraction time)
{
	Pair point = {scene->start.x * time.below + scene->velocity.x * time.above,
				  scene->start.y * time.below + scene->velocity.y * time.above};
	bool inside = false;

	for (int i = 0; i < scene->edges; i++)
	{
		Pair a = minus((Pair){scene->from[i].x * time.below, scene->from[i].y * time.below}, point);
		Pair b = minus((Pair){scene->to[i].x * time.below, scene->to[i].y * time.below}, point);

		if (cross(a, b) == 0 && dot(a, b) <= 0)
			return true;
		if ((a.y > 0) != (b.y > 0) && (cross(a, b) > 0) == (b.y > 0))
			inside = !inside;
	}
	return inside;
}

static int
compare_fractions(const void *first, const void *second)
{
	const Fraction *a = first;
	const Fraction *b = second;
	int64_t difference = a->above * b->below - b->above * a->below;

	return (difference > 0) - (difference < 0);
}

/* Every time at which the answer could change, in order. */
static int
critical_times(const Scene *scene, Fraction *times)
{
	int count = 0;

	times[count++] = (Fraction){0, 1};
	times[count++] = (Fraction){scene->duration, 1};
	for (int i = 0; i < scene->edges; i++)
	{
		Pair offset = minus(scene->from[i], scene->start);
		Pair edge = minus(scene->to[i], scene->from[i]);
		Fraction both[] = {{cross(offset, edge), cross(scene->velocity, edge)},
						   {dot(offset, scene->velocity), dot(scene->velocity, scene->velocity)}};

		for (int j = 0; j < 2; j++)
		{
			Fraction time =
				both[j].below < 0 ? (Fraction){-both[j].above, -both[j].below} : both[j];

			if (time.above > 0 && time.above < scene->duration * time.below)
				times[count++] = time;
		}
	}
	qsort(times, count, sizeof(Fraction), compare_fractions);
	return count;
}

static void
true_stays(const Scene *scene, Answers *truth)
{
	Fraction times[2 * MAX_EDGES + 2];
	int count = critical_times(scene, times);

	truth->stays = 0;
	for (int i = 0; i < count; i++)
	{
		double time = (double) times[i].above / (double) times[i].below;

		/* The mediant lies between two fractions. */
		if (i > 0 && inside_at(scene, (Fraction){times[i - 1].above + times[i].above,
												 times[i - 1].below + times[i].below}))
			truth->leave[truth->stays - 1] = time;
		else if (inside_at(scene, times[i]))
			note_stay(time, time, truth);
	}
}

static double
segment_distance(Pair point, Pair from, Pair to)
{
	Pair edge = minus(to, from);
	Pair offset = minus(point, from);
	double share = fmin(fmax((double) dot(offset, edge) / fmax((double) dot(edge, edge), 1), 0), 1);

	return hypot((double) offset.x - share * (double) edge.x,
				 (double) offset.y - share * (double) edge.y);
}

static double
true_gap(const Scene *scene)
{
	Pair end = {scene->start.x + scene->velocity.x * scene->duration,
				scene->start.y + scene->velocity.y * scene->duration};
	double gap = INFINITY;

	for (int i = 0; i < scene->edges; i++)
	{
		gap = fmin(gap, segment_distance(scene->start, scene->from[i], scene->to[i]));
		gap = fmin(gap, segment_distance(end, scene->from[i], scene->to[i]));
		gap = fmin(gap, segment_distance(scene->from[i], scene->start, end));
	}
	return gap;
}

static VpRegion *
make_polygon(const VpVector *vertices, const uint32_t *sizes, uint32_t rings, VpTime until)
{
	uint32_t count = 0;
	VpRegion *polygon;

	for (uint32_t ring = 0; ring < rings; ring++)
		count += sizes[ring];
	polygon = calloc(1, vp_outline_region_size(rings, count));
	polygon->until = until;
	vp_outline_build(polygon, vertices, sizes, rings);
	return polygon;
}

static VpVector
place(Pair pair, double unit, double offset)
{
	return (VpVector){((double) pair.x + offset) * unit, ((double) pair.y - offset) * unit};
}

static void
check_scene(const Scene *scene, double unit, double offset)
{
	static Answers truth;
	VpVector vertices[MAX_EDGES];
	VpVector start = place(scene->start, unit, offset);
	VpVector velocity = place(scene->velocity, unit, 0);
	VpRegion *polygon;
	const Answers *answers;

	for (int i = 0; i < scene->edges; i++)
		vertices[i] = place(scene->from[i], unit, offset);
	polygon =
		make_polygon(vertices, scene->sizes, scene->rings, scene->duration * VP_TICKS_PER_SECOND);
	answers = ask(polygon, &(VpMotion){start.x, start.y, velocity.x, velocity.y, 0});
	free(polygon);

	true_stays(scene, &truth);
	if (CHECK(answers->stays == truth.stays))
		for (int i = 0; i < truth.stays; i++)
			CHECK(answers->enter[i] == truth.enter[i] && answers->leave[i] == truth.leave[i]);
	CHECK(answers->contains ==
		  (truth.stays == 1 && truth.enter[0] == 0 && truth.leave[0] == (double) scene->duration));
	if (truth.stays == 0)
		CHECK_NEAR(answers->distance / unit, true_gap(scene), 1e-12);
}

static void
scenes_on_a_grid_are_exact(void)
{
	static const double units[] = {1, 0x1p-600, 0x1p17};

	for (int i = 0; i < 60000; i++)
	{
		Scene scene = random_scene();

		check_scene(&scene, units[i % 3], i % 2 == 0 ? 0 : 5e6);
	}
}

/* In tenths nothing is quite collinear, which is where a parity goes wrong for a long stretch. */
static void
rounded_scenes_are_right_away_from_the_edges(void)
{
	for (int i = 0; i < 30000; i++)
	{
		Scene scene = random_scene();
		VpVector vertices[MAX_EDGES];
		VpVector start = place(scene.start, 0.1, 0);
		VpVector velocity = place(scene.velocity, 0.1, 0);
		VpRegion *polygon;
		const Answers *answers;

		for (int j = 0; j < scene.edges; j++)
			vertices[j] = place(scene.from[j], 0.1, 0);
		polygon = make_polygon(vertices, scene.sizes, scene.rings,
							   i % 2 == 0 ? VP_TIME_INFINITY : INT64_C(7) * VP_TICKS_PER_SECOND);
		answers = ask(polygon, &(VpMotion){start.x, start.y, velocity.x, velocity.y, 0});
		free(polygon);

		for (int64_t step = 1; step < 700; step += 101)
		{
			Scene moment = scene;
			bool inside = false;

			/* The position at a hundredth of a second, in hundredths. */
			moment.start = (Pair){100 * scene.start.x + scene.velocity.x * step,
								  100 * scene.start.y + scene.velocity.y * step};
			moment.duration = 0;
			for (int j = 0; j < scene.edges; j++)
			{
				moment.from[j] = (Pair){100 * scene.from[j].x, 100 * scene.from[j].y};
				moment.to[j] = (Pair){100 * scene.to[j].x, 100 * scene.to[j].y};
			}
			for (int j = 0; j < answers->stays; j++)
				inside |= 100 * answers->enter[j] <= (double) step &&
						  100 * answers->leave[j] >= (double) step;
			if (true_gap(&moment) > 1e-6)
				CHECK(inside == inside_at(&moment, (Fraction){0, 1}));
		}
	}
}

/* The far end of an endless track is rounded to either side of such an edge. */
static void
a_track_nearly_along_an_edge_leaves_again(void)
{
	for (int i = 0; i < 20000; i++)
	{
		VpMotion motion = {check_uniform(-1, 1), check_uniform(-1, 1), check_uniform(1, 2),
						   check_uniform(1, 2), 0};
		VpVector vertices[] = {
			vp_motion_position(&motion, 10000000), vp_motion_position(&motion, 90000000), {0, 500}};
		VpRegion *triangle = make_polygon(vertices, &(uint32_t){3}, 1, VP_TIME_INFINITY);
		const Answers *answers = ask(triangle, &motion);

		CHECK(answers->distance < 1e-12);
		if (answers->stays > 0)
			CHECK(answers->enter[0] > 9.999 && answers->leave[answers->stays - 1] < 90.001);
		free(triangle);
	}
}

static void
a_comb_is_visited_once_a_tooth(void)
{
	enum
	{
		TEETH = 1000
	};
	static VpVector vertices[4 * TEETH];
	uint32_t size = 4 * TEETH;
	VpRegion *comb;
	const Answers *answers;

	for (uint32_t i = 0; i < size; i++)
		vertices[i] = (VpVector){i >> 1U, (i + 1) % 4 >= 2 ? 10 : 1};
	vertices[0].y = vertices[size - 1].y = 0;
	comb = make_polygon(vertices, &size, 1, INT64_C(1999) * VP_TICKS_PER_SECOND);

	answers = ask(comb, &(VpMotion){0, 5, 1, 0, 0});
	if (CHECK(answers->stays == TEETH))
		for (int i = 0; i < TEETH; i++)
			CHECK(answers->enter[i] == 2 * i && answers->leave[i] == 2 * i + 1);

	/* Along the floor of every gap. */
	CHECK(ask(comb, &(VpMotion){0, 1, 1, 0, 0})->contains);
	CHECK(!ask(comb, &(VpMotion){0, nextafter(1, 2), 1, 0, 0})->contains);
	CHECK(ask(comb, &(VpMotion){1001.25, 7, 0, 0, 0})->distance == 0.25);
	free(comb);
}

static void
cross_products_match_wide_integers(void)
{
	for (int i = 0; i < 100000; i++)
	{
		/* Nearly parallel, and with differences too long for a double. */
		Pair along = {(int64_t) (check_random() >> 12) << 6, (int64_t) (check_random() >> 12) << 6};
		Pair tails[] = {random_pair(2), random_pair(2)};
		Pair first = minus(along, tails[0]);
		Pair second = minus(along, tails[1]);
		__int128 truth = (__int128) first.x * second.y - (__int128) first.y * second.x;
		VpArrow a = {place(tails[0], 1, 0), place(along, 1, 0)};
		VpArrow b = {place(tails[1], 1, 0), a.head};

		CHECK(vp_cross_sign(a, b) == (truth > 0) - (truth < 0));
		CHECK_NEAR(vp_cross_magnified(a, b) / VP_MAGNIFY, (double) truth,
				   fabs((double) truth) * 0x1p-47);
	}
}

int
main(void)
{
	RUN(scenes_on_a_grid_are_exact);
	RUN(rounded_scenes_are_right_away_from_the_edges);
	RUN(a_track_nearly_along_an_edge_leaves_again);
	RUN(a_comb_is_visited_once_a_tooth);
	RUN(cross_products_match_wide_integers);
	return check_done();
}
