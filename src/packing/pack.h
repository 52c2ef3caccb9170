/*
 * pack.h
 *		Packing elements into pages by recursive cuts.
 */
#ifndef VP_PACK_H
#define VP_PACK_H

#include "packing/cut.h"

typedef struct VpPacker
{
	VpCutChooser choose_cut;
	size_t page_elements;   /* the most to a page */
	size_t sample_elements; /* each cut is chosen from this many, at most VP_CUT_ELEMENTS */
	void (*emit)(const VpElements *page, void *state);
	void *state;
} VpPacker;

/* Reorders the elements, and emits them in pages of nearly equal size. */
extern void vp_pack(const VpPacker *packer, VpElements elements);

/* The cuts that the packer allows of so many pages. */
extern VpCutRange vp_pack_range(size_t pages);

#endif
