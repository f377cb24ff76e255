#include "ffnoise/renderer.hpp"

#include "multipass/painter.hpp"

namespace ffnoise {

struct Renderer::State : Painter {
  using Painter::Painter;
};

Renderer::Renderer(const GlLoader& loader, Profile profile)
    : state_(std::make_unique<State>(loader, profile)) {}

Renderer::Renderer(Renderer&& other) noexcept = default;
Renderer& Renderer::operator=(Renderer&& other) noexcept = default;
Renderer::~Renderer() = default;

void Renderer::draw(const Material& material, const Triangles& triangles) {
  state_->draw(material, triangles);
}

}  // namespace ffnoise
