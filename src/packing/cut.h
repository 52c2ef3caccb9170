/*
 * cut.h
 *		Where to cut a set of elements in two: for a split, a bulk build or a trial packing.
 */
#ifndef VP_CUT_H
#define VP_CUT_H

#include "packing/element.h"
#include "bounds/slots.h"

/* The most elements that a cut is chosen from. */
#define VP_CUT_ELEMENTS VP_MAX_LEAF_SLOTS

/* The elements are thought of as "parts" equal parts, of which "fewest" to "most" may go first. */
typedef struct VpCutRange
{
	size_t parts;
	size_t fewest;
	size_t most;
} VpCutRange;

typedef struct VpCut
{
	VpOrder order;
	size_t parts; /* how many go first */
} VpCut;

typedef VpCut (*VpCutChooser)(const VpElements *elements, VpCutRange range);

/* The TPR*-tree's: over all orders but the key's, the cut whose two sides cost least. */
extern VpCut vp_cut_cheapest(const VpElements *elements, VpCutRange range);

/* The Bx-tree's: in key order, at the edge of the largest square of the curve within range. */
extern VpCut vp_cut_by_key(const VpElements *elements, VpCutRange range);

/* The TPR*-tree's PickWorst: the ids of the "count" elements at the end whose loss saves most. */
extern VpSlots vp_cut_worst(const VpElements *elements, size_t count);

#endif
