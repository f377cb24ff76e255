#include "multipass/techniques/brief.hpp"

#include <utility>

#include "materials/bump.hpp"
#include "materials/layers.hpp"
#include "multipass/plan/triangle_matrix.hpp"

namespace ffnoise {
namespace {

/// Noise takes a face off a motif's edges by itself.
std::optional<CutMotif> edges_along_faces(const Brief& brief) {
  const PatternTerms& terms = brief.terms;
  const Surface* surface = brief.subject.surface;
  if (surface == nullptr || terms.motif == nullptr || terms.ramp_weight < 1) return std::nullopt;
  Texturing stage = brief.projected({}, terms.to_plane());
  stage.clears = {terms.motif, terms.width, *terms.threshold};
  for (std::size_t first = 0; first < surface->corner_count; first += 3) {
    if (TriangleMatrix(stage, *surface, first).is_moved()) return stage.clears;
  }
  return std::nullopt;
}

}  // namespace

Brief::Brief(const Material& drawn, const gl::Capabilities& can, const Subject& object,
             const PlanOptions& wishes, Statistics& known)
    : material(drawn),
      driver(can),
      features(can.features),
      bits(can.bits),
      subject(object),
      options(wishes),
      statistics(known),
      bounds(object.bounds),
      terms(drawn.pattern),
      octaves(octaves_of(drawn.noise, object.pixel, known.mean_of(drawn))),
      colormap(colormap_of(drawn)),
      translucent(is_translucent(drawn)),
      far_color(known.far_color_of(drawn)),
      alpha(wishes.alpha) {
  if (terms.projection == Projection::box && object.flat()) {
    // All of a flat object takes one side of the box.
    const BoxSides box(drawn.pattern);
    terms.to_pattern *=
        box.turn(box.side_of(object.surface->triangle(0).area(&Corner::in_material)));
    terms.projection = Projection::plane;
  }
  edges_to_clear = edges_along_faces(*this);
  if (drawn.bump.strength == 0) return;
  const double margin = glm::length(bump_slide(drawn, object.to_light));
  bounds = {bounds.low - margin, bounds.high + margin};
}

Brief Brief::of_layer(const Material& bare) const {
  Brief inner(bare, driver, subject, options, statistics);
  inner.alpha = Alpha::blend;
  inner.among_layers = true;
  inner.color_stage = color_stage;
  return inner;
}

Brief Brief::of_object(const Subject& other) const {
  Brief inner(material, driver, other, options, statistics);
  inner.alpha = alpha;
  inner.among_layers = among_layers;
  inner.color_stage = color_stage;
  return inner;
}

Texturing Brief::projected(gl::TextureRecipe texture, const glm::dmat4& matrix) const {
  Texturing stage{std::move(texture), nearest_period(matrix, bounds)};
  if (terms.projection == Projection::uv) {
    stage.matrix = matrix;
    stage.by_uvs = true;
  }
  if (terms.projection == Projection::box) stage.box.emplace(material.pattern);
  return stage;
}

}  // namespace ffnoise
