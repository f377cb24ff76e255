#include "multipass/plan/draft.hpp"

#include <algorithm>
#include <utility>

#include "ffnoise/error.hpp"
#include "materials/bump.hpp"
#include "multipass/plan/triangle_matrix.hpp"

namespace ffnoise {
namespace {

bool has_depth(const Plan& plan) {
  return std::any_of(plan.passes.begin(), plan.passes.end(),
                     [](const Pass& pass) { return pass.lays_depth; });
}

/// Noise takes a face off a motif's edges by itself.
std::optional<CutMotif> edges_along_faces(const Draft& draft) {
  const PatternTerms& terms = draft.terms;
  const Surface* surface = draft.subject.surface;
  if (surface == nullptr || terms.motif == nullptr || terms.ramp_weight < 1) return std::nullopt;
  Texturing stage = draft.projected({}, terms.to_plane());
  stage.clears = {terms.motif, terms.width, *terms.threshold};
  for (std::size_t first = 0; first < surface->corner_count; first += 3) {
    if (TriangleMatrix(stage, *surface, first).is_moved()) return stage.clears;
  }
  return std::nullopt;
}

}  // namespace

Draft::Draft(const Material& drawn, const gl::Capabilities& capabilities, const Subject& object,
             const PlanOptions& wishes, Statistics& known)
    : material(drawn),
      can(capabilities),
      subject(object),
      options(wishes),
      statistics(known),
      bounds(object.bounds),
      terms(drawn.pattern),
      octaves(octaves_of(drawn.noise, object.pixel, known.mean_of(drawn))),
      colormap(colormap_of(drawn)),
      translucent(is_translucent(drawn)),
      far_color(known.far_color_of(drawn)) {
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

void Draft::fill(const glm::dvec3& color) {
  if (has_depth(plan))
    return add("start another sum", RectFill{color}, blend::replace, channels::rgba);
  start("find the visible pixels and start the sum", SurfaceDraw{color});
}

void Draft::start(std::string purpose, const SurfaceDraw& draw) {
  const bool first = !has_depth(plan);
  add(std::move(purpose), draw, blend::replace, channels::rgba);
  plan.passes.back().lays_depth = first;
}

void Draft::add(std::string purpose, Pass::Work work, Blend blend, Channels mask) {
  plan.passes.push_back({std::move(purpose), std::move(work), blend, mask, term, slide});
}

Saved Draft::save(std::string purpose, gl::Enum format) {
  const Saved saved{plan.snapshots++, format};
  add(std::move(purpose), SaveRect{saved}, {});
  return saved;
}

Saved Draft::save_lifted(std::string purpose, Lift lift, gl::Enum filter) {
  if (lift == Lift::dot3) {
    add("fill green and blue, so that a dot product can add a constant",
        RectFill{{0, dot3_lift_green, dot3_lift_blue}}, blend::replace, {false, true, true, false});
    plan.passes.back().whole_rect = filter == gl::LINEAR;
  }
  const Saved saved{plan.snapshots++, format_of(lift), filter};
  add(std::move(purpose), SaveRect{saved, lift}, {});
  return saved;
}

void Draft::invert(std::string purpose, Channels mask) {
  add(std::move(purpose), RectFill{}, blend::invert, mask);
}

void Draft::subtract(const std::function<void()>& add_passes) {
  if (works(can.features.blend_subtract)) {
    const std::size_t first = plan.passes.size();
    add_passes();
    for (std::size_t i = first; i < plan.passes.size(); ++i) plan.passes[i].blend = blend::subtract;
    return;
  }
  note("subtraction is addition between two inversions, since the blend equation is " +
       name_of(gl::supports, can.features.blend_subtract));
  invert("invert, in order to subtract");
  add_passes();
  invert("invert again");
}

void Draft::copy(std::string purpose, const Transfer& transfer, Channels mask) {
  add(std::move(purpose), PixelCopy{transfer, color_stage, {plan.snapshots++}}, blend::replace,
      mask);
}

void Draft::note(const std::string& text) {
  if (std::count(plan.notes.begin(), plan.notes.end(), text) == 0) plan.notes.push_back(text);
}

void Draft::with_bare(const Material& one, const std::function<void(Draft&)>& add_passes) {
  const Material base = bare(one);
  PlanOptions wishes = options;
  wishes.alpha = Alpha::blend;
  Draft inner(base, can, subject, wishes, statistics);
  inner.among_layers = true;
  inner.color_stage = color_stage;
  inner.plan = std::move(plan);
  add_passes(inner);
  plan = std::move(inner.plan);
}

void Draft::for_layer(std::size_t number, const std::function<void()>& add_passes) {
  const std::string name = "layer " + std::to_string(number) + ": ";
  const std::size_t first = plan.passes.size();
  try {
    add_passes();
  } catch (const InputError& error) {
    throw InputError(name + error.what());
  } catch (const Error& error) {
    throw Error(name + error.what());
  }
  for (std::size_t i = first; i < plan.passes.size(); ++i) plan.passes[i].purpose.insert(0, name);
}

Texturing Draft::projected(gl::TextureRecipe texture, const glm::dmat4& matrix) const {
  Texturing stage{std::move(texture), nearest_period(matrix, bounds)};
  if (terms.projection == Projection::uv) {
    stage.matrix = matrix;
    stage.by_uvs = true;
  }
  if (terms.projection == Projection::box) stage.box.emplace(material.pattern);
  return stage;
}

glm::dmat4 nearest_period(glm::dmat4 matrix, const Box& bounds) {
  matrix[3] -= glm::dvec4(glm::floor(apply(matrix, bounds.center())), 0);
  return matrix;
}

}  // namespace ffnoise
