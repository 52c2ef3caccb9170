/*
 * forest.h
 *		An index opened for change, and the two interfaces that the shared tree code has:
 *		downwards to a kind of tree, and upwards to whoever assigns entries to trees.
 */
#ifndef VP_FOREST_H
#define VP_FOREST_H

#include "analyzer/analyzer.h"
#include "storage/meta.h"
#include "storage/slot_change.h"

typedef struct VpForest VpForest;

/* What is to be put in a tree: an entry, or a subtree that needs a new parent. */
typedef struct VpCargo
{
	VpBound bound;
	uint64 key;
	int level;         /* of the page that is to take it */
	BlockNumber avoid; /* the page that it is leaving, or InvalidBlockNumber */
} VpCargo;

/* From the root down.  slots[i] is where blocks[i] lists blocks[i + 1]. */
typedef struct VpPath
{
	int length;
	BlockNumber blocks[VP_MAX_HEIGHT];
	uint8 slots[VP_MAX_HEIGHT];
	float growth; /* of the last page's cost, where the tree has a cost */
} VpPath;

typedef enum VpTreeAge
{
	VP_TREE_CURRENT, /* takes new entries */
	VP_TREE_CLOSED,  /* keeps those it has */
	VP_TREE_EXPIRED  /* should give them up */
} VpTreeAge;

typedef struct VpTreeMethods
{
	uint16 id; /* stored */
	VpTreeModel model;

	/* One insertion in so many does a step of upkeep. */
	int upkeep_period;

	/* The label of a tree that is opened now, and what has become of one. */
	double (*label)(const VpForest *forest, int partition);
	VpTreeAge (*age)(const VpForest *forest, const VpTree *tree);

	/* When the tree's bounds should be tightest. */
	double (*reference_time)(const VpForest *forest, const VpTree *tree);

	/*
	 * Finds a page for the cargo, with one page locked at a time.  On failure the path
	 * is empty, or else ends at an inner page that has no children.
	 */
	bool (*choose_path)(VpForest *forest, const VpTree *tree, const VpCargo *cargo, VpPath *path);

	/* Tries to make room in a full leaf without a split.  May be NULL. */
	bool (*relieve)(VpForest *forest, const VpTree *tree, BlockNumber block, VpNode *leaf);
} VpTreeMethods;

/* Both are called with the reshape lock held. */
typedef struct VpRouter
{
	/* The tree for a row, made if need be. */
	VpTree (*tree_for)(VpForest *forest, const VpRow *row);

	/* The leaf's entries that belong in another tree. */
	VpSlots (*misplaced)(VpForest *forest, const VpTree *tree, const VpLeaf *leaf);
} VpRouter;

struct VpForest
{
	VpStore store;
	Relation table;
	const VpTreeMethods *methods;
	const VpRouter *router;

	double horizon;
	double report_gap;
	double query_size;
	double clock;

	/* The pinned metapage while the reshape lock is held, or else InvalidBuffer. */
	Buffer meta;

	bool purged; /* by this process's vacuum, so there is no need to look for dead entries */
	uint32 pages_freed;
};

/* One process at a time may move entries, or change the metapage. */
extern bool vp_forest_lock(VpForest *forest, bool wait);
extern void vp_forest_unlock(VpForest *forest);

/* Bracket a pass that deletes entries; see README.md. */
extern void vp_forest_begin_vacuum(VpForest *forest);
extern void vp_forest_end_vacuum(VpForest *forest);
extern bool vp_forest_vacuum_running(const VpForest *forest);

/* Until a concurrent build is over, entries may move only by splits, into new blocks. */
static inline bool
vp_forest_may_rearrange(const VpForest *forest)
{
	return forest->store.index->rd_index->indisvalid;
}

/* Bracket a change that includes the metapage, which is the last page to be locked. */
extern void vp_forest_begin_change(VpForest *forest);
extern void vp_forest_finish_change(VpForest *forest);

#define VP_ROOT_LEVEL (-1)

/*
 * Locks the tree's page, which should be at "level" or be the root.  If it has since
 * become something else, the result is InvalidBuffer; under the reshape lock, an error.
 */
extern Buffer vp_tree_read(VpForest *forest, const VpTree *tree, BlockNumber block, int level,
						   int lock_mode);

/* The tree that a page in use belongs to.  Needs the reshape lock. */
extern VpTree vp_tree_of(VpForest *forest, BlockNumber block, const VpPage *page);

extern VpCostModel vp_tree_cost_model(const VpForest *forest, const VpTree *tree);

/* The header of an empty page of the tree. */
extern VpPage vp_tree_page_header(const VpForest *forest, const VpTree *tree, int level);

extern VpCargo vp_cargo_of_entry(const VpForest *forest, const VpTree *tree, const VpEntry *entry);

/* A page's slots as items, whose ids are the slots. */
typedef struct VpPageItems
{
	VpItems all;
	VpCostModel model;
	VpItem items[VP_LEAF_SLOTS];
	VpBound bounds[VP_INNER_SLOTS];
} VpPageItems;

extern void vp_page_items(const VpForest *forest, const VpTree *tree, const VpNode *node,
						  VpPageItems *items);

static inline VpItem
vp_tree_item(const VpForest *forest, const VpTree *tree, const VpEntry *entry, double t, uint32 id)
{
	return vp_item_of_entry(entry, tree->frame, forest->methods->model.keyed ? &tree->grid : NULL,
							t, id);
}

#endif
