// What the imaging subset does to each pixel of a copy, as data and as arithmetic:
//
//   scale and bias -> table -> matrix -> scale and bias -> table -> clamp
//
// Nothing is clamped before the end, except to index a table.
// The OpenGL 1.2.1 specification, section 3.6.5.
#pragma once

#include <array>
#include <glm/mat4x4.hpp>

#include "core/texels.hpp"

namespace ffnoise {

/// Each channel looks up its own column. The size is a power of two, or 0 for no table.
using ColorTable = Texels;

/// A table with an entry for each level: `color(double)` is called with 0 to 1.
template <class Function>
ColorTable tabulate(const Function& color) {
  return bake_texels({256, 1, 1}, [&](const glm::ivec3& entry) { return color(entry.x / 255.0); });
}

struct Transfer {
  glm::dvec4 scale{1};
  glm::dvec4 bias{0};
  ColorTable table;
  glm::dmat4 matrix{1};
  glm::dvec4 post_scale{1};
  glm::dvec4 post_bias{0};
  ColorTable post_table;
  bool divides_by_alpha = false;  ///< At the end. GL cannot divide, so only a read-back does this.

  [[nodiscard]] glm::dvec4 of(const glm::dvec4& color) const;
  /// Whether a channel of the result depends on another channel of the pixel.
  [[nodiscard]] bool mixes_channels() const;
};

/// A transfer of 8-bit pixels, worked out once for each level.
class TransferTables {
 public:
  explicit TransferTables(const Transfer& transfer);

  void apply(Texels& pixels) const;

 private:
  /// What each level of each channel adds to the index of the last table.
  std::array<std::array<glm::vec4, 256>, 4> shares_{};
  ColorTable last_;
  bool red_alone_ = true;  ///< With this or the next, `last_` is the whole transfer.
  bool unmixed_;
  bool one_index_ = true;  ///< All four channels look up the same entry.
};

enum class TransferPath {
  native,      ///< glCopyPixels through ARB_imaging.
  pixel_maps,  ///< glCopyPixels through core GL's pixel maps. It cannot mix channels.
  bands,       ///< Textures, combiners and the alpha test. It maps red alone, and copies no pixels.
  read_back,   ///< glReadPixels, the arithmetic on the CPU, and a texture of the result.
};

}  // namespace ffnoise
