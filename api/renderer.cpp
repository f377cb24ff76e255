#include "ffnoise/renderer.hpp"

#include "api/baked_state.hpp"
#include "atlas/bake.hpp"
#include "legacy_gl/error_trap.hpp"
#include "materials/validate.hpp"
#include "multipass/geometry/primitives.hpp"
#include "multipass/run/host/capture.hpp"

namespace ffnoise {
namespace {

constexpr const char* no_live_draw_in_a_list =
    "it can hold a baked mesh but no live draw, so make the renderer and bake";

}  // namespace

struct Renderer::State {
  std::shared_ptr<Connection> connection;
  HostOptions host_options{};
  std::string warning{};
  std::vector<float> feedback{};
};

Renderer::Renderer(const GlLoader& loader, Profile profile)
    : state_(std::make_unique<State>(State{std::make_shared<Connection>(loader, profile)})) {
  state_->connection->require_live_context(no_live_draw_in_a_list);
  state_->connection->painter();
}

Renderer::Renderer(Renderer&& other) noexcept = default;
Renderer& Renderer::operator=(Renderer&& other) noexcept = default;
Renderer::~Renderer() = default;

void Renderer::draw(const Material& material, const Triangles& triangles) {
  state_->warning.clear();
  state_->connection->require_live_context(no_live_draw_in_a_list);
  const Material ready = made_ready(material);
  const Triangulated separate(triangles);
  state_->warning = state_->connection->hosted_painter().draw(
      ready, Displaced(ready, separate.triangles()).triangles(), state_->host_options);
}

void Renderer::draw_shape(const Material& material, const Bounds& bounds,
                          const std::function<void()>& shape) {
  const CapturedShape captured = capture(bounds, shape);
  const std::string of_capture = state_->warning;
  draw(material, captured.triangles());
  add_clause(state_->warning, of_capture);
}

CapturedShape Renderer::capture(const Bounds& bounds, const std::function<void()>& shape) {
  state_->warning.clear();
  state_->connection->require_live_context("capture the shape and bake it");
  const Painter& painter = *state_->connection->painter();
  Capture made =
      capture_shape(painter.gl(), painter.capabilities(), bounds, shape, state_->feedback);
  state_->warning = made.warning;
  return std::move(made.shape);
}

BakedMesh Renderer::bake(const Material& material, const Triangles& triangles) {
  return bake(material, triangles, {});
}

BakedMesh Renderer::bake(const Material& material, const Triangles& triangles,
                         const BakeOptions& options) {
  state_->warning.clear();
  state_->connection->require_live_context("bake");
  Painter* painter = state_->connection->painter().get();
  const gl::ErrorTrap errors(painter->gl());
  painter->finish_tests();
  state_->warning = texel_warning(painter->capabilities().features);
  add_clause(state_->warning, baked_draw_warning(material, painter->capabilities()));
  CallersBake baked = bake_for_caller(material, triangles, options, painter);
  add_clause(state_->warning, baked.warning);
  return BakedMesh(std::make_unique<BakedMesh::State>(state_->connection, std::move(baked)));
}

const std::string& Renderer::warning() const { return state_->warning; }

void Renderer::obey_host_state(bool obey) { state_->host_options.obeys = obey; }

void Renderer::lend_stencil_bit(int bit) { state_->host_options.lent_bit = bit; }

void Renderer::limit_texture_cache(std::size_t bytes) { state_->connection->limit_textures(bytes); }

void Renderer::rule_out(GlFeature feature) {
  if (static_cast<std::size_t>(feature) >= gl::gl_features.size())
    throw InputError("that is no GlFeature; give one of its enumerators");
  state_->connection->rule_out(feature);
}

void Renderer::context_lost() { state_->connection->lose(); }

}  // namespace ffnoise
