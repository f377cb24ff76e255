#include "scenes/cpu_engine.hpp"

#include <cmath>

#include "evaluate/definition.hpp"
#include "materials/light_terms.hpp"
#include "materials/own_lighting.hpp"
#include "materials/reflection.hpp"
#include "multipass/geometry/surface.hpp"
#include "scenes/face_light.hpp"
#include "scenes/rasterizer.hpp"

namespace ffnoise {
namespace {

constexpr std::size_t no_triangle = std::numeric_limits<std::size_t>::max();
/// Within one step of a 24-bit depth buffer two objects tie, and the later one wins as in GL.
constexpr double depth_tie = 1.0 / (1U << 23U);

/// The material's units in one of the object's.
double material_scale(const Mesh& mesh) {
  return mesh.coordinates.empty() ? 1 : Surface(mesh.triangles()).material_scale;
}

/// One object in one tile.
class Drawing {
 public:
  Drawing(const Shot& shot, const Posed& posed, const View& view)
      : shot_(shot),
        mesh_(posed.mesh()),
        lightings_(lightings_of(posed.material)),
        view_(view),
        to_clip_(view.projection * view.modelview),
        pixel_(finest_pixel(view, mesh_.bounds()) * material_scale(mesh_)),
        definition_(posed.material, pixel_, mixing_of(shot.scene.alpha)),
        to_light_(way_to_light(view, mesh_.bounds(), shot.lights.front().place)),
        tilts_normals_(tilts_normals(posed.material)) {
    for (const LayerChain& chain : own_lit_layers(posed.material)) {
      std::vector<Cover>& covers = own_lit_.emplace_back();
      for (const Layer* layer : chain)
        covers.push_back(
            {Definition(layer->material, pixel_, Mixing::premultiplied), layer->opacity});
    }
    if (shot.scene.lit && is_lit_in_terms(posed.material))
      reflection_ = Reflection(lightings_).picture();
  }

  void draw(const Sieve& sieve, Texels& pixels, std::vector<double>& depths) const {
    const std::vector<std::size_t> visible = find_visible(sieve, depths);
    std::optional<Face> face;
    for (std::size_t i = 0; i < visible.size(); ++i) {
      if (visible[i] == no_triangle) continue;
      if (!face || face->first != visible[i]) face = face_at(visible[i]);
      const auto width = static_cast<std::size_t>(view_.viewport.width);
      pixels[i] = to_levels(shade(*face, glm::ivec2(i % width, i / width), from_levels(pixels[i])));
    }
  }

 private:
  struct Cover {
    Definition layer;
    double opacity;
  };

  struct Face {
    std::size_t first;  ///< In the mesh's indices.
    ScreenTriangle screen;
    glm::dmat3 in_material;           ///< Its corners in the material.
    std::vector<FaceLight> lights{};  ///< By each lighting, if it is lit.
    glm::dmat3x2 in_reflection{0};
    glm::dmat3 normals{0};
    glm::dmat4 to_uvs{1};
  };

  [[nodiscard]] glm::dmat3 corners(const std::vector<glm::vec3>& values, std::size_t first) const {
    const std::vector<std::uint32_t>& indices = mesh_.indices;
    return {values[indices[first]], values[indices[first + 1]], values[indices[first + 2]]};
  }

  [[nodiscard]] ScreenTriangle on_screen(std::size_t first) const {
    const glm::dmat3 p = corners(mesh_.positions, first);
    return {{to_clip_ * glm::dvec4(p[0], 1), to_clip_ * glm::dvec4(p[1], 1),
             to_clip_ * glm::dvec4(p[2], 1)},
            {view_.viewport.width, view_.viewport.height}};
  }

  /// The nearest triangle at each pixel where the object is in front of all that came before.
  std::vector<std::size_t> find_visible(const Sieve& sieve, std::vector<double>& depths) const {
    std::vector<std::size_t> visible(depths.size(), no_triangle);
    for (std::size_t first = 0; first < mesh_.indices.size(); first += 3) {
      const ScreenTriangle triangle = on_screen(first);
      const Rect box = triangle.bounds();
      for (int y = box.y; y < box.y + box.height; ++y) {
        if (!sieve.takes(y)) continue;
        for (int x = box.x; x < box.x + box.width; ++x) {
          if (!sieve.takes(x)) continue;
          const std::size_t i = index_of({x, y}, view_.viewport.width);
          const double depth = triangle.depth({x, y});
          if (depth > depths[i] + (visible[i] == no_triangle ? depth_tie : 0)) continue;
          depths[i] = depth;
          visible[i] = first;
        }
      }
    }
    return visible;
  }

  [[nodiscard]] Face face_at(std::size_t first) const {
    Face face{first, on_screen(first),
              corners(mesh_.coordinates.empty() ? mesh_.positions : mesh_.coordinates, first)};
    if (const std::vector<glm::vec2>& uvs = mesh_.uvs; !uvs.empty()) {
      const std::uint32_t* corner = &mesh_.indices[first];
      face.to_uvs = to_uvs(face.in_material, {uvs[corner[0]], uvs[corner[1]], uvs[corner[2]]});
    }
    face.normals = corners(mesh_.normals, first);
    for (int k = 0; k < 3; ++k) face.normals[k] = unit_or_zero(face.normals[k]);
    if (!shot_.scene.lit) return face;
    glm::dmat3 points = corners(mesh_.positions, first);
    glm::dmat3 normals =
        glm::dmat3(view_.modelview) * face.normals * (face.screen.faces_front() ? 1.0 : -1.0);
    for (int k = 0; k < 3; ++k) {
      if (reflection_) face.in_reflection[k] = mapping_.place_of(points[k], face.normals[k]);
      points[k] = apply(view_.modelview, points[k]);
      normals[k] = glm::normalize(normals[k]);
    }
    for (const Lighting& lighting : lightings_)
      face.lights.emplace_back(shot_, lighting, points, normals);
    return face;
  }

  [[nodiscard]] LightingShares shares_at(const glm::dvec3& point,
                                         const Footprint& footprint) const {
    LightingShares shares;
    for (std::size_t i = 0; i < own_lit_.size(); ++i) {
      double cover = 1;
      for (const auto& [layer, opacity] : own_lit_[i])
        cover *= opacity * layer.color(point, footprint).a;
      shares.cover(i, cover);
    }
    return shares;
  }

  [[nodiscard]] glm::dvec3 lit(const glm::dvec3& color, const Face& face, const glm::dvec3& weights,
                               const glm::dvec3& point, const Footprint& footprint) const {
    const auto along = [&](const glm::dvec3& way) {
      const glm::dmat3& n = face.normals;
      return glm::dmat3(along_surface(way, n[0]), along_surface(way, n[1]),
                        along_surface(way, n[2])) *
             weights;
    };
    const auto relief = [&] {
      return 1 + definition_.slopes(point, {along(to_light_), {}, {}}, footprint).x;
    };
    glm::dvec3 reflection(0);
    if (reflection_) reflection = reflection_->at(face.in_reflection * weights);
    glm::dvec3 slopes(0);
    if (tilts_normals_) {
      const glm::dmat3 to_eye(view_.modelview);
      slopes = to_eye *
               definition_.slopes(point, {along({1, 0, 0}), along({0, 1, 0}), along({0, 0, 1})},
                                  footprint) /
               glm::length(to_eye[0]);
      // GL cannot tilt a reflection, so that is embossed.
      if (reflection_) reflection = glm::min(reflection * relief(), 1.0);
    }
    const LightingShares shares = shares_at(point, footprint);
    glm::dvec3 sum(0);
    for (std::size_t i = 0; i < lightings_.size(); ++i) {
      const FaceLight& light = face.lights[i];
      sum += shares[i] * (tilts_normals_ ? light.tilted(weights, slopes) : light.at(weights))
                             .on(color, lightings_[i], reflection);
    }
    return glm::min(glm::min(sum, 1.0) * (tilts_normals_ ? 1 : relief()), 1.0);
  }

  [[nodiscard]] glm::dvec4 shade(const Face& face, const glm::ivec2& pixel,
                                 const glm::dvec4& behind) const {
    const glm::dvec3 weights = face.screen.weights(pixel);
    const glm::dvec3 point = face.in_material * weights;
    const auto step = [&](const glm::ivec2& by) {
      return face.in_material * face.screen.weights(pixel + by) - point;
    };
    const Footprint footprint{step({1, 0}), step({0, 1}), &face.to_uvs, face.normals * weights};
    glm::dvec4 color = definition_.color(point, footprint);
    if (!face.lights.empty()) color = {lit(color, face, weights, point, footprint), color.a};
    return shot_.scene.alpha == Alpha::store ? color
                                             : premultiplied(color) + (1 - color.a) * behind;
  }

  const Shot& shot_;
  const Mesh& mesh_;
  std::vector<Lighting> lightings_;
  View view_;
  glm::dmat4 to_clip_;
  double pixel_;
  Definition definition_;
  std::vector<std::vector<Cover>> own_lit_;
  std::optional<Raster> reflection_;
  SphereMapping mapping_{view_};
  glm::dvec3 to_light_;
  bool tilts_normals_;
};

}  // namespace

Texels CpuEngine::draw(const Shot& shot, const glm::dmat4& projection, const glm::ivec2& size) {
  const Rect viewport{0, 0, size.x, size.y};
  Texels pixels(viewport.area(), to_levels(premultiplied(to_glm(shot.scene.background))));
  std::vector<double> depths(viewport.area(), 1);
  for (const Posed& posed : shot.order)
    Drawing(shot, posed, {posed.modelview, projection, viewport}).draw(sieve_, pixels, depths);
  return pixels;
}

}  // namespace ffnoise
