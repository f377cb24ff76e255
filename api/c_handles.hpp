// What stands behind the C API's pointers.
#pragma once

#include <cstring>

#include "ffnoise/ffnoise.h"
#include "ffnoise/renderer.hpp"

namespace ffnoise {

/// How a call ended. It holds its text in place, so that keeping it cannot fail too.
struct Ending {
  ffnoise_status status = FFNOISE_OK;
  std::array<char, 512> message{};

  void fail(ffnoise_status kind, const char* text) noexcept {
    status = kind;
    std::strncpy(message.data(), text, message.size() - 1);
  }

  template <class Function>
  ffnoise_status attempt(const Function& work) noexcept {
    try {
      work();
    } catch (const InputError& error) {
      fail(FFNOISE_BAD_INPUT, error.what());
    } catch (const std::exception& error) {
      fail(FFNOISE_FAILED, error.what());
    } catch (...) {
      fail(FFNOISE_FAILED, "the GL loader threw an exception");
    }
    return status;
  }
};

inline Triangles triangles_from(const ffnoise_triangles& c) {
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
  return triangles;
}

}  // namespace ffnoise

struct ffnoise_material {
  ffnoise::Material material;
  ffnoise::Ending first_failure;

  template <class Function>
  static ffnoise_status change(ffnoise_material* self, const Function& work) noexcept {
    if (self == nullptr) return FFNOISE_BAD_INPUT;
    ffnoise::Ending& ending = self->first_failure;
    return ending.status != FFNOISE_OK ? ending.status
                                       : ending.attempt([&] { work(self->material); });
  }
};

struct ffnoise_renderer {
  ffnoise_loader loader = nullptr;
  ffnoise::Profile profile = ffnoise::Profile::automatic;
  std::optional<int> stencil_bit;
  bool obeys = false;
  std::optional<ffnoise::Renderer> renderer;
  ffnoise::Ending creation;
  ffnoise::Ending last_draw;

  /// The driver is tested at the first use.
  ffnoise::Renderer& started() { return renderer ? *renderer : renderer.emplace(loader, profile); }
};
