/*
 * approach.h
 *		Follows the chord from a track to a target that may move.
 *
 * Two tracks have no closed form, and that for a standing target loses
 * centimetres to cancellation.  So the period is halved into pieces in which
 * nothing turns by more than 1/64 radian, and a piece is taken to hold an extremum
 * only if the chord's slope changes sign across it.  Two extrema in one piece
 * differ by a few millionths of the chord.  Spans that the speeds rule out are
 * skipped.
 *
 * All the functions see the same pieces and extrema, so their answers agree.
 */
#ifndef VP_APPROACH_H
#define VP_APPROACH_H

#include "earth/region.h"

/* Where the target is after so many seconds, or its nearest place to "from". */
typedef VpGeoState (*VpLocateTarget)(const void *target, double seconds, VpXyz from);

typedef struct VpApproach
{
	const VpGeoTrack *track;
	VpLocateTarget locate;
	const void *target;
	double duration; /* from the track's start */
	double speed;    /* the chord changes no faster */
	double omega;    /* the greater of the two */
} VpApproach;

typedef struct VpNearest
{
	double chord;
	double seconds; /* the earliest, on a tie */
} VpNearest;

/* These keep the pointers.  The two tracks must start at the same time, and may be exchanged. */
extern VpApproach vp_approach_track(const VpGeoTrack *track, const VpGeoTrack *other,
									double duration);
extern VpApproach vp_approach_place(const VpGeoTrack *track, const VpXyz *place, double duration);

/* The least chord.  If that is above "limit", the result may be any chord above it. */
extern VpNearest vp_approach_nearest(const VpApproach *approach, double limit);

/* Is the chord at most "limit" at some moment, or at all of them? */
extern bool vp_approach_ever_within(const VpApproach *approach, double limit);
extern bool vp_approach_always_within(const VpApproach *approach, double limit);

/* Reports in order the times during which the chord is at most "limit". */
extern void vp_approach_stays(const VpApproach *approach, double limit, VpVisitCallback callback,
							  void *context);

#endif
