#include "multipass/run/self_tests/measurements.hpp"

#include <algorithm>

#include "legacy_gl/state.hpp"
#include "multipass/run/mesh_draw.hpp"

namespace ffnoise {
namespace {

constexpr int most_depth_slack = 1024;

/// The z of each pixel. ES cannot read depth, so the depth test finds it, a bit at a time.
std::vector<float> find_depths(const Probe& probe) {
  probe.gl.DepthFunc(gl::LEQUAL);
  probe.gl.DepthMask(false);
  std::vector<float> depths(Probe::pixels, -1);
  // The first step finds a depth that has only been cleared.
  for (int bit = 1; bit > -probe.can.bits.depth; --bit) {
    std::vector<float> farther = depths;
    for (float& z : farther) z = std::min(z + std::ldexp(1.0F, bit), 1.0F);
    if (farther == depths) break;
    probe.paint(Rgba8(0));
    probe.paint_each(Texels(Probe::pixels, Rgba8(255)), farther);
    const Texels passed = probe.read();
    for (std::size_t i = 0; i < depths.size(); ++i) {
      if (passed[i].r > 127) depths[i] = farther[i];
    }
  }
  return depths;
}

/// Draws a slanting triangle over the probe, with its depth tested.
void paint_slope(const Probe& probe) {
  static constexpr std::array<float, 9> corners{-1.3F, -1.1F, 0.11F, 4.7F, -1.2F,
                                                0.93F, -1.4F, 4.3F,  0.57F};
  const gl::Api& gl = probe.gl;
  const gl::ScreenSpace screen(gl, probe.rect);
  gl.Enable(gl::DEPTH_TEST);
  set_positions(gl, {corners.data()});
  gl.DrawArrays(gl::TRIANGLES, 0, 3);
  gl.Disable(gl::DEPTH_TEST);
}

/// Whether the slope passes the depth test at every pixel, with each switch that passes turn on.
bool slope_comes_again(const Probe& probe) {
  const gl::Api& gl = probe.gl;
  const Rgba8 unlike_any{3, 251, 5, 255};
  const gl::Texture white(
      gl, {}, [](const glm::ivec3& /*size*/) { return Texels{Rgba8(255)}; }, probe.can);
  gl.BlendFunc(gl::ZERO, gl::ZERO);
  gl.AlphaFunc(gl::ALWAYS, 0);
  const std::array switches{gl::BLEND, gl::LIGHTING, gl::TEXTURE_2D, gl::ALPHA_TEST, gl::FOG};
  return std::all_of(switches.begin(), switches.end(), [&](gl::Enum changed) {
    probe.paint(unlike_any);
    const Rgba8 undrawn = probe.read()[0];
    gl::set_color(gl, glm::dvec4(1));
    gl.Enable(changed);
    paint_slope(probe);
    gl.Disable(changed);
    const Texels seen = probe.read();
    return std::count(seen.begin(), seen.end(), undrawn) == 0;
  });
}

/// Each of the probe's pixels has a texel of its own.
Texturing pattern_texturing(gl::Enum format) {
  return probe_texturing({gl::TEXTURE_2D, {Probe::side, Probe::side, 1}, format, gl::NEAREST},
                         probe_pattern(), translation({0.5, 0.5, 0}) * scaling(glm::dvec3(0.5)));
}

/// In levels, over all channels: by how much the probe is darker than `exact(pixel's index)`.
double mean_loss(const Probe& probe, const std::function<glm::dvec3(std::size_t)>& exact) {
  const Texels seen = probe.read();
  double loss = 0;
  for (std::size_t i = 0; i < seen.size(); ++i) loss += total(exact(i) - glm::dvec3(seen[i]));
  return loss / (3 * Probe::pixels);
}

}  // namespace

std::optional<int> measure_depth_slack(const Probe& probe) {
  if (probe.can.bits.depth == 0) return 0;
  const gl::Api& gl = probe.gl;
  gl::Undo undo(gl);
  use_plain_depth(undo, probe.can);
  if (probe.can.foreign && !probe.in_own_framebuffer()) {
    undo.later([&probe, hosts = find_depths(probe)](const gl::Api& api) {
      api.DepthFunc(gl::ALWAYS);
      api.DepthMask(true);
      probe.paint_each(probe_pattern(), hosts);
    });
  }
  gl.DepthFunc(gl::ALWAYS);
  gl.DepthMask(true);
  gl.AlphaFunc(gl::ALWAYS, 0);
  gl.set_enabled(gl::ALPHA_TEST, probe.can.needs_idle_alpha_test());
  paint_slope(probe);
  gl.Disable(gl::ALPHA_TEST);
  gl.DepthMask(false);
  gl.DepthFunc(gl::EQUAL);
  if (slope_comes_again(probe)) return 0;
  // From either side, since the host's depth test may face either way.
  const auto suffices = [&](int slack, gl::Enum function) {
    gl::Undo offset(gl);
    gl::reach_equal_depth(offset, function, slack);
    return slope_comes_again(probe);
  };
  for (int slack = 1; slack <= most_depth_slack; slack *= 2) {
    // Twice as much, for the slopes that were not tried.
    if (suffices(slack, gl::LEQUAL) && suffices(slack, gl::GEQUAL)) return 2 * slack;
  }
  return std::nullopt;
}

int measure_texel_bits(const Probe& probe, gl::Enum format) {
  probe.paint({pattern_texturing(format)});
  const Texels seen = probe.read();
  for (int bits = 4; bits <= 6 && bits < probe.can.bits.color; ++bits) {
    const double step = 255 / (std::exp2(bits) - 1);
    const auto on_a_step = [&](const Rgba8& pixel) {
      return std::abs(pixel.r - std::round(pixel.r / step) * step) < 1;
    };
    if (std::all_of(seen.begin(), seen.end(), on_a_step)) return bits;
  }
  return 8;
}

gl::Truncation measure_truncation(const Probe& probe) {
  const Texels pattern = probe_pattern();
  const Rgba8 color{71, 113, 43, 255};
  probe.paint({pattern_texturing(gl::RGBA8)}, color);
  const double product = mean_loss(probe, [&](std::size_t i) {
    return glm::dvec3(pattern[i]) * glm::dvec3(from_levels(color));
  });
  // The texels differ by little, so that the filter's weights need not be exact.
  const Texels corners{
      {100, 131, 77, 255}, {123, 102, 98, 255}, {87, 150, 61, 255}, {116, 121, 90, 255}};
  probe.paint({probe_texturing({gl::TEXTURE_2D, {2, 2, 1}}, corners,
                               translation({0.5, 0.5, 0}) * scaling(glm::dvec3(0.25)))});
  const double filter = mean_loss(probe, [&](std::size_t i) {
    const glm::dvec2 at =
        (glm::dvec2(i % Probe::side, i / Probe::side) + 0.5) / double{Probe::side};
    return glm::mix(glm::mix(glm::dvec3(corners[0]), glm::dvec3(corners[1]), at.x),
                    glm::mix(glm::dvec3(corners[2]), glm::dvec3(corners[3]), at.x), at.y);
  });
  // Truncation loses a half, and the mean of 48 roundings is within an eighth of nothing.
  const auto beyond_chance = [](double loss) { return loss > 0.25 ? loss : 0; };
  return {beyond_chance(filter / 2), beyond_chance(product)};
}

}  // namespace ffnoise
