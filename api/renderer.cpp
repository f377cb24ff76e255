#include "ffnoise/renderer.hpp"

#include <functional>

#include "api/baked_state.hpp"
#include "api/cached_state.hpp"
#include "atlas/bake.hpp"
#include "atlas/soundness.hpp"
#include "legacy_gl/error_trap.hpp"
#include "materials/validate.hpp"
#include "multipass/geometry/primitives.hpp"
#include "multipass/run/host/capture.hpp"

namespace ffnoise {
namespace {

constexpr const char* no_live_draw_in_a_list =
    "it can hold a baked mesh but no live draw, so make the renderer and bake";

/// For a material that is baked or cached, or an atlas. It warns of how their textured draws will
/// fall short.
template <class Source>
Painter& start_making_textures(Connection& connection, const Source& source,
                               const std::string& remedy) {
  connection.warning.clear();
  connection.require_live_context(remedy);
  Painter& painter = *connection.painter();
  const gl::ErrorTrap errors(painter.gl());
  painter.finish_tests();
  connection.warning = texel_warning(painter.capabilities().features);
  add_clause(connection.warning, baked_draw_warning(source, painter.capabilities()));
  return painter;
}

}  // namespace

struct Renderer::State {
  std::shared_ptr<Connection> connection;
  HostOptions host_options{};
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
  state_->connection->warning.clear();
  state_->connection->require_live_context(no_live_draw_in_a_list);
  const Material ready = made_ready(material);
  const Triangulated separate(triangles);
  state_->connection->warning = state_->connection->hosted_painter().draw(
      ready, Displaced(ready, separate.triangles()).triangles(), state_->host_options);
}

void Renderer::draw_shape(const Material& material, const Bounds& bounds,
                          const std::function<void()>& shape) {
  const CapturedShape captured = capture(bounds, shape);
  const std::string of_capture = state_->connection->warning;
  draw(material, captured.triangles());
  add_clause(state_->connection->warning, of_capture);
}

CapturedShape Renderer::capture(const Bounds& bounds, const std::function<void()>& shape) {
  state_->connection->warning.clear();
  state_->connection->require_live_context("capture the shape and bake it");
  const Painter& painter = *state_->connection->painter();
  Capture made =
      capture_shape(painter.gl(), painter.capabilities(), bounds, shape, state_->feedback);
  state_->connection->warning = made.warning;
  return std::move(made.shape);
}

BakedMesh Renderer::bake(const Material& material, const Triangles& triangles) {
  return bake(material, triangles, {});
}

BakedMesh Renderer::bake(const Material& material, const Triangles& triangles,
                         const BakeOptions& options) {
  Painter* painter = &start_making_textures(*state_->connection, material, "bake");
  const gl::ErrorTrap errors(painter->gl());
  CallersBake baked = bake_for_caller(material, triangles, options, painter);
  add_clause(state_->connection->warning, baked.warning);
  return BakedMesh(std::make_unique<BakedMesh::State>(state_->connection, std::move(baked)));
}

BakedMesh Renderer::upload(Atlas atlas) {
  require_sound(atlas);
  start_making_textures(*state_->connection, atlas, "upload the atlas");
  return BakedMesh(
      std::make_unique<BakedMesh::State>(state_->connection, CallersBake{std::move(atlas)}));
}

CachedMesh Renderer::cache(const Material& material, const Triangles& triangles) {
  return cache(material, triangles, {});
}

CachedMesh Renderer::cache(const Material& material, const Triangles& triangles,
                           const CacheOptions& options) {
  Connection& connection = *state_->connection;
  const gl::ErrorTrap errors(start_making_textures(connection, material, "cache the mesh").gl());
  CachedMesh cached(
      std::make_unique<CachedMesh::State>(state_->connection, material, triangles, options));
  add_clause(connection.warning, connection.surface_cache().warning());
  return cached;
}

bool Renderer::refresh(std::size_t texels) {
  Connection& connection = *state_->connection;
  connection.require_live_context("refresh");
  cache::SurfaceCache& tiles = connection.entered_cache();
  const bool sharp = tiles.refresh(texels);
  connection.warning = tiles.warning();
  return sharp;
}

void Renderer::limit_surface_cache(std::size_t bytes) {
  state_->connection->surface_cache().limit(bytes);
}

const std::string& Renderer::warning() const { return state_->connection->warning; }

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
