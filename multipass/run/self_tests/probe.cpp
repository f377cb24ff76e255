#include "multipass/run/self_tests/probe.hpp"

#include "legacy_gl/target.hpp"
#include "legacy_gl/texture_cache.hpp"
#include "multipass/run/mesh_draw.hpp"
#include "multipass/run/stages.hpp"
#include "stencil/copy.hpp"

namespace ffnoise {
namespace {

/// Along each side of the viewport.
constexpr int places_to_try = 6;

}  // namespace

Probe::Probe(const gl::Api& api, gl::Capabilities& capabilities)
    : gl(api),
      can(capabilities),
      framebuffer_(api, capabilities, gl::FramebufferObject::Planes::all),
      undo_(api) {
  gl.Enable(gl::SCISSOR_TEST);
  if (may_use_framebuffer_object(gl, can)) {
    {
      gl::Undo trial(gl);
      own_ = framebuffer_.enter(trial, glm::ivec2(side)) && settle_at(0, 0);
    }
    own_ = own_ && framebuffer_.enter(undo_, glm::ivec2(side));
  }
  if (!own_ && current_target(gl, can) != gl::Target::colorless) search_the_viewport();
  query_framebuffer(gl, capabilities);
}

void Probe::search_the_viewport() {
  const Rect port = gl::get_rect(gl, gl::VIEWPORT);
  for (int i = 0; i < places_to_try * places_to_try; ++i) {
    const int x = port.x + (port.width - side) * (i % places_to_try) / (places_to_try - 1);
    const int y = port.y + (port.height - side) * (i / places_to_try) / (places_to_try - 1);
    if (!settle_at(std::max(x, 0), std::max(y, 0))) continue;
    undo_.later([this, hosts = read()](const gl::Api& /*api*/) { paint_each(hosts); });
    return;
  }
}

bool Probe::settle_at(int x, int y) {
  rect = {x, y, side, side};
  gl::scissor(gl, rect);
  const Texels before = read();
  bool kept = true;
  for (const Rgba8& color : {Rgba8(40, 120, 200, 255), Rgba8(200, 40, 120, 255)}) {
    paint(color);
    kept = kept && shows(Texels(pixels, color));
  }
  paint_each(before);
  if (!kept) rect = {};
  return kept;
}

void Probe::paint(const Rgba8& color) const {
  gl::set_color(gl, from_levels(color));
  draw_square(gl, rect);
}

void Probe::paint(const std::vector<Texturing>& stages, const Rgba8& color) const {
  static constexpr std::array<float, 12> nowhere{};
  gl::TextureCache cache(gl, can);
  const Stages units(gl, cache, stages, VertexArray{nowhere.data()});
  paint(color);
}

void Probe::paint_each(const Texels& colors, const std::vector<float>& depths) const {
  std::vector<glm::vec3> positions;
  Texels corners;
  for (std::size_t i = 0; i < pixels; ++i) {
    for (const std::size_t corner : {0U, 1U, 3U, 0U, 3U, 2U}) {
      const glm::uvec2 place(i % side + corner % 2, i / side + corner / 2);
      positions.emplace_back(glm::vec2(place) * (2.0F / side) - 1.0F,
                             depths.empty() ? 0 : depths[i]);
      corners.push_back(colors[i]);
    }
  }
  const gl::ScreenSpace screen(gl, rect);
  gl.set_enabled(gl::DEPTH_TEST, !depths.empty());
  set_positions(gl, {&positions[0].x});
  gl.ColorPointer(4, gl::UNSIGNED_BYTE, 0, corners.data());
  gl.EnableClientState(gl::COLOR_ARRAY);
  gl.DrawArrays(gl::TRIANGLES, 0, static_cast<int>(positions.size()));
  gl.DisableClientState(gl::COLOR_ARRAY);
  gl.Disable(gl::DEPTH_TEST);
}

Texels Probe::read() const { return gl::read_pixels(gl, rect); }

bool Probe::shows(const Texels& expected, const glm::ivec3& channels) const {
  // A feature that goes wrong in any of the known ways is off by 35 levels or more; this allows for
  // a 5-bit channel.
  const int tolerance = 16;
  const Texels seen = read();
  return std::equal(
      expected.begin(), expected.end(), seen.begin(), [&](const Rgba8& a, const Rgba8& b) {
        return largest(glm::abs(glm::ivec3(a) - glm::ivec3(b)) * channels) <= tolerance;
      });
}

Texturing probe_texturing(const gl::TextureLayout& layout, const Texels& texels,
                          const glm::dmat4& matrix) {
  const glm::dvec3 first(texels[0]);
  return {{"", layout, {first.r, first.g, first.b}, [=](const glm::ivec3&) { return texels; }},
          matrix};
}

Texels probe_pattern() {
  Texels colors;
  for (std::size_t i = 0; i < Probe::pixels; ++i)
    colors.emplace_back(40 + i * 67 % 173, 40 + (80 + i * 101) % 173, 40 + (160 + i * 43) % 173,
                        255);
  return colors;
}

}  // namespace ffnoise
