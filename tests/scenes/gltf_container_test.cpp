// How a glTF file is packed, and what it may require.
#include "scenes/files/data_uri.hpp"
#include "tests/support/gltf_file.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

// Its last view ends one byte short of a multiple of four.
struct PackedFile : GltfFile {
  PackedFile() {
    array<float>({1, 0, 0, 0, 2, 0, 0, 0, 3}, 3);
    array<std::uint8_t>({0, 1, 2}, 1);
  }

  static void check(const Soup& soup) {
    check_corners(soup.corners, {{1, 0, 0}, {0, 2, 0}, {0, 0, 3}});
  }

  const std::string mesh = lone_mesh("'attributes': {'POSITION': 0}, 'indices': 1");
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(gltf_containers, PackedFile)

BOOST_AUTO_TEST_CASE(a_buffer_is_found_however_its_name_is_written) {
  const std::pair<std::string, std::string> names[] = {
      {"my part.bin", "my%20part.bin"},
      {"my part.bin", "my part.bin"},
      {"ü模型.bin", "%C3%bc%E6%A8%A1%E5%9E%8B.bin"},
      {"ü模型.bin", "ü\\u6a21\\u578b.bin"},
      {"a+b%20.bin", "a+b%20.bin"},
      {"100%.bin", "100%.bin"},
      {"data/part.bin", ".\\\\Data\\\\PART.BIN"}};
  for (const auto& [name, uri] : names) {
    BOOST_TEST_INFO_SCOPE(uri);
    const Scratch scratch;
    scratch.write(name, buffer());
    check(read_soup(scratch.write("t.gltf", json(mesh, uri)), Uvs::ignored));
  }
  const std::string data = data_uri("application/gltf-buffer", buffer());
  for (const std::string& uri : {data, replaced(data, "=", ""), replaced(data, "=", "%3D")})
    check(soup_of(json(mesh, uri)));
  CHECK_CONTAINS(ERROR_OF(soup_of(json(mesh, "data:;base64,A*"))), "buffers[0].uri has a letter");
}

BOOST_AUTO_TEST_CASE(a_binary_file_may_be_a_little_off_the_specification) {
  std::string text = json(mesh);
  text.resize(text.size() / 4 * 4 + 5, ' ');
  const std::string binary = glb_chunk("BIN", buffer());
  const std::string zeros(3, '\0');
  const std::string right = glb(mesh);
  for (const std::string& bytes :
       {right, glb_of(glb_chunk("JSON", text) + binary),            // No padding.
        glb_of(glb_chunk("JSON", text + zeros) + binary),           // Zeros for spaces.
        glb_of(glb_chunk("JSON", text) + zeros + binary),           // Not counted.
        glb_of(glb_chunk("JSON", "\xEF\xBB\xBF" + text) + binary),  //
        glb_of(glb_chunk("JSON", text + "   ") + glb_chunk("XTRA", "four") + binary),
        right.substr(0, right.size() - 1), right + "after the end",
        right.substr(0, 8) + bytes_of(0U) + right.substr(12)}) {
    check(soup_of(bytes));
  }
}

BOOST_AUTO_TEST_CASE(a_file_that_is_cut_anywhere_is_refused) {
  const std::string whole = glb(mesh);
  for (std::size_t size = 4; size + 4 <= whole.size(); ++size)
    CHECK_CONTAINS(ERROR_OF(soup_of(whole.substr(0, size))), "t.glb: the file is truncated");
}

BOOST_AUTO_TEST_CASE(what_is_required_and_not_read_is_refused_by_name) {
  check(soup_of(
      glb(mesh + ", 'extensionsUsed': ['X_new'], 'extensionsRequired': ['KHR_texture_basisu']")));
  CHECK_CONTAINS(ERROR_OF(soup_of(glb(mesh + ", 'extensionsRequired': ['X_new']"))),
                 "needs the glTF extension \"X_new\"");
  CHECK_CONTAINS(
      ERROR_OF(soup_of(glb(mesh + ", 'extensionsUsed': ['WEB3D_quantized_attributes']"))),
      "\"WEB3D_quantized_attributes\"");
  CHECK_CONTAINS(ERROR_OF(soup_of(replaced(glb(mesh), "2.0", "3.0"))),
                 "needs glTF version \"3.0\"");
}

BOOST_AUTO_TEST_CASE(a_fault_in_the_json_has_a_line_and_a_column) {
  CHECK_CONTAINS(ERROR_OF(soup_of("{\r\n \"nodes\": [1,]}")), "t.glb:2:14: the JSON is not valid");
  CHECK_CONTAINS(ERROR_OF(soup_of(std::string(5000, '['))), "nested too deeply");
}

SHARED_CASE(the_reference_inputs_have_their_right_results) {
  const auto input = [](const std::string& name) {
    return read_mesh(shared_path("inputs/" + name));
  };
  const auto corners = [&](const std::string& name) {
    const Mesh mesh = input(name);
    PointList all;
    for (const std::uint32_t index : mesh.indices) all.emplace_back(mesh.positions[index]);
    return all;
  };
  for (const char* name : {"skin-no-inverse-bind.gltf", "quantized-u16.gltf",
                           "quantized-normals.gltf", "percent-uri.gltf", "extra-columns.ply"}) {
    BOOST_TEST_INFO_SCOPE(name);
    check_corners(corners(name), corners("tet.gltf"));
  }
  const Mesh quantized = input("quantized-normals.gltf");
  const Mesh plain = input("tet-normals.gltf");
  check_corners({quantized.normals.begin(), quantized.normals.end()},
                {plain.normals.begin(), plain.normals.end()}, 1.0 / 127);
  BOOST_CHECK_EQUAL(corners("gpu-instancing.gltf").size(), 36U);
  check_corners({input("morph-default-weight.gltf").bounds().size()}, {{0.25, 1, 0.25}});
  CHECK_CONTAINS(ERROR_OF(input("trailing-comma.gltf")), "trailing-comma.gltf:1:29: ");
}

BOOST_AUTO_TEST_SUITE_END()
