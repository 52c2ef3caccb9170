/*
 * writer.h
 *		Writes the parts that the text forms are made of, each after a prefix.
 *
 * No setting changes them: a number has the fewest digits that give it back, and
 * a time is in ISO style and UTC.
 */
#ifndef VP_WRITER_H
#define VP_WRITER_H

#include "lib/stringinfo.h"

#include "plane/outline.h"

extern void vp_write_number(StringInfo text, const char *prefix, double value);
extern void vp_write_pair(StringInfo text, const char *prefix, double x, double y);
extern void vp_write_time(StringInfo text, const char *prefix, VpTime time);

/* A polygon up to its closing parenthesis. */
extern void vp_write_rings(StringInfo text, const VpOutline *outline);

/* From the shape's closing parenthesis to the end. */
extern void vp_write_period(StringInfo text, VpTime since, VpTime until);

#endif
