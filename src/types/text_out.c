/*
 * text_out.c
 *		Writes the text forms, which text_in.c describes.
 *
 * No setting changes them: a number has the fewest digits that give it back, and
 * a time is in ISO style and UTC.
 */
#include "postgres.h"

#include "common/shortest_dec.h"
#include "lib/stringinfo.h"
#include "miscadmin.h"
#include "utils/datetime.h"

#include "plane/outline.h"
#include "types/datum.h"

static void
write_number(StringInfo text, const char *prefix, double value)
{
	char digits[DOUBLE_SHORTEST_DECIMAL_LEN];

	appendStringInfoString(text, prefix);
	appendBinaryStringInfo(text, digits, double_to_shortest_decimal_bufn(value, digits));
}

static void
write_pair(StringInfo text, const char *prefix, double x, double y)
{
	write_number(text, prefix, x);
	write_number(text, ",", y);
}

static void
write_time(StringInfo text, const char *prefix, VpTime time)
{
	char spelling[MAXDATELEN + 1];
	struct pg_tm fields;
	fsec_t fraction;

	if (TIMESTAMP_NOT_FINITE(time))
		EncodeSpecialTimestamp(time, spelling);
	else if (timestamp2tm(time, NULL, &fields, &fraction, NULL, NULL) == 0)
	{
		/* The offset is left out while this says "unknown". */
		fields.tm_isdst = 0;
		EncodeDateTime(&fields, fraction, true, 0, NULL, USE_ISO_DATES, spelling);
	}
	else
		ereport(ERROR,
				(errcode(ERRCODE_DATETIME_VALUE_OUT_OF_RANGE), errmsg("timestamp out of range")));
	appendStringInfo(text, "%s%s", prefix, spelling);
}

PG_FUNCTION_INFO_V1(vp_point_out);
Datum
vp_point_out(PG_FUNCTION_ARGS)
{
	const VpMotion *motion = PG_GETARG_VP_MOTION(0);
	StringInfo text = makeStringInfo();

	write_pair(text, "(", motion->x, motion->y);
	write_pair(text, ",", motion->vx, motion->vy);
	write_time(text, ")@", motion->at);
	PG_RETURN_CSTRING(text->data);
}

static void
write_rings(StringInfo text, const VpOutline *outline)
{
	const char *prefix = "polygon((";

	for (uint32 i = 0; i < outline->length; i++)
	{
		CHECK_FOR_INTERRUPTS();
		if (vp_outline_has_edge(outline, i))
		{
			write_number(text, prefix, outline->chain[i].x);
			write_number(text, " ", outline->chain[i].y);
			prefix = ",";
		}
		else
			prefix = "),(";
	}
	appendStringInfoChar(text, ')');
}

PG_FUNCTION_INFO_V1(vp_region_out);
Datum
vp_region_out(PG_FUNCTION_ARGS)
{
	const VpRegion *region = PG_GETARG_VP_REGION(0);
	StringInfo text = makeStringInfo();

	if (region->shape == VP_SHAPE_CIRCLE)
	{
		write_pair(text, "circle(", region->xmin, region->ymin);
		write_number(text, ",", region->radius);
	}
	else if (region->shape == VP_SHAPE_BOX)
	{
		write_pair(text, "box(", region->xmin, region->ymin);
		write_pair(text, ",", region->xmax, region->ymax);
	}
	else
		write_rings(text, vp_region_outline(region));

	if (region->vx != 0 || region->vy != 0)
		write_pair(text, ",", region->vx, region->vy);

	if (region->since == region->until)
		write_time(text, ")@", region->since);
	else
	{
		write_time(text, ")@[", region->since);
		write_time(text, ",", region->until);
		appendStringInfoChar(text, ']');
	}
	PG_RETURN_CSTRING(text->data);
}
