// A plan is the list of passes that draws one material on one object. It is plain data: the
// planner makes no GL call, and the executor chooses only how to say a pass to the driver.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "colormatrix/transfer.hpp"
#include "legacy_gl/combiner.hpp"
#include "legacy_gl/lighting.hpp"
#include "legacy_gl/texture.hpp"
#include "materials/patterns/projection.hpp"
#include "materials/patterns/regular.hpp"
#include "multipass/geometry/hidden.hpp"
#include "multipass/geometry/slabs.hpp"
#include "multipass/geometry/splats.hpp"
#include "multipass/geometry/voronoi.hpp"
#include "multipass/plan/bands.hpp"
#include "multipass/plan/cost.hpp"
#include "multipass/plan/forecast.hpp"
#include "multipass/plan/lift.hpp"
#include "stencil/mark.hpp"

namespace ffnoise {

struct Blend {
  gl::Enum source = gl::ONE;
  gl::Enum destination = gl::ZERO;
  gl::Enum equation = gl::FUNC_ADD_EXT;

  [[nodiscard]] bool replaces() const { return source == gl::ONE && destination == gl::ZERO; }
};

namespace blend {
inline constexpr Blend replace{gl::ONE, gl::ZERO};
inline constexpr Blend add{gl::ONE, gl::ONE};
inline constexpr Blend subtract{gl::ONE, gl::ONE, gl::FUNC_REVERSE_SUBTRACT_EXT};
inline constexpr Blend least{gl::ONE, gl::ONE, gl::MIN_EXT};
inline constexpr Blend greatest{gl::ONE, gl::ONE, gl::MAX_EXT};
inline constexpr Blend multiply{gl::DST_COLOR, gl::ZERO};
inline constexpr Blend brighten{gl::DST_COLOR, gl::ONE};           ///< Times 1 + what is drawn.
inline constexpr Blend darken{gl::ZERO, gl::ONE_MINUS_SRC_COLOR};  ///< Times 1 - what is drawn.
inline constexpr Blend invert{gl::ONE_MINUS_DST_COLOR, gl::ZERO};  ///< When white is drawn.
inline constexpr Blend over{gl::SRC_ALPHA, gl::ONE_MINUS_SRC_ALPHA};
inline constexpr Blend behind{gl::ONE_MINUS_DST_ALPHA, gl::ONE};
inline constexpr Blend add_by_alpha{gl::DST_ALPHA, gl::ONE};
}  // namespace blend

/// The channels that a pass may write.
using Channels = glm::bvec4;

namespace channels {
inline const Channels none{false};
inline const Channels red{true, false, false, false};
inline const Channels alpha{false, false, false, true};
inline const Channels rgb{true, true, true, false};
inline const Channels rgba{true};
}  // namespace channels

/// A snapshot: the object's rectangle, as one pass keeps it for later ones.
struct Saved {
  /// Each that is saved has its own, until assign_storage lets those share that can.
  int number = 0;
  gl::Enum format = gl::RGBA8;
  gl::Enum filter = gl::NEAREST;
};

/// What a snapshot keeps.
namespace keeps {
inline constexpr gl::Enum grey = gl::LUMINANCE8;
inline constexpr gl::Enum grey_for_alpha = gl::INTENSITY8;  ///< It comes back in alpha too.
inline constexpr gl::Enum rgb = gl::RGB8;
inline constexpr gl::Enum rgba = gl::RGBA8;
}  // namespace keeps

/// What a vertex gives to a texture matrix.
enum class Coordinates {
  place,  ///< In the material.
  uvs,
  normal,      ///< Of unit length.
  sphere_map,  ///< See materials/reflection.hpp.
};

struct Texturing {
  gl::TextureRecipe texture;
  glm::dmat4 matrix{1};  ///< From `coordinates` to the texture.
  /// A 2D texture sees two directions of three. With this they are depth and the sum of the other
  /// two, so that a step across the screen is as long as the matrix would make it in a 3D texture.
  bool faces_the_eye = false;
  /// With none, the colour so far is multiplied by the texel.
  std::optional<gl::Combiner> combiner{};
  glm::dvec3 slide{0};  ///< As a pass's, for this stage of a SurfaceDraw alone.
  /// For a SurfaceDraw's only stage. Each triangle's side rotates its places before the matrix
  /// acts.
  std::optional<BoxSides> box{};
  Coordinates coordinates = Coordinates::place;
  /// For a SurfaceDraw's only stage, of one period. Triangles that lie along its edges are moved
  /// clear of them.
  std::optional<CutMotif> clears{};
  /// For a SurfaceDraw's only stage. Each pixel reads its triangle's plane this many pixels beside
  /// its own centre.
  std::optional<glm::dvec2> within_pixel{};

  /// Whether all triangles take `matrix` as it is.
  [[nodiscard]] bool has_one_matrix() const { return !box && !clears && !within_pixel; }
};

/// A stage that reads no texture. Its unit must have one all the same.
inline Texturing combining(const gl::Combiner& combiner) {
  Texturing stage{{"white", {}, {}, [](const glm::ivec3& /*size*/) { return Texels{Rgba8(255)}; }}};
  stage.combiner = combiner;
  return stage;
}

/// Two passes can split the object's pixels between them by their texture's alpha.
enum class Share {
  all,
  alpha_below_half,
  remainder,  ///< What the pass before left undrawn.
  alone,      ///< Alpha below half, and no pass draws the rest. It does without the stencil.
};

/// Draws the object's triangles in a colour, through a texture unit for each stage.
struct SurfaceDraw {
  glm::dvec3 color{1};
  std::vector<Texturing> stages{};
  Share share = Share::all;
  double alpha = 1;

  [[nodiscard]] bool needs_alpha_below_half() const {
    return share == Share::alpha_below_half || share == Share::alone;
  }
};

/// Draws the object's triangles under GL's lights.
struct LitDraw {
  Lighting lighting;
  std::optional<Saved> colors{};  ///< What is lit, if not white. The highlights are added after it.
  /// If there is more to do to those colours. The first stage takes them for its texture.
  std::vector<Texturing> stages{};
  std::vector<gl::HostsTerm> hosts_terms{};  ///< In place of the material's own.
};

/// Draws the object's triangles under GL's fog.
enum class FogDraw {
  clearness,  ///< The share of a colour that gets through.
  haze,       ///< What the fog adds.
};

/// Draws, for each plane of a lattice, its 2D texture times a weight in the distance from it.
struct SlabDraw {
  Slabs slabs;
  std::function<Texturing(std::int64_t)> plane;
  std::int64_t period = 0;   ///< Of `plane`, unless 0.
  gl::TextureRecipe weight;  ///< Its texel 1 is at distance -1, and its last at 1.
  double shade = 1;
  bool through_alpha = false;  ///< With one texture unit the weight waits in destination alpha.

  [[nodiscard]] Texturing weight_of(std::int64_t k) const {
    const double texels = weight.layout.size.x;
    glm::dmat4 rows(0);
    rows[0] = (slabs.to_z - glm::dvec4(0, 0, 0, k)) * (0.5 - 1 / texels);
    rows[0].w += 0.5 + 0.5 / texels;
    rows[1].w = 0.5;
    rows[3].w = 1;
    return {weight, glm::transpose(rows)};
  }
};

/// Draws a texture of the distance from a trunk, on triangles that are cut into wedges. They are
/// not the object's own, so a pixel may be drawn twice, and one beside the object once.
struct WedgeDraw {
  glm::dmat4 to_section;  ///< See cut_into_wedges.
  gl::TextureRecipe texture;
  double shade = 1;
};

/// Covers the object's pixels with one colour, at the cost of its rectangle and not its triangles.
struct RectFill {
  glm::dvec3 color{1};
  double alpha = 1;
};

/// Copies the object's rectangle onto itself.
struct PixelCopy {
  Transfer transfer;
  TransferPath path = TransferPath::native;
  Saved result{};     ///< Of a read-back.
  bool drawn = true;  ///< Otherwise a read-back only fills that.
};

/// Keeps the object's rectangle in a snapshot. It draws nothing.
struct SaveRect {
  Saved into;
  std::optional<Lift> lift{};
};

/// Draws a snapshot where it was taken, times a colour.
struct DrawSaved {
  Saved saved;
  glm::dvec3 color{1};
  double alpha = 1;
};

/// Draws a lifted field once for each offset, in a share of white, where it is above a threshold.
struct StepDraw {
  Saved field;
  Lift lift;
  double threshold;
  std::vector<glm::dvec2> offsets;  ///< In pixels.
  double share = 1;
};

/// Draws a lifted field once for each band. A ramp has the pass's blending, and a step has none.
struct BandDraw {
  Saved field;
  Lift lift;
  std::vector<Band> bands;
};

/// Draws the object's triangles with a vector at each vertex, as its colour. Each texture unit
/// looks the pixel up in a snapshot.
struct VectorDraw {
  struct Unit {
    Saved saved;
    gl::Combiner combiner;
  };
  std::vector<Unit> units;
  /// From a vertex's position and normal.
  std::function<glm::dvec3(const glm::dvec3&, const glm::dvec3&)> color;
  bool two_sided = false;  ///< Back faces take the opposite normal.
};

struct Pass;

/// Runs passes on a piece of a flat object's plane, seen small, and keeps the result in a texture.
/// It draws in a framebuffer of its own.
struct ReducedDraw {
  View view;
  std::array<glm::vec3, 4> corners{};
  std::vector<Pass> passes;
  gl::TextureRecipe result;

  [[nodiscard]] Surface surface() const { return surface_of_quad(corners, view); }
};

struct Pass {
  using Work = std::variant<SurfaceDraw, LitDraw, PixelCopy, SaveRect, DrawSaved, RectFill,
                            SplatDraw, SlabDraw, FogDraw, StepDraw, ReducedDraw, WedgeDraw,
                            BandDraw, CellDraw, VectorDraw>;

  std::string purpose;
  Work work;
  Blend blend = blend::replace;
  Channels mask = channels::rgb;
  std::string_view term{};  ///< The part of the material's equation that it works on.
  glm::dvec3 slide{0};      ///< See Surface::slid.
  bool whole_rect = false;  ///< It covers the object's rectangle, and not just its pixels.
  bool lays_depth = false;  ///< The first draw does. The later ones need an equal depth.
  StencilStep stencil{};

  template <class... Kinds>
  [[nodiscard]] bool is() const {
    return (std::holds_alternative<Kinds>(work) || ...);
  }
  /// Its work, if that is of this kind; or null.
  template <class Kind>
  [[nodiscard]] Kind* as() {
    return std::get_if<Kind>(&work);
  }
  template <class Kind>
  [[nodiscard]] const Kind* as() const {
    return std::get_if<Kind>(&work);
  }

  [[nodiscard]] bool covers_rect() const {
    return is<PixelCopy, DrawSaved, RectFill, StepDraw, BandDraw>();
  }
};

/// Calls `visit(recipe)` for each texture that a pass names. A SlabDraw's planes are left out,
/// since they are made on demand.
template <class AnyPass, class Function>
void for_each_texture(AnyPass& pass, const Function& visit) {
  const auto in_stages = [&](auto* draw) {
    if (draw == nullptr) return;
    for (auto& stage : draw->stages) visit(stage.texture);
  };
  in_stages(pass.template as<SurfaceDraw>());
  in_stages(pass.template as<LitDraw>());
  if (auto* draw = pass.template as<SlabDraw>()) visit(draw->weight);
  if (auto* draw = pass.template as<WedgeDraw>()) visit(draw->texture);
  if (auto* draw = pass.template as<SplatDraw>()) {
    for (auto& kernel : draw->kernels) visit(kernel);
  }
}

/// Drops whole periods from the matrix of a repeating texture. GL works in single precision, and
/// would lose the detail of an object far from the texture's origin.
inline glm::dmat4 nearest_period(glm::dmat4 matrix, const Box& bounds) {
  matrix[3] -= glm::dvec4(glm::floor(apply(matrix, bounds.center())), 0);
  return matrix;
}

struct Plan {
  std::vector<Pass> passes;
  std::vector<std::string> notes;  ///< Each choice of path, with its reason.
  std::string warning;             ///< How the picture falls short of the material, if it does.
  std::optional<Faces> leaves_hidden_out;  ///< See unhidden_indices.
  bool tests_depth = true;
  int snapshots = 0;  ///< Their numbers are below this.
  Forecast forecast;
  Cost cost;  ///< If PlanOptions::priced.

  void note(const std::string& text) {
    if (std::count(notes.begin(), notes.end(), text) == 0) notes.push_back(text);
  }
  void warn(const std::string& text) {
    note(text);
    add_clause(warning, text);
  }

  /// Whether it draws triangles again for each source, or cuts them into cells.
  [[nodiscard]] bool scatters() const { return has<SplatDraw, CellDraw>(); }
  template <class... Kinds>
  [[nodiscard]] bool has() const {
    return std::any_of(passes.begin(), passes.end(),
                       [](const Pass& pass) { return pass.is<Kinds...>(); });
  }
};

}  // namespace ffnoise
