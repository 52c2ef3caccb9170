/*
 * meta.h
 *		The metapage: the list of trees, the journal of moves, and the free pages.
 *
 * Only the holder of the reshape lock changes it, so that process may read it
 * with no more than a pin.
 */
#ifndef VP_META_H
#define VP_META_H

#include "analyzer/layout.h"
#include "storage/page.h"

#define VP_META_MAGIC 0x56504958
#define VP_FORMAT_VERSION 1

#define VP_MAX_TREES 64
#define VP_JOURNAL_LENGTH 768
#define VP_SKETCH_ENTRIES 48
#define VP_CLOCK_SAMPLES 15

typedef struct VpTree
{
	uint32 id; /* never used twice */
	BlockNumber root;
	uint16 partition;
	uint16 retired; /* takes no more entries, and is being emptied */
	float tau;      /* as it was when the tree retired */
	VpFrame frame;
	double label; /* of a Bx-tree: the time of the positions that its keys are made from */
	VpGrid grid;  /* and their grid */
} VpTree;

/* The index's "now": the median of some recent reports' times, so that no one row moves it. */
typedef struct VpClock
{
	double now;
	float pace; /* about the top speed lately, for use until there is a profile */
	uint32 sample_count;
	uint32 next_sample;
	BlockNumber sweep; /* the block that upkeep visited last */
	double samples[VP_CLOCK_SAMPLES];
} VpClock;

/*
 * A copy of every entry that the strays' tree has ever been given, as long as they
 * are few.  It spares nearly all searches the reading of that tree.
 */
typedef struct VpSketch
{
	uint32 count; /* above VP_SKETCH_ENTRIES, the sketch is of no use */
	VpEntry entries[VP_SKETCH_ENTRIES];
} VpSketch;

typedef struct VpMeta
{
	char standard_header[SizeOfPageHeaderData];
	uint32 magic;
	uint16 version;
	uint16 method; /* VpTreeMethods.id */

	uint64 moves;            /* move n's destination is journal[n % VP_JOURNAL_LENGTH] */
	BlockNumber block_count; /* blocks past these are left over from a crash, and blank */
	BlockNumber first_free;
	uint32 last_tree_id;
	uint32 tree_count;

	VpClock clock;
	VpLayout layout;
	VpTree trees[VP_MAX_TREES];
	BlockNumber journal[VP_JOURNAL_LENGTH];
	VpSketch sketch;
	char reserved[132];
} VpMeta;

StaticAssertDecl(sizeof(VpMeta) == 7744, "the stored format has changed");

static inline VpMeta *
vp_meta(Buffer buffer)
{
	return (VpMeta *) BufferGetPage(buffer);
}

/* The metapage of an index with no trees. */
extern void vp_meta_init(VpMeta *meta, uint16 method);

/* Pins and share-locks the metapage, and checks it. */
extern Buffer vp_meta_read(VpStore *store);

/* The checks that are too slow for every search and insertion.  A copy has had them. */
extern void vp_meta_check_numbers(Relation index, const VpMeta *meta);
extern void vp_meta_copy(VpStore *store, VpMeta *copy);

/* The tree with this id, or NULL. */
extern const VpTree *vp_meta_tree(const VpMeta *meta, uint32 id);

/*
 * The rest is for the holder of the reshape lock.  vp_meta_spare_page() returns, locked,
 * the page that vp_meta_take_page() will take.  The others add to the current change.
 */
extern Buffer vp_meta_spare_page(VpStore *store, Buffer meta);
extern void vp_meta_take_page(Buffer meta, Buffer spare, const VpPage *header);
extern void vp_meta_free_page(Buffer meta, Buffer buffer, uint64 stamp);

/* Counts a move, to a block or to InvalidBlockNumber.  Returns the stamp for its pages. */
extern uint64 vp_meta_record_move(Buffer meta, BlockNumber destination);

#endif
