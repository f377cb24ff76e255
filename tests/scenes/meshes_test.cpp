#include <algorithm>
#include <cstring>
#include <filesystem>

#include "scenes/meshes/mesh_file.hpp"
#include "scenes/meshes/shapes.hpp"
#include "tests/support/testing.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

// One tetrahedron, 4 x 2 x 1, in every format.
const float points[4][3] = {{0, 0, 0}, {4, 0, 0}, {0, 2, 0}, {0, 0, 1}};
const std::uint16_t faces[4][3] = {{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}};

const std::string obj = "v 0 0 0\nv 4 0 0\nv 0 2 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n";
const std::string ply_header =
    "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float "
    "z\n"
    "element face 4\nproperty list uchar ushort vertex_indices\nend_header\n";
const std::string text_ply =
    ply_header + "0 0 0\n4 0 0\n0 2 0\n0 0 1\n3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n";

std::string binary_ply() {
  std::string bytes = replaced(ply_header, "ascii", "binary_little_endian") + bytes_of(points);
  for (const auto& face : faces) bytes += '\3' + bytes_of(face);
  return bytes;
}

std::string text_stl() {
  std::string text = "solid t\n";
  for (const auto& face : faces) {
    text += "facet normal 0 0 0\nouter loop\n";
    for (const int i : face) {
      text += "vertex";
      for (const float x : points[i]) text += " " + std::to_string(x);
      text += "\n";
    }
    text += "endloop\nendfacet\n";
  }
  return text + "endsolid t\n";
}

std::string binary_stl() {
  std::string bytes = "solid" + std::string(75, ' ') + bytes_of(4U);
  for (const auto& face : faces) {
    bytes += std::string(12, '\0') + bytes_of(points[face[0]]) + bytes_of(points[face[1]]) +
             bytes_of(points[face[2]]) + std::string(2, '\0');
  }
  return bytes;
}

std::string chunk(std::uint16_t id, const std::string& body) {
  return bytes_of(id) + bytes_of(static_cast<std::uint32_t>(body.size() + 6)) + body;
}

std::string three_ds(std::uint16_t last_index = 3) {
  std::string vertices = bytes_of<std::uint16_t>(4);
  std::string triangles = vertices;
  for (const auto& p : points)
    vertices += bytes_of(p[0]) + bytes_of(-p[2]) + bytes_of(p[1]);  // z is up.
  for (const auto& face : faces) triangles += bytes_of(face) + bytes_of<std::uint16_t>(0);
  triangles.replace(triangles.size() - 4, 2, bytes_of(last_index));
  const std::string mesh = chunk(0x4100, chunk(0x4110, vertices) + chunk(0x4120, triangles));
  return chunk(0x4d4d, chunk(0x3d3d, chunk(0x4000, std::string("t\0", 2) + mesh)));
}

// The parent's scale undoes the child's.
const std::string triangle_gltf =
    R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}],
  "nodes": [{"scale": [1, 0.25, -1], "children": [1]}, {"mesh": 0, "scale": [1, 4, -1], "translation": [5, 6, 7]}],
  "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1}]}],
  "accessors": [{"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3"},
                {"bufferView": 1, "componentType": 5123, "count": 12, "type": "SCALAR"}],
  "bufferViews": [{"buffer": 0, "byteLength": 48}, {"buffer": 0, "byteOffset": 48, "byteLength": 24}],
  "buffers": [{"uri": "t.bin", "byteLength": 72}]})";
const std::string gltf_buffer = bytes_of(points) + bytes_of(faces);

std::string glb() {
  std::string json = replaced(triangle_gltf, R"("uri": "t.bin", )", "");
  json.resize((json.size() + 3) / 4 * 4, ' ');
  const auto size = static_cast<std::uint32_t>(json.size());
  return "glTF" + bytes_of(2U) + bytes_of(size + 100) + bytes_of(size) + "JSON" + json +
         bytes_of(72U) + std::string("BIN\0", 4) + gltf_buffer;
}

Mesh mesh_of(const std::string& name, const std::string& bytes,
             const std::string& buffer = gltf_buffer) {
  const Scratch scratch;
  scratch.write("t.bin", buffer);
  return read_mesh(scratch.write(name, bytes));
}

// Also checks that each triangle winds about its normals.
double area_of(const Mesh& mesh) {
  double area = 0;
  bool agree = true;
  for (std::size_t i = 0; i < mesh.indices.size(); i += 3) {
    const auto at = [&](int k) { return glm::dvec3(mesh.positions.at(mesh.indices[i + k])); };
    const glm::dvec3 normal = glm::cross(at(1) - at(0), at(2) - at(0));
    agree = agree && glm::dot(normal, glm::dvec3(mesh.normals.at(mesh.indices[i]))) > 0;
    area += glm::length(normal) / 2;
  }
  BOOST_CHECK(agree);
  return area;
}

void check_tetrahedron(const std::string& name, const std::string& bytes) {
  BOOST_TEST_INFO_SCOPE(name << ": " << bytes.substr(0, 60));
  const Mesh mesh = mesh_of(name, bytes);
  BOOST_CHECK_EQUAL(mesh.indices.size(), 12U);
  CHECK_NEAR(glm::distance(mesh.bounds().high, {0.5, 0.25, 0.125}), 0, 1e-6);
  CHECK_NEAR(area_of(mesh), (7 + std::sqrt(21)) / 16, 1e-6);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(meshes)

BOOST_AUTO_TEST_CASE(every_format_gives_the_same_mesh) {
  const std::pair<std::string, std::string> files[] = {{"t.obj", obj},
                                                       {"t.ply", text_ply},
                                                       {"T.PLY", binary_ply()},
                                                       {"t.stl", text_stl()},
                                                       {"T.STL", binary_stl()},
                                                       {"T.3DS", three_ds()},
                                                       {"t.glTF", triangle_gltf},
                                                       {"t.glb", glb()}};
  for (const auto& [name, bytes] : files) check_tetrahedron(name, bytes);
}

BOOST_AUTO_TEST_CASE(text_meshes_read_the_same_however_they_were_saved) {
  const std::pair<std::string, std::string> files[] = {
      {"t.obj", obj}, {"t.ply", text_ply}, {"t.stl", text_stl()}, {"t.gltf", triangle_gltf}};
  for (const auto& [name, text] : files) {
    for (const std::string& saved :
         {"\xEF\xBB\xBF" + text, replaced(text, "\n", "\r\n"), utf16(text), utf16(text, true),
          replaced(text, " ", " \t"), replaced(text, "\n", " \n\n  ")}) {
      check_tetrahedron(name, saved);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_header_of_a_binary_ply_reads_the_same_however_it_was_saved) {
  const std::size_t size = binary_ply().find("end_header\n") + 11;
  const std::string header = binary_ply().substr(0, size);
  for (const std::string& saved :
       {"\xEF\xBB\xBF" + header, replaced(header, "\n", "\r\n"), replaced(header, "\n", "\r")})
    check_tetrahedron("t.ply", saved + binary_ply().substr(size));
}

BOOST_AUTO_TEST_CASE(obj_in_its_many_forms) {
  const std::string triangles = obj.substr(obj.find('f'));
  for (const std::string& text :
       {"mtllib gone.mtl\nusemtl x\ng a\ns 1\n" + obj + "l 1 2\n",
        replaced(obj, "f 2 3 4\n", "f -3/1 -2/1 \\\n -1/1 # end"),
        replaced(obj, "f 2 3 4", "f 4 3 2"), obj + "v 99 99 99\nf 1 1 2\n",
        "vn 0 0 0\n" + replaced(obj, "f 1 3 2", "f 1//1 3//1 2//1"),
        "v 0 0 0\nv 4e-60 0 0\nv 0 2e-60 0\nv 0 0 1e-60\n" + triangles,
        "v 0 0 0\nv 4e200 0 0\nv 0 2e200 0\nv 0 0 1e200\n" + triangles,
        "v 1e9 0 0\nv 1000000004 0 0\nv 1e9 2,0 0\nv 1e9 0 1\n" + triangles}) {
    check_tetrahedron("T.OBJ", text);
  }
}

BOOST_AUTO_TEST_CASE(ply_rows_may_have_more_values_or_break_anywhere) {
  const std::string body = text_ply.substr(ply_header.size());
  for (const std::string& rows :
       {replaced(body, "\n", " 1 1 1 1\n"), replaced(body, "4 0 0", "4 0 0 0.5 red"),
        replaced(body, "\n", " "), replaced(body, " ", "\n"), body + "end of file\n"}) {
    check_tetrahedron("t.ply", ply_header + rows);
  }
}

BOOST_AUTO_TEST_CASE(a_ply_face_with_no_uvs_takes_none_from_its_neighbours) {
  const Scratch scratch;
  scratch.write(
      "t.ply",
      replaced(ply_header, "end_header", "property list uchar float texcoord\nend_header") +
          "0 0 0\n4 0 0\n0 2 0\n0 0 1\n"
          "3 0 2 1 0\n3 0 1 3 6 1 1 1 1 1 1\n3 0 3 2 6 2 2 2 2 2 2\n3 1 2 3 0\n");
  const Soup soup = read_soup(scratch.path("t.ply"), Uvs::wanted);
  BOOST_REQUIRE_EQUAL(soup.uvs.size(), 12);
  for (std::size_t corner = 0; corner < 12; ++corner)
    BOOST_CHECK(soup.uvs[corner] == glm::vec2(corner / 3 % 3));
}

BOOST_AUTO_TEST_CASE(the_axis_that_is_up_becomes_y_by_a_rotation_and_no_mirror) {
  const Scratch scratch;
  const std::string path =
      scratch.write("t.obj", "v 4 0 0\nv 0 2 0\nv 0 0 1\nvn 1 2 2\nf 1//1 2//1 3//1\n");
  const std::pair<Up, glm::dvec3> normals[] = {
      {Up::x, {-2, 1, 2}},       {Up::y, {1, 2, 2}},         {Up::z, {1, 2, -2}},
      {Up::minus_x, {2, -1, 2}}, {Up::minus_y, {1, -2, -2}}, {Up::minus_z, {1, -2, 2}}};
  for (const auto& [up, normal] : normals) {
    const Mesh mesh = read_mesh(path, up);
    CHECK_NEAR(glm::distance(glm::dvec3(mesh.normals[0]), normal / 3.0), 0, 1e-6);
    CHECK_NEAR(area_of(mesh), std::sqrt(21) / 16, 1e-6);
  }
  BOOST_CHECK(read_mesh(path, Up::z).units.centre == glm::dvec3(2, 0.5, -1));
  const std::string studio = scratch.write("t.3ds", three_ds());
  BOOST_CHECK(read_mesh(studio, Up::z).positions == read_mesh(studio).positions);
  CHECK_NEAR(read_mesh(studio, Up::y).bounds().high.z, 0.25, 1e-6);
}

BOOST_AUTO_TEST_CASE(a_flat_concave_polygon_keeps_its_notch) {
  const Mesh mesh =
      mesh_of("l.obj", "v 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nv 0 0 0\nv 2 0 0\nf 1 2 3 4 5 6\n");
  CHECK_NEAR(area_of(mesh), 0.75, 1e-6);
}

BOOST_AUTO_TEST_CASE(a_files_normals_are_kept_against_its_winding) {
  const Mesh mesh = mesh_of("n.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nvn 0 3 -4\nf 1//1 2//1 3//1\n");
  CHECK_NEAR(glm::distance(mesh.normals[0], {0, 0.6, -0.8}), 0, 1e-6);
  CHECK_NEAR(area_of(mesh), 0.5, 1e-6);
}

BOOST_AUTO_TEST_CASE(made_normals_are_smooth_across_mixed_windings) {
  const Mesh mesh = mesh_of("m.obj", "v 0 0 0\nv 0 1 0\nv 1 0 .2\nv -1 0 .2\nf 1 2 3\nf 1 2 4\n");
  BOOST_CHECK_EQUAL(mesh.positions.size(), 4U);
}

BOOST_AUTO_TEST_CASE(a_damaged_mesh_is_refused_with_its_place) {
  const auto cut = [](const std::string& bytes, std::size_t lost) {
    return bytes.substr(0, bytes.size() - lost);
  };
  const std::array<std::string, 3> faults[] = {
      {"t.obj", "", "t.obj: the file is empty"},
      {"t.obj", "v 0 0 0\n", "t.obj: it has no faces"},
      {"t.obj", "v 0 0 0\nv 1 1 1\nv 2 2 2\nf 1 2 3\n", "t.obj: has no triangles with any area"},
      {"t.obj", replaced(obj, "v 4", "v nan"), "t.obj:2: \"nan\" is NaN"},
      {"t.obj", replaced(obj, "f 2", "f 5"), "t.obj:8: index 5 is out of range"},
      {"t.obj", replaced(obj, "f 2", "f 0"), "t.obj:8: index 0 is out of range"},
      {"t.obj", cut(obj, 3), "t.obj:8: the face is truncated"},
      {"t.obj", "# Faces: 9\n" + cut(obj, 1), "truncated after 4 of its 9 faces"},
      {"t.ply", cut(text_ply, 8), "t.ply:16: face 3 of 4: the file is truncated"},
      {"t.ply", cut(binary_ply(), 1), "t.ply: face 3 of 4: the file is truncated"},
      {"t.ply", replaced(text_ply, "3 1 2 3", "3 1 2 4"),
       "t.ply:17: face 3 of 4: index 4 is out of range"},
      {"t.ply", replaced(text_ply, "4 0 0", "inf 0 0"),
       "t.ply:11: vertex 1 of 4: it is NaN or infinite"},
      {"t.ply", replaced(text_ply, "4 0 0", "4 0"),
       "t.ply:11: vertex 1 of 4: the row is truncated"},
      {"t.ply", replaced(text_ply, "3 0 2 1", "3 0 2 1 1 1") + "3 0 1 2\n",
       "t.ply:14: the row has more values"},
      {"t.ply", replaced(text_ply, "face 4", "face 10000001"), "the limit is 10 million"},
      {"t.stl", cut(text_stl(), 11), "t.stl:29: the file is truncated"},
      {"t.stl", cut(binary_stl(), 9), "t.stl: the file is truncated at byte 275 of 284"},
      {"t.stl", replaced(binary_stl(), bytes_of(4.0F), bytes_of(NAN)), "is NaN"},
      {"t.3ds", cut(three_ds(), 5), "t.3ds: the file is truncated"},
      {"t.3ds", three_ds(9), "index out of range"},
      {"t.glb", cut(glb(), 5), "t.glb: the file is truncated"},
      {"t.gltf", cut(triangle_gltf, 20), "t.gltf:7:"},
      {"t.gltf", replaced(triangle_gltf, "t.bin", "gone.bin"), "gone.bin"},
      {"t.gltf", replaced(triangle_gltf, "\"count\": 4", "\"count\": 3"), "index out of range"},
      {"t.fbx", obj, "use .obj, .ply"},
  };
  for (const auto& fault : faults) {
    CHECK_CONTAINS(ERROR_OF(mesh_of(std::get<0>(fault), std::get<1>(fault))), std::get<2>(fault));
  }
  CHECK_CONTAINS(ERROR_OF(mesh_of("t.gltf", triangle_gltf, cut(gltf_buffer, 9))), "t.gltf: ");
}

BOOST_AUTO_TEST_CASE(a_file_over_the_limit_is_not_read) {
  const Scratch scratch;
  std::filesystem::resize_file(scratch.write("big.obj", obj), (1 << 30) + 1);
  CHECK_CONTAINS(ERROR_OF(read_mesh(scratch.path("big.obj"))), "1 GiB");
}

BOOST_AUTO_TEST_CASE(shapes_are_centred_and_of_unit_size) {
  for (const Shape& shape : shapes()) {
    BOOST_TEST_INFO_SCOPE(shape.name);
    const Mesh mesh = shape.make();
    CHECK_NEAR(largest(mesh.bounds().size()), 1, 1e-6);
    CHECK_NEAR(glm::length(mesh.bounds().center()), 0, 1e-6);
    const double area = area_of(mesh);
    if (shape.name == "sphere") CHECK_NEAR(area, pi, 0.01);
    if (shape.name == "minimal") BOOST_CHECK_EQUAL(mesh.indices.size(), 3 * 918U);
  }
}

SHARED_CASE(real_models_load) {
  BOOST_CHECK_EQUAL(read_mesh(shared_path("meshes/stanford-bunny.obj")).indices.size(), 3 * 69451U);
  BOOST_CHECK_EQUAL(read_mesh(shared_path("meshes/teapot.obj")).indices.size(), 3 * 6320U);
  BOOST_CHECK_EQUAL(read_mesh(shared_path("meshes/suzanne.obj")).indices.size(),
                    3 * 967U);  // Of 968, one is doubled.
}

BOOST_AUTO_TEST_SUITE_END()
