#include "multipass/geometry/plies.hpp"

#include <algorithm>
#include <cmath>

#include "core/texels.hpp"

namespace ffnoise {
namespace {

constexpr std::size_t most_plies = 32;
/// In pixels. A sample is within 0.71 of its pixel's centre.
constexpr double ply_margin = 0.75;
/// A centre this far inside a triangle is covered by it, however GL rounds.
constexpr double surely_inside = 1.0 / 64;
/// Of the object's diagonal. Near its outline, the next pixel of a small ball is this far away.
constexpr double far_apart = 1.0 / 8;

/// A pixel whose centre a triangle covers or comes near.
struct Touch {
  std::size_t pixel;
  bool covered;
};

/// One triangle on the screen. Pixels' centres are the whole numbers.
struct Footmark {
  std::vector<Touch> touches;
  Box box;
  double area = 0;  ///< Positive if it runs anticlockwise.

  void add(const std::array<glm::dvec2, 3>& corners, const glm::ivec2& size) {
    const glm::dvec2 a = corners[1] - corners[0];
    const glm::dvec2 b = corners[2] - corners[0];
    const double twice = a.x * b.y - a.y * b.x;
    if (!(std::abs(twice) > 0)) return;
    area += twice / 2;
    Box own;
    std::array<glm::dvec3, 3> edges{};  // Each gives the distance inside it.
    for (std::size_t i = 0; i < 3; ++i) {
      own.include({corners[i], 0});
      const glm::dvec2 along = glm::normalize(corners[(i + 1) % 3] - corners[i]) * glm::sign(twice);
      edges[i] = {-along.y, along.x, along.y * corners[i].x - along.x * corners[i].y};
    }
    const auto [first, last] = pixels_between(own.low, own.high, ply_margin, size);
    box.include({first, 0});
    box.include({last, 0});
    for (int y = first.y; y <= last.y; ++y) add_row(edges, y, {first.x, last.x}, size.x);
  }

  void add_row(const std::array<glm::dvec3, 3>& edges, int y, glm::dvec2 span, int width) {
    for (const glm::dvec3& edge : edges) {
      const double crossing = -(edge.y * y + edge.z + ply_margin) / edge.x;
      if (edge.x > 0) span[0] = std::max(span[0], crossing);
      if (edge.x < 0) span[1] = std::min(span[1], crossing);
    }
    if (!(span[0] <= span[1])) return;
    for (auto x = static_cast<int>(std::ceil(span[0])); x <= span[1]; ++x) {
      const glm::dvec3 centre(x, y, 1);
      const double inside = std::min(
          {glm::dot(edges[0], centre), glm::dot(edges[1], centre), glm::dot(edges[2], centre)});
      if (inside > -ply_margin)
        touches.push_back({index_of({x, y}, width), inside > surely_inside});
    }
  }
};

class PlySorter {
 public:
  explicit PlySorter(const Surface& surface)
      : surface_(surface),
        to_pixels_(surface.to_pixels(surface.rect)),
        points_(surface.projected(to_pixels_)),
        gap_(far_apart * glm::length(surface.bounds.size())) {}

  /// Of the triangle that starts at this corner. It lasts until the next call.
  const Footmark& footmark(std::size_t first) {
    mark_.touches.clear();
    mark_.box = {};
    mark_.area = 0;
    const glm::ivec2 size(surface_.rect.width, surface_.rect.height);
    const auto point = [&](std::size_t k) { return points_[surface_.vertex(first + k)]; };
    if (std::min({point(0).w, point(1).w, point(2).w}) > 0 &&
        std::min({point(0).z, point(1).z, point(2).z}) >= -1) {
      mark_.add({point(0), point(1), point(2)}, size);
      return mark_;
    }
    const Polygon piece = surface_.visible(surface_.triangle(first));
    const auto place = [&](std::size_t k) {
      const glm::dvec4 clip = to_pixels_ * glm::dvec4(piece[k].position, 1);
      return glm::dvec2(clip) / clip.w;
    };
    for (std::size_t k = 2; k < piece.size(); ++k)
      mark_.add({place(0), place(k - 1), place(k)}, size);
    return mark_;
  }

  /// Puts the last footmark's triangle in the first ply that has room, and gives its number.
  std::size_t place(std::size_t first) {
    Box box;
    for (std::size_t k = 0; k < 3; ++k) box.include(surface_.corner(first + k).position);
    const auto found =
        std::find_if(coverages_.begin(), coverages_.end(),
                     [&](const Coverage& coverage) { return has_room(coverage, box); });
    const auto number = static_cast<std::size_t>(found - coverages_.begin());
    if (found == coverages_.end()) open_ply();
    Coverage& coverage = coverages_[number];
    boxes_.push_back(box);
    for (const Touch& touch : mark_.touches) {
      Owner& owner = coverage.owners[touch.pixel];
      if (!owner.covers) owner = {static_cast<std::uint32_t>(boxes_.size()), touch.covered};
    }
    coverage.box.include(mark_.box.low);
    coverage.box.include(mark_.box.high);
    return number;
  }

  [[nodiscard]] Rect rect_of(std::size_t ply) const {
    const glm::ivec2 low(coverages_[ply].box.low);
    const glm::ivec2 size(coverages_[ply].box.size());
    const int spare = 2;
    return intersection(surface_.rect,
                        {surface_.rect.x + low.x - spare, surface_.rect.y + low.y - spare,
                         size.x + 1 + 2 * spare, size.y + 1 + 2 * spare});
  }

 private:
  struct Owner {
    std::uint32_t number = 0;  ///< In `boxes_`, from 1.
    bool covers = false;
  };
  struct Coverage {
    bool anticlockwise;
    std::vector<Owner> owners;
    Box box{};
  };

  [[nodiscard]] bool has_room(const Coverage& coverage, const Box& box) const {
    const auto clashes = [&](const Touch& touch) {
      const Owner& owner = coverage.owners[touch.pixel];
      if (owner.number == 0) return false;
      const Box& other = boxes_[owner.number - 1];
      return (owner.covers && touch.covered) ||
             largest(glm::max(box.low - other.high, other.low - box.high)) > gap_;
    };
    return coverage.anticlockwise == (mark_.area > 0) &&
           std::none_of(mark_.touches.begin(), mark_.touches.end(), clashes);
  }

  void open_ply() {
    if (coverages_.size() == most_plies) {
      throw Error("under the host's state every layer of the object shows, and it has over " +
                  std::to_string(most_plies) + "; bake the mesh, or draw it in parts");
    }
    coverages_.push_back({mark_.area > 0, std::vector<Owner>(surface_.rect.area())});
  }

  const Surface& surface_;
  glm::dmat4 to_pixels_;
  Projected points_;
  double gap_;
  Footmark mark_;
  std::vector<Box> boxes_;  ///< Of the triangles so far, in space.
  std::vector<Coverage> coverages_;
};

}  // namespace

Plies split_into_plies(const Surface& surface, Faces drawn) {
  PlySorter sorter(surface);
  Plies result;
  std::size_t ply = 0;
  for (std::size_t first = 0; first < surface.corner_count; first += 3) {
    const Footmark& mark = sorter.footmark(first);
    const bool culled = drawn != Faces::all && (drawn == Faces::anticlockwise) != (mark.area > 0);
    if (!culled && !mark.touches.empty()) {
      ply = sorter.place(first);
      if (ply == result.plies.size()) result.plies.emplace_back();
      for (std::size_t k = 0; k < 3; ++k)
        result.plies[ply].vertices.push_back(surface.vertex(first + k));
    }
    result.of_triangle.push_back(static_cast<std::uint8_t>(ply));
  }
  for (std::size_t i = 0; i < result.plies.size(); ++i) result.plies[i].rect = sorter.rect_of(i);
  if (result.plies.empty()) result.plies.push_back({{}, surface.rect});
  if (result.plies.size() == 1) result.of_triangle.clear();
  return result;
}

}  // namespace ffnoise
