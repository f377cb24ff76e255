#include "multipass/techniques/choices.hpp"

#include <algorithm>
#include <utility>
#include "materials/keys.hpp"
#include "materials/layers.hpp"

namespace ffnoise {
namespace {

constexpr std::size_t most_materials = 256;
constexpr std::size_t most_outlooks_each = 32;
/// By how many times each of `sizes_of` may change.
constexpr std::array<double, 5> leeways{1.25, 1.25, 1.25, 2, 2};
/// A window's size over that of what is in view.
constexpr double window_room = 1.4;

std::array<double, 5> sizes_of(const Subject& subject) {
  // The tiles of an atlas are all planned alike, so that they meet with no seam.
  if (subject.unwrapped) return {subject.pixel};
  const Surface& surface = *subject.surface;
  // The finest pixel would not do: it changes as the object rotates.
  const double depth = (surface.to_clip * glm::dvec4(surface.bounds.center(), 1)).w;
  const double middle_pixel =
      std::abs(depth) / surface.view.pixels_per_unit() * surface.material_scale;
  const double size = glm::length(subject.bounds.size());
  return {middle_pixel, size, subject.flat() ? subject.widest_pixel : 0,
          static_cast<double>(surface.rect.area()), static_cast<double>(surface.corner_count)};
}

std::vector<double> key_of(const Material& material, const gl::Capabilities& can,
                           const Subject& subject, const PlanOptions& options) {
  std::vector<double> key;
  const auto add = [&](auto... values) { (key.push_back(static_cast<double>(values)), ...); };
  const auto or_none = [](const auto& choice) { return choice ? static_cast<int>(*choice) : -1; };
  for_each_material(material, [&](const Material& one) {
    const std::vector<double> values = values_up_to(Affects::picture, one);
    key.insert(key.end(), values.begin(), values.end());
    for (const Layer& layer : one.layers) add(layer.blend, layer.opacity, layer.own_lighting);
  });
  add(can.bits.color, can.bits.alpha, can.bits.stencil, can.features.cache_bytes);
  add(subject.lit, subject.alone, subject.unwrapped, subject.flat() && !subject.unwrapped,
      or_none(subject.hiding));
  add(or_none(options.color_stage), or_none(options.ramps), options.alpha, options.tiles,
      options.approximates);
  return key;
}

}  // namespace

Outlook::Outlook(const Subject& subject) : sizes_(sizes_of(subject)) {}

bool Outlook::suits(const Subject& subject, const Sight& sight) const {
  const std::array<double, 5> now = sizes_of(subject);
  for (std::size_t i = 0; i < now.size(); ++i) {
    if (now[i] > leeways[i] * sizes_[i] || sizes_[i] > leeways[i] * now[i]) return false;
  }
  if (!window_) return true;
  const glm::dvec3 seen = sight.box().size();
  return glm::all(glm::lessThanEqual(seen, *window_)) &&
         largest(*window_) <= 2 * window_room * largest(seen);
}

const std::optional<glm::dvec3>& Outlook::window(const Subject& subject, const Sight& sight) {
  if (std::exchange(has_settled_window_, true)) return window_;
  const glm::dvec3 seen = sight.box().size();
  if (largest(seen) < largest(subject.bounds.size()) / 2)
    window_ = window_room * glm::max(seen, largest(seen) / (subject.flat() ? 16 : 2));
  return window_;
}

Outlook& Choices::outlook_for(const Material& material, const gl::Capabilities& can,
                              const Subject& subject, const PlanOptions& options,
                              const Sight& sight) {
  const std::vector<double> key = key_of(material, can, subject, options);
  if (outlooks_.size() >= most_materials && outlooks_.count(key) == 0) outlooks_.clear();
  std::list<Outlook>& known = outlooks_[key];
  const auto found = std::find_if(known.begin(), known.end(),
                                  [&](const Outlook& one) { return one.suits(subject, sight); });
  if (found != known.end()) {
    known.splice(known.begin(), known, found);
  } else {
    if (known.size() >= most_outlooks_each) known.pop_back();
    known.emplace_front(subject);
  }
  return known.front();
}

}  // namespace ffnoise
