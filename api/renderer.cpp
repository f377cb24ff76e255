#include "ffnoise/renderer.hpp"

#include "multipass/run/painter.hpp"

namespace ffnoise {

struct Renderer::State {
  State(GlLoader given, Profile profile) : loader(std::move(given)) {
    request.profile = profile;
    request.foreign = true;
    painter.emplace(loader, request);
  }

  GlLoader loader;
  gl::Request request;
  std::optional<int> stencil_bit = 0;
  std::optional<Painter> painter;
};

Renderer::Renderer(const GlLoader& loader, Profile profile)
    : state_(std::make_unique<State>(loader, profile)) {}

Renderer::Renderer(Renderer&& other) noexcept = default;
Renderer& Renderer::operator=(Renderer&& other) noexcept = default;
Renderer::~Renderer() = default;

void Renderer::draw(const Material& material, const Triangles& triangles) {
  if (!state_->painter) state_->painter.emplace(state_->loader, state_->request);
  state_->painter->lend_stencil_bit(state_->stencil_bit);
  state_->painter->draw(material, triangles);
}

void Renderer::lend_stencil_bit(int bit) {
  state_->stencil_bit = bit == -1 ? std::nullopt : std::optional(bit);
}

void Renderer::context_lost() {
  if (state_->painter) state_->painter->abandon();
  state_->painter.reset();
}

}  // namespace ffnoise
