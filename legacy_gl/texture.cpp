#include "legacy_gl/texture.hpp"

#include <algorithm>

namespace ffnoise::gl {
namespace {

// A program that changes its seed at every frame must not grow without end.
constexpr std::size_t most_textures = 256;
constexpr std::size_t most_bytes = std::size_t{192} << 20U;

std::size_t texel_count(const glm::ivec3& size) {
  return static_cast<std::size_t>(std::int64_t{size.x} * size.y * size.z);
}

std::pair<std::string, std::vector<double>> key_of(const TextureRecipe& recipe) {
  const TextureLayout& layout = recipe.layout;
  std::vector<double> numbers = recipe.parameters;
  for (const Enum setting : {layout.target, layout.format, layout.filter, layout.wrap}) {
    numbers.push_back(static_cast<double>(setting));
  }
  const glm::dvec3 size(layout.size);
  const glm::dvec4 fade = layout.fade_to ? glm::dvec4(*layout.fade_to) : glm::dvec4(-1);
  numbers.insert(numbers.end(), {size.x, size.y, size.z, fade.r, fade.g, fade.b, fade.a});
  return {recipe.name, numbers};
}

}  // namespace

Texture::Texture(const Api& gl, const TextureLayout& layout, const Texels& texels)
    : gl_(gl), target_(layout.target) {
  gl.GenTextures(1, &name_);
  bind();
  gl.TexParameteri(target_, TEXTURE_MAG_FILTER, layout.filter);
  gl.TexParameteri(target_, TEXTURE_MIN_FILTER,
                   layout.fade_to ? LINEAR_MIPMAP_LINEAR : layout.filter);
  gl.TexParameteri(target_, TEXTURE_WRAP_S, layout.wrap);
  gl.TexParameteri(target_, TEXTURE_WRAP_T, layout.wrap);
  if (target_ == TEXTURE_3D) gl.TexParameteri(target_, TEXTURE_WRAP_R, layout.wrap);
  upload(0, layout.format, layout.size, texels);
  glm::ivec3 size = layout.size;
  for (int level = 1; layout.fade_to && size != glm::ivec3(1); ++level) {
    size = glm::max(size / 2, 1);
    upload(level, layout.format, size, Texels(texel_count(size), *layout.fade_to));
  }
}

Texture::~Texture() { gl_.DeleteTextures(1, &name_); }

void Texture::upload(int level, Enum format, const glm::ivec3& size, const Texels& texels) const {
  const void* data = texels.empty() ? nullptr : texels.data();
  if (target_ == TEXTURE_1D) {
    gl_.TexImage1D(target_, level, format, size.x, 0, RGBA, UNSIGNED_BYTE, data);
  } else if (target_ == TEXTURE_2D) {
    gl_.TexImage2D(target_, level, format, size.x, size.y, 0, RGBA, UNSIGNED_BYTE, data);
  } else {
    gl_.TexImage3D(target_, level, format, size.x, size.y, size.z, 0, RGBA, UNSIGNED_BYTE, data);
  }
}

TextureCache::Entry::Entry(const Api& gl, const TextureRecipe& recipe)
    : texture(gl, recipe.layout, bake_texels(recipe.layout.size, recipe.texel)),
      bytes(texel_count(recipe.layout.size) * sizeof(Rgba8)) {}

void TextureCache::bind(const TextureRecipe& recipe) {
  const auto key = key_of(recipe);
  if (entries_.count(key) == 0) make_room();
  Entry& entry = entries_.try_emplace(key, gl_, recipe).first->second;
  entry.last_use = ++uses_;
  entry.texture.bind();
}

void TextureCache::make_room() {
  std::size_t bytes = 0;
  for (const auto& held : entries_) bytes += held.second.bytes;
  while (entries_.size() >= most_textures || bytes > most_bytes) {
    const auto stalest = std::min_element(
        entries_.begin(), entries_.end(),
        [](const auto& a, const auto& b) { return a.second.last_use < b.second.last_use; });
    bytes -= stalest->second.bytes;
    entries_.erase(stalest);
  }
}

}  // namespace ffnoise::gl
