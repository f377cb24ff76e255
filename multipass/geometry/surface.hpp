// The caller's triangles as one draw sees them: checked, bounded, and placed on the screen.
#pragma once

#include <cstring>
#include <optional>
#include <vector>

#include "ffnoise/renderer.hpp"
#include "multipass/geometry/polygon.hpp"

namespace ffnoise {

/// Three floats for each vertex.
struct VertexArray {
  const float* data = nullptr;
  std::size_t stride = 3 * sizeof(float);

  [[nodiscard]] glm::vec3 operator[](std::size_t vertex) const {
    glm::vec3 value;
    std::memcpy(&value.x, reinterpret_cast<const char*>(data) + vertex * stride, sizeof value);
    return value;
  }
};

/// Two floats for each vertex.
struct UvArray {
  UvArray() = default;
  /// Throws InputError for a bad stride.
  explicit UvArray(const Triangles& triangles);

  [[nodiscard]] glm::vec2 operator[](std::size_t vertex) const {
    glm::vec2 value(0);
    if (data != nullptr)
      std::memcpy(&value.x, reinterpret_cast<const char*>(data) + vertex * stride, sizeof value);
    return value;
  }

  const float* data = nullptr;
  std::size_t stride = 2 * sizeof(float);
};

/// Throws InputError if the material needs UVs or normals, and there are none.
void require_arrays(const Material& material, const Triangles& triangles);

/// Throws InputError for a missing array, and for more than GL can count.
std::size_t count_corners(const Triangles& triangles);
/// "index_count is 7"
std::string corner_count_text(const Triangles& triangles);

inline std::uint32_t vertex_at(const Triangles& triangles, std::size_t corner) {
  if (triangles.indices != nullptr) return triangles.indices[corner];
  return triangles.short_indices != nullptr ? triangles.short_indices[corner]
                                            : static_cast<std::uint32_t>(corner);
}

/// Throws InputError for a bad stride.
VertexArray array_of(const float* data, std::size_t stride);

/// In pixels: twice as far as GL may move a corner.
inline constexpr float snap = 0.125F;

/// The first and the last of `pixels` whose centres, the whole numbers, are within `margin` of a
/// box.
inline std::pair<glm::ivec2, glm::ivec2> pixels_between(const glm::vec2& low, const glm::vec2& high,
                                                        float margin, const glm::ivec2& pixels) {
  // Casts round towards 0, and are much faster than floor and ceil. So neither is of a negative.
  const glm::vec2 size(pixels);
  return {pixels - glm::ivec2(glm::clamp(size - low + margin, glm::vec2(0), size)),
          glm::ivec2(glm::clamp(high + margin + 1.0F, glm::vec2(0), size)) - 1};
}

/// x / w, y / w, z / w and w of the vertices that are in use, which may be a few of a large array.
struct Projected {
  std::size_t first_vertex;
  std::vector<glm::vec4> values;

  [[nodiscard]] const glm::vec4& operator[](std::size_t vertex) const {
    return values[vertex - first_vertex];
  }
};

class Surface {
 public:
  /// Throws InputError where GL would read past an array or draw nonsense.
  Surface(const Triangles& given, const View& seen, const Rect& drawable);
  /// Checked and bounded, and on no screen.
  explicit Surface(const Triangles& given)
      : Surface(given, {glm::dmat4(1), glm::dmat4(1), {0, 0, 1, 1}}, {0, 0, 1, 1}) {}

  /// Some or all of the same triangles, from other arrays. The bounds and the rectangle stay.
  [[nodiscard]] Surface with(const Triangles& others) const;
  /// Comes before planning, for a surface that will be slid. Each vertex slides along its own
  /// tangent, so a plane whose normals are not parallel would bend in the material.
  void allow_sliding();
  /// The same surface, moved through its material by the part of `slide` that lies along it.
  /// The new coordinates are kept in `storage`.
  [[nodiscard]] Surface slid(const glm::dvec3& slide, std::vector<glm::vec3>& storage) const;
  [[nodiscard]] std::vector<glm::vec3> slid_coordinates(const glm::dvec3& slide) const;

  [[nodiscard]] bool is_in_material_space() const {
    return coordinates.data == positions.data && coordinates.stride == positions.stride;
  }

  [[nodiscard]] std::uint32_t vertex(std::size_t corner) const {
    return vertex_at(triangles, corner);
  }
  [[nodiscard]] Corner corner(std::size_t i) const {
    return {positions[vertex(i)], coordinates[vertex(i)]};
  }
  [[nodiscard]] Polygon triangle(std::size_t first) const {
    return {corner(first), corner(first + 1), corner(first + 2)};
  }

  /// A column for each corner: where it lies in the material, and its UVs.
  [[nodiscard]] glm::dmat3 material_corners(std::size_t first) const {
    return {coordinates[vertex(first)], coordinates[vertex(first + 1)],
            coordinates[vertex(first + 2)]};
  }
  /// Along a triangle's normal in the material, as it was before any slide.
  [[nodiscard]] glm::dvec3 facing(std::size_t first) const {
    const VertexArray& points = unslid_ ? *unslid_ : coordinates;
    const glm::dvec3 start = points[vertex(first)];
    return glm::cross(glm::dvec3(points[vertex(first + 1)]) - start,
                      glm::dvec3(points[vertex(first + 2)]) - start);
  }
  [[nodiscard]] glm::dmat3 uv_corners(std::size_t first) const {
    return {{uvs[vertex(first)], 0}, {uvs[vertex(first + 1)], 0}, {uvs[vertex(first + 2)], 0}};
  }

  /// The part before the near plane that falls within `rect`, with two pixels to spare.
  [[nodiscard]] Polygon visible(const Polygon& polygon) const;
  /// Drops the far part of a visible piece, where all pixels are wider than this in the material.
  [[nodiscard]] Polygon before_the_fade(const Polygon& piece, double faded_footprint) const;
  /// Whether all of it lies beyond one of those planes.
  [[nodiscard]] bool misses(const Polygon& polygon) const;
  /// With window coordinates in place of those in the material. It must be visible.
  [[nodiscard]] Polygon on_screen(const Polygon& polygon) const;
  /// The pixels of `rect` that a polygon from `on_screen` can cover.
  [[nodiscard]] Rect pixels_of(const Polygon& on_screen) const;
  /// About the longest step from one pixel to the next at a point of a plane, in the object's
  /// units.
  [[nodiscard]] double footprint(const glm::dvec3& point, const glm::dvec3& normal) const;

  /// Clip coordinates, with x / w and y / w in pixels from the middle of `area`'s first.
  [[nodiscard]] glm::dmat4 to_pixels(const Rect& area) const;
  /// By that matrix or one like it.
  [[nodiscard]] Projected projected(const glm::dmat4& matrix) const;

  /// A column for each of a triangle's corners: (x w, y w, w), with x and y in the window. Its
  /// inverse takes (x, y, 1) to the corners' weights at that pixel, but for a common factor.
  [[nodiscard]] glm::dmat3 window_corners(std::size_t first) const;

  /// For a flat surface: clip coordinates, with the height over its plane in place of depth.
  [[nodiscard]] glm::dmat4 plane_to_screen() const;
  /// Takes a point of a flat surface to the one that is `pixels` beside it on the screen.
  [[nodiscard]] glm::dmat4 step_on_screen(const glm::dvec2& pixels) const;

  Triangles triangles;
  std::size_t corner_count = 0;
  VertexArray positions, normals, coordinates;
  UvArray uvs;
  View view;
  glm::dmat4 to_clip;
  Box bounds;
  Box material_bounds;
  double material_scale = 1;  ///< The material's units in one of the object's, on the whole.
  Rect rect;                  ///< Holds all of the object's pixels.
  /// If the triangles lie in one plane: a visible piece of it that holds them all.
  std::optional<Polygon> flat;

 private:
  void take(const Triangles& given);
  void check_and_bound();
  [[nodiscard]] double find_material_scale() const;
  [[nodiscard]] std::optional<Polygon> find_plane() const;

  std::array<glm::dvec4, 5> frustum_{};
  std::optional<VertexArray> unslid_;
  std::size_t first_vertex_ = std::numeric_limits<std::size_t>::max();
  std::size_t last_vertex_ = 0;
};

/// Two triangles that may fill the viewport. The corners are in a strip's order, and must outlive
/// it.
Surface surface_of_quad(const std::array<glm::vec3, 4>& corners, const View& view);

}  // namespace ffnoise
