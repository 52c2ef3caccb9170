/*
 * page.h
 *		The pages of a tree, as stored.
 *
 * A page is a fixed set of slots, laid out column by column, and a bit for each that
 * says whether it is in use.  Nothing ever shifts, so a change logs only its own bytes.
 */
#ifndef VP_PAGE_H
#define VP_PAGE_H

#include "access/htup_details.h"
#include "storage/bufmgr.h"
#include "storage/itemptr.h"
#include "utils/rel.h"

#include "bounds/kernel.h"
#include "storage/locks.h"

#define VP_META_BLOCK 0
#define VP_MAX_HEIGHT 12
#define VP_PAGE_MAGIC 0x7670

#define VP_PAGE_FREE 0x01
#define VP_PAGE_ROOT 0x02
#define VP_PAGE_NULLS 0x04      /* of the tree for rows whose motion is NULL */
#define VP_PAGE_REINSERTED 0x08 /* has had its forced reinsertion; the next overflow splits it */

typedef struct VpPage
{
	char standard_header[SizeOfPageHeaderData];
	uint16 magic;
	uint16 flags;
	uint16 level; /* 0 for a leaf */
	uint16 partition;

	/* The index's count of moves when something last came, left, or ceased to be covered. */
	uint64 stamp;

	uint32 tree;
	BlockNumber link; /* a hint of its parent; of a free page, the next */
	VpFrame frame;
	VpSlots used;
	double born; /* the clock's time when it was packed; each split halves its age */
	char reserved[24];
} VpPage;

/* Entries are unturned; only bounds are in the tree's frame. */
typedef struct VpLeaf
{
	VpPage page;
	VpEntryColumns entries;
	ItemPointerData tids[VP_LEAF_SLOTS];
} VpLeaf;

typedef struct VpInner
{
	VpPage page;
	VpBoundColumns bounds;
	uint64 keys[VP_INNER_SLOTS]; /* in a Bx-tree, the least that is sent to the child */
	BlockNumber children[VP_INNER_SLOTS];
} VpInner;

typedef union VpNode
{
	VpPage page;
	VpLeaf leaf;
	VpInner inner;
} VpNode;

StaticAssertDecl(sizeof(VpPage) == 128 && sizeof(VpNode) == 8032, "the stored format has changed");
StaticAssertDecl(sizeof(VpNode) <= BLCKSZ, "vpindex needs blocks of 8 kB or more");

/* An index's file. */
typedef struct VpStore
{
	Relation index;
	BlockNumber known_blocks;      /* it has at least so many */
	BufferAccessStrategy strategy; /* for a pass over all of it, or NULL */
} VpStore;

/* Blocks that an index and its table have at least: its rd_amcache. */
typedef struct VpKnownSizes
{
	BlockNumber index;
	BlockNumber table;
} VpKnownSizes;

extern VpKnownSizes *vp_known_sizes(Relation index);

static inline VpNode *
vp_node(Buffer buffer)
{
	return (VpNode *) BufferGetPage(buffer);
}

static inline int
vp_page_capacity(const VpPage *page)
{
	return page->level == 0 ? VP_LEAF_SLOTS : VP_INNER_SLOTS;
}

static inline VpSlots
vp_page_vacant(const VpPage *page)
{
	return vp_slots_minus(vp_slots_first(vp_page_capacity(page)), page->used);
}

/* Pins any block.  If PostgreSQL itself finds it damaged, the error gets the hint to REINDEX. */
extern Buffer vp_page_pin(VpStore *store, BlockNumber block);

/* Pins a block whose number was read from a page, and so may be out of range. */
extern Buffer vp_page_pin_linked(VpStore *store, BlockNumber block);

/* Checks the header of a locked page other than the metapage. */
extern void vp_page_check(Relation index, BlockNumber block, const VpPage *page);

/* Pins, locks and checks a page other than the metapage. */
extern Buffer vp_page_read(VpStore *store, BlockNumber block, int lock_mode);

/* Returns a copy of a page's header, and leaves nothing locked. */
extern VpPage vp_page_read_header(VpStore *store, BlockNumber block);

/* This checks a leaf's entries too, since upkeep and the analyzer compute with them. */
extern void vp_page_copy(VpStore *store, BlockNumber block, VpNode *copy);

/* Pins and locks a new block at the end of the file, which nobody else may be extending. */
extern Buffer vp_page_append(Relation index);

/* Fills in PostgreSQL's header for a page whose first "size" bytes are in use. */
extern void vp_page_format(char header[SizeOfPageHeaderData], size_t size);

/* A bound of the slots. */
extern VpBound vp_node_enclose(const VpNode *node, const VpSlots *slots, double t);

extern void vp_report_damage(Relation index, BlockNumber block, const char *what)
	__attribute__((noreturn));

/* Measures the table again, and reports damage to the leaf if it does not have the block. */
extern void vp_require_table_block(Relation index, BlockNumber leaf, BlockNumber block);

/* A leaf's row pointer, once it is known to be safe to hand to the table. */
static inline ItemPointerData
vp_leaf_tid(Relation index, BlockNumber block, const VpLeaf *leaf, int slot)
{
	ItemPointerData tid = leaf->tids[slot];
	const VpKnownSizes *sizes = index->rd_amcache;

	if (ItemPointerGetOffsetNumberNoCheck(&tid) < FirstOffsetNumber ||
		ItemPointerGetOffsetNumberNoCheck(&tid) > MaxHeapTuplesPerPage)
		vp_report_damage(index, block, "an entry has an invalid row pointer");
	if (unlikely(sizes == NULL || ItemPointerGetBlockNumberNoCheck(&tid) >= sizes->table))
		vp_require_table_block(index, block, ItemPointerGetBlockNumberNoCheck(&tid));
	return tid;
}

#endif
