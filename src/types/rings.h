/*
 * rings.h
 *		Gathers a polygon's rings from SQL values and binary messages, and sends them.
 */
#ifndef VP_RINGS_H
#define VP_RINGS_H

#include "lib/stringinfo.h"

#include "types/make.h"

/* From a "polygon", and from an array of them. */
extern VpRings vp_rings_of_polygon(Datum shape);
extern VpRings vp_rings_of_array(Datum array);

/* An error names "type". */
extern VpRings vp_receive_rings(StringInfo message, const char *type);
extern void vp_send_rings(StringInfo message, const VpOutline *outline);

#endif
