// A scene whose objects are each one textured draw: baked, or cached.
#pragma once

#include "scenes/shot.hpp"

namespace ffnoise {

class TexturedScene {
 public:
  TexturedScene() = default;
  TexturedScene(const TexturedScene&) = delete;
  TexturedScene& operator=(const TexturedScene&) = delete;
  virtual ~TexturedScene() = default;

  /// An object of a later shot of the same scene, under the current state.
  virtual void draw(const Shot& shot, const Posed& posed) const = 0;
  /// Makes what the last frame's draws lacked, and says whether to draw it again.
  [[nodiscard]] virtual bool sharpen() const { return false; }

  /// Those that it holds: pages, or tiles.
  [[nodiscard]] virtual std::size_t texture_count() const = 0;
  /// In whole lines.
  [[nodiscard]] virtual std::string summary() const = 0;
  /// How its textures are known to fall short, or nothing.
  [[nodiscard]] virtual std::string warning() const { return {}; }
  /// For a picture that turns out to be under 30 dB from the definition's.
  [[nodiscard]] virtual std::string warning_of_a_poor_picture() const = 0;
};

}  // namespace ffnoise
