/*
 * fingerprint.h
 *		Comparing an index's entries with each other and with its table, by sorting both.
 */
#ifndef VP_FINGERPRINT_H
#define VP_FINGERPRINT_H

#include "utils/snapshot.h"

#include "tree/forest.h"

typedef struct VpFingerprints VpFingerprints;

extern VpFingerprints *vp_fingerprints_begin(VpForest *forest);
extern void vp_fingerprints_add(VpFingerprints *prints, const VpRow *row, BlockNumber block);

/*
 * Reports damage if a row has two entries; or, given a snapshot, if a row that it sees
 * has no entry, or one with another motion.
 */
extern void vp_fingerprints_check(VpFingerprints *prints, Snapshot snapshot);

#endif
