// Where a glTF file puts its vertices: nodes, instances, morph targets and skins.
#include "tests/support/gltf_file.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

// Accessor 0 is a triangle, and accessor 1 its normals.
struct TriangleFile : GltfFile {
  TriangleFile() {
    array<float>({1, 0, 0, 0, 1, 0, 0, 0, 1}, 3);
    array<float>({0.6, 0.8, 0, 0, 1, 0, 0, 0, 1}, 3);
  }

  [[nodiscard]] Soup posed(const std::string& members, const std::string& of_primitive = "}",
                           const std::string& of_mesh = "") const {
    return soup_of(glb("'meshes': [{'primitives': [{'attributes': {'POSITION': 0, 'NORMAL': 1" +
                       of_primitive + "}]" + of_mesh + "}], " + members));
  }
};

const std::string quarter_about_z = "'rotation': [0, 0, 0.70710678, 0.70710678]";

}  // namespace

BOOST_FIXTURE_TEST_SUITE(gltf_poses, TriangleFile)

BOOST_AUTO_TEST_CASE(a_node_scales_rotates_and_moves_under_its_parent) {
  const Soup soup = posed(
      "'nodes': [{'children': [1], 'matrix': [1,0,0,0, 0,1,0,0, 0,0,1,0, 10,0,0,1]}, {'mesh': 0, "
      "'scale': [2, 1, 1], 'translation': [0, 0, 5], " +
      quarter_about_z + "}]");
  check_corners(soup.corners, {{10, 2, 5}, {9, 0, 5}, {10, 0, 6}});
  check_corners({soup.normals.at(0)}, {glm::normalize(glm::dvec3(-0.8, 0.3, 0))});
}

BOOST_AUTO_TEST_CASE(a_mirror_leaves_the_front_in_front) {
  const Soup soup = posed("'nodes': [{'mesh': 0, 'scale': [-1, 1, 1]}]");
  check_corners(soup.corners, {{0, 0, 1}, {0, 1, 0}, {-1, 0, 0}});
  check_corners({soup.normals.at(2)}, {{-0.6, 0.8, 0}});
}

BOOST_AUTO_TEST_CASE(only_what_the_default_scene_shows_is_read) {
  check_corners(
      posed("'scene': 1, 'scenes': [{'nodes': [0]}, {'nodes': [1, 2]}], 'nodes': ["
            "{'mesh': 0}, {'mesh': 0, 'scale': [2, 2, 2]}, {'children': [3], 'extensions': "
            "{'KHR_node_visibility': {'visible': false}}}, {'mesh': 0}]")
          .corners,
      {{2, 0, 0}, {0, 2, 0}, {0, 0, 2}});
  BOOST_CHECK_EQUAL(posed("'extras': 'no nodes'").corners.size(), 3U);
}

BOOST_AUTO_TEST_CASE(instances_are_placed_within_their_node) {
  array<float>({0, 0, 0, 5, 0, 0}, 3);
  array<std::int8_t>({0, 0, 0, 127, 0, 0, 90, 90}, 4, ", 'normalized': true");
  array<float>({1, 1, 1, 3, 1, 1}, 3);
  check_corners(
      posed("'nodes': [{'mesh': 0, 'scale': [2, 2, 2], 'extensions': {'EXT_mesh_gpu_instancing': "
            "{'attributes': {'TRANSLATION': 2, 'ROTATION': 3, 'SCALE': 4}}}}]")
          .corners,
      {{2, 0, 0}, {0, 2, 0}, {0, 0, 2}, {10, 6, 0}, {8, 0, 0}, {10, 0, 2}});
}

BOOST_AUTO_TEST_CASE(morph_targets_have_the_weights_of_the_node_or_else_the_mesh) {
  array<float>({0, 4, 0, 0, 0, 0, 0, 0, 0}, 3);
  const std::string targets = "}, 'targets': [{'POSITION': 2, 'NORMAL': 2}, {'POSITION': 0}]";
  check_corners({posed("'nodes': [{'mesh': 0}]", targets).corners.at(0)}, {{1, 0, 0}});
  const std::string weights = ", 'weights': [-0.2, 1]";
  const Soup soup = posed("'nodes': [{'mesh': 0}]", targets, weights);
  check_corners({soup.corners.at(0), soup.normals.at(0)}, {{2, -0.8, 0}, {1, 0, 0}});
  check_corners(
      {posed("'nodes': [{'mesh': 0, 'weights': [0.5, 0]}]", targets, weights).corners.at(0)},
      {{1, 2, 0}});
}

BOOST_AUTO_TEST_CASE(a_skin_follows_its_joints_and_not_its_node) {
  array<std::uint8_t>({0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0}, 4);
  array<std::uint8_t>({255, 0, 0, 0, 255, 0, 0, 0, 51, 204, 0, 0}, 4, ", 'normalized': true");
  array<float>({1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -10, 0, 0,  1,  //
                1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0,   0, -1, 1},
               16);
  const auto skinned = [&](const std::string& of_skin, const std::string& more_sets = "") {
    return posed(
        "'nodes': [{'mesh': 0, 'skin': 0, 'translation': [7, 7, 7]}, {'children': [2], "
        "'translation': [10, 0, 0]}, {" +
            quarter_about_z + "}], 'skins': [{'joints': [1, 2]" + of_skin + "}]",
        ", 'JOINTS_0': 2, 'WEIGHTS_0': 3" + more_sets + "}");
  };
  check_corners(skinned("").corners, {{11, 0, 0}, {9, 0, 0}, {10, 0, 1}});
  check_corners({skinned("").normals.at(1)}, {{-1, 0, 0}});
  check_corners(skinned(", 'inverseBindMatrices': 4").corners,
                {{1, 0, 0}, {9, 0, -1}, {8, 0, 0.2}});
  const std::string second = array<std::uint16_t>(std::vector<std::uint16_t>(12, 1), 4);
  check_corners({skinned("", ", 'WEIGHTS_1': 3, 'JOINTS_1': " + second).corners.at(0)},
                {{10.5, 0.5, 0}});
}

BOOST_AUTO_TEST_CASE(version_one_has_nested_nodes_by_name) {
  const std::string json = replaced(
      R"({'asset': {'version': '1.0'}, 'scene': 's', 'scenes': {'s': {'nodes': ['top']}},
      'nodes': {'top': {'children': ['part'], 'matrix': [0,1,0,0, -1,0,0,0, 0,0,1,0, 0,0,0,1]},
                'part': {'meshes': ['m'], 'translation': [5, 0, 0]}},
      'meshes': {'m': {'primitives': [{'attributes': {'POSITION': 'a'}}]}},
      'accessors': {'a': {'bufferView': 'v', 'byteStride': 12, 'componentType': 5126, 'count': 3, 'type': 'VEC3'}},
      'bufferViews': {'v': {'buffer': 'binary_glTF', 'byteOffset': 0}},
      'buffers': {'binary_glTF': {'uri': 't.bin'}}})",
      "'", "\"");
  const PointList expected{{0, 6, 0}, {-1, 5, 0}, {0, 5, 1}};
  check_corners(soup_of(glb_of(glb_chunk("\0\0\0", json) + buffer(), 1)).corners, expected);
  const Scratch scratch;
  scratch.write("t.bin", buffer());
  check_corners(read_soup(scratch.write("t.gltf", json), Uvs::ignored).corners, expected);
}

BOOST_AUTO_TEST_CASE(a_pose_that_cannot_be_is_refused_with_its_place) {
  CHECK_CONTAINS(ERROR_OF(posed("'scenes': [{'nodes': [0]}], 'nodes': [{'children': [0]}]")),
                 "nodes[0] is in or under a circle");
  CHECK_CONTAINS(ERROR_OF(posed("'nodes': [{'mesh': 3}]")), "nodes[0].mesh is \"3\"");
  CHECK_CONTAINS(ERROR_OF(posed("'nodes': [{'mesh': 0, 'scale': [1, 1]}]")),
                 "nodes[0].scale is not 3 numbers");
  accessor(layout(5126, 3, 10'000'001));
  CHECK_CONTAINS(ERROR_OF(posed("'nodes': [{'mesh': 0, 'extensions': {'EXT_mesh_gpu_instancing': "
                                "{'attributes': {'TRANSLATION': 2}}}}]")),
                 "the limit is 10 million");
}

BOOST_AUTO_TEST_SUITE_END()
