/*
 * pack_test.c
 *		Selecting, cutting and packing keep every element, and part the elements where they differ.
 */
#include <string.h>

#include "packing/pack.h"
#include "scenes.h"

#define MOST_ELEMENTS 5000

static VpElement elements[MOST_ELEMENTS];
static VpBound bounds[MOST_ELEMENTS];
static VpCostModel model;

/* The elements as they were made, by id, and how often each has been met since. */
static VpElement originals[MOST_ELEMENTS];
static int meetings[MOST_ELEMENTS];

static size_t
any_count(size_t low, size_t high)
{
	return low + check_random() % (high - low + 1);
}

/* Points or bounds: all different, in runs of equals, or all the same. */
static VpElements
make_elements(const Scene *scene, size_t count)
{
	static const unsigned runs[] = {1, 1, 20, 1000000};
	unsigned run = runs[check_random() % COUNT_OF(runs)];
	VpGrid grid = vp_grid_around((double[]){scene->centre, scene->centre}, scene->spread / 50, 1);
	bool points = one_in(2);
	VpPlaneEntry entry = {0};

	model = vp_cost_model(scene_reference(scene), scene->span, scene->spread / 50);
	for (uint32_t id = 0; id < count; id++)
	{
		if (id == 0 || one_in(run))
		{
			VpMotion motion = scene_motion(scene);

			entry = vp_entry_from_motion(&motion);
		}
		elements[id] = vp_element_of_entry(&entry, VP_FRAME_UNTURNED, &grid, model.t, id);
		if (!points)
		{
			bounds[id] = vp_bound_of_entry(&entry, VP_FRAME_UNTURNED);
			bounds[id] = vp_bound_at(&bounds[id], model.t);
			elements[id] = vp_element_of_bound(&bounds[id], &elements[id].key, id);
		}
		originals[id] = elements[id];
		meetings[id] = 0;
	}
	return (VpElements){elements, count, points ? NULL : bounds, &model};
}

static void
meet_elements(const VpElements *some)
{
	for (const VpElement *element = some->elements; element < some->elements + some->count;
		 element++)
	{
		bool intact = element->id < MOST_ELEMENTS;

		for (VpOrder order = VP_ORDER_ALONG; intact && order <= VP_ORDER_KEY; order++)
			intact =
				vp_element_rank(element, order) == vp_element_rank(&originals[element->id], order);
		if (CHECK(intact))
			meetings[element->id]++;
	}
}

static void
check_each_met_once(size_t count)
{
	for (size_t id = 0; id < count; id++)
		CHECK(meetings[id] == 1);
}

static bool
precedes(const VpElement *a, const VpElement *b, VpOrder order)
{
	return order == VP_ORDER_KEY ? a->key < b->key : a->value[order] < b->value[order];
}

static void
selection_puts_the_least_first(void)
{
	for (int i = 0; i < 1200; i++)
	{
		VpElements all =
			make_elements(&scenes[i % COUNT_OF(scenes)], any_count(1, i % 5 ? 12 : 500));
		VpOrder order =
			one_in(6) ? VP_ORDER_KEY : (VpOrder) any_count(VP_ORDER_ALONG, VP_ORDER_SPEED);
		size_t first = any_count(0, all.count - 1);
		const VpElement *nth = vp_elements_nth(elements, all.count, first, order);

		for (size_t j = 0; j < all.count; j++)
			CHECK(j < first ? !precedes(nth, &elements[j], order)
							: !precedes(&elements[j], nth, order));
		meet_elements(&all);
		check_each_met_once(all.count);
	}
}

static void
selection_ends_among_the_greatest_keys(void)
{
	for (uint32_t id = 0; id < 100; id++)
	{
		elements[id] = (VpElement){.id = id};
		elements[id].key = id == 70 ? 5 : UINT64_MAX;
	}
	CHECK(vp_elements_nth(elements, 100, 50, VP_ORDER_KEY)->key == UINT64_MAX);
	CHECK(elements[0].id == 70);
}

typedef struct Pages
{
	size_t count;
	size_t fewest;
	size_t most;
	uint64_t last_key;
	bool in_key_order;
} Pages;

static void
note_page(const VpElements *page, void *state)
{
	Pages *pages = state;
	uint64_t floor = pages->last_key;

	meet_elements(page);
	pages->count++;
	pages->fewest = page->count < pages->fewest ? page->count : pages->fewest;
	pages->most = page->count > pages->most ? page->count : pages->most;
	for (const VpElement *element = page->elements; element < page->elements + page->count;
		 element++)
	{
		pages->in_key_order = pages->in_key_order && element->key >= floor;
		pages->last_key = element->key > pages->last_key ? element->key : pages->last_key;
	}
}

static void
packing_fills_pages_evenly_with_every_element(void)
{
	for (int i = 0; i < 20 * COUNT_OF(scenes); i++)
	{
		Pages pages = {.fewest = SIZE_MAX, .in_key_order = true};
		VpPacker packer = {i % 2 ? vp_cut_by_key : vp_cut_cheapest,
						   any_count(14, VP_MAX_LEAF_SLOTS), i % 3 ? VP_CUT_ELEMENTS : 64,
						   note_page, &pages};
		size_t wanted = any_count(1, MOST_ELEMENTS / VP_MAX_LEAF_SLOTS);

		/* Often every page must be full, or there is one element too many for that. */
		size_t spare = one_in(3) ? 0 : one_in(2) ? packer.page_elements - 1 : any_count(0, 13);
		VpElements all =
			make_elements(&scenes[i % COUNT_OF(scenes)], wanted * packer.page_elements - spare);

		vp_pack(&packer, all);
		check_each_met_once(all.count);
		CHECK(pages.count == wanted);
		CHECK(pages.most <= packer.page_elements && pages.most - pages.fewest <= 1);
		CHECK(pages.in_key_order || packer.choose_cut != vp_cut_by_key);
	}
}

static void
no_elements_make_no_page(void)
{
	Pages pages = {0};

	vp_pack(&(VpPacker){vp_cut_cheapest, 10, VP_CUT_ELEMENTS, note_page, &pages},
			(VpElements){elements, 0});
	CHECK(pages.count == 0);
}

static void
cuts_stay_in_their_range(void)
{
	for (int i = 0; i < 40 * COUNT_OF(scenes); i++)
	{
		VpElements all =
			make_elements(&scenes[i % COUNT_OF(scenes)], any_count(2, VP_CUT_ELEMENTS));
		VpCutRange range = vp_pack_range(one_in(2) ? all.count : any_count(2, 100000));
		VpCut cheapest = vp_cut_cheapest(&all, range);
		VpCut keyed = vp_cut_by_key(&all, range);
		size_t wanted = all.count * 3 / 10;
		VpSlots worst = vp_cut_worst(&all, wanted);
		VpSlots foreign = vp_slots_minus(worst, vp_slots_first((int) all.count));

		CHECK(range.fewest >= 1 && range.most < range.parts);
		CHECK(cheapest.parts >= range.fewest && cheapest.parts <= range.most);
		CHECK(keyed.parts >= range.fewest && keyed.parts <= range.most);
		CHECK(cheapest.order < VP_ORDER_KEY && keyed.order == VP_ORDER_KEY);
		CHECK(vp_slots_count(&worst) == (int) wanted && vp_slots_empty(&foreign));
		meet_elements(&all);
		check_each_met_once(all.count);
	}
}

/* Two hundred in a huddle, of which the ids below "apart" are far off in one respect. */
static VpElements
two_groups(VpOrder order, uint32_t apart, float by)
{
	model = vp_cost_model(0, 120, 10);
	for (uint32_t i = 0; i < 200; i++)
	{
		elements[i] = (VpElement){.id = i * 77 % 200};
		for (VpOrder other = VP_ORDER_ALONG; other < VP_ORDER_KEY; other++)
			elements[i].value[other] = (float) check_uniform(0, 1);
		elements[i].value[order] += elements[i].id < apart ? by : 0;
	}
	return (VpElements){elements, 200, NULL, &model};
}

static void
the_cheapest_cut_parts_two_groups(void)
{
	for (VpOrder order = VP_ORDER_ALONG; order < VP_ORDER_SPEED; order++)
	{
		VpElements all = two_groups(order, 87, 1000);
		VpCut cut = vp_cut_cheapest(&all, (VpCutRange){200, 80, 120});

		CHECK(cut.order == order && cut.parts == 200 - 87);
	}
}

static void
the_worst_are_those_far_off_at_either_end(void)
{
	for (int i = 0; i < 2 * VP_ORDER_SPEED; i++)
	{
		VpElements all = two_groups((VpOrder) (i / 2), 60, i % 2 ? 1000 : -1000);
		VpSlots worst = vp_cut_worst(&all, 60);
		VpSlots wanted = vp_slots_first(60);

		CHECK(memcmp(&worst, &wanted, sizeof(worst)) == 0);
	}
}

static void
a_cut_by_key_falls_on_the_edge_of_a_square(void)
{
	for (uint32_t before = 80; before <= 120; before++)
	{
		for (uint32_t i = 0; i < 200; i++)
			elements[i] = (VpElement){.key = 4096 - before + i * 77 % 200};
		CHECK(vp_cut_by_key(&(VpElements){elements, 200}, (VpCutRange){200, 80, 120}).parts ==
			  before);
	}
}

int
main(void)
{
	RUN(selection_puts_the_least_first);
	RUN(selection_ends_among_the_greatest_keys);
	RUN(packing_fills_pages_evenly_with_every_element);
	RUN(no_elements_make_no_page);
	RUN(cuts_stay_in_their_range);
	RUN(the_cheapest_cut_parts_two_groups);
	RUN(the_worst_are_those_far_off_at_either_end);
	RUN(a_cut_by_key_falls_on_the_edge_of_a_square);
	return check_done();
}
