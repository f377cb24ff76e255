// The pictures that an engine takes of a material, one at a time.
#pragma once

#include "atlas/paint/paint.hpp"
#include "materials/plane_frame.hpp"
#include "scenes/files/png_file.hpp"

namespace ffnoise {

enum class MapKind { color, normal, height, roughness, metal, emission };

inline constexpr std::array<Named<MapKind>, 6> map_kinds{{{"color", MapKind::color},
                                                          {"normal", MapKind::normal},
                                                          {"height", MapKind::height},
                                                          {"roughness", MapKind::roughness},
                                                          {"metal", MapKind::metal},
                                                          {"emission", MapKind::emission}}};

/// That in which a map's texels are written.
PngFormat format_of(MapKind kind, const glm::ivec2& size, const Material& material);

/// With a bump of its field in place of its own, in which a field of 1 is so many units high.
Material with_the_field_as_relief(Material material, double height);

/// The one painted sheet's `colors` are the map, with no gaps. A normal map or a height needs a
/// bump.
Painted paint_map(MapKind kind, const Sheet& sheet, PaintJob job);

/// A plane, by the CPU and a band of rows at a time.
void write_plane_map(MapKind kind, const Material& material, const PlaneFrame& frame,
                     const glm::ivec2& size, const std::string& path, const Progress& progress);

/// For engines whose normal maps have green pointing down the picture.
void flip_green(Texels& normals);

}  // namespace ffnoise
