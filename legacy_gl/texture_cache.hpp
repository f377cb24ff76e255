// Textures that are made once, and kept from draw to draw within a limit.
#pragma once

#include <deque>
#include <map>

#include "legacy_gl/texture.hpp"

namespace ffnoise::gl {

class TextureCache {
 public:
  TextureCache(const Api& gl, const Capabilities& can) : gl_(gl), can_(can) {}

  /// `place` is a hash of an object and its matrices. When one comes again, a frame has passed.
  void start_draw(std::uint64_t place);
  /// Bakes and uploads on first use; pixel transfer must be off.
  void bind(const TextureRecipe& recipe);
  /// Brings the cache within so many bytes. Until then its latest eight textures may be beyond
  /// `can.features.cache_bytes`.
  void trim(std::size_t budget);
  [[nodiscard]] std::size_t bytes() const { return bytes_; }
  /// Of the textures that the last draw used.
  [[nodiscard]] std::size_t bytes_in_use() const;
  /// How often a texture has had to go in the very draw that used it.
  [[nodiscard]] std::uint64_t overflows() const { return overflows_; }
  void clear();

 private:
  struct Entry {
    Entry(const Api& gl, const TextureRecipe& recipe, const Capabilities& can);

    void fill(const TexelBox& box, const TextureRecipe& recipe) const;

    std::deque<Texture> textures;  ///< One, or a stack.
    std::size_t bytes;
    std::uint64_t last_use = 0;
    TexelBox held;  ///< These two if it scrolls.
    TexelBox last_needed;
  };

  Entry& entry_for(const TextureRecipe& recipe);
  Entry& add(const TextureKey& key, const TextureRecipe& recipe);
  void make_room(std::size_t budget, std::size_t least_kept);

  const Api& gl_;
  const Capabilities& can_;
  std::multimap<TextureKey, Entry> entries_;
  std::size_t bytes_ = 0;
  std::uint64_t uses_ = 0;
  std::map<std::uint64_t, std::uint64_t> draws_;  ///< The count of uses when each place last came.
  std::uint64_t idle_until_ = 0;  ///< What was last used by then has sat out a frame.
  std::uint64_t drawing_since_ = 0;
  std::uint64_t overflows_ = 0;
};

}  // namespace ffnoise::gl
