/*
 * compat.h
 *		Differences between PostgreSQL versions.
 */
#ifndef VP_TYPES_COMPAT_H
#define VP_TYPES_COMPAT_H

#if PG_VERSION_NUM >= 160000
#include "varatt.h"
#define vp_make_range(type, lower, upper) make_range(type, lower, upper, false, NULL)
#else
#define vp_make_range(type, lower, upper) make_range(type, lower, upper, false)
#endif

#endif
