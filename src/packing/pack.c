/*
 * pack.c
 *		Top-down packing, with each cut chosen from a sample.
 */
#include "packing/pack.h"

VpCutRange
vp_pack_range(size_t pages)
{
	size_t fewest = (pages + 2) / 3;

	return (VpCutRange){pages, fewest, pages - fewest};
}

static VpCut
cut_of_sample(const VpPacker *packer, const VpItems *items, size_t pages)
{
	VpItem drawn[VP_CUT_ITEMS];
	VpItems sample = *items;

	if (items->count > packer->sample_items)
	{
		for (size_t i = 0; i < packer->sample_items; i++)
			drawn[i] = items->items[(2 * i + 1) * items->count / (2 * packer->sample_items)];
		sample.items = drawn;
		sample.count = packer->sample_items;
	}
	return packer->choose_cut(&sample, vp_pack_range(pages));
}

/* Each side of a cut has at most two thirds of the pages, which limits the depth. */
static void
pack_pages(const VpPacker *packer, VpItems items, size_t pages)
{
	while (pages > 1)
	{
		VpCut cut = cut_of_sample(packer, &items, pages);
		VpItems head = items;

		head.count = items.count * cut.parts / pages;
		vp_items_select(items.items, items.count, head.count, cut.order);
		pack_pages(packer, head, cut.parts);
		items.items += head.count;
		items.count -= head.count;
		pages -= cut.parts;
	}
	packer->emit(&items, packer->state);
}

void
vp_pack(const VpPacker *packer, VpItems items)
{
	if (items.count > 0)
		pack_pages(packer, items, (items.count + packer->page_items - 1) / packer->page_items);
}
