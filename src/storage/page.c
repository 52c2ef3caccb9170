/*
 * page.c
 *		Reading pages, with a check of each.
 */
#include "postgres.h"

#include "storage/page.h"

void
vp_report_damage(Relation index, BlockNumber block, const char *what)
{
	ereport(ERROR, (errcode(ERRCODE_INDEX_CORRUPTED),
					errmsg("index \"%s\" is damaged at block %u: %s",
						   RelationGetRelationName(index), block, what),
					errhint("Please REINDEX it.")));
}

static void
check_page(Relation index, BlockNumber block, const VpPage *page)
{
	VpSlots beyond;

	if (page->magic != VP_PAGE_MAGIC ||
		((const PageHeaderData *) page)->pd_lower != sizeof(VpNode) ||
		((const PageHeaderData *) page)->pd_upper != BLCKSZ)
		vp_report_damage(index, block, "the page is not a tree's");
	if (page->level >= VP_MAX_HEIGHT)
		vp_report_damage(index, block, "the page's level is out of range");
	beyond = vp_slots_minus(page->used, vp_slots_first(vp_page_capacity(page)));
	if (!vp_slots_empty(&beyond))
		vp_report_damage(index, block, "the page uses slots that it does not have");
}

Buffer
vp_page_read(VpStore *store, BlockNumber block, int lock_mode)
{
	Buffer buffer;

	if (block >= store->known_blocks)
		store->known_blocks = RelationGetNumberOfBlocks(store->index);
	if (block == VP_META_BLOCK || block >= store->known_blocks)
		vp_report_damage(store->index, block, "a link leads to no page of a tree");

	buffer = ReadBufferExtended(store->index, MAIN_FORKNUM, block, RBM_NORMAL, store->strategy);
	LockBuffer(buffer, lock_mode);
	check_page(store->index, block, &vp_node(buffer)->page);
	return buffer;
}

void
vp_page_copy(VpStore *store, BlockNumber block, VpNode *copy)
{
	Buffer buffer = vp_page_read(store, block, BUFFER_LOCK_SHARE);

	*copy = *vp_node(buffer);
	UnlockReleaseBuffer(buffer);
}

/* Only a build and the holder of the reshape lock extend, so there is no need of another lock. */
Buffer
vp_page_append(Relation index)
{
	Buffer buffer = ReadBuffer(index, P_NEW);

	LockBuffer(buffer, BUFFER_LOCK_EXCLUSIVE);
	return buffer;
}

void
vp_page_format(char header[SizeOfPageHeaderData], size_t size)
{
	PGAlignedBlock blank;

	PageInit(blank.data, BLCKSZ, 0);
	((PageHeader) blank.data)->pd_lower = size;
	memcpy(header, blank.data, SizeOfPageHeaderData);
}

VpBound
vp_node_enclose(const VpNode *node, const VpSlots *slots, double t)
{
	if (node->page.level == 0)
		return vp_kernels->enclose_entries(&node->leaf.entries, slots, node->page.frame, t);
	return vp_kernels->enclose_bounds(&node->inner.bounds, slots, t);
}
