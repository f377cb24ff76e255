// What the C API's baked and cached meshes have in common.
#pragma once

#include <new>

#include "api/c_material.hpp"
#include "ffnoise/baked_mesh.hpp"
#include "materials/validate.hpp"

namespace ffnoise {

/// The base of a handle. A failure to make its `Result` sticks; that of a later call does not.
template <class Result>
struct MeshHandle {
  Result result;
  Ending making;
  Ending last_call;
};

/// `make()` gives the result, unless the renderer, if any, has failed.
template <class Handle, class Function>
Handle* new_mesh(const ffnoise_renderer* renderer, const Function& make) noexcept {
  auto* made = new (std::nothrow) Handle;
  if (made == nullptr) return nullptr;
  made->making.attempt([&] {
    if (renderer != nullptr) renderer->creation.throw_if_failed();
    made->result = make();
  });
  made->last_call = made->making;
  return made;
}

template <class Result, class Function>
ffnoise_status call_on(MeshHandle<Result>* mesh, const Function& work) noexcept {
  if (mesh == nullptr) return FFNOISE_BAD_INPUT;
  if (mesh->making.status != FFNOISE_OK) return mesh->making.status;
  mesh->last_call = {};
  return mesh->last_call.attempt(work);
}

/// With `by` and `light`, which both kinds of options have.
template <class Options, class COptions>
Options painting_options_from(const COptions& c) {
  static_assert(BakedBy{FFNOISE_BY_GL} == BakedBy::gl &&
                BakedBy{FFNOISE_BY_DEFINITION} == BakedBy::definition);
  require_range("by", c.by, FFNOISE_BY_AUTOMATIC, FFNOISE_BY_DEFINITION);
  Options options;
  options.by = BakedBy{c.by};
  if (const Vec3 light{c.light[0], c.light[1], c.light[2]}; light != Vec3{}) options.light = light;
  return options;
}

}  // namespace ffnoise
