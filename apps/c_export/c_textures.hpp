// The C that makes a plan's textures. Small ones are tables; large ones are baked by the C itself.
#pragma once

#include "apps/c_export/c_source.hpp"
#include "legacy_gl/texture.hpp"

namespace ffnoise::c {

class Textures {
 public:
  Textures(Tables& tables, bool es) : tables_(tables), es_(es) {}

  /// Its number in the C array. Throws InputError for one that holds only a window of the noise.
  std::string number_of(const gl::TextureRecipe& recipe);

  [[nodiscard]] std::size_t count() const { return numbers_.size(); }
  [[nodiscard]] std::size_t largest_bytes() const { return largest_bytes_; }
  /// Of the 3D textures, or of the others; 0 if there are none.
  [[nodiscard]] int largest_side(bool solid) const { return largest_sides_[solid ? 1 : 0]; }
  [[nodiscard]] const std::string& code() const { return code_; }

 private:
  std::string bake(const gl::TextureRecipe& recipe, const glm::ivec3& size);
  std::string bake_lattices(const gl::TextureRecipe& recipe, const glm::ivec3& size);
  std::string lattice(const Lattice& noise, bool solid);

  Tables& tables_;
  bool es_;
  std::map<gl::TextureKey, std::size_t> numbers_;
  std::size_t largest_bytes_ = 1;
  std::array<int, 2> largest_sides_{};
  std::string code_;
};

}  // namespace ffnoise::c
