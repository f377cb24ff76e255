#include "materials/colormap.hpp"

#include <algorithm>
#include <utility>

namespace ffnoise {

Colormap::Colormap(std::vector<ColorKey> keys) : keys_(std::move(keys)) {
  if (keys_.empty()) keys_ = {{0, {0, 0, 0, 1}}, {1, {1, 1, 1, 1}}};
  std::stable_sort(keys_.begin(), keys_.end(),
                   [](const ColorKey& a, const ColorKey& b) { return a.at < b.at; });
}

glm::dvec4 Colormap::at(double field) const {
  const auto above =
      std::upper_bound(keys_.begin(), keys_.end(), field,
                       [](double value, const ColorKey& key) { return value < key.at; });
  if (above == keys_.begin()) return to_glm(above->color);
  const ColorKey& below = *(above - 1);
  if (above == keys_.end()) return to_glm(below.color);
  return glm::mix(to_glm(below.color), to_glm(above->color),
                  (field - below.at) / (above->at - below.at));
}

Colormap Colormap::squeezed(double low, double high) const {
  Colormap other = *this;
  for (ColorKey& key : other.keys_) key.at = glm::mix(low, high, key.at);
  return other;
}

double Colormap::steepest() const {
  double slope = 0;
  for (std::size_t i = 1; i < keys_.size(); ++i) {
    const glm::dvec4 change = glm::abs(to_glm(keys_[i].color) - to_glm(keys_[i - 1].color));
    const double most = std::max(largest(change), change.a);
    if (most > 0) slope = std::max(slope, most / (keys_[i].at - keys_[i - 1].at));
  }
  return slope;
}

double Colormap::largest_step() const {
  const double level = 1.0 / 255;
  double step = 0;
  for (const ColorKey& key : keys_) {
    for (const double start : {key.at - level / 2, key.at}) {
      const glm::dvec4 change = glm::abs(at(start + level) - at(start));
      step = std::max({step, largest(change), change.a});
    }
  }
  return step / level;
}

bool Colormap::translucent() const {
  return std::any_of(keys_.begin(), keys_.end(),
                     [](const ColorKey& key) { return key.color.a < 1; });
}

}  // namespace ffnoise
