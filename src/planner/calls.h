/*
 * calls.h
 *		Recognises calls of the extension's functions in a query.
 */
#ifndef VP_CALLS_H
#define VP_CALLS_H

#include "fmgr.h"
#include "nodes/pg_list.h"

#include "planner/share.h"

typedef enum VpFunction
{
	VP_FUNCTION_OTHER,
	VP_FUNCTION_OVERLAPS,
	VP_FUNCTION_OVERLAPS_COMMUTED,
	VP_FUNCTION_WITHIN,
	VP_FUNCTION_CONTAINS,
	VP_FUNCTION_DWITHIN,
	VP_FUNCTION_CIRCLE,
	VP_FUNCTION_BOX,
	VP_FUNCTION_AROUND,
	VP_FUNCTION_POLYGON,
	VP_FUNCTION_LAYER,
	VP_FUNCTION_OVERLAPS_DURING, /* vp_overlaps() with a period */
	VP_FUNCTION_DWITHIN_REGION,  /* vp_dwithin() to a region */
	VP_FUNCTION_MEETS,
	VP_FUNCTION_DURING,
	VP_FUNCTION_EXPAND
} VpFunction;

/* Goes by the code that it runs, so no schema, search path or namesake can mislead it. */
extern VpFunction vp_identify_function(Oid function);

/* The same, and also whether it is the form for vp_geopoint and vp_georegion. */
extern VpFunction vp_identify_call(Oid function, bool *on_earth);

/* Which argument is the motion, for the four functions behind &&, <@ and @>; else -1. */
extern int vp_motion_argument(VpFunction function);

/* Does it ask about the whole period? */
extern bool vp_asks_always(VpFunction function);

/* The size that a constructor's simplified arguments imply.  False if they do not say. */
extern bool vp_size_from_arguments(VpFunction constructor, List *arguments, VpRegionSize *size);

/* The seconds from the simplified argument at "since" to the next one, or else a guess. */
extern double vp_period_length(List *arguments, int since);

/* vp_dwithin's arguments as vp_around's, once the motion at "argument" is taken out. */
extern List *vp_around_arguments(List *arguments, int argument);

#endif
