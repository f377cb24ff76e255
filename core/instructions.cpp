#include "core/instructions.hpp"

namespace ffnoise {

std::vector<Instructions> available_instructions() {
  std::vector<Instructions> found{Instructions::portable};
#ifdef FFNOISE_VECTOR128
  found.push_back(Instructions::vector128);
#endif
#ifdef FFNOISE_AVX2
  if (static_cast<bool>(__builtin_cpu_supports("avx2"))) found.push_back(Instructions::avx2);
#endif
  return found;
}

}  // namespace ffnoise
