// Textures: described as data, owned by RAII, and made once.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "legacy_gl/api.hpp"
#include "noise/texels.hpp"

namespace ffnoise::gl {

struct TextureLayout {
  Enum target = TEXTURE_2D;
  glm::ivec3 size{1};  ///< Powers of two.
  Enum format = RGBA8;
  Enum filter = LINEAR;
  Enum wrap = REPEAT;
  /// If set, every smaller mipmap is this one colour. Minification then blends towards it between
  /// one and two texels a pixel, and gives nothing else beyond.
  std::optional<Rgba8> fade_to{};
};

/// Recipes with the same name, layout and parameters share one texture.
struct TextureRecipe {
  std::string name;
  TextureLayout layout;
  std::vector<double> parameters;  ///< Every other value that the texels depend on.
  std::function<glm::dvec4(const glm::ivec3&)> texel;
};

class Texture {
 public:
  /// With no texels the contents are undefined. Leaves the texture bound.
  Texture(const Api& gl, const TextureLayout& layout, const Texels& texels);
  Texture(const Texture&) = delete;
  Texture& operator=(const Texture&) = delete;
  ~Texture();

  void bind() const { gl_.BindTexture(target_, name_); }

 private:
  void upload(int level, Enum format, const glm::ivec3& size, const Texels& texels) const;

  const Api& gl_;
  Enum target_;
  unsigned name_ = 0;
};

class TextureCache {
 public:
  explicit TextureCache(const Api& gl) : gl_(gl) {}

  /// Bakes and uploads on first use; pixel transfer must be off.
  void bind(const TextureRecipe& recipe);

 private:
  struct Entry {
    Entry(const Api& gl, const TextureRecipe& recipe);

    Texture texture;
    std::size_t bytes;
    std::uint64_t last_use = 0;
  };

  void make_room();

  const Api& gl_;
  std::map<std::pair<std::string, std::vector<double>>, Entry> entries_;
  std::uint64_t uses_ = 0;
};

}  // namespace ffnoise::gl
