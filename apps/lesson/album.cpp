#include "apps/lesson/album.hpp"

#include <algorithm>

#include "apps/lesson/html.hpp"

namespace ffnoise {
namespace {

constexpr int least_side = 32;

/// Each pixel is the mean of those that it covers. The core's `resampled` weighs them by alpha, and
/// would blacken a framebuffer whose alpha holds a pass's work.
Texels averaged(const Texels& pixels, const glm::ivec2& from, const glm::ivec2& to) {
  return bake_texels({to, 1}, [&](const glm::ivec3& at) {
    const glm::ivec2 low = glm::ivec2(at) * from / to;
    const glm::ivec2 high = (glm::ivec2(at) + 1) * from / to;
    glm::dvec4 sum(0);
    for (int y = low.y; y < high.y; ++y) {
      for (int x = low.x; x < high.x; ++x) sum += from_levels(pixels[index_of({x, y}, from.x)]);
    }
    return sum / double((high.x - low.x) * (high.y - low.y));
  });
}

}  // namespace

std::string Album::figure(const Texels& pixels, const glm::ivec2& size, const std::string& caption,
                          const std::string& kind, std::size_t bytes) {
  std::string source = html::picture_source(pixels, size);
  const int longer = std::max(size.x, size.y);
  for (int factor = 2; may_shrink_ && source.size() > bytes && numbers_.count(source) == 0 &&
                       longer / factor >= least_side;
       factor += (factor + 1) / 3) {
    const glm::ivec2 smaller = glm::max(size / factor, 1);
    source = html::picture_source(averaged(pixels, size, smaller), smaller);
  }
  const auto [entry, is_new] = numbers_.emplace(source, numbers_.size());
  // The page's script gives a picture with no source that of the one with the same number.
  return html::captioned("<img alt=\"" + html::escaped(caption) +
                             "\" data-picture=" + std::to_string(entry->second) +
                             (is_new ? " src=\"" + source + "\">" : ">"),
                         caption, kind);
}

}  // namespace ffnoise
