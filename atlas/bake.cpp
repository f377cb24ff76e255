#include "atlas/bake.hpp"

#include <functional>

#include "atlas/draw/shading.hpp"
#include "atlas/draw/term_maps.hpp"
#include "atlas/lightings.hpp"
#include "atlas/paint/far_prints.hpp"
#include "atlas/pose.hpp"
#include "core/dither.hpp"
#include "materials/bump.hpp"
#include "materials/layers.hpp"
#include "materials/own_lighting.hpp"
#include "materials/validate.hpp"
#include "multipass/geometry/topology.hpp"

namespace ffnoise {
namespace {

/// Of all the textures, with a third more for their mipmaps. A bump's slopes never have 16 bits.
double bytes_a_texel(const Material& material, bool sixteen_bits) {
  const auto pictures = static_cast<double>(1 + TermMaps(lightings_of(material)).maps.size());
  return (pictures * (sixteen_bits ? 2 : 4) + (has_bump(material) ? 4 : 0)) * 4 / 3;
}

/// A direction among the positions, as it lies in the material: the one that best keeps its angle
/// to each edge. That is exact if the coordinates are the positions rotated, mirrored or scaled.
glm::dvec3 in_the_material(const Surface& surface, const glm::dvec3& way) {
  glm::dmat3 spread(1e-9);
  glm::dvec3 sum(0);
  for (std::uint32_t corner = 0; corner < surface.corner_count; ++corner) {
    const std::uint32_t from = surface.vertex(corner);
    const std::uint32_t to = surface.vertex(next_corner(corner));
    const glm::dvec3 placed =
        glm::dvec3(surface.positions[to]) - glm::dvec3(surface.positions[from]);
    const glm::dvec3 in_material =
        glm::dvec3(surface.coordinates[to]) - glm::dvec3(surface.coordinates[from]);
    if (placed == glm::dvec3(0) || in_material == glm::dvec3(0)) continue;
    const glm::dvec3 along = glm::normalize(in_material);
    spread += glm::outerProduct(along, along) + glm::dmat3(1e-9);
    sum += along * glm::dot(glm::normalize(placed), way);
  }
  return glm::inverse(spread) * sum;
}

std::string blending_warning(const std::vector<Lighting>& lightings, const gl::Capabilities& can) {
  if (!light_terms(lightings).empty())
    return "lighting.metal and own_lighting take several draws, so under blending a baked mesh is "
           "lit without them";
  if (lightings[0].specular == 0 || works(can.features.separate_highlights)) return {};
  return "this GL cannot add a highlight after the texture, so under blending a baked mesh's is "
         "tinted by its colours";
}

/// It never goes back, though the CPU may have to start again what GL has given up.
Progress callers_progress(const std::function<bool(double)>& go_on) {
  return [go_on, most = std::make_shared<double>(0)](double done) {
    *most = std::max(*most, done);
    if (!go_on(*most)) throw Cancelled("the bake was cancelled");
  };
}

Mipmaps sizes_of(Painting painting, Fourth fourth) {
  return painting.colors.empty() ? Mipmaps() : mipmaps_of(std::move(painting), fourth);
}

}  // namespace

LayoutWishes wishes_of(const BakeOptions& options, const Material& material,
                       const Painter* painter) {
  require_range("the density", options.density, 0, 1e30);
  require_range("the largest page", options.largest_page, smallest_page, largest_page);
  if (options.largest_page != power_of_two_from(options.largest_page)) {
    throw InputError("the largest page is " + std::to_string(options.largest_page) +
                     "; it must be a power of two");
  }
  const double bytes = bytes_a_texel(material, options.sixteen_bits);
  if (options.most_bytes > 0) {
    require_range("the most bytes", static_cast<double>(options.most_bytes),
                  std::ceil(bytes * smallest_page * smallest_page), 2e19);
  }
  const int drivers =
      painter != nullptr ? painter->capabilities().features.max_texture_size : largest_page;
  return {options.density, static_cast<double>(options.most_bytes) / bytes,
          std::min(options.largest_page, drivers)};
}

PaintJob job_of(const BakeOptions& options, const Material& material, const Triangles& triangles,
                Painter* painter) {
  PaintJob job{material, painter, options.by};
  if (options.progress) job.progress = callers_progress(options.progress);
  glm::dvec3 way(0);
  if (options.light) {
    require_range("the light", *options.light, -1e100, 1e100);
    way = to_glm(*options.light);
  } else if (painter != nullptr && has_bump(material)) {
    way = way_to_light(gl::current_view(painter->gl()), Surface(triangles).bounds,
                       gl::first_light(painter->gl()));
  }
  if (glm::length(way) > 0) job.to_light = glm::normalize(way);
  if (triangles.coordinates != nullptr && has_bump(material))
    job.to_light = in_the_material(Surface(triangles), job.to_light);
  return job;
}

std::string baked_draw_warning(const Material& material, const gl::Capabilities& can) {
  std::string warning =
      is_translucent(material) ? blending_warning(lightings_of(material), can) : "";
  if (!warning.empty() || !tilts_normals(material)) return warning;
  return "a baked or cached mesh is one draw, so its bump is embossed under the first light and "
         "does not "
         "tilt the normal";
}

std::string baked_draw_warning(const Atlas& atlas, const gl::Capabilities& can) {
  return atlas.translucent ? blending_warning(lightings_of(atlas), can) : "";
}

BakedAtlas make_atlas(const Triangles& triangles, const LayoutWishes& wishes, const PaintJob& job) {
  validate(job.material);
  require_arrays(job.material, triangles);
  Layout layout = lay_out(rest_mesh_of(Surface(triangles)), wishes, stage_of(job.progress, 0, 0.3));
  PaintJob painting = job;
  painting.progress = stage_of(job.progress, 0.3, 0.8);
  Painted painted = paint(layout.sheets, painting);
  Atlas& atlas = layout.atlas;
  set_lightings(atlas, lightings_of(job.material));
  atlas.translucent = is_translucent(job.material);
  atlas.by = painted.by;
  atlas.note = painted.note;
  for (std::size_t i = 0; i < atlas.pages.size(); ++i) {
    report(job.progress,
           0.8 + 0.1 * static_cast<double>(i) / static_cast<double>(atlas.pages.size()));
    atlas.pages[i].colors = sizes_of(std::move(painted.sheets[i].colors), Fourth::opacity);
    atlas.pages[i].normals = sizes_of(std::move(painted.sheets[i].normals), Fourth::number);
    atlas.pages[i].lighting_shares =
        sizes_of(std::move(painted.sheets[i].lighting_shares), Fourth::number);
  }
  painting.progress = stage_of(job.progress, 0.9, 1);
  fade_prints(atlas.pages, layout.sheets, painting);
  pose(atlas, triangles);
  report(job.progress, 1);
  return {std::move(atlas), layout.warning};
}

void reduce_to_16_bits(Atlas& atlas) {
  for (AtlasPage& page : atlas.pages) {
    for (std::size_t level = 0; level < page.colors.size(); ++level) {
      Texels texels = texels_of(page.colors[level]);
      dither(texels, std::max(page.width >> level, 1), sixteen_bits_for(atlas.translucent));
      page.colors[level] = bytes_of(texels);
    }
  }
  atlas.sixteen_bits = true;
}

}  // namespace ffnoise
