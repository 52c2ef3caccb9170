/*
 * axes.h
 *		Dominant velocity axes and their thresholds, as Nguyen, He, Zhang and Ward find them.
 */
#ifndef VP_AXES_H
#define VP_AXES_H

#include "analyzer/analyzer.h"

/*
 * Both take entries that move and are no strays, and need the layout's profile.
 * The first sets "count" axes in order of angle, with the paper's tau.
 */
extern void vp_find_axes(const VpSample *moving, int count, VpLayout *layout);
extern void vp_find_thresholds(const VpSample *moving, VpLayout *layout);

#endif
