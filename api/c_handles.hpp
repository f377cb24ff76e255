// What stands behind the C API's pointers.
#pragma once

#include <cstring>
#include <set>
#include <string_view>
#include <utility>

#include "ffnoise/ffnoise.h"
#include "ffnoise/renderer.hpp"
#include "legacy_gl/capabilities.hpp"
#include "materials/text/words.hpp"

namespace ffnoise {

/// How a call ended. It holds its text in place, so that keeping it cannot fail too.
struct Ending {
  ffnoise_status status = FFNOISE_OK;
  std::array<char, 512> message{};

  void fail(ffnoise_status kind, const char* text) noexcept {
    status = kind;
    std::strncpy(message.data(), text, message.size() - 1);
  }

  void throw_if_failed() const {
    if (status == FFNOISE_BAD_INPUT) throw InputError(message.data());
    if (status == FFNOISE_CANCELLED) throw Cancelled(message.data());
    if (status != FFNOISE_OK) throw Error(message.data());
  }

  template <class Function>
  ffnoise_status attempt(const Function& work) noexcept {
    try {
      work();
    } catch (const InputError& error) {
      fail(FFNOISE_BAD_INPUT, error.what());
    } catch (const Cancelled& error) {
      fail(FFNOISE_CANCELLED, error.what());
    } catch (const std::exception& error) {
      fail(FFNOISE_FAILED, error.what());
    } catch (...) {
      fail(FFNOISE_FAILED, "the GL loader or a callback threw an exception");
    }
    return status;
  }
};

template <class Value>
Value& given(Value* pointer, const char* name) {
  if (pointer == nullptr) throw InputError(std::string(name) + " is NULL");
  return *pointer;
}

template <class Table>
auto value_named(const Table& table, const std::string& key, std::string_view name) {
  if (const auto* row = find_named(table, name)) return row->value;
  throw InputError(key + " is " + quote(name) + "; use " + one_of(names_in(table)));
}

inline Triangles triangles_from(const ffnoise_triangles& c, int primitive = FFNOISE_TRIANGLES) {
  if (primitive < FFNOISE_TRIANGLES || primitive > FFNOISE_QUAD_STRIP) {
    throw InputError("the primitive is " + std::to_string(primitive) +
                     "; use FFNOISE_TRIANGLES, FFNOISE_TRIANGLE_STRIP or the like");
  }
  if (c.indices != nullptr && c.index_size != 2 && c.index_size != 4) {
    throw InputError("index_size is " + std::to_string(c.index_size) + "; it must be 2 or 4");
  }
  Triangles triangles;
  triangles.positions = c.positions;
  triangles.normals = c.normals;
  triangles.coordinates = c.coordinates;
  triangles.vertex_count = c.vertex_count;
  triangles.index_count = c.index_count;
  if (c.index_size == 4) triangles.indices = static_cast<const std::uint32_t*>(c.indices);
  if (c.index_size == 2) triangles.short_indices = static_cast<const std::uint16_t*>(c.indices);
  triangles.position_stride = c.position_stride;
  triangles.normal_stride = c.normal_stride;
  triangles.coordinate_stride = c.coordinate_stride;
  static_assert(Primitive{FFNOISE_QUAD_STRIP - FFNOISE_TRIANGLES} == Primitive::quad_strip);
  triangles.primitive = Primitive{primitive - FFNOISE_TRIANGLES};
  return triangles;
}

inline Triangles triangles_from(const ffnoise_mapped_triangles& c) {
  Triangles triangles = triangles_from(c.triangles, c.primitive);
  triangles.uvs = c.uvs;
  triangles.uv_stride = c.uv_stride;
  return triangles;
}

/// Triangles with no UVs, as a pointer that is null if theirs is.
class Unmapped {
 public:
  Unmapped(const ffnoise_triangles* triangles, int primitive) {
    if (triangles != nullptr) mesh_ = {*triangles, primitive, nullptr, 0};
  }
  [[nodiscard]] const ffnoise_mapped_triangles* get() const { return mesh_ ? &*mesh_ : nullptr; }

 private:
  std::optional<ffnoise_mapped_triangles> mesh_;
};

}  // namespace ffnoise

struct ffnoise_renderer {
  ffnoise_loader loader = nullptr;
  ffnoise::Profile profile = ffnoise::Profile::automatic;
  std::optional<int> stencil_bit;
  bool obeys = false;
  std::size_t cache_bytes = ffnoise::gl::default_cache_bytes;
  std::optional<std::size_t> surface_cache_bytes;
  std::set<ffnoise::GlFeature> ruled_out;
  std::optional<ffnoise::Renderer> renderer;
  ffnoise::Ending creation;
  ffnoise::Ending last_draw;

  /// With the settings that have been made. The driver is tested at the first use.
  ffnoise::Renderer& started() {
    creation.throw_if_failed();
    if (!renderer) renderer.emplace(loader, profile).limit_texture_cache(cache_bytes);
    for (const ffnoise::GlFeature feature : std::exchange(ruled_out, {}))
      renderer->rule_out(feature);
    if (surface_cache_bytes) renderer->limit_surface_cache(*surface_cache_bytes);
    if (stencil_bit) renderer->lend_stencil_bit(*stencil_bit);
    renderer->obey_host_state(obeys);
    return *renderer;
  }
};

namespace ffnoise {

/// `ffnoise_error` then says why `work()` failed, if it did.
template <class Function>
ffnoise_status call_on(ffnoise_renderer* renderer, const Function& work) noexcept {
  if (renderer == nullptr) return FFNOISE_BAD_INPUT;
  renderer->last_draw = {};
  return renderer->last_draw.attempt([&] {
    renderer->creation.throw_if_failed();
    work();
  });
}

}  // namespace ffnoise
