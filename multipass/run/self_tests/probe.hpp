// The few pixels that the self-tests draw in.
#pragma once

#include "legacy_gl/framebuffer_object.hpp"
#include "multipass/plan/plan.hpp"

namespace ffnoise {

/// They are in a framebuffer object if there may be one. Otherwise they are in the viewport, where
/// it is not covered by another window, and are put back at the end. It lives in a Workspace.
class Probe {
 public:
  static constexpr int side = 4;
  static constexpr std::size_t pixels = std::size_t{side} * side;

  /// `capabilities` gets the bits of the framebuffer that is used.
  Probe(const gl::Api& api, gl::Capabilities& capabilities);

  /// False if no pixels could be found that keep what is drawn.
  explicit operator bool() const { return !rect.empty(); }
  [[nodiscard]] bool in_own_framebuffer() const { return own_; }

  void paint(const Rgba8& color) const;
  /// The last stage's coordinates run from -1 to 1 across the probe. The others' are 0.
  void paint(const std::vector<Texturing>& stages, const Rgba8& color = Rgba8(255)) const;
  /// A colour for each pixel; and, unless there is none, a z from -1 to 1.
  void paint_each(const Texels& colors, const std::vector<float>& depths = {}) const;

  [[nodiscard]] Texels read() const;
  /// Whether the first pixels are about these, in these channels.
  [[nodiscard]] bool shows(const Texels& expected, const glm::ivec3& channels = {1, 1, 1}) const;
  [[nodiscard]] bool shows(const Rgba8& first) const { return shows(Texels{first}); }

  const gl::Api& gl;
  const gl::Capabilities& can;
  Rect rect;

 private:
  /// Takes these pixels, if they keep what is drawn.
  bool settle_at(int x, int y);
  void search_the_viewport();

  gl::FramebufferObject framebuffer_;
  gl::Undo undo_;
  bool own_ = false;
};

/// The cache knows a texture by its layout and its first texel's RGB, so those of one draw must
/// differ in these.
Texturing probe_texturing(const gl::TextureLayout& layout, const Texels& texels,
                          const glm::dmat4& matrix);
/// A different colour for each of a probe's pixels, with no channel near 0 or 255.
Texels probe_pattern();

}  // namespace ffnoise
