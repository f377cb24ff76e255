// A whole picture from an engine's tiles: any size, antialiased, a band at a time.
#pragma once

#include <functional>

#include "core/progress.hpp"
#include "core/texels.hpp"
#include "scenes/shot.hpp"

namespace ffnoise {

class Engine {
 public:
  Engine() = default;
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  virtual ~Engine() = default;

  /// The most pixels along each side of one tile.
  [[nodiscard]] virtual glm::ivec2 largest_tile() const = 0;
  /// Told how many tiles a picture has, and how many samples along a pixel's side, before its first
  /// tile is drawn.
  virtual void expect(int /*tiles*/, int /*samples*/) {}
  /// The shot, with `projection` in place of its own. Rows from the bottom.
  virtual Texels draw(const Shot& shot, const glm::dmat4& projection, const glm::ivec2& size) = 0;
};

struct PictureSize {
  glm::ivec2 pixels{512, 512};
  int samples = 1;  ///< Along each side of a pixel.

  [[nodiscard]] double aspect() const { return double(pixels.x) / pixels.y; }
  /// The tile that is worth having for it. The limit bounds the memory of a software driver.
  [[nodiscard]] glm::ivec2 tile() const { return glm::min(pixels * samples, {2048, 1024}); }
};

/// Takes whole rows from the top, with plain (not premultiplied) colours.
using RowSink = std::function<void(const Texels& rows)>;

void draw_picture(Engine& engine, const Scene& scene, const PictureSize& size, const RowSink& sink,
                  const Progress& progress = {});

}  // namespace ffnoise
