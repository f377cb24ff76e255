// Which vector instructions an inner loop may use.
#pragma once

#include <vector>

#if defined(__GNUC__) && (defined(__SSE2__) || defined(__aarch64__))
#define FFNOISE_VECTOR128
#endif
// For 64-bit Windows, GCC spills AVX registers to a stack that it has not aligned for them.
#if defined(__GNUC__) && (defined(__x86_64__) || defined(__i386__)) && !defined(_WIN64)
#define FFNOISE_AVX2
#endif

namespace ffnoise {

/// All give the same bits. The second is SSE2 or NEON.
enum class Instructions { portable, vector128, avx2 };

/// Of those that this build and this processor have; the fastest is last.
std::vector<Instructions> available_instructions();
inline Instructions fastest_instructions() { return available_instructions().back(); }

}  // namespace ffnoise
