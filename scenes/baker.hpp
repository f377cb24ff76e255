// A plane of a material from the evaluator, on all cores, a band of rows at a time.
#pragma once

#include "materials/plane_frame.hpp"
#include "scenes/picture.hpp"

namespace ffnoise {

struct Bake {
  PlaneFrame frame;
  glm::ivec2 size{512};
  bool normal_map = false;
  /// If set, the field takes the place of the bump beneath the layers, and a field of 1 is this
  /// many units high.
  std::optional<double> height;
  /// As DirectX has it. OpenGL's green is up, and red is to the right in both.
  bool green_down = false;
};

/// Takes whole rows from the top. 65535 is 1.
using DeepRowSink = std::function<void(const std::vector<glm::vec<4, std::uint16_t>>& rows)>;

/// Each value is rounded once, to `depth` bits.
void bake_plane(const Material& material, const Bake& bake, int depth, const DeepRowSink& sink,
                const Progress& progress = {});

}  // namespace ffnoise
