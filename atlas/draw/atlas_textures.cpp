#include "atlas/draw/atlas_textures.hpp"

#include <algorithm>

#include "atlas/draw/shading.hpp"
#include "legacy_gl/error_trap.hpp"
#include "legacy_gl/lighting.hpp"
#include "multipass/geometry/topology.hpp"
#include "multipass/run/mesh_draw.hpp"

namespace ffnoise {
namespace {

/// How a draw shows the bump.
enum class BumpDrawing {
  none,
  in_the_colors,  ///< For the baked light, with no dot3.
  from_alpha,     ///< For the baked light, on a second unit.
  by_dot3,        ///< On four units.
  drawn_over,     ///< By dot3 on two units, in a second draw.
};

/// The slopes that a texel holds are within this.
constexpr double steepest_bump_slope = 2;
/// Along each side of the texture of directions. A step changes the light by a level at a slope of
/// 1/8.
constexpr int direction_steps = 64;

Texels slopes_of(const std::vector<std::uint8_t>& normals) {
  Texels texels = texels_of(normals);
  for (Rgba8& texel : texels) {
    const glm::dvec3 normal = 2.0 * glm::dvec3(from_levels(texel)) - 1.0;
    const glm::dvec2 slope = glm::dvec2(normal) / glm::max(normal.z, 0.01);
    texel = {glm::vec<2, std::uint8_t>(to_levels({0.5 + 0.5 * slope / steepest_bump_slope, 0, 0})),
             255, texel.a};
  }
  return texels;
}

/// For each vertex, the place in the texture of directions that has its L.
std::vector<glm::vec2> ways_to_light(const AtlasPage& page, const glm::vec4& light) {
  std::vector<glm::vec2> places;
  places.reserve(page.vertices.size());
  for (const BakedVertex& vertex : page.vertices) {
    const glm::vec3 way = glm::vec3(light) - light.w * glm::vec3(to_glm(vertex.position));
    const glm::vec3 tangent(vertex.tangent[0], vertex.tangent[1], vertex.tangent[2]);
    const glm::vec3 across =
        glm::cross(glm::vec3(to_glm(vertex.normal)), tangent) * vertex.tangent[3];
    const glm::vec2 squares =
        glm::max(glm::dot(way, way) * glm::vec2(1, glm::dot(across, across)), 1e-30F);
    places.push_back(0.5F + (0.5F - 0.5F / direction_steps) * way * glm::mat2x3(tangent, across) /
                                glm::sqrt(squares));
  }
  return places;
}

/// A doubled face has its twin's UVs.
bool has_doubled_faces(const AtlasPage& page) {
  std::vector<glm::vec3> uvs;
  std::vector<glm::vec3> different;
  for (const std::uint32_t index : page.indices)
    uvs.emplace_back(page.vertices[index].uv[0], page.vertices[index].uv[1], 0);
  const Indices corners = weld(uvs, different);
  const Indices originals = first_of_doubles(corners);
  for (std::size_t face = 0; face < originals.size(); ++face) {
    const std::uint32_t* c = &corners[3 * face];
    const bool has_area = c[0] != c[1] && c[1] != c[2] && c[2] != c[0];
    if (has_area && originals[face] != face) return true;
  }
  return false;
}

/// Whether a second draw would change just what the first has left, and nothing else.
bool can_draw_over(const gl::Api& gl, const gl::Capabilities& can) {
  for (const gl::Enum capability :
       {gl::BLEND, gl::STENCIL_TEST, gl::ALPHA_TEST, gl::COLOR_LOGIC_OP}) {
    if (gl.IsEnabled(capability) != 0) return false;
  }
  glm::ivec4 mask(0);
  gl.GetIntegerv(gl::COLOR_WRITEMASK, &mask.r);
  return glm::all(glm::bvec3(mask)) && polygon_modes(gl, can) == std::array{gl::FILL, gl::FILL} &&
         gl.IsEnabled(gl::DEPTH_TEST) != 0 && gl.integer(gl::DEPTH_WRITEMASK) != 0 &&
         gl.integer(gl::DEPTH_BITS) > 0 && can.quirks.depth_slack == 0 && !compiles_a_list(gl, can);
}

BumpDrawing choose_relief(const gl::Api& gl, const gl::Capabilities& can, const Atlas& atlas,
                          bool by_dot3, bool doubled) {
  if (atlas.pages[0].normals.empty() || !atlas.has_normals || gl.IsEnabled(gl::LIGHTING) == 0)
    return BumpDrawing::none;
  if (!by_dot3) return BumpDrawing::in_the_colors;
  if (can.features.texture_units >= 4) return BumpDrawing::by_dot3;
  return !doubled && can_draw_over(gl, can) ? BumpDrawing::drawn_over : BumpDrawing::from_alpha;
}

/// How a draw shows the highlight.
enum class Highlight {
  separate,
  under_the_texture,  ///< And so made as much brighter as the texture is dark, on the whole.
  drawn_over,
};

bool may_draw_highlight_over(const gl::Capabilities& can, const Atlas& atlas) {
  return !works(can.features.separate_highlights) && atlas.lighting.specular > 0 &&
         atlas.has_normals;
}

Highlight choose_highlight(const gl::Api& gl, const gl::Capabilities& can, const Atlas& atlas,
                           bool doubled) {
  if (works(can.features.separate_highlights)) return Highlight::separate;
  return may_draw_highlight_over(can, atlas) && !doubled && gl.IsEnabled(gl::LIGHTING) != 0 &&
                 can_draw_over(gl, can)
             ? Highlight::drawn_over
             : Highlight::under_the_texture;
}

/// Under the texture, the light would stop at 1 and leave no room for a highlight. Combiners can
/// take half the light and double the result, unless the vertex's colour stands for the material.
float headroom(const gl::Api& gl, const gl::Capabilities& can, const Atlas& atlas) {
  return works(can.features.combiners) && atlas.lighting.specular > 0 && atlas.has_normals &&
                 gl.IsEnabled(gl::LIGHTING) != 0 && gl.IsEnabled(gl::COLOR_MATERIAL) == 0
             ? 2
             : 1;
}

void set_material(const gl::Api& gl, Highlight highlight, const Atlas& atlas, const AtlasPage& page,
                  double share) {
  set_reflectances(gl, atlas.lighting, share);
  if (highlight == Highlight::separate) return separate_highlights(gl);
  set_reflectance(gl, gl::SPECULAR,
                  highlight == Highlight::drawn_over ? glm::dvec3(0)
                                                     : specular_under_texture(atlas, page) * share);
}

/// A software driver lights a triangle's corners before it culls the triangle, so it is spared
/// those.
std::optional<std::vector<std::uint32_t>> culled_early(const gl::Api& gl,
                                                       const gl::Capabilities& can,
                                                       const AtlasPage& page) {
  const Faces drawn = unculled_faces(gl);
  if (can.features.profile != Profile::automatic || !can.features.software || drawn == Faces::all ||
      compiles_a_list(gl, can))
    return std::nullopt;
  Triangles triangles{page.vertices[0].position.data(), nullptr, page.vertices.size(),
                      page.indices.data(), page.indices.size()};
  triangles.position_stride = sizeof(BakedVertex);
  return unculled_indices(triangles, gl::current_view(gl).to_clip(), drawn);
}

const gl::Operand its_texel{gl::TEXTURE};
const gl::Operand so_far{gl::PREVIOUS};

gl::Combiner times_the_texel(float scale = 1) {
  return {{gl::MODULATE, {so_far, its_texel}, scale}, {gl::MODULATE, {so_far, its_texel}}};
}

}  // namespace

struct AtlasTextures::Unit {
  const gl::Texture& texture;
  std::optional<gl::Combiner> combiner{};
  bool takes_light = false;  ///< Its coordinates are L, and not the page's.
};

/// One page in one draw.
struct AtlasTextures::Drawing {
  const AtlasTextures& owner;
  const AtlasPage& page;
  const Page& textures;

  /// These leave (1 + S . L) / 2.
  [[nodiscard]] std::vector<Unit> relief_units() const {
    return {{*owner.directions_, gl::Combiner{{gl::REPLACE, {its_texel}}}, true},
            {*textures.bump, gl::Combiner{{gl::DOT3_RGB, {its_texel, so_far}}}}};
  }

  [[nodiscard]] std::vector<Unit> units(BumpDrawing relief, float scale) const {
    if (relief == BumpDrawing::by_dot3) {
      std::vector<Unit> all = relief_units();
      all.push_back({*textures.colors, times_the_texel()});
      // A unit with no texture would be skipped.
      all.push_back({*owner.directions_,
                     gl::Combiner{{gl::MODULATE, {so_far, {gl::PRIMARY_COLOR}}, 2}}, true});
      return all;
    }
    std::vector<Unit> all{{relief == BumpDrawing::in_the_colors ? *textures.bump : *textures.colors,
                           scale == 1 ? std::nullopt : std::optional(times_the_texel(scale))}};
    if (relief == BumpDrawing::from_alpha)
      all.push_back({*textures.bump,
                     gl::Combiner{{gl::MODULATE, {so_far, {gl::TEXTURE, gl::SRC_ALPHA}}, 2}}});
    return all;
  }

  void draw(const std::vector<Unit>& units, int first_unit = 0) const {
    const gl::Api& gl = owner.gl_;
    std::vector<glm::vec2> ways;
    if (!units.empty() && units[0].takes_light)
      ways = ways_to_light(
          page, glm::inverse(gl::get_matrix(gl, gl::MODELVIEW_MATRIX)) * first_light(gl));
    const auto start_from = [&](std::size_t vertex) {
      const BakedVertex& first = page.vertices[vertex];
      gl.VertexPointer(3, gl::FLOAT, sizeof first, first.position.data());
      gl.NormalPointer(gl::FLOAT, sizeof first, first.normal.data());
      for (std::size_t i = 0; i < units.size(); ++i) {
        if (units.size() > 1 || first_unit > 0)
          gl::select_unit(gl, first_unit + static_cast<int>(i));
        const Unit& unit = units[i];
        unit.texture.bind();
        if (unit.combiner) set_combiner(gl, *unit.combiner);
        gl.Enable(gl::TEXTURE_2D);
        gl.EnableClientState(gl::TEXTURE_COORD_ARRAY);
        if (unit.takes_light) {
          gl.TexCoordPointer(2, gl::FLOAT, 0, &ways[vertex]);
        } else {
          gl.TexCoordPointer(2, gl::FLOAT, sizeof first, first.uv.data());
        }
      }
    };
    for (const ShortBatch& batch : textures.batches) {
      start_from(batch.first_vertex);
      gl.DrawElements(gl::TRIANGLES, static_cast<int>(batch.indices.size()), gl::UNSIGNED_SHORT,
                      batch.indices.data());
    }
    if (!textures.batches.empty()) return;
    start_from(0);
    const std::optional<std::vector<std::uint32_t>> fewer = culled_early(gl, owner.can_, page);
    const std::vector<std::uint32_t>& indices = fewer ? *fewer : page.indices;
    gl.DrawElements(gl::TRIANGLES, static_cast<int>(indices.size()), gl::UNSIGNED_INT,
                    indices.data());
  }
};

AtlasTextures::AtlasTextures(const Painter& painter, const Atlas& atlas)
    : gl_(painter.gl()), can_(painter.capabilities()), by_dot3_(works(can_.features.dot3)) {
  const gl::ErrorTrap errors(gl_);
  const Workspace workspace(gl_, can_);
  for (const AtlasPage& page : atlas.pages) {
    // A context that stands in for a lost one may take only smaller textures.
    gl::TextureLayout layout{gl::TEXTURE_2D, {page.width, page.height, 1}};
    layout.mipmaps = true;
    while (std::max(layout.size.x, layout.size.y) > can_.features.max_texture_size)
      layout.size = glm::max(layout.size / 2, 1);
    const auto upload = [&](std::optional<gl::Texture>& texture, bool alpha,
                            const auto& texels_at) {
      layout.format = alpha ? gl::RGBA8 : gl::RGB8;
      const auto level_of = [&](const glm::ivec3& size) {
        const int halvings =
            std::ilogb(std::max(page.width, page.height) / std::max(size.x, size.y));
        return texels_at(static_cast<std::size_t>(halvings));
      };
      texture.emplace(gl_, layout, level_of, can_);
    };
    Page& textures = pages_.emplace_back();
    if (can_.es()) textures.batches = short_batches(page);
    upload(textures.colors, atlas.translucent,
           [&](std::size_t level) { return texels_of(page.colors[level]); });
    const bool relief_over = !page.normals.empty() && by_dot3_ && can_.features.texture_units < 4;
    if (relief_over || may_draw_highlight_over(can_, atlas))
      doubled_ = doubled_ || has_doubled_faces(page);
    if (page.normals.empty()) continue;
    upload(textures.bump, by_dot3_ || atlas.translucent, [&](std::size_t level) {
      return by_dot3_ ? slopes_of(page.normals[level]) : colors_in_relief(page, level);
    });
    if (!by_dot3_) continue;
    // Reading a second mipmap is dear on a software driver, and slopes show the lack less than
    // colours.
    gl_.TexParameteri(gl::TEXTURE_2D, gl::TEXTURE_MIN_FILTER, gl::LINEAR_MIPMAP_NEAREST);
    if (directions_) continue;
    const gl::TextureLayout steps{
        gl::TEXTURE_2D, {direction_steps, direction_steps, 1}, gl::RGBA8, gl::NEAREST};
    directions_.emplace(gl_, steps, gl::texelwise([](const glm::ivec3& at) {
                          return glm::dvec4(glm::dvec2(at) / (direction_steps - 1.0), 0.75, 1);
                        }),
                        can_);
  }
  gl_.check_calls();
}

void AtlasTextures::draw(const Atlas& atlas) const {
  if (atlas.pages.empty()) return;
  // Only a driver that has refused a question before will do so here. A list would record the trap.
  std::optional<gl::ErrorTrap> errors;
  if (can_.quirks.attribute_stack == gl::Support::broken && !compiles_a_list(gl_, can_))
    errors.emplace(gl_);
  const BumpDrawing relief = choose_relief(gl_, can_, atlas, by_dot3_, doubled_);
  const Highlight highlight = choose_highlight(gl_, can_, atlas, doubled_);
  const float scale = highlight == Highlight::under_the_texture ? headroom(gl_, can_, atlas) : 1;
  {
    const auto units = Drawing{*this, atlas.pages[0], pages_[0]}.units(relief, scale).size();
    gl::BorrowedTexturing borrowed(gl_, can_, static_cast<int>(units));
    if (atlas.has_normals) {
      gl_.EnableClientState(gl::NORMAL_ARRAY);
    } else if (can_.es()) {
      borrowed.undo.suspend(gl::LIGHTING);
    } else {
      gl_.Disable(gl::LIGHTING);  // Whether or not it is on now, for the sake of a display list.
    }
    if (scale != 1) {
      glm::vec4 emission(0);
      gl_.GetMaterialfv(gl::FRONT, gl::EMISSION, &emission.r);
      set_reflectance(gl_, gl::EMISSION, emission / scale);
    }
    for (std::size_t i = 0; i < pages_.size(); ++i) {
      set_material(gl_, highlight, atlas, atlas.pages[i], 1 / scale);
      const Drawing drawing{*this, atlas.pages[i], pages_[i]};
      drawing.draw(drawing.units(relief, scale), borrowed.first_unit);
    }
  }
  if (relief == BumpDrawing::drawn_over) draw_over(atlas, Overlay::relief);
  if (highlight == Highlight::drawn_over) draw_over(atlas, Overlay::highlight);
  gl_.check_calls();
}

void AtlasTextures::draw_over(const Atlas& atlas, Overlay overlay) const {
  const bool relief = overlay == Overlay::relief;
  const bool fogged = gl_.IsEnabled(gl::FOG) != 0;
  const gl::BorrowedState borrowed(gl_, can_);
  gl_.DepthFunc(gl::EQUAL);
  gl_.ColorMask(true, true, true, false);
  // Relief is twice the product, so grey changes nothing. Each fades in a fog of that colour.
  gl_.Enable(gl::BLEND);
  relief ? gl_.BlendFunc(gl::DST_COLOR, gl::SRC_COLOR) : gl_.BlendFunc(gl::ONE, gl::ONE);
  gl::Undo undo(gl_);
  recolor_fog(undo, glm::vec4(relief ? 0.5F : 0));
  gl_.set_enabled(gl::FOG, fogged);
  if (!relief) {
    set_reflectance(gl_, gl::EMISSION, glm::dvec3(0));
    set_reflectances(gl_, {0, 0, atlas.lighting.specular, atlas.lighting.shininess});
    gl_.Enable(gl::LIGHTING);
    gl_.EnableClientState(gl::NORMAL_ARRAY);
  }
  for (std::size_t i = 0; i < pages_.size(); ++i) {
    const Drawing drawing{*this, atlas.pages[i], pages_[i]};
    drawing.draw(relief ? drawing.relief_units() : std::vector<Unit>());
  }
}

}  // namespace ffnoise
