/*
 * straight.h
 *		Replaces a line that is straight in longitude and latitude by edges.
 */
#ifndef VP_STRAIGHT_H
#define VP_STRAIGHT_H

#include "earth/globe.h"

typedef void (*VpVertexCallback)(VpLonLat vertex, void *context);

/*
 * Reports, in order, the vertices to put between the two ends so that the edges keep within 1 m of
 * the line.  A longitude may be beyond 180 degrees here, but none that is reported is.
 */
extern void vp_straight_line_vertices(VpLonLat from, VpLonLat to, VpVertexCallback callback,
									  void *context);

#endif
