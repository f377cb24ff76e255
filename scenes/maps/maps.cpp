#include "scenes/maps/maps.hpp"

#include "materials/layers.hpp"
#include "scenes/maps/finish.hpp"

namespace ffnoise {
namespace {

constexpr int texels_a_band = 1 << 21;

void show_finish(MapKind kind, const Material& material, PaintedSheet& sheet) {
  const Finishes finishes(material);
  Texels& texels = sheet.colors.colors;
  for (std::size_t i = 0; i < texels.size(); ++i) {
    const Rgba8 finish = finishes.texel_at(sheet.lighting_shares, i);
    texels[i] = kind == MapKind::emission ? to_levels(from_levels(texels[i]) * (finish.r / 255.0))
                                          : Rgba8(kind == MapKind::roughness ? finish.g : finish.b);
  }
}

/// Its rows run down the picture from the row `top`. One triangle covers them.
Sheet band_of_a_plane(const PlaneFrame& frame, const glm::ivec2& size, int top) {
  const double pixel = frame.width / size.x;
  SheetTriangle triangle{{-2, -2, 2 * size.x + 8, -2, -2, 2 * size.y + 8}, {}, glm::bvec3(false)};
  for (int k = 0; k < 3; ++k) {
    const glm::dvec2 place = pixel * (triangle.texels[k] + glm::dvec2(0, top));
    triangle.points[k] = frame.corner + frame.axes * glm::dvec3(place, 0);
    triangle.uvs[k] = apply(frame.to_uvs, triangle.points[k]);
    triangle.normals[k] = frame.axes[2];
  }
  return {size, 1 / pixel, 1, {triangle}};
}

}  // namespace

PngFormat format_of(MapKind kind, const glm::ivec2& size, const Material& material) {
  return {size, kind == MapKind::color && is_translucent(material),
          kind == MapKind::height ? 16 : 8,
          kind == MapKind::height || kind == MapKind::roughness || kind == MapKind::metal};
}

Material with_the_field_as_relief(Material material, double height) {
  // Its strength is half of its gain, and its two samples are one unit apart.
  material.bump = {std::max(std::abs(height), 1e-9) / 2, 1, BumpKind::emboss, 0, BumpOf::field};
  return material;
}

Painted paint_map(MapKind kind, const Sheet& sheet, PaintJob job) {
  job.heights = kind == MapKind::height;
  if (kind != MapKind::normal && !job.heights)
    for_each_material(job.material, [](Material& one) { one.bump = {}; });
  Painted painted = paint({sheet}, job);
  PaintedSheet& result = painted.sheets[0];
  if (kind == MapKind::normal) result.colors = std::move(result.normals);
  if (kind == MapKind::roughness || kind == MapKind::metal || kind == MapKind::emission)
    show_finish(kind, job.material, result);
  fill_gaps(result.colors);
  return painted;
}

void write_plane_map(MapKind kind, const Material& material, const PlaneFrame& frame,
                     const glm::ivec2& size, const std::string& path, const Progress& progress) {
  PngWriter png(path, format_of(kind, size, material));
  const int rows = std::max(texels_a_band / size.x, 1);
  for (int top = 0; top < size.y; top += rows) {
    const int end = std::min(top + rows, size.y);
    PaintJob job{material, nullptr, BakedBy::definition};
    job.progress = stage_of(progress, double(top) / size.y, double(end) / size.y);
    png.write(paint_map(kind, band_of_a_plane(frame, {size.x, end - top}, top), job)
                  .sheets[0]
                  .colors.colors);
  }
  png.commit();
}

void flip_green(Texels& normals) {
  for (Rgba8& normal : normals) normal.g = static_cast<std::uint8_t>(255 - normal.g);
}

}  // namespace ffnoise
