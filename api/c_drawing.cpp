// The C API: renderers and live draws.
#include <functional>
#include <new>

#include "api/c_material.hpp"
#include "ffnoise/version.hpp"
#include "legacy_gl/capabilities.hpp"

namespace ffnoise {
namespace {

/// The caller sees its base alone.
struct CapturedForC : ffnoise_triangles {
  explicit CapturedForC(CapturedShape captured) : ffnoise_triangles{}, shape(std::move(captured)) {
    const Triangles all = shape.triangles();
    positions = all.positions;
    normals = all.normals;
    vertex_count = all.vertex_count;
    indices = all.indices;
    index_count = all.index_count;
    index_size = sizeof *all.indices;
    position_stride = all.position_stride;
    normal_stride = all.normal_stride;
  }

  CapturedShape shape;
};

Bounds bounds_from(const ffnoise_shape* pointer) {
  const ffnoise_shape& c = given(pointer, "the shape");
  return {{c.low[0], c.low[1], c.low[2]}, {c.high[0], c.high[1], c.high[2]}};
}

std::function<void()> callback_from(const ffnoise_shape* pointer) {
  const ffnoise_shape& c = given(pointer, "the shape");
  if (c.draw == nullptr) return {};
  return [c] { c.draw(c.user); };
}

}  // namespace
}  // namespace ffnoise

#undef ffnoise_renderer_new
ffnoise_renderer* ffnoise_renderer_new(ffnoise_loader loader, const char* profile) {
  auto* made = new (std::nothrow) ffnoise_renderer;
  if (made == nullptr) return nullptr;
  made->loader = loader;
  made->creation.attempt([&] {
    made->profile = ffnoise::value_named(ffnoise::gl::profiles, "the profile",
                                         profile != nullptr ? profile : "auto");
  });
  return made;
}

void ffnoise_renderer_free(ffnoise_renderer* renderer) { delete renderer; }

ffnoise_status ffnoise_draw(ffnoise_renderer* renderer, const ffnoise_material* material,
                            const ffnoise_triangles* triangles, double seconds) {
  return ffnoise_draw_as(renderer, material, triangles, FFNOISE_TRIANGLES, seconds);
}

ffnoise_status ffnoise_draw_as(ffnoise_renderer* renderer, const ffnoise_material* material,
                               const ffnoise_triangles* triangles, int primitive, double seconds) {
  return ffnoise_draw_mapped(renderer, material, ffnoise::Unmapped(triangles, primitive).get(),
                             seconds);
}

ffnoise_status ffnoise_draw_mapped(ffnoise_renderer* renderer, const ffnoise_material* material,
                                   const ffnoise_mapped_triangles* mesh, double seconds) {
  using namespace ffnoise;
  return call_on(renderer, [&] {
    const Material now = at_time(ffnoise_material::sound(material), seconds);
    const Triangles triangles = triangles_from(given(mesh, "the mesh"));
    renderer->started().draw(now, triangles);
  });
}

ffnoise_status ffnoise_draw_shape(ffnoise_renderer* renderer, const ffnoise_material* material,
                                  const ffnoise_shape* shape, double seconds) {
  using namespace ffnoise;
  return call_on(renderer, [&] {
    const Material now = at_time(ffnoise_material::sound(material), seconds);
    renderer->started().draw_shape(now, bounds_from(shape), callback_from(shape));
  });
}

ffnoise_status ffnoise_capture(ffnoise_renderer* renderer, const ffnoise_shape* shape,
                               const ffnoise_triangles** captured) {
  using namespace ffnoise;
  if (captured != nullptr) *captured = nullptr;
  return call_on(renderer, [&] {
    const ffnoise_triangles*& result = given(captured, "the place for the triangles");
    result =
        new CapturedForC(renderer->started().capture(bounds_from(shape), callback_from(shape)));
  });
}

void ffnoise_capture_free(const ffnoise_triangles* captured) {
  delete static_cast<const ffnoise::CapturedForC*>(captured);
}

const char* ffnoise_error(const ffnoise_renderer* renderer) {
  return renderer != nullptr ? renderer->last_draw.message.data() : "the renderer is NULL";
}

const char* ffnoise_warning(const ffnoise_renderer* renderer) {
  return renderer != nullptr && renderer->renderer ? renderer->renderer->warning().c_str() : "";
}

void ffnoise_obey_host_state(ffnoise_renderer* renderer, int obey) {
  if (renderer != nullptr) renderer->obeys = obey != 0;
}

void ffnoise_lend_stencil_bit(ffnoise_renderer* renderer, int bit) {
  if (renderer != nullptr) renderer->stencil_bit = bit;
}

void ffnoise_limit_texture_cache(ffnoise_renderer* renderer, size_t bytes) {
  if (renderer == nullptr) return;
  renderer->cache_bytes = bytes;
  if (renderer->renderer) renderer->renderer->limit_texture_cache(bytes);
}

ffnoise_status ffnoise_rule_out(ffnoise_renderer* renderer, const char* feature) {
  using namespace ffnoise;
  return call_on(renderer, [&] {
    renderer->ruled_out.insert(
        value_named(gl::gl_features, "the feature", feature != nullptr ? feature : ""));
  });
}

void ffnoise_context_lost(ffnoise_renderer* renderer) {
  if (renderer != nullptr && renderer->renderer) renderer->renderer->context_lost();
}

const char* ffnoise_version() { return ffnoise::version; }
