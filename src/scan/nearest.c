/*
 * nearest.c
 *		Best first, with one queue for pages and rows.
 *
 * Few of a page's slots are ever wanted.  So a page that has been read is queued whole,
 * under the least of the distances that the kernel gave, and yields one slot at a time.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "scan/nearest.h"

typedef enum Kind
{
	KIND_ROW, /* first among equals, so that a crowd at one distance is not read at once */
	KIND_LEAF_SHEET,
	KIND_INNER_SHEET,
	KIND_PAGE,
	KIND_JOURNAL_PAGE
} Kind;

typedef struct Waiting
{
	pairingheap_node node;
	double distance;
	Kind kind;
	BlockNumber block;
	ItemPointerData tid;
	bool recheck;
} Waiting;

typedef struct Sheet
{
	Waiting waiting;
	struct Sheet *next_spare;
	int nearest; /* the slot that "waiting" has the distance of */
	float distances[VP_LEAF_SLOTS];
	VpNode copy; /* of an inner page, only the header and the children */
} Sheet;

/* The heap puts the greatest first. */
static int
compare(const pairingheap_node *a_node, const pairingheap_node *b_node, void *unused)
{
	const Waiting *a = (const Waiting *) a_node;
	const Waiting *b = (const Waiting *) b_node;

	if (a->distance != b->distance)
		return a->distance < b->distance ? 1 : -1;
	return (int) b->kind - (int) a->kind;
}

static Waiting *
enqueue(VpNearestSearch *search, Kind kind, double distance, BlockNumber block)
{
	Waiting *waiting = MemoryContextAlloc(search->context, sizeof(Waiting));

	waiting->kind = kind;
	waiting->distance = distance;
	waiting->block = block;
	pairingheap_add(search->queue, &waiting->node);
	return waiting;
}

static void
discard(VpNearestSearch *search, Waiting *waiting)
{
	if (waiting->kind == KIND_LEAF_SHEET || waiting->kind == KIND_INNER_SHEET)
	{
		((Sheet *) waiting)->next_spare = search->spare_sheets;
		search->spare_sheets = (Sheet *) waiting;
	}
	else
		pfree(waiting);
}

static void
follow(VpWalk *walk, BlockNumber block, bool from_journal)
{
	enqueue((VpNearestSearch *) walk, from_journal ? KIND_JOURNAL_PAGE : KIND_PAGE, -1, block);
}

static void
forget(VpWalk *walk)
{
	VpNearestSearch *search = (VpNearestSearch *) walk;

	while (!pairingheap_is_empty(search->queue))
		discard(search, (Waiting *) pairingheap_remove_first(search->queue));
}

void
vp_nearest_init(VpNearestSearch *search)
{
	search->walk = (VpWalk){.follow = follow, .forget = forget};
	search->queue = pairingheap_allocate(compare, NULL);
	search->context = CurrentMemoryContext;
	search->spare_sheets = NULL;
}

/* Finds the sheet's nearest slot, or returns false if it has none left. */
static bool
turn_to_nearest(Sheet *sheet)
{
	const VpPage *page = &sheet->copy.page;

	sheet->nearest = vp_kernels->least(sheet->distances, vp_page_capacity(page));
	if (sheet->nearest == VP_NO_SLOT)
		return false;
	sheet->waiting.distance =
		page->flags & VP_PAGE_NULLS ? INFINITY : sheet->distances[sheet->nearest];
	return true;
}

static void
fill_sheet(VpNearestSearch *search, Sheet *sheet, const VpNode *node, const VpSlots *slots)
{
	if (node->page.level == 0)
		sheet->copy = *node;
	else
	{
		sheet->copy.page = node->page;
		memcpy(sheet->copy.inner.children, node->inner.children, sizeof(node->inner.children));
	}

	if (search->target.region == NULL)
	{
		for (int slot = 0; slot < VP_LEAF_SLOTS; slot++)
			sheet->distances[slot] = vp_slots_has(slots, slot) ? 0 : INFINITY;
	}
	else if (node->page.level == 0)
		vp_kernels->entry_distances(&node->leaf.entries, slots,
									vp_target_probe(&search->target, &node->page),
									sheet->distances);
	else
		vp_kernels->bound_distances(&node->inner.bounds, slots,
									vp_target_probe(&search->target, &node->page),
									sheet->distances);
}

/* A page from the journal is seldom near, so it is only measured now, and read again if due. */
static void
read_page(VpNearestSearch *search, VpLink link, bool from_journal)
{
	VpSlots slots;
	Buffer buffer = vp_walk_read(&search->walk, link, &slots);

	if (BufferIsValid(buffer))
	{
		Sheet *sheet = search->spare_sheets;
		bool any;

		if (sheet != NULL)
			search->spare_sheets = sheet->next_spare;
		else
			sheet = MemoryContextAlloc(search->context, sizeof(Sheet));
		fill_sheet(search, sheet, vp_node(buffer), &slots);
		UnlockReleaseBuffer(buffer);

		sheet->waiting.kind = sheet->copy.page.level == 0 ? KIND_LEAF_SHEET : KIND_INNER_SHEET;
		sheet->waiting.block = link.block;
		any = turn_to_nearest(sheet);
		if (any && from_journal)
			enqueue(search, KIND_PAGE, sheet->waiting.distance, link.block);
		if (any && !from_journal)
			pairingheap_add(search->queue, &sheet->waiting.node);
		else
			discard(search, &sheet->waiting);
	}
	vp_walk_keep_up(&search->walk);
}

static void
queue_row(VpNearestSearch *search, const Sheet *sheet)
{
	const VpLeaf *leaf = &sheet->copy.leaf;
	VpEntry entry = vp_columns_entry(&leaf->entries, sheet->nearest);
	VpVerdict verdict = vp_walk_judge(&search->walk, &entry);
	double distance = sheet->waiting.distance;
	Waiting *row;

	if (verdict == VP_VERDICT_NO)
		return;
	if (search->target.region != NULL && distance < INFINITY &&
		vp_walk_may_measure(&search->walk, &search->target))
		distance = vp_greatest(vp_entry_distance(&entry, search->target.region), distance);
	row = enqueue(search, KIND_ROW, distance, InvalidBlockNumber);
	row->tid = vp_leaf_tid(search->walk.store.index, sheet->waiting.block, leaf, sheet->nearest);
	row->recheck = verdict == VP_VERDICT_MAYBE;
}

static void
take_slot(VpNearestSearch *search, Sheet *sheet)
{
	VpLink child = {InvalidBlockNumber, sheet->copy.page.level - 1};

	if (sheet->copy.page.level == 0)
		queue_row(search, sheet);
	else
		child.block = sheet->copy.inner.children[sheet->nearest];

	sheet->distances[sheet->nearest] = INFINITY;
	if (turn_to_nearest(sheet))
		pairingheap_add(search->queue, &sheet->waiting.node);
	else
		discard(search, &sheet->waiting);
	if (child.level >= 0)
		read_page(search, child, false);
}

bool
vp_nearest_next(VpNearestSearch *search, int wanted)
{
	VpMatches *matches = &search->walk.matches;

	matches->count = 0;
	while (matches->count < wanted && !pairingheap_is_empty(search->queue))
	{
		Waiting *first = (Waiting *) pairingheap_remove_first(search->queue);
		Waiting taken = *first;

		CHECK_FOR_INTERRUPTS();
		if (taken.kind == KIND_LEAF_SHEET || taken.kind == KIND_INNER_SHEET)
		{
			take_slot(search, (Sheet *) first);
			continue;
		}
		discard(search, first);
		if (taken.kind == KIND_ROW)
		{
			search->distances[matches->count] = taken.distance;
			vp_matches_add(matches, taken.tid, taken.recheck);
		}
		else
			read_page(search, (VpLink){taken.block, VP_ANY_LEVEL}, taken.kind == KIND_JOURNAL_PAGE);
	}
	return matches->count > 0;
}
