/*
 * meta.c
 *		Reading and checking the metapage, and writing its journal of moves.
 */
#include "postgres.h"

#include "storage/change.h"
#include "storage/meta.h"

void
vp_meta_init(VpMeta *meta, uint16 method)
{
	memset(meta, 0, sizeof(*meta));
	vp_page_format(meta->standard_header, sizeof(*meta));
	meta->magic = VP_META_MAGIC;
	meta->version = VP_FORMAT_VERSION;
	meta->method = method;
	meta->block_count = VP_META_BLOCK + 1;
	meta->first_free = InvalidBlockNumber;
}

static void
check_meta(Relation index, const VpMeta *meta)
{
	if (meta->magic != VP_META_MAGIC)
		vp_report_damage(index, VP_META_BLOCK, "the page is not a metapage");
	if (meta->version != VP_FORMAT_VERSION)
		ereport(ERROR,
				(errcode(ERRCODE_INDEX_CORRUPTED),
				 errmsg("index \"%s\" has format version %u, but this vpindex reads version %d",
						RelationGetRelationName(index), meta->version, VP_FORMAT_VERSION),
				 errhint("Install the vpindex that made it, or REINDEX it.")));
	if (((const PageHeaderData *) meta)->pd_lower != sizeof(*meta) ||
		((const PageHeaderData *) meta)->pd_upper != BLCKSZ || meta->tree_count > VP_MAX_TREES ||
		meta->layout.axis_count < 0 || meta->layout.axis_count > VP_MAX_AXES ||
		meta->clock.sample_count > VP_CLOCK_SAMPLES ||
		meta->clock.next_sample >= VP_CLOCK_SAMPLES || !(fabs(meta->clock.now) < 1e13) ||
		meta->block_count == VP_META_BLOCK || meta->moves > PG_INT64_MAX)
		vp_report_damage(index, VP_META_BLOCK, "a field of the metapage is out of range");
	for (uint32 i = 0; i < meta->tree_count; i++)
	{
		if (meta->trees[i].partition >= VP_PARTITIONS || !(fabs(meta->trees[i].label) < 1e14))
			vp_report_damage(index, VP_META_BLOCK, "a field of a tree is out of range");
	}
}

static bool
is_rotation(VpFrame frame)
{
	return fabs((double) frame.cos * frame.cos + (double) frame.sin * frame.sin - 1) < 0x1p-21;
}

void
vp_meta_check_numbers(Relation index, const VpMeta *meta)
{
	const VpProfile *profile = &meta->layout.profile;
	bool sound = profile->rows >= 0 && profile->rows < 1e18 && profile->top_speed >= 0 &&
				 profile->top_speed <= 2 * VP_MAX_SPEED && profile->radius >= 0 &&
				 profile->radius + fabs(profile->centre[0]) + fabs(profile->centre[1]) < 1e25;

	for (uint32 i = 0; i < meta->clock.sample_count; i++)
		sound = sound && fabs(meta->clock.samples[i]) < 1e13;
	for (int i = 0; i < meta->layout.axis_count; i++)
		sound = sound && is_rotation(meta->layout.axes[i].frame);
	for (uint32 i = 0; i < meta->tree_count; i++)
		sound = sound && is_rotation(meta->trees[i].frame);
	if (!sound)
		vp_report_damage(index, VP_META_BLOCK, "a number in the metapage is out of range");
}

/* The file's size is asked for once, and again whenever a link leads past it. */
static BlockNumber
known_blocks(Relation index, BlockNumber wanted)
{
	const VpKnownSizes *sizes = index->rd_amcache;
	BlockNumber blocks;

	if (sizes != NULL && sizes->index >= wanted)
		return sizes->index;
	blocks = RelationGetNumberOfBlocks(index);
	if (blocks < wanted)
		vp_report_damage(index, blocks, "the file ends too soon");
	return vp_known_sizes(index)->index = blocks;
}

Buffer
vp_meta_read(VpStore *store)
{
	Buffer buffer;

	known_blocks(store->index, VP_META_BLOCK + 1);
	buffer = vp_page_pin(store, VP_META_BLOCK);
	LockBuffer(buffer, BUFFER_LOCK_SHARE);
	check_meta(store->index, vp_meta(buffer));
	store->known_blocks = known_blocks(store->index, vp_meta(buffer)->block_count);
	return buffer;
}

void
vp_meta_copy(VpStore *store, VpMeta *copy)
{
	Buffer buffer = vp_meta_read(store);

	*copy = *vp_meta(buffer);
	UnlockReleaseBuffer(buffer);
	vp_meta_check_numbers(store->index, copy);
}

const VpTree *
vp_meta_tree(const VpMeta *meta, uint32 id)
{
	for (uint32 i = 0; i < meta->tree_count; i++)
	{
		if (meta->trees[i].id == id)
			return &meta->trees[i];
	}
	return NULL;
}

VpMeta *
vp_meta_lock(Buffer meta)
{
	LockBuffer(meta, BUFFER_LOCK_EXCLUSIVE);
	return vp_meta(meta);
}

void
vp_meta_unlock(Buffer meta)
{
	LockBuffer(meta, BUFFER_LOCK_UNLOCK);
}

uint64
vp_meta_record_move(Buffer meta, BlockNumber destination)
{
	uint64 move = vp_meta(meta)->moves + 1;

	vp_assert_exclusive(meta);
	VP_CHANGE_SET(meta, vp_meta(meta)->moves, move);
	VP_CHANGE_SET(meta, vp_meta(meta)->journal[move % VP_JOURNAL_LENGTH], destination);
	return move;
}
