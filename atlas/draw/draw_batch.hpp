// Triangles with their textures, and the GL calls that send them.
#pragma once

#include <functional>
#include <variant>

#include "atlas/draw/page_textures.hpp"
#include "legacy_gl/combiner.hpp"

namespace ffnoise {

/// One texture, or two key frames of a moving one.
struct CrossFade {
  const PageTextures* earlier;
  const PageTextures* later = nullptr;
  float later_share = 0;

  [[nodiscard]] const PageTextures* nearest() const { return later_share > 0.5F ? later : earlier; }
};

/// Triangles that share their arrays.
struct DrawBatch {
  /// Those that share their textures too. The runs follow each other in the indices.
  struct Run {
    std::size_t first, count;
    CrossFade textures;
  };

  const BakedVertex* vertices;
  std::size_t vertex_count;
  const float* own_uvs;  ///< Two for each vertex; or null.
  std::variant<const std::uint16_t*, const std::uint32_t*> indices;
  glm::dvec3 mean_color;
  std::vector<Run> runs;
};

/// What one texture unit does in a draw.
struct DrawUnit {
  enum class Reads {
    colors,
    bump,
    term_map,
    directions,  ///< Its coordinates are the way to the light, and not the page's.
    sphere_map,  ///< Nor are this one's.
  };
  enum class KeyFrame { nearest, earlier, later };

  Reads reads;
  std::optional<gl::Combiner> combiner{};
  KeyFrame key_frame = KeyFrame::nearest;
  bool fades = false;  ///< The combiner's constant is the later key frame's share.
  std::size_t map = 0;

  [[nodiscard]] bool reads_the_page() const {
    return reads != Reads::directions && reads != Reads::sphere_map;
  }
};

/// Sends batches through some units, which are borrowed and have been reset.
struct BatchSender {
  /// `before(run)` may set more state, and says whether the run is to be drawn.
  void send(const DrawBatch& batch,
            const std::function<bool(const DrawBatch::Run&)>& before = {}) const;

  const gl::Api& gl;
  const gl::Capabilities& can;
  std::vector<DrawUnit> units;
  const LightDirections* directions;
  int first_unit = 0;
  std::vector<int> hosts_units{};  ///< They get the mesh's own UVs.
  const SphereMap* sphere_map = nullptr;
};

}  // namespace ffnoise
