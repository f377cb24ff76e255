// Objects as a model, to be painted and written.
#pragma once

#include "scenes/models/coats.hpp"
#include "scenes/scene.hpp"

namespace ffnoise::model {

/// How the objects of a scene share the texels.
enum class Density {
  by_object,  ///< Each has about as many across it. So a sky does not take all that a vase needs.
  even,       ///< Each has as many along one of the scene's units.
};

/// At the scene's time, with a node for each object. Of the coats only `own_uvs` is read.
CoatedModel model_of(const Scene& scene, const std::vector<Coat>& coats, Density density,
                     const std::string& name);

/// One mesh, back in its own units and place. `name` is the mesh's.
CoatedModel model_of(const Mesh& mesh, Coat coat, const std::string& name);

}  // namespace ffnoise::model
