#include "legacy_gl/texture.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "core/dither.hpp"
#include "legacy_gl/error_trap.hpp"

namespace ffnoise::gl {
namespace {

// A program that changes its seed at every frame must not grow without end.
constexpr std::size_t most_textures = 8192;
/// Beyond this many, a texture goes as soon as a whole frame is known to have passed without it.
constexpr std::size_t most_idle_textures = 1024;
/// As many as one pass can have bound, which must outlast its later units' textures being made.
constexpr std::size_t least_textures = 8;

}  // namespace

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

TextureCache::Entry::Entry(const Api& gl, const TextureRecipe& recipe, const Capabilities& can)
    : bytes(bytes_of(recipe.layout)) {
  const int count = recipe.layout.target == TEXTURE_3D ? 1 : recipe.layout.size.z;
  for (int i = 0; i < count; ++i) textures.emplace_back(gl, recipe.layout, recipe.bake, can);
  if (!recipe.scrolling || recipe.layout.target != TEXTURE_3D) return;
  // softpipe's filter can stray into texels that have never been needed.
  const glm::ivec3 slice(recipe.layout.size.x, recipe.layout.size.y, 1);
  const std::vector<std::uint8_t> zeros(texel_count(slice));
  for (int z = 0; z < recipe.layout.size.z; ++z) textures[0].update({0, 0, z}, slice, zeros.data());
}

void TextureCache::Entry::fill(const TexelBox& box, const TextureRecipe& recipe) const {
  const std::vector<std::uint8_t> levels = recipe.scrolling->bake(box);
  const glm::ivec3 corner = wrap(box.low, Cell(recipe.layout.size));
  const glm::ivec3 size = box.size();
  const bool stack = textures.size() > 1;
  for (int z = 0; z < (stack ? size.z : 1); ++z) {
    const Texture& texture = textures[static_cast<std::size_t>(stack ? corner.z + z : 0)];
    texture.bind();
    texture.update(corner, size, &levels[texel_count({size.x, size.y, z})]);
  }
}

void TextureCache::bind(const TextureRecipe& recipe) {
  Entry& entry = entry_for(recipe);
  entry.last_use = ++uses_;
  if (recipe.scrolling) {
    entry.last_needed = recipe.scrolling->needed;
    scroll(entry.held, entry.last_needed, recipe.layout.size,
           [&](const TexelBox& box) { entry.fill(box, recipe); });
  }
  entry.textures[recipe.slice].bind();
}

TextureCache::Entry& TextureCache::entry_for(const TextureRecipe& recipe) {
  const TextureKey key = key_of(recipe);
  const auto [first, end] = entries_.equal_range(key);
  const auto holds = [&](const auto& entry) {
    return !recipe.scrolling || contains(entry.second.held, recipe.scrolling->needed);
  };
  // The last texels asked for may be another object's. Two would otherwise drag one to and fro.
  const auto may_scroll = [&](const auto& entry) {
    return fit_together(entry.second.last_needed, recipe.scrolling->needed, recipe.layout.size);
  };
  auto found = std::find_if(first, end, holds);
  if (found == end) found = std::find_if(first, end, may_scroll);
  if (found != end) return found->second;
  make_room(
      can_.features.cache_bytes - std::min(can_.features.cache_bytes, bytes_of(recipe.layout)),
      least_textures);
  try {
    return add(key, recipe);
  } catch (const Error&) {  // The driver may have less memory than the cache allows itself.
    make_room(0, least_textures);
    return add(key, recipe);
  }
}

TextureCache::Entry& TextureCache::add(const TextureKey& key, const TextureRecipe& recipe) {
  Entry& made =
      entries_.emplace(std::piecewise_construct, std::tie(key), std::tie(gl_, recipe, can_))
          ->second;
  bytes_ += made.bytes;
  return made;
}

void TextureCache::clear() {
  entries_.clear();
  bytes_ = 0;
}

void TextureCache::start_draw(std::uint64_t place) {
  if (draws_.size() >= most_textures) draws_.clear();
  drawing_since_ = uses_;
  idle_until_ = std::max(idle_until_, std::exchange(draws_[place], uses_));
}

void TextureCache::trim(std::size_t budget) {
  if (bytes_ > budget) make_room(budget, 0);
}

std::size_t TextureCache::bytes_in_use() const {
  std::size_t sum = 0;
  for (const auto& [key, entry] : entries_)
    sum += entry.last_use > drawing_since_ ? entry.bytes : 0;
  return sum;
}

void TextureCache::make_room(std::size_t budget, std::size_t least_kept) {
  while (entries_.size() >= most_idle_textures ||
         (bytes_ > budget && entries_.size() > least_kept)) {
    const auto stalest = std::min_element(
        entries_.begin(), entries_.end(),
        [](const auto& a, const auto& b) { return a.second.last_use < b.second.last_use; });
    const bool full = bytes_ > budget || entries_.size() >= most_textures;
    if (!full && stalest->second.last_use > idle_until_) return;
    if (stalest->second.last_use > drawing_since_) ++overflows_;
    bytes_ -= stalest->second.bytes;
    entries_.erase(stalest);
  }
}

}  // namespace ffnoise::gl
