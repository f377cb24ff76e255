#include "legacy_gl/texture_cache.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace ffnoise::gl {
namespace {

// A program that changes its seed at every frame must not grow without end.
constexpr std::size_t most_textures = 8192;
/// Beyond this many, a texture goes as soon as a whole frame is known to have passed without it.
constexpr std::size_t most_idle_textures = 1024;
/// As many as one pass can have bound, which must outlast its later units' textures being made.
constexpr std::size_t least_textures = 8;

}  // namespace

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
