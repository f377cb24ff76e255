// Which vector instructions an inner loop may use.
#pragma once

#include <vector>

// For 64-bit Windows, GCC spills AVX registers to a stack that it has not aligned for them.
#if defined(__GNUC__) && (defined(__x86_64__) || defined(__i386__)) && !defined(_WIN64)
#define FFNOISE_AVX2
#endif

namespace ffnoise {

/// All give the same bits.
enum class Instructions { portable, vector128, avx2 };

/// Of those that this build and this processor have; the fastest is last.
std::vector<Instructions> available_instructions();

}  // namespace ffnoise
