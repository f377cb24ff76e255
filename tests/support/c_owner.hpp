// The C API's objects, freed at the end of a test.
#pragma once

#include <memory>

#include "ffnoise/ffnoise.h"

namespace ffnoise::testing {

template <class Object, void (*Free)(Object*)>
struct COwner : std::unique_ptr<Object, void (*)(Object*)> {
  explicit COwner(Object* object) : std::unique_ptr<Object, void (*)(Object*)>(object, Free) {}
  operator Object*() const { return this->get(); }  // NOLINT(*-explicit-*)
};

using CMaterial = COwner<ffnoise_material, ffnoise_material_free>;
using CBakedMesh = COwner<ffnoise_baked_mesh, ffnoise_baked_mesh_free>;
using CCachedMesh = COwner<ffnoise_cached_mesh, ffnoise_cached_mesh_free>;
using CRenderer = COwner<ffnoise_renderer, ffnoise_renderer_free>;

}  // namespace ffnoise::testing
