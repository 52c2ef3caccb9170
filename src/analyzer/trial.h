/*
 * trial.h
 *		Costing a layout by packing a sample into it and asking questions of the result.
 */
#ifndef VP_TRIAL_H
#define VP_TRIAL_H

#include "analyzer/analyzer.h"

/* Larger samples are cut short for a trial. */
#define VP_TRIAL_ENTRIES 10000

/*
 * The pages that a query is expected to read.  "usual" holds no strays, and "elements"
 * has room for as many as it has entries.
 */
extern double vp_trial_pages(const VpAnalysis *analysis, const VpSample *usual,
							 const VpLayout *layout, VpElement *elements);

#endif
