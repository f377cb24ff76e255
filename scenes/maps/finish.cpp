#include "scenes/maps/finish.hpp"

#include <algorithm>

#include "materials/own_lighting.hpp"

namespace ffnoise {
namespace {

constexpr double reflectance_of_plastic = 0.04;

/// Walter and others, "Microfacet Models for Refraction through Rough Surfaces", match an exponent
/// s to facets whose slopes have this mean square. glTF's roughness is its fourth root.
double squared_width(const Lighting& lighting) { return 2 / (lighting.shininess + 2); }

/// Such facets, with a reflectance of F, make a highlight whose peak is F / (4 width^2). A broad,
/// bright one would need more than any plastic has, and would wash the colours out in a lit room.
/// So this levels off at twice the usual.
double highlight_of(const Lighting& lighting) {
  return 2 *
         std::tanh(4 * squared_width(lighting) * lighting.specular / reflectance_of_plastic / 2);
}

double metal_of(const Lighting& lighting) {
  return lighting.metal > 0 ? lighting.metal : lighting.exported_metal;
}

}  // namespace

Finish::Finish(const Lighting& lighting)
    : emission(lighting.emission),
      roughness(lighting.specular > 0 || metal_of(lighting) > 0
                    ? std::pow(squared_width(lighting), 0.25)
                    : 1),
      metal(metal_of(lighting)),
      highlight(highlight_of(lighting)) {}

Finishes::Finishes(const Material& material) {
  for (const Lighting& lighting : lightings_of(material)) all_.emplace_back(lighting);
}

bool Finishes::differ_in(double Finish::*member) const {
  return std::any_of(all_.begin(), all_.end(),
                     [&](const Finish& one) { return one.*member != base().*member; });
}

double Finishes::most(double Finish::*member) const {
  double found = 0;
  for (const Finish& one : all_) found = std::max(found, one.*member);
  return found;
}

Rgba8 Finishes::texel_at(const Painting& shares, std::size_t index) const {
  const LightingShares there(shares.colors.empty() ? glm::dvec4(0)
                                                   : from_levels(shares.colors[index]));
  glm::dvec4 sum(0);
  for (std::size_t k = 0; k < all_.size(); ++k) {
    const Finish& one = all_[k];
    sum += there[k] * glm::dvec4(one.emission, one.roughness, one.metal, one.highlight);
  }
  sum.a /= std::max(most(&Finish::highlight), 1e-300);
  return to_levels(sum);
}

}  // namespace ffnoise
