/*
 * page.h
 *		The pages of a tree, as stored, and access to their slots.
 *
 * A page is a header and a fixed set of slots, with a bit for each that says whether it is in use.
 * Nothing ever shifts, so a change logs only its own bytes.  descriptor.h has the slots' layout.
 */
#ifndef VP_PAGE_H
#define VP_PAGE_H

#include "access/htup_details.h"
#include "storage/bufmgr.h"
#include "storage/itemptr.h"
#include "utils/rel.h"

#include "storage/descriptor.h"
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

/* A whole page.  A leaf's entries are unturned; only bounds are in the tree's frame. */
typedef struct VpNode
{
	VpPage page;
	float slots[(VP_PAGE_BYTES - VP_PAGE_HEADER_BYTES) / sizeof(float)];
} VpNode;

StaticAssertDecl(sizeof(VpPage) == VP_PAGE_HEADER_BYTES, "the stored format has changed");
StaticAssertDecl(sizeof(VpNode) <= BLCKSZ, "vpindex needs blocks of 8 kB or more");

/* An index's file. */
typedef struct VpStore
{
	Relation index;
	VpDescriptor descriptor;
	BlockNumber known_blocks;      /* it has at least so many */
	BufferAccessStrategy strategy; /* for a pass over all of it, or NULL */
} VpStore;

/* What a process remembers of an index: its rd_amcache, which any invalidation discards. */
typedef struct VpIndexCache
{
	VpDescriptor descriptor;
	BlockNumber index_blocks; /* that the index and its table have at least */
	BlockNumber table_blocks;
} VpIndexCache;

/* This may read the catalog, so no buffer lock may be held. */
extern void vp_store_open(VpStore *store, Relation index);

/* This reads no catalog. */
extern VpIndexCache *vp_index_cache(const VpStore *store);

static inline VpNode *
vp_node(Buffer buffer)
{
	return (VpNode *) BufferGetPage(buffer);
}

static inline int
vp_page_capacity(const VpStore *store, const VpPage *page)
{
	return page->level == 0 ? store->descriptor.leaf_slots : store->descriptor.inner_slots;
}

static inline VpSlots
vp_page_vacant(const VpStore *store, const VpPage *page)
{
	return vp_slots_minus(vp_slots_first(vp_page_capacity(store, page)), page->used);
}

/* A leaf's columns of words: the entries', and then the filter keys'. */
static inline VpColumns
vp_leaf_columns(const VpStore *store, const VpNode *leaf)
{
	return (VpColumns){(float *) leaf->slots, store->descriptor.leaf_slots,
					   store->descriptor.space->curved};
}

static inline ItemPointerData *
vp_leaf_tids(const VpStore *store, const VpNode *leaf)
{
	return (ItemPointerData *) vp_column(vp_leaf_columns(store, leaf), store->descriptor.row_words);
}

static inline void
vp_leaf_entry(const VpStore *store, const VpNode *leaf, int slot, VpEntry *entry)
{
	vp_columns_get(vp_leaf_columns(store, leaf), slot, store->descriptor.space->entry_words,
				   entry->words);
}

static inline VpColumns
vp_inner_bounds(const VpStore *store, const VpNode *inner)
{
	return (VpColumns){(float *) inner->slots, store->descriptor.inner_slots,
					   store->descriptor.space->curved};
}

static inline VpBound
vp_inner_bound(const VpStore *store, const VpNode *inner, int slot)
{
	return vp_columns_bound(vp_inner_bounds(store, inner), slot);
}

/* In a Bx-tree, the least key that is sent to each child. */
static inline uint64 *
vp_inner_keys(const VpStore *store, const VpNode *inner)
{
	VpColumns bounds = vp_inner_bounds(store, inner);

	return (uint64 *) vp_column(bounds, vp_bound_words(bounds.curved));
}

static inline BlockNumber *
vp_inner_children(const VpStore *store, const VpNode *inner)
{
	return (BlockNumber *) (vp_inner_keys(store, inner) + store->descriptor.inner_slots);
}

/* Pins any block.  If PostgreSQL itself finds it damaged, the error gets the hint to REINDEX. */
extern Buffer vp_page_pin(VpStore *store, BlockNumber block);

/* Pins a block whose number was read from a page, and so may be out of range. */
extern Buffer vp_page_pin_linked(VpStore *store, BlockNumber block);

/* Checks the header of a locked page other than the metapage. */
extern void vp_page_check(const VpStore *store, BlockNumber block, const VpPage *page);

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
extern VpBound vp_node_enclose(const VpStore *store, const VpNode *node, const VpSlots *slots,
							   double t);

extern void vp_report_damage(Relation index, BlockNumber block, const char *what)
	__attribute__((noreturn));

/* Measures the table again, and reports damage to the leaf if it does not have the block. */
extern void vp_require_table_block(const VpStore *store, BlockNumber leaf, BlockNumber block);

/* A leaf's row pointer, once it is known to be safe to hand to the table. */
static inline ItemPointerData
vp_leaf_tid(const VpStore *store, BlockNumber block, const VpNode *leaf, int slot)
{
	ItemPointerData tid = vp_leaf_tids(store, leaf)[slot];
	const VpIndexCache *cache = store->index->rd_amcache;

	if (ItemPointerGetOffsetNumberNoCheck(&tid) < FirstOffsetNumber ||
		ItemPointerGetOffsetNumberNoCheck(&tid) > MaxHeapTuplesPerPage)
		vp_report_damage(store->index, block, "an entry has an invalid row pointer");
	if (unlikely(cache == NULL || ItemPointerGetBlockNumberNoCheck(&tid) >= cache->table_blocks))
		vp_require_table_block(store, block, ItemPointerGetBlockNumberNoCheck(&tid));
	return tid;
}

static inline void
vp_leaf_row(const VpStore *store, BlockNumber block, const VpNode *leaf, int slot, VpRow *row)
{
	row->tid = vp_leaf_tid(store, block, leaf, slot);
	row->isnull = (leaf->page.flags & VP_PAGE_NULLS) != 0;
	vp_columns_get(vp_leaf_columns(store, leaf), slot, store->descriptor.row_words, row->words);
}

#endif
