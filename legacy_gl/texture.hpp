// Textures: described as data, and owned by RAII.
#pragma once

#include <optional>
#include <string>

#include "core/texels.hpp"
#include "legacy_gl/capabilities.hpp"
#include "legacy_gl/scroll.hpp"
#include "noise/amortized.hpp"

namespace ffnoise::gl {

struct TextureLayout {
  Enum target = TEXTURE_2D;
  glm::ivec3 size{1};  ///< Powers of two. A 2D texture with a depth is a stack of that many.
  Enum format = RGBA8;
  Enum filter = LINEAR;
  Enum wrap = REPEAT;
  bool mipmaps = false;

  [[nodiscard]] Enum minifying_filter() const {
    if (!mipmaps) return filter;
    return filter == NEAREST ? NEAREST_MIPMAP_LINEAR : LINEAR_MIPMAP_LINEAR;
  }
};

std::size_t bytes_of(const TextureLayout& layout);

/// Gives the texels at a size: the layout's, then each mipmap's.
using Baker = std::function<Texels(const glm::ivec3& size)>;

/// From `color(glm::ivec3)`, for a texture with no mipmaps.
template <class Function>
Baker texelwise(Function color) {
  return [color](const glm::ivec3& size) { return bake_texels(size, color); };
}

/// How a texture of lattice noise comes about, for code that has to make it again.
struct LatticeOrigin {
  std::vector<Lattice> channels;
  std::function<Grid(const glm::ivec3& size)> grid;
  bool repeats;  ///< Otherwise it holds a window around one object.
};

/// Other textures that such code can work out, where it would not list their texels.
enum class Formula { none, ramps, rings };

/// What it takes to make a texture, for the cost of a plan.
struct Effort {
  double nanoseconds_a_texel = 20;
  double renewed = 0;  ///< The share of it that is made again for each frame of the animation.
};

/// Recipes with the same name, layout and parameters share one texture.
struct TextureRecipe {
  std::string name;
  TextureLayout layout;
  std::vector<double> parameters;  ///< Every other value that the texels depend on.
  Baker bake;
  std::optional<LatticeOrigin> origin{};
  Formula formula = Formula::none;
  /// In place of `bake`. Such recipes share a texture only if they need about the same texels.
  std::optional<Scrolling> scrolling{};
  std::size_t slice = 0;  ///< Of a stack.
  Effort effort{};
};

std::vector<double> parameters_of(const Image& image);

using TextureKey = std::pair<std::string, std::vector<double>>;
TextureKey key_of(const TextureRecipe& recipe);

/// The format in which a texture's channels are handed to GL, and which of the four they are.
struct Packing {
  Enum format;
  std::vector<int> channels;
  /// Of each channel, in a format of 16 bits. Such a texture is 2D, and never updated.
  std::optional<glm::ivec4> short_bits{};

  /// The type of a texel of those bits.
  [[nodiscard]] Enum short_type() const {
    return format == RGBA ? UNSIGNED_SHORT_4_4_4_4 : UNSIGNED_SHORT_5_6_5;
  }
};
/// The internal format for a picture's colours.
inline Enum color_format(bool translucent, bool sixteen_bits) {
  if (sixteen_bits) return translucent ? RGBA4 : RGB5;
  return translucent ? RGBA8 : RGB8;
}
Packing packing_of(Enum internal_format);
std::vector<std::uint8_t> packed(const Texels& texels, const Packing& packing);

class Texture {
 public:
  /// With no baker the contents are undefined. Leaves the texture bound.
  /// Throws Error if the driver does not take it.
  Texture(const Api& gl, const TextureLayout& layout, const Baker& bake, const Capabilities& can);
  Texture(const Texture&) = delete;
  Texture& operator=(const Texture&) = delete;
  ~Texture();

  void bind() const { gl_.BindTexture(target_, name_); }
  /// Replaces a part of a bound 2D texture.
  void update(const Rect& part, const Texels& texels) const;
  /// The same of a 2D or 3D one, from levels that are already packed.
  void update(const glm::ivec3& corner, const glm::ivec3& size, const std::uint8_t* levels) const;

 private:
  void make(const TextureLayout& layout, const Baker& bake, const Capabilities& can) const;
  void upload_levels(const TextureLayout& layout, const Baker& bake, const Capabilities& can) const;
  void upload(int level, Enum format, const glm::ivec3& size, const void* data) const;

  const Api& gl_;
  Enum target_;
  Packing packing_;
  unsigned name_ = 0;
};

}  // namespace ffnoise::gl
