#include "multipass/techniques/brief.hpp"

#include <utility>

#include "materials/animation.hpp"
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
        box.rotation_of(box.side_of(object.surface->triangle(0).area(&Corner::in_material)));
    terms.projection = Projection::plane;
  }
  edges_to_clear = edges_along_faces(*this);
  if (drawn.bump.strength == 0) return;
  margin = glm::length(bump_slide(drawn, object.to_light));
  bounds = {bounds.low - margin, bounds.high + margin};
}

Brief Brief::inner(const Material& drawn, const Subject& object) const {
  Brief other(drawn, driver, object, options, statistics);
  other.sight = sight;
  other.outlook = outlook;
  other.scope = scope;
  other.material_count = material_count;
  other.noise_count = noise_count;
  other.alpha = alpha;
  other.among_layers = among_layers;
  other.color_stage = color_stage;
  return other;
}

Brief Brief::of_layer(const Material& bare) const {
  Brief other = inner(bare, subject);
  other.alpha = Alpha::blend;
  other.among_layers = true;
  return other;
}

Brief Brief::of_object(const Subject& object, const std::string& name) const {
  Brief other = inner(material, object);
  other.sight = std::make_shared<Sight>(*object.surface, object.hiding);
  other.scope = name;
  return other;
}

std::optional<glm::dvec3> Brief::window() const {
  if (outlook == nullptr || subject.unwrapped || !scope.empty()) return std::nullopt;
  return outlook->window(subject, *sight);
}

Box Brief::seen() const {
  return window() ? Box{sight->box().low - margin, sight->box().high + margin} : bounds;
}

glm::dvec3 Brief::room_for_the_seen() const {
  const std::optional<glm::dvec3> size = window();
  return size ? *size + 2 * margin : bounds.size();
}

glm::dvec3 Brief::drift() const {
  const double frames_a_second = 25;
  const double frames_to_cross_a_window = 200;
  const glm::dvec3 own = to_glm(velocity_of(material)) / frames_a_second;
  return glm::abs(own) + window().value_or(glm::dvec3(0)) / frames_to_cross_a_window;
}

double Brief::share_of_the_viewport() const {
  if (subject.surface == nullptr) return 1;
  return static_cast<double>(subject.surface->rect.area()) /
         static_cast<double>(subject.surface->view.viewport.area());
}

Texturing Brief::projected(gl::TextureRecipe texture, const glm::dmat4& matrix) const {
  Texturing stage{std::move(texture), nearest_period(matrix, bounds)};
  if (terms.projection == Projection::uv) {
    stage.matrix = matrix;
    stage.coordinates = Coordinates::uvs;
  }
  if (terms.projection == Projection::box) stage.box.emplace(material.pattern);
  return stage;
}

}  // namespace ffnoise
