/*
 * hilbert_test.c
 *		The curve visits every cell once, a step at a time, and a square at a time.
 */
#include "check.h"
#include "packing/hilbert.h"

/* The inverse, built from the smallest square outwards. */
static void
cell_numbered(uint64_t number, uint32_t *x, uint32_t *y)
{
	*x = *y = 0;
	for (int level = 0; level < 32; level++, number >>= 2)
	{
		uint32_t side = UINT32_C(1) << level;
		unsigned quarter = number & 3;
		uint32_t old_x = *x;
		uint32_t old_y = *y;

		*x = quarter == 0 ? old_y : quarter == 3 ? side - 1 - old_y : old_x;
		*y = quarter == 0 ? old_x : quarter == 3 ? side - 1 - old_x : old_y;
		*x += quarter >= 2 ? side : 0;
		*y += quarter == 1 || quarter == 2 ? side : 0;
	}
}

static uint64_t
apart(uint32_t a, uint32_t b)
{
	return a > b ? a - b : b - a;
}

static void
the_curve_runs_from_corner_to_corner(void)
{
	CHECK(vp_hilbert_number(0, 0) == 0);
	CHECK(vp_hilbert_number(UINT32_MAX, 0) == UINT64_MAX);
}

/* Each pair straddles the edge of a square of some size. */
static void
successive_numbers_are_neighbours(void)
{
	for (int i = 0; i < 50000; i++)
	{
		uint64_t number = (check_random() | 1) << (i % 64);
		uint32_t x[2];
		uint32_t y[2];

		for (int back = 0; back < 2; back++)
		{
			cell_numbered(number - back, &x[back], &y[back]);
			CHECK(vp_hilbert_number(x[back], y[back]) == number - back);
		}
		CHECK(apart(x[0], x[1]) + apart(y[0], y[1]) == 1);
	}
}

static void
a_square_is_one_stretch_of_the_curve(void)
{
	for (int i = 0; i < 50000; i++)
	{
		int level = i % 32;
		uint64_t a = check_random();
		uint64_t b = a ^ (check_random() & ((UINT64_C(1) << level) - 1) * UINT64_C(0x100000001));

		CHECK(vp_hilbert_number(a >> 32, (uint32_t) a) >> 2 * level ==
			  vp_hilbert_number(b >> 32, (uint32_t) b) >> 2 * level);
	}
}

static void
a_grid_is_centred_stretched_and_clamped(void)
{
	const uint32_t middle = UINT32_C(1) << 31;
	VpGrid grid = vp_grid_around((double[]){5e6, -300}, 1024, 4);
	VpGrid finest = vp_grid_around((double[]){0, 0}, 0, 1);

	CHECK(vp_grid_key(&grid, 5e6, -300) == vp_hilbert_number(middle, middle));
	CHECK(vp_grid_key(&grid, 5e6 + 7, -301.2) == vp_hilbert_number(middle + 3, middle - 3));
	CHECK(vp_grid_key(&grid, -1e24, 1e24) == vp_hilbert_number(0, UINT32_MAX));
	CHECK(vp_grid_key(&grid, 1e10, -1e10) == vp_hilbert_number(UINT32_MAX, 0));
	CHECK(vp_grid_key(&finest, 0, 1) == vp_hilbert_number(middle, UINT32_MAX));
}

static void
the_key_between_two_is_the_roundest(void)
{
	for (uint64_t below = 0; below < 130; below++)
	{
		uint64_t roundest = below + 1;

		CHECK(vp_key_between(below, below) == below);
		for (uint64_t above = below + 1; above < 130; above++)
		{
			if (__builtin_ctzll(above) > __builtin_ctzll(roundest))
				roundest = above;
			CHECK(vp_key_between(below, above) == roundest);
			CHECK(vp_key_between(below << 56, above << 56) == roundest << 56);
		}
	}
}

int
main(void)
{
	RUN(the_curve_runs_from_corner_to_corner);
	RUN(successive_numbers_are_neighbours);
	RUN(a_square_is_one_stretch_of_the_curve);
	RUN(a_grid_is_centred_stretched_and_clamped);
	RUN(the_key_between_two_is_the_roundest);
	return check_done();
}
