// The C API: cached meshes, and the refreshing of their tiles.
#include "api/c_meshes.hpp"
#include "ffnoise/cached_mesh.hpp"

struct ffnoise_cached_mesh : ffnoise::MeshHandle<std::optional<ffnoise::CachedMesh>> {};

namespace ffnoise {
namespace {

CacheOptions options_from(const ffnoise_cache_options* c) {
  if (c == nullptr) return {};
  auto options = painting_options_from<CacheOptions>(*c);
  options.sixteen_bits = c->sixteen_bits != 0;
  return options;
}

}  // namespace
}  // namespace ffnoise

ffnoise_cached_mesh* ffnoise_cache(ffnoise_renderer* renderer, const ffnoise_material* material,
                                   const ffnoise_mapped_triangles* mesh,
                                   const ffnoise_cache_options* options) {
  using namespace ffnoise;
  return new_mesh<ffnoise_cached_mesh>(renderer, [&] {
    const Material& sound = ffnoise_material::sound(material);
    return given(renderer, "the renderer")
        .started()
        .cache(sound, triangles_from(given(mesh, "the mesh")), options_from(options));
  });
}

void ffnoise_cached_mesh_free(ffnoise_cached_mesh* cached) { delete cached; }

ffnoise_status ffnoise_cached_draw(ffnoise_cached_mesh* cached, double seconds) {
  return ffnoise::call_on(cached, [&] { cached->result->draw(seconds); });
}

ffnoise_status ffnoise_cached_bend(ffnoise_cached_mesh* cached, const ffnoise_triangles* moved) {
  using namespace ffnoise;
  return call_on(cached, [&] { cached->result->bend(triangles_from(given(moved, "the mesh"))); });
}

const char* ffnoise_cached_error(const ffnoise_cached_mesh* cached) {
  return cached != nullptr ? cached->last_call.message.data() : "the cached mesh is NULL";
}

ffnoise_status ffnoise_refresh(ffnoise_renderer* renderer, size_t texels, int* sharp) {
  bool none_left = false;
  const ffnoise_status status =
      ffnoise::call_on(renderer, [&] { none_left = renderer->started().refresh(texels); });
  if (sharp != nullptr) *sharp = none_left ? 1 : 0;
  return status;
}

void ffnoise_limit_surface_cache(ffnoise_renderer* renderer, size_t bytes) {
  if (renderer == nullptr) return;
  renderer->surface_cache_bytes = bytes;
  // If there is no memory to choose the tiles that go, the limit still holds for the next refresh.
  if (renderer->renderer)
    ffnoise::Ending().attempt([&] { renderer->renderer->limit_surface_cache(bytes); });
}
