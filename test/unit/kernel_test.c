/*
 * kernel_test.c
 *		Every set of kernels gives the same bits, whatever is in the slots that are not in use.
 */
#include <string.h>

#include "plane/judge.h"
#include "pages.h"
#include "scenes.h"

#define PAGES_PER_SCENE 60

/* A leaf, an inner page, and a question for them. */
typedef struct Input
{
	LeafRoom entries;
	InnerRoom bounds;
	VpSlots leaf_slots;
	VpSlots inner_slots;
	VpFrame frame;
	VpProbe unturned;
	VpProbe turned;
	VpBound added;
	VpCostModel model;
} Input;

typedef struct Output
{
	VpSlots entries_kept;
	VpSlots bounds_kept;
	float entry_distances[VP_MAX_LEAF_SLOTS];
	float bound_distances[VP_MAX_INNER_SLOTS];
	VpBound of_entries;
	VpBound of_bounds;
	float growth[VP_MAX_INNER_SLOTS];
	int least[3];
} Output;

/* All, none, or some. */
static VpSlots
any_slots(int capacity)
{
	static const unsigned rarities[] = {1, 1, 2, 2, 10, 100, 100000};
	unsigned rarity = rarities[check_random() % COUNT_OF(rarities)];
	VpSlots slots = {{0}};

	for (int slot = 0; slot < capacity; slot++)
	{
		if (one_in(rarity))
			vp_slots_add(&slots, slot);
	}
	return slots;
}

static void
make_input(const Scene *scene, Input *input)
{
	VpMotion motion = {0};
	VpPlaneEntry entry = {0};
	Shape shape;

	input->frame = any_frame();
	input->leaf_slots = any_slots(VP_MAX_LEAF_SLOTS);
	input->inner_slots = any_slots(VP_MAX_INNER_SLOTS);
	input->model = vp_cost_model(scene_reference(scene), scene->span, scene->spread / 50);
	input->model.crowding = 0.005F;
	for (int slot = 0; slot < VP_MAX_LEAF_SLOTS; slot++)
	{
		/* Repeats make ties. */
		if (slot == 0 || !one_in(4))
			motion = scene_motion(scene);
		entry = vp_entry_from_motion(&motion);
		put_entry(&input->entries, PLANE, slot, (VpEntry){.plane = entry});
	}
	for (int slot = 0; slot < VP_MAX_INNER_SLOTS; slot++)
	{
		VpSlots pair = vp_slots_only(2 * slot);
		VpBound bound;

		vp_slots_add(&pair, 2 * slot + 1);
		bound = PLANE->bound_entries(entries_in(&input->entries, PLANE), &pair, input->frame,
									 scene_reference(scene));
		vp_columns_set_bound(bounds_in(&input->bounds, PLANE), slot, &bound);
	}
	shape = grazing_shape(scene, &motion);
	input->unturned = vp_probe_of_region(&shape.region, VP_FRAME_UNTURNED);
	input->turned = vp_probe_of_region(&shape.region, input->frame);
	input->added = vp_bound_of_entry(&entry, input->frame);
	input->added = vp_bound_at(&input->added, input->model.t);
}

/* A slot that is not in use may hold the remains of any other kind of page. */
static void
litter(void *columns, size_t size, int capacity, const VpSlots *used)
{
	static const float worst[] = {NAN, INFINITY, -INFINITY, 3e38F, -3e38F, 1e-44F, 0, -0.0F};

	for (size_t i = 0; i < size / sizeof(float); i++)
	{
		if (!vp_slots_has(used, (int) i % capacity))
			memcpy((char *) columns + i * sizeof(float), &worst[check_random() % COUNT_OF(worst)],
				   sizeof(float));
	}
}

static void
run_kernels(const VpKernels *kernels, const Input *in, Output *out)
{
	VpRotation rotation = vp_rotation_of_turn(in->frame);

	out->entries_kept = in->leaf_slots;
	out->bounds_kept = in->inner_slots;
	kernels->filter_entries(entries_in(&in->entries, PLANE), &in->unturned, &out->entries_kept);
	kernels->filter_bounds(bounds_in(&in->bounds, PLANE), &in->turned, &out->bounds_kept);
	kernels->entry_distances(entries_in(&in->entries, PLANE), &in->leaf_slots, &in->unturned,
							 out->entry_distances);
	kernels->bound_distances(bounds_in(&in->bounds, PLANE), &in->inner_slots, &in->turned,
							 out->bound_distances);
	out->of_entries = kernels->enclose_entries(entries_in(&in->entries, PLANE), &in->leaf_slots,
											   &rotation, in->model.t);
	out->of_bounds =
		kernels->enclose_bounds(bounds_in(&in->bounds, PLANE), &in->inner_slots, in->model.t);
	kernels->cost_growth(bounds_in(&in->bounds, PLANE), &in->inner_slots, &in->added, &in->model,
						 out->growth);
	out->least[0] = kernels->least(out->entry_distances, VP_MAX_LEAF_SLOTS);
	out->least[1] = kernels->least(out->bound_distances, VP_MAX_INNER_SLOTS);
	out->least[2] = kernels->least(out->growth, VP_MAX_INNER_SLOTS);
}

static bool
same_bits(const void *a, const void *b, size_t size)
{
	return memcmp(a, b, size) == 0;
}

#define CHECK_SAME(field)                                                                          \
	CHECK_MSG(same_bits(&got.field, &want.field, sizeof(got.field)), "%s, page %d: %s differs",    \
			  scene->name, page, #field)

static void
compare_with_portable(const char *name)
{
	const VpKernels *kernels = vp_kernels_named(name);
	static Input input;

	if (kernels == NULL)
	{
		check_skip("the processor lacks these instructions");
		return;
	}
	CHECK(strcmp(kernels->name, name) == 0);
	for (const Scene *scene = scenes; scene < scenes + COUNT_OF(scenes); scene++)
	{
		for (int page = 0; page < PAGES_PER_SCENE; page++)
		{
			Output want;
			Output got;

			make_input(scene, &input);
			run_kernels(&vp_kernels_portable, &input, &want);
			litter(&input.entries, sizeof(input.entries), VP_MAX_LEAF_SLOTS, &input.leaf_slots);
			litter(&input.bounds, sizeof(input.bounds), VP_MAX_INNER_SLOTS, &input.inner_slots);
			run_kernels(kernels, &input, &got);

			CHECK_SAME(entries_kept);
			CHECK_SAME(bounds_kept);
			CHECK_SAME(entry_distances);
			CHECK_SAME(bound_distances);
			CHECK(same_bits(&got.of_entries, &want.of_entries, offsetof(VpBound, curved)));
			CHECK(same_bits(&got.of_bounds, &want.of_bounds, offsetof(VpBound, curved)));
			CHECK_SAME(growth);
			CHECK_SAME(least);
		}
	}
}

static void
unused_slots_change_nothing(void)
{
	compare_with_portable("off");
}

static void
avx2_gives_the_same_bits(void)
{
	compare_with_portable("avx2");
}

static void
avx512_gives_the_same_bits(void)
{
	compare_with_portable("avx512");
}

/* Searches take infinity to mean "no slot", so one in use must not get it, even by overflow. */
static void
check_values(const float *values, int capacity, const VpSlots *used, int least)
{
	int first = VP_NO_SLOT;

	for (int slot = 0; slot < capacity; slot++)
	{
		CHECK(vp_slots_has(used, slot) ? isfinite(values[slot]) : values[slot] == INFINITY);
		if (values[slot] < (first == VP_NO_SLOT ? INFINITY : values[first]))
			first = slot;
	}
	CHECK(least == first);
}

static void
results_are_of_the_slots_in_use(void)
{
	static Input input;

	for (int page = 0; page < COUNT_OF(scenes) * PAGES_PER_SCENE; page++)
	{
		Output out;
		VpSlots added[2];

		make_input(&scenes[page % COUNT_OF(scenes)], &input);
		run_kernels(vp_kernels_named("auto"), &input, &out);
		check_values(out.entry_distances, VP_MAX_LEAF_SLOTS, &input.leaf_slots, out.least[0]);
		check_values(out.bound_distances, VP_MAX_INNER_SLOTS, &input.inner_slots, out.least[1]);
		check_values(out.growth, VP_MAX_INNER_SLOTS, &input.inner_slots, out.least[2]);

		added[0] = vp_slots_minus(out.entries_kept, input.leaf_slots);
		added[1] = vp_slots_minus(out.bounds_kept, input.inner_slots);
		CHECK(vp_slots_empty(&added[0]) && vp_slots_empty(&added[1]));
		vp_foreach_slot (slot, &input.leaf_slots)
		{
			VpPlaneEntry entry = get_entry(&input.entries, PLANE, slot).plane;

			CHECK(vp_bound_holds(&out.of_entries, input.frame, &entry));
		}
		vp_foreach_slot (slot, &input.inner_slots)
		{
			VpBound bound = vp_columns_bound(bounds_in(&input.bounds, PLANE), slot);

			CHECK(vp_bound_covers(&out.of_bounds, &bound));
		}
	}
}

/* Keys and limits are drawn from a few halves, so that every kind of tie is met. */
static uint64_t
any_key(bool wide)
{
	static const uint32_t halves[] = {0, 1, 7, 0x7FFFFFFF, 0x80000000, 0xFFFFFFFE, 0xFFFFFFFF};
	uint64_t upper = wide ? halves[check_random() % COUNT_OF(halves)] : 0;

	return upper << 32 | halves[check_random() % COUNT_OF(halves)];
}

static void
keys_are_compared_as_unsigned_numbers(void)
{
	static const char *const sets[] = {"off", "avx2", "avx512"};
	static LeafRoom room;
	VpColumns columns = entries_in(&room, PLANE);

	for (int page = 0; page < 600; page++)
	{
		const VpKernels *kernels = vp_kernels_named(sets[page % COUNT_OF(sets)]);
		bool wide = page % 2;
		uint64_t ends[2] = {any_key(wide), any_key(wide)};
		uint64_t low = ends[ends[1] < ends[0]];
		uint64_t high = ends[ends[1] >= ends[0]];
		VpSlots slots = any_slots(VP_MAX_LEAF_SLOTS);
		VpSlots wanted = {{0}};
		VpSlots found;

		for (int slot = 0; slot < VP_MAX_LEAF_SLOTS; slot++)
		{
			uint64_t key = any_key(wide);
			uint32_t words[2] = {(uint32_t) (wide ? key >> 32 : key), (uint32_t) key};

			vp_columns_set(columns, slot, 2, words);
			if (vp_slots_has(&slots, slot) && low <= key && key <= high)
				vp_slots_add(&wanted, slot);
		}
		if (kernels == NULL)
			continue;
		found = kernels->keys_between(columns, wide, &slots, low, high);
		CHECK(same_bits(&found, &wanted, sizeof(found)));
	}
}

static void
auto_is_the_widest_set(void)
{
	const VpKernels *widest = vp_kernels_named("avx512");

	widest = widest ? widest : vp_kernels_named("avx2");
	CHECK(vp_kernels_named("auto") == (widest ? widest : &vp_kernels_portable));
	CHECK(vp_kernels_named("sse") == NULL);
}

int
main(void)
{
	RUN(unused_slots_change_nothing);
	RUN(avx2_gives_the_same_bits);
	RUN(avx512_gives_the_same_bits);
	RUN(results_are_of_the_slots_in_use);
	RUN(keys_are_compared_as_unsigned_numbers);
	RUN(auto_is_the_widest_set);
	return check_done();
}
