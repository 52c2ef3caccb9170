/*
 * kernel_avx512.c
 *		The kernels in AVX-512, sixteen slots at a time.
 */
#include "bounds/kernel.h"

#ifdef VP_HAVE_X86_KERNELS

#include <immintrin.h>

#define KERNELS vp_kernels_avx512
#define KERNELS_NAME "avx512"
#define TARGET __attribute__((target("avx512f")))
#define LANES 16

typedef __m512 Vector;
typedef __mmask16 Mask;

#define v_load _mm512_loadu_ps
#define v_store _mm512_storeu_ps
#define v_all(value) _mm512_set1_ps((float) (value))
#define v_abs _mm512_abs_ps
#define v_sqrt _mm512_sqrt_ps
#define v_min _mm512_min_ps
#define v_max _mm512_max_ps
#define v_least_lane _mm512_reduce_min_ps
#define v_at_most(a, b) _mm512_cmp_ps_mask(a, b, _CMP_LE_OQ)
#define v_select(mask, a, b) _mm512_mask_blend_ps(mask, b, a)
#define mask_bits(mask) ((unsigned) (mask))
#define bits_mask(bits) ((__mmask16) (bits))

static inline TARGET unsigned
words_between(const float *words, uint32_t low, uint32_t high)
{
	__m512i above = _mm512_sub_epi32(_mm512_loadu_si512(words), _mm512_set1_epi32((int) low));

	return _mm512_cmple_epu32_mask(above, _mm512_set1_epi32((int) (high - low)));
}

#include "bounds/kernel_body.h"

#endif
