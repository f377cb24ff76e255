// The C API: baked meshes and atlases.
#include <algorithm>
#include <variant>

#include "api/c_meshes.hpp"
#include "api/callers_bake.hpp"

namespace ffnoise {
using BakeResult = std::variant<CallersBake, BakedMesh>;
}  // namespace ffnoise

struct ffnoise_baked_mesh : ffnoise::MeshHandle<ffnoise::BakeResult> {
  [[nodiscard]] const ffnoise::Atlas& atlas() const {
    const auto* drawable = std::get_if<ffnoise::BakedMesh>(&result);
    return drawable != nullptr ? drawable->atlas() : std::get<ffnoise::CallersBake>(result).atlas;
  }
  ffnoise::BakedMesh& drawable() {
    if (auto* mesh = std::get_if<ffnoise::BakedMesh>(&result)) return *mesh;
    throw ffnoise::InputError(
        "this atlas has no renderer to draw it; make it with ffnoise_bake, or give it to "
        "ffnoise_upload");
  }
};

namespace ffnoise {
namespace {

static_assert(sizeof(ffnoise_baked_vertex) == sizeof(BakedVertex) &&
              sizeof(ffnoise_vertex_source) == sizeof(VertexSource));

ffnoise_bake_job job_with(const ffnoise_bake_options* options) {
  return {options != nullptr ? *options : ffnoise_bake_options{}, 0, nullptr, nullptr};
}

BakeOptions options_from(const ffnoise_bake_job& job) {
  const ffnoise_bake_options& c = job.options;
  auto options = painting_options_from<BakeOptions>(c);
  options.density = c.density;
  options.most_bytes = c.most_bytes;
  if (c.largest_page != 0) options.largest_page = c.largest_page;
  options.sixteen_bits = job.sixteen_bits != 0;
  if (job.progress != nullptr)
    options.progress = [job](double done) { return job.progress(job.user, done) != 0; };
  return options;
}

/// With no renderer the CPU bakes, and nothing is uploaded.
BakeResult bake_for_c(ffnoise_renderer* renderer, const ffnoise_material* material,
                      const ffnoise_mapped_triangles* mesh, double seconds,
                      const ffnoise_bake_job& job) {
  const Material now = at_time(ffnoise_material::sound(material), seconds);
  const Triangles triangles = triangles_from(given(mesh, "the mesh"));
  if (renderer == nullptr) return bake_for_caller(now, triangles, options_from(job), nullptr);
  return renderer->started().bake(now, triangles, options_from(job));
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
  return new_mesh<ffnoise_baked_mesh>(renderer, [&] {
    return bake_for_c(&given(renderer, "the renderer"), material, mesh, seconds, job_with(options));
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
  const ffnoise_bake_job job = ffnoise::job_with(options);
  return ffnoise_bake_with(nullptr, material, mesh, seconds, &job);
}

ffnoise_baked_mesh* ffnoise_bake_with(ffnoise_renderer* renderer, const ffnoise_material* material,
                                      const ffnoise_mapped_triangles* mesh, double seconds,
                                      const ffnoise_bake_job* job) {
  using namespace ffnoise;
  return new_mesh<ffnoise_baked_mesh>(renderer, [&] {
    return bake_for_c(renderer, material, mesh, seconds, job != nullptr ? *job : job_with(nullptr));
  });
}

ffnoise_status ffnoise_atlas_bytes(ffnoise_baked_mesh* baked, unsigned char** bytes, size_t* size) {
  using namespace ffnoise;
  if (bytes != nullptr) *bytes = nullptr;
  if (size != nullptr) *size = 0;
  return call_on(baked, [&] {
    unsigned char*& copy = given(bytes, "the place for the bytes");
    const std::vector<std::uint8_t> made = atlas_bytes(baked->atlas());
    given(size, "the place for the size") = made.size();
    copy = new unsigned char[made.size()];
    std::copy(made.begin(), made.end(), copy);
  });
}

// NOLINTNEXTLINE(*-non-const-parameter): it is freed.
void ffnoise_bytes_free(unsigned char* bytes) { delete[] bytes; }

ffnoise_baked_mesh* ffnoise_read_atlas(const void* bytes, size_t size) {
  using namespace ffnoise;
  return new_mesh<ffnoise_baked_mesh>(nullptr,
                                      [&] { return CallersBake{read_atlas(bytes, size)}; });
}

ffnoise_baked_mesh* ffnoise_upload(ffnoise_renderer* renderer, const ffnoise_baked_mesh* baked) {
  using namespace ffnoise;
  return new_mesh<ffnoise_baked_mesh>(renderer, [&] {
    given(baked, "the baked mesh").making.throw_if_failed();
    return given(renderer, "the renderer").started().upload(baked->atlas());
  });
}

void ffnoise_baked_mesh_free(ffnoise_baked_mesh* baked) { delete baked; }

ffnoise_status ffnoise_baked_draw(ffnoise_baked_mesh* baked) {
  return ffnoise::call_on(baked, [&] { baked->drawable().draw(); });
}

ffnoise_status ffnoise_baked_keep_later_units(ffnoise_baked_mesh* baked, int keep) {
  return ffnoise::call_on(baked, [&] { baked->drawable().keep_later_units(keep != 0); });
}

ffnoise_status ffnoise_baked_release_texels(ffnoise_baked_mesh* baked) {
  return ffnoise::call_on(baked, [&] { baked->drawable().release_texels(); });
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
