#include "scenes/spot_check.hpp"

#include "scenes/cpu_engine.hpp"

namespace ffnoise {

void SpotCheck::add(const Shot& shot, const glm::dmat4& projection, const glm::ivec2& size,
                    const Texels& seen) {
  const double most_spots = 96 * 96;
  const glm::ivec2 pixels = size / samples_;
  const Sieve sieve{
      samples_,
      static_cast<int>(std::ceil(std::sqrt(double(pixels.x) * pixels.y * tiles_ / most_spots)))};
  const Texels expected = CpuEngine(sieve).draw(shot, projection, size);
  for (int y = 0; y < size.y; y += samples_) {
    for (int x = 0; x < size.x; x += samples_) {
      if (!sieve.takes(x) || !sieve.takes(y)) continue;
      glm::dvec3 error(0);
      for (int k = 0; k < samples_ * samples_; ++k) {
        const std::size_t i = index_of({x + k % samples_, y + k / samples_}, size.x);
        error += (glm::dvec3(seen[i]) - glm::dvec3(expected[i])) / double(samples_ * samples_);
      }
      squares_ += glm::dot(error, error);
      count_ += 3;
    }
  }
}

}  // namespace ffnoise
