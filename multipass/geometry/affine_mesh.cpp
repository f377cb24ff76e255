#include "multipass/geometry/affine_mesh.hpp"

#include <algorithm>

namespace ffnoise {
namespace {

/// In pixels, at the middle of an edge. Within a triangle the error may be a third more.
constexpr double most_bend = 0.2;

struct Seen {
  glm::dvec3 position;
  glm::dvec2 place;
  double w;
};

using SeenTriangle = std::array<Seen, 3>;

double bend_of(const Seen& a, const Seen& b, const glm::dvec2& half_size) {
  return glm::length((a.place - b.place) * half_size) * std::abs(a.w - b.w) / (2 * (a.w + b.w));
}

/// On the screen. It is the same from either end, so two triangles share it.
Seen middle_of(const Seen& a, const Seen& b) {
  return {(a.position * b.w + b.position * a.w) / (a.w + b.w), (a.place + b.place) / 2.0,
          2 * a.w * b.w / (a.w + b.w)};
}

/// Whether an edge is cut depends on that edge alone, so neighbours meet with no crack.
void cut_up(const SeenTriangle& whole, const glm::dvec2& half_size, AffineMesh& mesh) {
  for (std::vector<SeenTriangle> left{whole}; !left.empty();) {
    SeenTriangle piece = left.back();
    left.pop_back();
    const std::array<double, 3> bends{bend_of(piece[0], piece[1], half_size),
                                      bend_of(piece[1], piece[2], half_size),
                                      bend_of(piece[2], piece[0], half_size)};
    const auto* const worst = std::max_element(bends.begin(), bends.end());
    if (*worst > most_bend) {
      std::rotate(piece.begin(), piece.begin() + (worst - bends.data()), piece.end());
      const Seen middle = middle_of(piece[0], piece[1]);
      left.push_back({piece[0], middle, piece[2]});
      left.push_back({middle, piece[1], piece[2]});
      continue;
    }
    for (const Seen& corner : piece) {
      mesh.positions.emplace_back(corner.position);
      mesh.places.emplace_back(corner.place, 0);
    }
  }
}

}  // namespace

AffineMesh::AffineMesh(const Surface& surface) {
  for (std::size_t first = 0; first < surface.corner_count; first += 3) {
    starts.push_back(positions.size());
    const Polygon piece = surface.visible(surface.triangle(first));
    const auto seen = [&](std::size_t k) {
      const glm::dvec4 clip = surface.to_clip * glm::dvec4(piece[k].position, 1);
      return Seen{piece[k].position, glm::dvec2(clip) / clip.w, clip.w};
    };
    for (std::size_t k = 2; k < piece.size(); ++k)
      cut_up({seen(0), seen(k - 1), seen(k)}, surface.view.viewport.half_size(), *this);
  }
  starts.push_back(positions.size());
}

}  // namespace ffnoise
