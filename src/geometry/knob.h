/*
 * knob.h
 *		Tuning constants that the environment can override, while they are being measured.
 */
#ifndef VP_KNOB_H
#define VP_KNOB_H

#include <stdlib.h>

#define KNOB(name, usual)                                                                          \
	({                                                                                             \
		static double knob = -1;                                                                   \
		if (knob < 0)                                                                              \
			knob = getenv("VP_" name) ? strtod(getenv("VP_" name), NULL) : (usual);                \
		knob;                                                                                      \
	})

#endif
