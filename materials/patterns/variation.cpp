#include "materials/patterns/variation.hpp"

#include "materials/tiling/repeat.hpp"

namespace ffnoise {
namespace {

Cell period_of(const Material& material) {
  const PatternTerms terms(material.pattern);
  glm::dmat3 to_plane(terms.to_plane());
  if (terms.projection == Projection::box) {
    const BoxSides sides(material.pattern);
    // A tile faces along the one axis on which it does not repeat. A volume faces along z.
    const glm::dvec3 free = glm::equal(to_glm(material.noise.repeat), glm::dvec3(0));
    to_plane *=
        glm::dmat3(sides.rotation_of(sides.side_of(total(free) == 1 ? free : glm::dvec3(0, 0, 1))));
  }
  const glm::dmat3 spans = to_plane * glm::dmat3(scaling(to_glm(material.noise.repeat)));
  Cell period(variation_period);
  for (int axis = 0; axis < 2; ++axis) {
    const double span = total(glm::abs(glm::transpose(spans)[axis]));
    const std::int64_t whole = std::llround(glm::min(span, 1e9));
    if (is_whole(span) && whole > 0 && variation_period % whole == 0) period[axis] = whole;
  }
  return period;
}

}  // namespace

Variation::Variation(const Material& material)
    : motif(row_of(patterns, material.pattern.kind).motif),
      share(material.pattern.variation),
      seed(material.noise.seed),
      period(period_of(material)) {}

double Variation::level(const Cell& square) const {
  const std::uint64_t bits =
      hash_cell(~std::uint64_t{seed}, wrap(motif->piece(square), period + period));
  return static_cast<double>(bits & 255U) / 255;
}

double Variation::field(double cut, const glm::dvec2& place, const glm::dmat2& steps) const {
  const double squares = 2 * glm::max(glm::length(steps[0]), glm::length(steps[1]));
  const double r = glm::mix(level(cell_of({2.0 * place, 0})), 0.5, fade(squares));
  return motif->has_joints ? cut * (1 - share * r) : glm::mix(cut, r, share);
}

}  // namespace ffnoise
