// A plan is the list of passes that draws one material on one object. It is plain data: the
// planner makes no GL call, and the executor makes no decision.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "colormatrix/transfer.hpp"
#include "legacy_gl/texture.hpp"
#include "stencil/mark.hpp"

namespace ffnoise {

struct Blend {
  gl::Enum source = gl::ONE;
  gl::Enum destination = gl::ZERO;

  [[nodiscard]] bool replaces() const { return source == gl::ONE && destination == gl::ZERO; }
};

namespace blend {
inline constexpr Blend replace{gl::ONE, gl::ZERO};
inline constexpr Blend add{gl::ONE, gl::ONE};
inline constexpr Blend multiply{gl::DST_COLOR, gl::ZERO};
inline constexpr Blend invert{gl::ONE_MINUS_DST_COLOR, gl::ZERO};  ///< When white is drawn.
inline constexpr Blend behind{gl::ONE_MINUS_DST_ALPHA, gl::ONE};
}  // namespace blend

/// The channels that a pass may write.
using Channels = glm::bvec4;

namespace channels {
inline const Channels red{true, false, false, false};
inline const Channels rgb{true, true, true, false};
inline const Channels rgba{true};
}  // namespace channels

struct Texturing {
  gl::TextureRecipe texture;
  glm::dmat4 matrix{1};  ///< From a vertex's position to its texture coordinates.
};

/// Two passes can split the object's pixels between them by their texture's alpha.
enum class Share {
  all,
  alpha_below_half,
  remainder,  ///< What the pass before left undrawn; the stencil bit knows.
};

/// Draws the object's triangles in a colour, times a texture if there is one.
struct SurfaceDraw {
  glm::dvec3 color{1};
  std::optional<Texturing> texturing;
  Share share = Share::all;
  double alpha = 1;
};

/// Draws the object's triangles under GL's lights.
struct LitDraw {
  Lighting lighting;
};

/// Copies the object's rectangle onto itself.
struct PixelCopy {
  Transfer transfer;
  TransferPath path = TransferPath::native;
};

/// The snapshots that a plan may hold at one time.
enum class Slot {
  backdrop,  ///< RGBA: what was behind a translucent object.
  term,      ///< Red, which comes back in all four channels.
  field,     ///< The same.
};

/// Keeps the object's rectangle in a snapshot. It draws nothing.
struct SaveRect {
  Slot slot;
};

/// Draws a snapshot where it was taken.
struct DrawSaved {
  Slot slot;
};

struct Pass {
  using Work = std::variant<SurfaceDraw, LitDraw, PixelCopy, SaveRect, DrawSaved>;

  std::string purpose;
  Work work;
  Blend blend = blend::replace;
  Channels mask = channels::rgb;
  bool lays_depth = false;  ///< The first draw does. The later ones need an equal depth.
  StencilStep stencil{};

  [[nodiscard]] bool draws_triangles() const {
    return std::holds_alternative<SurfaceDraw>(work) || std::holds_alternative<LitDraw>(work);
  }
};

struct Plan {
  std::vector<Pass> passes;
  std::vector<std::string> notes;  ///< Each choice of path, with its reason.
};

}  // namespace ffnoise
