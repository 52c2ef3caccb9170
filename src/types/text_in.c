/*
 * text_in.c
 *		Reads the text forms.
 *
 *	point:	(x,y,vx,vy)@time
 *	region:	circle(x,y,radius[,vx,vy])@period
 *			box(xmin,ymin,xmax,ymax[,vx,vy])@period
 *			polygon((x y,x y,...),...)@period
 *	period:	time, or [time,time], where a time that holds a comma is in double quotes
 */
#include "postgres.h"

#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "parser/scansup.h"
#include "utils/fmgrprotos.h"
#include "utils/timestamp.h"

#include "types/make.h"

/* How much of a faulty input an error repeats. */
#define QUOTED_BYTES 200

typedef struct Reader
{
	const char *type;
	const char *example;
	const char *input;
	const char *next;
} Reader;

static char *
excerpt(const char *text)
{
	int length = (int) strnlen(text, QUOTED_BYTES + MAX_MULTIBYTE_CHAR_LEN);
	int kept = pg_mbcliplen(text, length, QUOTED_BYTES);

	return psprintf("%.*s%s", kept, text, text[kept] != '\0' ? "..." : "");
}

static void
refuse(const Reader *reader, const char *expected)
{
	ereport(ERROR, (errcode(ERRCODE_INVALID_TEXT_REPRESENTATION),
					errmsg("invalid input syntax for type %s: \"%s\"", reader->type,
						   excerpt(reader->input)),
					*reader->next == '\0'
						? errdetail("Expected %s at the end.", expected)
						: errdetail("Expected %s at \"%s\".", expected, excerpt(reader->next)),
					errhint("Write it like %s.", reader->example)));
}

static void
skip_spaces(Reader *reader)
{
	while (scanner_isspace(*reader->next))
		reader->next++;
}

static bool
take(Reader *reader, const char *token)
{
	skip_spaces(reader);
	if (pg_strncasecmp(reader->next, token, strlen(token)) != 0)
		return false;
	reader->next += strlen(token);
	return true;
}

static void
expect(Reader *reader, const char *token)
{
	if (!take(reader, token))
		refuse(reader, psprintf("\"%s\"", token));
}

/* NaN, infinity and overflow pass, to be refused later under the argument's name. */
static double
read_number(Reader *reader)
{
	char *end;
	double value;

	skip_spaces(reader);
	value = strtod(reader->next, &end);
	if (end == reader->next)
		refuse(reader, "a number");
	reader->next = end;
	return value;
}

static double
read_next_number(Reader *reader)
{
	expect(reader, ",");
	return read_number(reader);
}

static VpVector
read_vector(Reader *reader)
{
	double x = read_number(reader);

	return (VpVector){x, read_next_number(reader)};
}

/* The time runs up to one of the characters "ends", or to the end of the input. */
static VpTime
read_time(Reader *reader, const char *ends)
{
	bool quoted = take(reader, "\"");
	size_t length = strcspn(reader->next, quoted ? "\"" : ends);
	char *text = pnstrdup(reader->next, length);

	if (length == 0)
		refuse(reader, "a time");
	reader->next += length;
	if (quoted)
		expect(reader, "\"");
	return DatumGetTimestampTz(DirectFunctionCall3(
		timestamptz_in, CStringGetDatum(text), ObjectIdGetDatum(InvalidOid), Int32GetDatum(-1)));
}

static void
expect_end(Reader *reader)
{
	skip_spaces(reader);
	if (*reader->next != '\0')
		refuse(reader, "nothing more");
}

static VpTime
read_last_time(Reader *reader)
{
	VpTime time = read_time(reader, "");

	expect_end(reader);
	return time;
}

PG_FUNCTION_INFO_V1(vp_point_in);
Datum
vp_point_in(PG_FUNCTION_ARGS)
{
	Reader reader = {"vp_point", "(100,200,3,-4)@2026-01-01 00:00:00+00", PG_GETARG_CSTRING(0),
					 PG_GETARG_CSTRING(0)};
	VpVector position;
	VpVector velocity;

	expect(&reader, "(");
	position = read_vector(&reader);
	expect(&reader, ",");
	velocity = read_vector(&reader);
	expect(&reader, ")");
	expect(&reader, "@");
	PG_RETURN_POINTER(vp_make_motion(position, velocity, read_last_time(&reader)));
}

/* From the shape's closing parenthesis to the end. */
static VpPeriod
read_period(Reader *reader)
{
	VpTime since;
	VpTime until;

	expect(reader, ")");
	expect(reader, "@");
	if (!take(reader, "["))
		return vp_make_instant(read_last_time(reader));

	since = read_time(reader, ",]");
	expect(reader, ",");
	until = read_time(reader, ",])");
	expect(reader, "]");
	expect_end(reader);
	return vp_make_period(since, until);
}

static VpVector
read_optional_velocity(Reader *reader)
{
	return take(reader, ",") ? read_vector(reader) : (VpVector){0, 0};
}

static VpRegion *
read_circle(Reader *reader)
{
	VpVector centre = read_vector(reader);
	double radius = read_next_number(reader);
	VpVector velocity = read_optional_velocity(reader);

	return vp_make_circle(centre, radius, velocity, read_period(reader));
}

static VpRegion *
read_box(Reader *reader)
{
	VpBox box;
	VpVector velocity;

	box.min = read_vector(reader);
	expect(reader, ",");
	box.max = read_vector(reader);
	velocity = read_optional_velocity(reader);
	return vp_make_box(box, velocity, read_period(reader));
}

static VpRegion *
read_polygon(Reader *reader)
{
	VpRings rings = {0};

	do
	{
		bool opens = true;

		expect(reader, "(");
		do
		{
			double x = read_number(reader);

			CHECK_FOR_INTERRUPTS();
			if (!scanner_isspace(*reader->next))
				refuse(reader, "a space");
			vp_rings_add(&rings, (VpVector){x, read_number(reader)}, opens);
			opens = false;
		} while (take(reader, ","));
		expect(reader, ")");
	} while (take(reader, ","));
	return vp_make_polygon(&rings, read_period(reader));
}

PG_FUNCTION_INFO_V1(vp_region_in);
Datum
vp_region_in(PG_FUNCTION_ARGS)
{
	Reader reader = {"vp_region", "circle(100,200,50)@[2026-01-01 00:00:00+00,infinity]",
					 PG_GETARG_CSTRING(0), PG_GETARG_CSTRING(0)};
	VpRegion *(*read_shape)(Reader *) = read_polygon;

	if (take(&reader, "circle"))
		read_shape = read_circle;
	else if (take(&reader, "box"))
		read_shape = read_box;
	else if (!take(&reader, "polygon"))
		refuse(&reader, "\"circle\", \"box\" or \"polygon\"");
	expect(&reader, "(");
	PG_RETURN_POINTER(read_shape(&reader));
}
