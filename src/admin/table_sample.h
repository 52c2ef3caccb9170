/*
 * table_sample.h
 *		Sampling a vp_point column that has no index.
 */
#ifndef VP_TABLE_SAMPLE_H
#define VP_TABLE_SAMPLE_H

#include "utils/rel.h"

#include "analyzer/analyzer.h"

/* The column of this name, or the only one if "name" is NULL, which must be of "type". */
extern AttrNumber vp_find_column(Relation table, const char *name, Oid type);

/* Reads about as many blocks as rows are wanted, with the caller's own rights. */
extern VpSample vp_sample_table(Relation table, AttrNumber column, int size);

#endif
