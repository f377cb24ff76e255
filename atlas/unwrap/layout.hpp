// Where each triangle of a mesh lies on which page: an atlas before it is painted.
#pragma once

#include "atlas/sheet.hpp"
#include "atlas/unwrap/packing.hpp"

namespace ffnoise {

struct LayoutWishes {
  double density = 0;      ///< As in BakeOptions.
  double most_texels = 0;  ///< Unless 0.
  int largest_side = 2048;
  bool square = false;
  std::optional<glm::ivec2> one_page{};  ///< If set, nothing else is heeded.
  double unit = 1;  ///< The length that messages give to one of the mesh's units.
};

struct Layout {
  /// Its pages have no texels yet, and its vertices only their uv.
  Atlas atlas;
  std::vector<Sheet> sheets;  ///< One for each page.
  std::string warning;        ///< If the mesh's shape has kept the density down.
};

inline constexpr int smallest_page = 16;
inline constexpr int largest_page = 16384;

/// Takes the fewest texels that give the density, and then raises the density to fill them.
/// Throws InputError if the wishes cannot be met.
Layout lay_out(RestMesh mesh, const LayoutWishes& wishes, const Progress& progress = {});

}  // namespace ffnoise
