/*
 * check.h
 *		The harness of the unit tests.  It prints TAP, a line for each test function.
 *
 *		static void
 *		adds(void)
 *		{
 *			CHECK(1 + 1 == 2);
 *			CHECK_NEAR(0.1 + 0.2, 0.3, 1e-15);
 *		}
 *
 *		int
 *		main(void)
 *		{
 *			RUN(adds);
 *			return check_done();
 *		}
 */
#ifndef VP_CHECK_H
#define VP_CHECK_H

#include <math.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* A property test that fails tends to fail thousands of times. */
#define CHECK_MAX_REPORTS 10

#define CHECK(condition) CHECK_MSG(condition, "%s", #condition)
#define CHECK_MSG(condition, ...) check_that((condition), __FILE__, __LINE__, __VA_ARGS__)
#define CHECK_NEAR(got, want, tolerance) check_near(got, want, tolerance, #got, __FILE__, __LINE__)
#define RUN(test) check_run(test, #test)

static struct
{
	int tests;
	int failed_tests;
	long checks; /* in the running test */
	long failures;
	const char *skip_reason;
	uint64_t random;
} check_state;

static inline __attribute__((format(printf, 4, 5))) bool
check_that(bool holds, const char *file, int line, const char *format, ...)
{
	va_list arguments;

	check_state.checks++;
	if (holds || ++check_state.failures > CHECK_MAX_REPORTS)
		return holds;
	fprintf(stderr, "# %s:%d: ", file, line);
	va_start(arguments, format);
	vfprintf(stderr, format, arguments);
	va_end(arguments);
	fputc('\n', stderr);
	return false;
}

static inline bool
check_near(double got, double want, double tolerance, const char *text, const char *file, int line)
{
	return check_that(got == want || fabs(got - want) <= tolerance, file, line,
					  "%s is %.17g, not %.17g", text, got, want);
}

/* Reports the running test as skipped; the caller then returns. */
static inline void
check_skip(const char *reason)
{
	check_state.skip_reason = reason;
}

/* SplitMix64.  Every test starts from the same seed. */
static inline uint64_t
check_random(void)
{
	uint64_t z = check_state.random += 0x9e3779b97f4a7c15U;

	z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
	z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
	return z ^ (z >> 31);
}

static inline double
check_uniform(double low, double high)
{
	return low + (high - low) * ldexp((double) (check_random() >> 11), -53);
}

/* A test that checks nothing fails. */
static inline void
check_run(void (*test)(void), const char *name)
{
	bool passed;

	check_state.checks = check_state.failures = 0;
	check_state.skip_reason = NULL;
	check_state.random = 1;
	test();
	passed = check_state.failures == 0 && (check_state.checks > 0 || check_state.skip_reason);
	check_state.failed_tests += !passed;
	printf("%s %d - %s", passed ? "ok" : "not ok", ++check_state.tests, name);
	if (passed && check_state.skip_reason)
		printf(" # SKIP %s", check_state.skip_reason);
	putchar('\n');
	fflush(stdout);
}

static inline int
check_done(void)
{
	printf("1..%d\n", check_state.tests);
	return check_state.failed_tests > 0;
}

#endif /* VP_CHECK_H */
