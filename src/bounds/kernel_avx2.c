/*
 * kernel_avx2.c
 *		The kernels in AVX2, eight slots at a time.
 */
#include "bounds/kernel.h"

#ifdef VP_HAVE_X86_KERNELS

#include <immintrin.h>

#define KERNELS vp_kernels_avx2
#define KERNELS_NAME "avx2"
#define TARGET __attribute__((target("avx2")))
#define LANES 8

typedef __m256 Vector;
typedef __m256 Mask;

#define v_load _mm256_loadu_ps
#define v_store _mm256_storeu_ps
#define v_all(value) _mm256_set1_ps((float) (value))
#define v_abs(a) _mm256_andnot_ps(v_all(-0.0), a)
#define v_sqrt _mm256_sqrt_ps
#define v_min _mm256_min_ps
#define v_max _mm256_max_ps
#define v_at_most(a, b) _mm256_cmp_ps(a, b, _CMP_LE_OQ)
#define v_select(mask, a, b) _mm256_blendv_ps(b, a, mask)
#define mask_bits(mask) ((unsigned) _mm256_movemask_ps(mask))

/* Shifts each lane's bit into its sign, which is all that a blend looks at. */
#define bits_mask(bits)                                                                            \
	_mm256_castsi256_ps(_mm256_sllv_epi32(_mm256_set1_epi32((int) (bits)),                         \
										  _mm256_setr_epi32(31, 30, 29, 28, 27, 26, 25, 24)))

static inline TARGET float
v_least_lane(Vector vector)
{
	__m128 least = _mm_min_ps(_mm256_castps256_ps128(vector), _mm256_extractf128_ps(vector, 1));

	least = _mm_min_ps(least, _mm_movehl_ps(least, least));
	return _mm_cvtss_f32(_mm_min_ss(least, _mm_movehdup_ps(least)));
}

static inline TARGET unsigned
words_between(const float *words, uint32_t low, uint32_t high)
{
	__m256i above =
		_mm256_sub_epi32(_mm256_castps_si256(v_load(words)), _mm256_set1_epi32((int) low));
	__m256i capped = _mm256_min_epu32(above, _mm256_set1_epi32((int) (high - low)));

	return mask_bits(_mm256_castsi256_ps(_mm256_cmpeq_epi32(above, capped)));
}

#include "bounds/kernel_body.h"

#endif
