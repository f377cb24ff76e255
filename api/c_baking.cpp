// The C API: baked meshes and atlases.
#include <variant>

#include "api/c_meshes.hpp"
#include "api/callers_bake.hpp"

struct ffnoise_baked_mesh
    : ffnoise::MeshHandle<std::variant<ffnoise::CallersBake, ffnoise::BakedMesh>> {
  [[nodiscard]] const ffnoise::Atlas& atlas() const {
    const auto* drawable = std::get_if<ffnoise::BakedMesh>(&result);
    return drawable != nullptr ? drawable->atlas() : std::get<ffnoise::CallersBake>(result).atlas;
  }
  ffnoise::BakedMesh& drawable() {
    if (auto* mesh = std::get_if<ffnoise::BakedMesh>(&result)) return *mesh;
    throw ffnoise::InputError("this atlas has no renderer to draw it; make it with ffnoise_bake");
  }
};

namespace ffnoise {
namespace {

static_assert(sizeof(ffnoise_baked_vertex) == sizeof(BakedVertex) &&
              sizeof(ffnoise_vertex_source) == sizeof(VertexSource));

BakeOptions options_from(const ffnoise_bake_options* c) {
  if (c == nullptr) return {};
  auto options = painting_options_from<BakeOptions>(*c);
  options.density = c->density;
  options.most_bytes = c->most_bytes;
  if (c->largest_page != 0) options.largest_page = c->largest_page;
  return options;
}

void point_to(const Mipmaps& mipmaps, const unsigned char** levels) {
  for (const std::vector<std::uint8_t>& level : mipmaps) *levels++ = level.data();
}

}  // namespace
}  // namespace ffnoise

ffnoise_baked_mesh* ffnoise_bake(ffnoise_renderer* renderer, const ffnoise_material* material,
                                 const ffnoise_triangles* triangles, double seconds,
                                 const ffnoise_bake_options* options) {
  return ffnoise_bake_as(renderer, material, triangles, FFNOISE_TRIANGLES, seconds, options);
}

ffnoise_baked_mesh* ffnoise_bake_as(ffnoise_renderer* renderer, const ffnoise_material* material,
                                    const ffnoise_triangles* triangles, int primitive,
                                    double seconds, const ffnoise_bake_options* options) {
  return ffnoise_bake_mapped(renderer, material, ffnoise::Unmapped(triangles, primitive).get(),
                             seconds, options);
}

ffnoise_baked_mesh* ffnoise_bake_mapped(ffnoise_renderer* renderer,
                                        const ffnoise_material* material,
                                        const ffnoise_mapped_triangles* mesh, double seconds,
                                        const ffnoise_bake_options* options) {
  using namespace ffnoise;
  return new_mesh<ffnoise_baked_mesh>(renderer, material, [&](const Material& sound) {
    const Material now = at_time(sound, seconds);
    return given(renderer, "the renderer")
        .started()
        .bake(now, triangles_from(given(mesh, "the mesh")), options_from(options));
  });
}

ffnoise_baked_mesh* ffnoise_bake_atlas(const ffnoise_material* material,
                                       const ffnoise_triangles* triangles, double seconds,
                                       const ffnoise_bake_options* options) {
  return ffnoise_bake_atlas_as(material, triangles, FFNOISE_TRIANGLES, seconds, options);
}

ffnoise_baked_mesh* ffnoise_bake_atlas_as(const ffnoise_material* material,
                                          const ffnoise_triangles* triangles, int primitive,
                                          double seconds, const ffnoise_bake_options* options) {
  return ffnoise_bake_atlas_mapped(material, ffnoise::Unmapped(triangles, primitive).get(), seconds,
                                   options);
}

ffnoise_baked_mesh* ffnoise_bake_atlas_mapped(const ffnoise_material* material,
                                              const ffnoise_mapped_triangles* mesh, double seconds,
                                              const ffnoise_bake_options* options) {
  using namespace ffnoise;
  return new_mesh<ffnoise_baked_mesh>(nullptr, material, [&](const Material& sound) {
    const Material now = at_time(sound, seconds);
    return bake_for_caller(now, triangles_from(given(mesh, "the mesh")), options_from(options),
                           nullptr);
  });
}

void ffnoise_baked_mesh_free(ffnoise_baked_mesh* baked) { delete baked; }

ffnoise_status ffnoise_baked_draw(ffnoise_baked_mesh* baked) {
  return ffnoise::call_on(baked, [&] { baked->drawable().draw(); });
}

ffnoise_status ffnoise_baked_keep_later_units(ffnoise_baked_mesh* baked, int keep) {
  return ffnoise::call_on(baked, [&] { baked->drawable().keep_later_units(keep != 0); });
}

ffnoise_status ffnoise_baked_bend(ffnoise_baked_mesh* baked, const ffnoise_triangles* moved) {
  using namespace ffnoise;
  return call_on(baked, [&] {
    const Triangles triangles = triangles_from(given(moved, "the mesh"));
    std::visit([&](auto& result) { result.bend(triangles); }, baked->result);
  });
}

const char* ffnoise_baked_error(const ffnoise_baked_mesh* baked) {
  return baked != nullptr ? baked->last_call.message.data() : "the baked mesh is NULL";
}

ffnoise_status ffnoise_baked_atlas(ffnoise_baked_mesh* baked, ffnoise_atlas* atlas) {
  return ffnoise::call_on(baked, [&] {
    const ffnoise::Atlas& from = baked->atlas();
    const ffnoise::Lighting& lighting = from.lighting;
    ffnoise::given(atlas, "the atlas") = {from.pages.size(),
                                          lighting.ambient,
                                          lighting.diffuse,
                                          lighting.specular,
                                          lighting.shininess,
                                          from.translucent ? 1 : 0,
                                          from.has_normals ? 1 : 0,
                                          from.density,
                                          from.coverage,
                                          from.charts,
                                          static_cast<int>(from.by),
                                          from.note.c_str()};
  });
}

ffnoise_status ffnoise_baked_page(ffnoise_baked_mesh* baked, size_t number,
                                  ffnoise_atlas_page* page) {
  using namespace ffnoise;
  return call_on(baked, [&] {
    const std::vector<AtlasPage>& pages = baked->atlas().pages;
    if (number >= pages.size()) {
      throw InputError("there is no page " + std::to_string(number) + "; the atlas has " +
                       std::to_string(pages.size()) + ", which count from 0");
    }
    const AtlasPage& from = pages[number];
    given(page, "the page") = {from.width,
                               from.height,
                               {},
                               {},
                               from.vertices.size(),
                               reinterpret_cast<const ffnoise_baked_vertex*>(from.vertices.data()),
                               reinterpret_cast<const ffnoise_vertex_source*>(from.sources.data()),
                               from.indices.size(),
                               from.indices.data()};
    point_to(from.colors, page->colors);
    point_to(from.normals, page->normals);
  });
}
