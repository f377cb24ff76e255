#include "materials/colormap.hpp"

#include <algorithm>
#include <utility>

namespace ffnoise {

Colormap::Colormap(std::vector<ColorKey> stops) : stops_(std::move(stops)) {
  if (stops_.empty()) stops_ = {{0, {0, 0, 0, 1}}, {1, {1, 1, 1, 1}}};
  std::stable_sort(stops_.begin(), stops_.end(),
                   [](const ColorKey& a, const ColorKey& b) { return a.at < b.at; });
}

glm::dvec4 Colormap::at(double field) const {
  const auto above =
      std::upper_bound(stops_.begin(), stops_.end(), field,
                       [](double value, const ColorKey& stop) { return value < stop.at; });
  if (above == stops_.begin()) return to_glm(above->color);
  const ColorKey& below = *(above - 1);
  if (above == stops_.end()) return to_glm(below.color);
  return glm::mix(to_glm(below.color), to_glm(above->color),
                  (field - below.at) / (above->at - below.at));
}

Colormap Colormap::squeezed(double low, double high) const {
  Colormap other = *this;
  for (ColorKey& stop : other.stops_) stop.at = glm::mix(low, high, stop.at);
  return other;
}

double Colormap::steepest() const {
  double slope = 0;
  for (std::size_t i = 1; i < stops_.size(); ++i) {
    const glm::dvec4 change = glm::abs(to_glm(stops_[i].color) - to_glm(stops_[i - 1].color));
    const double most = std::max(largest(change), change.a);
    if (most > 0) slope = std::max(slope, most / (stops_[i].at - stops_[i - 1].at));
  }
  return slope;
}

double Colormap::largest_step() const {
  const double level = 1.0 / 255;
  double step = 0;
  for (const ColorKey& stop : stops_) {
    for (const double start : {stop.at - level / 2, stop.at}) {
      const glm::dvec4 change = glm::abs(at(start + level) - at(start));
      step = std::max({step, largest(change), change.a});
    }
  }
  return step / level;
}

bool Colormap::translucent() const {
  return std::any_of(stops_.begin(), stops_.end(),
                     [](const ColorKey& stop) { return stop.color.a < 1; });
}

}  // namespace ffnoise
