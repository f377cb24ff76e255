// Models as exporters write them: several UV sets, parts and tiles, and normals here and there.
#include "scenes/meshes/mesh_file.hpp"
#include "tests/support/command.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

std::string model(const std::string& name) { return shared_path("inputs/models/" + name); }

// Of the corners whose normal is their face's own.
double flat_share(const Mesh& mesh) {
  double flat = 0;
  for (std::size_t i = 0; i < mesh.indices.size(); ++i) {
    const auto at = [&](int k) { return mesh.positions[mesh.indices[i / 3 * 3 + k]]; };
    const glm::vec3 face = glm::normalize(glm::cross(at(1) - at(0), at(2) - at(0)));
    flat += glm::dot(face, mesh.normals[mesh.indices[i]]) > 0.9999F ? 1 : 0;
  }
  return flat / static_cast<double>(mesh.indices.size());
}

}  // namespace

BOOST_AUTO_TEST_SUITE(models)

SHARED_CASE(a_gltf_primitive_without_normals_is_flat_and_leaves_the_others_theirs) {
  const Scratch folder;
  const std::string text = contents_of(model("some-normals.gltf"));
  BOOST_CHECK_EQUAL(flat_share(read_mesh(model("some-normals.gltf"))), 1);
  BOOST_CHECK_EQUAL(
      flat_share(read_mesh(folder.write("none.gltf", replaced(text, "NORMAL", "_OTHER")))), 1);
}

BOOST_AUTO_TEST_CASE(an_obj_face_without_normals_leaves_the_others_theirs) {
  const Mesh mesh = read_mesh(Scratch().write("a.obj",
                                              "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 2 0 0\nv 3 0 0\nv 2 1 "
                                              "0\nvn 0.6 0 0.8\nf 1//1 2//1 3//1\nf 4 5 6\n"));
  BOOST_REQUIRE_EQUAL(mesh.indices.size(), 6U);
  CHECK_NEAR(mesh.normals[mesh.indices[0]].x, 0.6, 1e-6);
  CHECK_NEAR(mesh.normals[mesh.indices[3]].z, 1, 1e-6);
}

BOOST_AUTO_TEST_SUITE_END()
