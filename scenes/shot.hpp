// A scene as its camera sees it: all that the two engines share.
#pragma once

#include <memory>

#include "scenes/scene.hpp"

namespace ffnoise {

/// At the scene's time.
Material material_now(const Scene& scene, const Object& object);

/// An object at the scene's time.
struct Posed {
  const Object& object;
  Material material;
  glm::dmat4 modelview;
  std::shared_ptr<const Mesh> moved{};  ///< If its vertices are not where the object has them.

  [[nodiscard]] const Mesh& mesh() const { return moved ? *moved : object.mesh; }
};

struct Shot {
  /// `aspect` is width over height. The scene must outlive the shot. An `earlier` shot, of the same
  /// objects, saves displacing again those that stand still.
  Shot(const Scene& seen, double aspect, const Shot* earlier = nullptr);

  /// Among the scene's objects.
  [[nodiscard]] std::size_t number_of(const Posed& posed) const {
    return static_cast<std::size_t>(&posed.object - scene.objects.data());
  }
  /// The unit vector towards the first light, in the object's space.
  [[nodiscard]] glm::dvec3 way_to_light(const Posed& posed) const;

  const Scene& scene;
  glm::dmat4 view{1};
  glm::dmat4 projection{1};
  std::vector<Light> lights;  ///< In eye space.
  std::vector<Posed> order;   ///< Opaque objects as listed, then the others from the back.

 private:
  std::vector<std::shared_ptr<const Mesh>> still_meshes_;  ///< For each object; or null.
};

}  // namespace ffnoise
