#include "legacy_gl/texture.hpp"

#include <algorithm>

#include "core/dither.hpp"
#include "legacy_gl/error_trap.hpp"

namespace ffnoise::gl {

std::size_t bytes_of(const TextureLayout& layout) {
  std::size_t texels = texel_count(layout.size);
  for (glm::ivec3 size = layout.size; layout.mipmaps && size != glm::ivec3(1);)
    texels += texel_count(size = glm::max(size / 2, 1));
  const Packing packing = packing_of(layout.format);
  return texels * (packing.short_bits ? 2 : packing.channels.size());
}

std::vector<double> parameters_of(const Image& image) {
  return {static_cast<double>(image.hash() >> 32U),
          static_cast<double>(image.hash() & 0xffffffffU)};
}

TextureKey key_of(const TextureRecipe& recipe) {
  const TextureLayout& layout = recipe.layout;
  std::vector<double> numbers = recipe.parameters;
  for (const Enum setting : {layout.target, layout.format, layout.filter, layout.wrap}) {
    numbers.push_back(static_cast<double>(setting));
  }
  const glm::dvec3 size(layout.size);
  numbers.insert(numbers.end(), {size.x, size.y, size.z, layout.mipmaps ? 1.0 : 0.0});
  return {recipe.name, numbers};
}

std::vector<std::uint8_t> packed(const Texels& texels, const Packing& packing) {
  const std::size_t width = packing.channels.size();
  std::vector<std::uint8_t> bytes(texels.size() * width);
  for (std::size_t c = 0; c < width; ++c) {
    const int channel = packing.channels[c];
    for (std::size_t i = 0; i < texels.size(); ++i) bytes[i * width + c] = texels[i][channel];
  }
  return bytes;
}

Packing packing_of(Enum internal_format) {
  if (internal_format == RGBA8) return {RGBA, {0, 1, 2, 3}};
  if (internal_format == RGB8) return {RGB, {0, 1, 2}};
  if (internal_format == RGBA4) return {RGBA, {0, 1, 2, 3}, sixteen_bits_for(true)};
  if (internal_format == RGB5) return {RGB, {0, 1, 2}, sixteen_bits_for(false)};
  if (internal_format == LUMINANCE8_ALPHA8) return {LUMINANCE_ALPHA, {0, 3}};
  return internal_format == ALPHA8 ? Packing{ALPHA, {3}} : Packing{LUMINANCE, {0}};
}

Texture::Texture(const Api& gl, const TextureLayout& layout, const Baker& bake,
                 const Capabilities& can)
    : gl_(gl), target_(layout.target), packing_(packing_of(layout.format)) {
  gl.GenTextures(1, &name_);
  try {
    const ErrorTrap errors(gl);
    make(layout, bake, can);
    errors.check("making a texture");
  } catch (...) {
    gl.DeleteTextures(1, &name_);
    throw;
  }
}

void Texture::make(const TextureLayout& layout, const Baker& bake, const Capabilities& can) const {
  bind();
  gl_.TexParameteri(target_, TEXTURE_MAG_FILTER, layout.filter);
  gl_.TexParameteri(target_, TEXTURE_MIN_FILTER, layout.minifying_filter());
  gl_.TexParameteri(target_, TEXTURE_WRAP_S, layout.wrap);
  gl_.TexParameteri(target_, TEXTURE_WRAP_T, layout.wrap);
  if (target_ == TEXTURE_3D) gl_.TexParameteri(target_, TEXTURE_WRAP_R, layout.wrap);
  upload_levels(layout, bake, can);
  if (!layout.mipmaps || can.quirks.first_mipmaps != Support::broken) return;
  // gl4es puts mipmaps of its own in place of ours at the first draw, so that one draws nothing.
  static constexpr std::array<float, 6> nowhere{};
  gl_.VertexPointer(2, FLOAT, 0, nowhere.data());
  gl_.Enable(target_);
  gl_.DrawArrays(TRIANGLES, 0, 3);
  gl_.Disable(target_);
  upload_levels(layout, bake, can);
}

void Texture::upload_levels(const TextureLayout& layout, const Baker& bake,
                            const Capabilities& can) const {
  const Enum format = can.es() ? packing_.format : layout.format;  // ES has no sized formats.
  const std::optional<glm::ivec4>& bits = packing_.short_bits;
  glm::ivec3 size = layout.size;
  for (int level = 0;; ++level, size = glm::max(size / 2, 1)) {
    const Texels texels = bake ? bake(size) : Texels();
    if (bits && works(can.features.packed_texels)) {  // ES chooses the format by their type.
      gl_.TexImage2D(target_, level, format, size.x, size.y, 0, packing_.format,
                     packing_.short_type(), in_16_bits(texels, *bits).data());
    } else if (layout.format == RGB8 && layout.mipmaps && target_ == TEXTURE_2D && !can.es()) {
      // A driver pads RGB to four bytes, so packing a large picture into three would be undone.
      gl_.TexImage2D(target_, level, format, size.x, size.y, 0, RGBA, UNSIGNED_BYTE, texels.data());
    } else if (bake && packing_.format == RGBA) {
      upload(level, format, size, texels.data());
    } else {
      upload(level, format, size, bake ? packed(texels, packing_).data() : nullptr);
    }
    if (!layout.mipmaps || size == glm::ivec3(1)) break;
  }
}

Texture::~Texture() { gl_.DeleteTextures(1, &name_); }

void Texture::update(const Rect& part, const Texels& texels) const {
  const glm::ivec3 corner(part.x, part.y, 0);
  const glm::ivec3 size(part.width, part.height, 1);
  update(corner, size, packing_.format == RGBA ? &texels[0].r : packed(texels, packing_).data());
}

void Texture::update(const glm::ivec3& corner, const glm::ivec3& size,
                     const std::uint8_t* levels) const {
  if (target_ == TEXTURE_3D) {
    gl_.TexSubImage3D(target_, 0, corner.x, corner.y, corner.z, size.x, size.y, size.z,
                      packing_.format, UNSIGNED_BYTE, levels);
  } else {
    gl_.TexSubImage2D(target_, 0, corner.x, corner.y, size.x, size.y, packing_.format,
                      UNSIGNED_BYTE, levels);
  }
}

void Texture::upload(int level, Enum format, const glm::ivec3& size, const void* data) const {
  const Enum given = packing_.format;
  if (target_ == TEXTURE_1D) {
    gl_.TexImage1D(target_, level, format, size.x, 0, given, UNSIGNED_BYTE, data);
  } else if (target_ == TEXTURE_2D) {
    gl_.TexImage2D(target_, level, format, size.x, size.y, 0, given, UNSIGNED_BYTE, data);
  } else {
    gl_.TexImage3D(target_, level, format, size.x, size.y, size.z, 0, given, UNSIGNED_BYTE, data);
  }
}

}  // namespace ffnoise::gl
