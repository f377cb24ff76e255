// A model is a file's surfaces with their parts kept apart, and named as the file names them.
#pragma once

#include <memory>

#include "multipass/geometry/topology.hpp"
#include "scenes/meshes/mesh.hpp"
#include "scenes/models/look.hpp"

namespace ffnoise::gltf {
struct Source;
}  // namespace ffnoise::gltf

namespace ffnoise::model {

struct Vertices {
  std::vector<glm::dvec3> positions;
  std::vector<glm::vec3> normals;  ///< Of unit length, or zero; or none, if the faces are flat.
};

/// The triangles of one mesh that have one material: in glTF, a primitive.
struct Piece {
  std::size_t mesh = 0;    ///< Its number among the file's meshes,
  std::size_t number = 0;  ///< and this one's among that mesh's primitives.
  std::string mesh_name;
  Look look;
  Vertices own;                ///< Before any node has moved them.
  std::vector<glm::vec2> uvs;  ///< Or none. v runs up the picture.
  Indices corners;
  Indices file_vertices;  ///< In glTF, the primitive's number for each vertex.
  bool skinned = false;
};

/// One place at which a piece stands.
struct Instance {
  glm::dmat4 to_world;  ///< Under a skin, that of its first vertex.
  Vertices rest;        ///< In the material: before any animation, with the model at unit size.
  bool shown = true;    ///< False if it is hidden, or in another of the file's scenes.
};

/// A piece at a node. It is the least that can be given a material.
struct Part {
  std::size_t piece = 0;
  std::optional<std::size_t> node;  ///< Its number in glTF.
  std::string name;                 ///< Of the node; in OBJ, of the object.
  std::vector<std::string> groups;  ///< Of the nodes above it that have no mesh of their own.
  std::vector<Instance> instances;
};

struct Model {
  std::string path;
  std::vector<Piece> pieces;
  std::vector<Part> parts;
  OwnUnits units;                        ///< From unit size to the file's.
  std::vector<std::string> lost;         ///< What the file has that this does not hold.
  std::vector<std::string> other_files;  ///< Those that it names, which must not be written over.
  std::shared_ptr<gltf::Source> gltf;    ///< If it is a file of glTF 2, all the rest of that.

  /// For a message: `chess.glb: the part "Board"`.
  [[nodiscard]] std::string label_of(const Part& part) const;
  /// What is lost if it becomes one object among others.
  [[nodiscard]] std::vector<std::string> lost_in_a_scene() const;
  /// Of what is shown; or of the rest, if nothing is.
  [[nodiscard]] Box rest_bounds() const;
  /// What its format calls the names of Part and of Piece.
  [[nodiscard]] std::string node_word() const { return gltf ? "node" : "object"; }
  [[nodiscard]] std::string mesh_word() const { return gltf ? "mesh" : "group"; }
};

/// Adds a mesh as a piece and a part of its own. `place` is its size and place under its node, and
/// its material's unit is `share` of the model's size.
Piece& add_mesh(Model& model, const Mesh& mesh, const OwnUnits& place, const glm::dmat4& to_world,
                double share = 1);
/// The same for a mesh in the model's own units and place. Throws InputError if floats cannot hold
/// it.
Piece& add_mesh_in_place(Model& model, const Mesh& mesh);

/// With a part for each of its sets of names. Throws InputError if no triangle has any area.
Model model_of(const Soup& soup, const std::string& path);

}  // namespace ffnoise::model
