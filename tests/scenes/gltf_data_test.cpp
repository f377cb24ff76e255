// How a glTF file stores its numbers.
#include <draco/compression/encode.h>
#include <draco/mesh/triangle_soup_mesh_builder.h>
#include <meshoptimizer.h>

#include "tests/support/gltf_file.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

template <class Integer>
void check_quantized() {
  const double top = std::numeric_limits<Integer>::max();
  const double low = std::numeric_limits<Integer>::min();
  const std::vector<Integer> numbers{Integer(top), 0, 0, 0, Integer(low), 0, 1, 2, 100};
  BOOST_TEST_INFO_SCOPE("from " << low << " to " << top);
  GltfFile file;
  const std::string plain = file.array(numbers, 3);
  const std::string unit = file.array(numbers, 3, ", 'normalized': true");
  const Soup soup = soup_of(
      file.glb(lone_mesh("'attributes': {'POSITION': " + plain + ", 'NORMAL': " + unit + "}")));
  check_corners(soup.corners, {{top, 0, 0}, {0, low, 0}, {1, 2, 100}});
  check_corners({soup.normals.at(2)}, {glm::normalize(glm::dvec3(1, 2, 100))});
  check_corners(soup_of(file.glb(lone_mesh("'attributes': {'POSITION': 1}"))).corners,
                {{1, 0, 0}, {0, low < 0 ? -1 : 0, 0}, glm::dvec3(1, 2, 100) / top});
}

std::string meshopt_vertices(const void* vertices, std::size_t count, std::size_t stride) {
  std::vector<unsigned char> packed(meshopt_encodeVertexBufferBound(count, stride));
  packed.resize(meshopt_encodeVertexBuffer(packed.data(), packed.size(), vertices, count, stride));
  return {packed.begin(), packed.end()};
}

// A triangle and its normals.
std::string draco_triangle(int method) {
  const float places[3][3] = {{0, 0, 0}, {4, 0, 0}, {0, 2, 1}};
  const float normal[3] = {0, 0.6F, -0.8F};
  draco::TriangleSoupMeshBuilder builder;
  builder.Start(1);
  builder.SetAttributeValuesForFace(
      builder.AddAttribute(draco::GeometryAttribute::POSITION, 3, draco::DT_FLOAT32),
      draco::FaceIndex(0), places[0], places[1], places[2]);
  builder.SetPerFaceAttributeValueForFace(
      builder.AddAttribute(draco::GeometryAttribute::NORMAL, 3, draco::DT_FLOAT32),
      draco::FaceIndex(0), normal);
  draco::Encoder encoder;
  encoder.SetEncodingMethod(method);
  encoder.SetAttributeQuantization(draco::GeometryAttribute::POSITION, 16);
  encoder.SetAttributeQuantization(draco::GeometryAttribute::NORMAL, 16);
  draco::EncoderBuffer packed;
  BOOST_REQUIRE(encoder.EncodeMeshToBuffer(*builder.Finalize(), &packed).ok());
  return {packed.data(), packed.size()};
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(gltf_data, GltfFile)

BOOST_AUTO_TEST_CASE(every_quantized_type_is_read_plain_and_normalized) {
  check_quantized<std::int8_t>();
  check_quantized<std::uint8_t>();
  check_quantized<std::int16_t>();
  check_quantized<std::uint16_t>();
}

BOOST_AUTO_TEST_CASE(indices_of_each_size_pick_interleaved_vertices) {
  const std::int16_t rows[3][4] = {{9, 1, 2, 3}, {9, 4, 5, 6}, {9, 7, 8, 0}};
  accessor("'bufferView': " + view(bytes_of(rows), ", 'byteStride': 8") + ", 'byteOffset': 2, " +
           layout(5122, 3, 3));
  for (const std::string& indices :
       {array<std::uint8_t>({2, 0, 1}, 1), array<std::uint16_t>({2, 0, 1}, 1),
        array<std::uint32_t>({2, 0, 1}, 1)}) {
    check_corners(
        soup_of(glb(lone_mesh("'attributes': {'POSITION': 0}, 'indices': " + indices))).corners,
        {{7, 8, 0}, {1, 2, 3}, {4, 5, 6}});
  }
}

BOOST_AUTO_TEST_CASE(a_sparse_accessor_changes_plain_elements_or_zeros) {
  const std::string sparse =
      ", 'sparse': {'count': 1, 'indices': {'componentType': 5121, 'bufferView': " + view("\2") +
      "}, 'values': {'bufferView': 1}}";
  view(bytes_of(glm::vec3(5, 6, 7)));
  array<float>({1, 0, 0, 0, 1, 0, 0, 0, 1}, 3, sparse);
  accessor(layout(5126, 3, 3) + sparse);
  check_corners(soup_of(glb(lone_mesh("'attributes': {'POSITION': 0}"))).corners,
                {{1, 0, 0}, {0, 1, 0}, {5, 6, 7}});
  check_corners(soup_of(glb(lone_mesh("'attributes': {'POSITION': 1}"))).corners,
                {{0, 0, 0}, {0, 0, 0}, {5, 6, 7}});
}

BOOST_AUTO_TEST_CASE(strips_and_fans_keep_their_winding) {
  array<float>({0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0}, 3);
  const auto in_mode = [&](const std::string& mode) {
    return soup_of(glb(lone_mesh("'attributes': {'POSITION': 0}, 'mode': " + mode))).corners;
  };
  check_corners(in_mode("5"), {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}, {0, 1, 0}, {1, 0, 0}});
  check_corners(in_mode("6"), {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 0}, {0, 1, 0}, {1, 1, 0}});
  CHECK_CONTAINS(ERROR_OF(in_mode("1")), "has no triangles");
}

BOOST_AUTO_TEST_CASE(quantized_uvs_get_their_range_from_the_texture) {
  array<float>({0, 0, 0, 1, 0, 0, 0, 1, 0}, 3);
  array<std::uint16_t>({0, 0, 100, 0, 100, 200}, 2);
  const Soup soup =
      soup_of(glb(lone_mesh("'attributes': {'POSITION': 0, 'TEXCOORD_0': 1}, 'material': 0") +
                  ", 'materials': [{'normalTexture': {'extensions': {'KHR_texture_transform': {"
                  "'offset': [0.25, 0.5], 'scale': [0.005, 0.001]}}}}]"),
              Uvs::wanted);
  CHECK_NEAR(glm::distance(soup.uvs.at(2), {0.75, 1 - 0.7}), 0, 1e-6);
}

BOOST_AUTO_TEST_CASE(meshopt_is_unpacked_in_each_mode_and_by_each_filter) {
  const auto attribute = [&](const auto& rows, const std::string& filter, const std::string& kind) {
    const std::string stride = std::to_string(sizeof rows[0]);
    return accessor("'byteStride': " + stride + ", 'bufferView': " +
                    packed_view(meshopt_vertices(rows, 3, sizeof rows[0]),
                                "'mode': 'ATTRIBUTES', 'count': 3, 'byteStride': " + stride +
                                    ", 'filter': '" + filter + "'") +
                    ", " + kind);
  };
  // Each is an exponent of two in the top byte, and a mantissa.
  const std::uint32_t places[3][3] = {{0, 0, 0}, {0x02000001, 0, 0}, {0, 2, 0xFF000003}};
  const std::int8_t normals[3][4] = {{127, 0, 127, 0}, {0, -127, 127, 0}, {0, 0, 127, 0}};
  // The last number's low bits say that w is left out: no rotation, twice, and a quarter about z.
  const std::int16_t rotations[3][4] = {{0, 0, 0, 32767}, {0, 0, 0, 32767}, {0, 0, 32767, 32767}};
  attribute(places, "EXPONENTIAL", layout(5126, 3, 3));
  attribute(normals, "OCTAHEDRAL", layout(5120, 3, 3) + ", 'normalized': true");
  attribute(rotations, "QUATERNION", layout(5122, 4, 3) + ", 'normalized': true");
  const unsigned order[] = {0, 1, 2};
  for (const auto& [mode, encode] : {std::pair("TRIANGLES", &meshopt_encodeIndexBuffer<unsigned>),
                                     {"INDICES", &meshopt_encodeIndexSequence<unsigned>}}) {
    std::vector<unsigned char> packed(100);
    packed.resize(encode(packed.data(), packed.size(), order, 3));
    const std::string indices =
        accessor(layout(5123, 1, 3) + ", 'bufferView': " +
                 packed_view({packed.begin(), packed.end()},
                             "'count': 3, 'byteStride': 2, 'mode': '" + std::string(mode) + "'"));
    const std::string file = glb(
        lone_mesh("'attributes': {'POSITION': 0, 'NORMAL': 1}, 'indices': " + indices,
                  ", 'extensions': {'EXT_mesh_gpu_instancing': {'attributes': {'ROTATION': 2}}}") +
        ", 'extensionsRequired': ['EXT_meshopt_compression', 'KHR_mesh_quantization']");
    const Soup soup = soup_of(file);
    BOOST_REQUIRE_EQUAL(soup.corners.size(), 9U);
    check_corners({soup.corners[1], soup.corners[2], soup.corners[7]},
                  {{4, 0, 0}, {0, 2, 1.5}, {0, 4, 0}}, 1e-3);
    check_corners({soup.normals[0], soup.normals[1], soup.normals[2]},
                  {{1, 0, 0}, {0, -1, 0}, {0, 0, 1}});
    CHECK_CONTAINS(ERROR_OF(soup_of(replaced(file, "Stride\": 12", "Stride\": 13"))),
                   "do not allow");
    CHECK_CONTAINS(ERROR_OF(soup_of(replaced(file, "Stride\": 12", "Stride\": 16"))),
                   "cannot be decoded");
  }
}

BOOST_AUTO_TEST_CASE(draco_is_unpacked_by_either_method) {
  accessor(layout(5126, 3, 3));
  const auto unpacked = [&](const std::string& packed) {
    const std::string attributes = "'attributes': {'POSITION': 0, 'NORMAL': ";
    return soup_of(glb(lone_mesh(attributes + "0}, 'extensions': {'KHR_draco_mesh_compression': {" +
                                 attributes + "1}, 'bufferView': " + view(packed) + "}}") +
                       ", 'extensionsRequired': ['KHR_draco_mesh_compression']"));
  };
  for (const int method : {draco::MESH_SEQUENTIAL_ENCODING, draco::MESH_EDGEBREAKER_ENCODING}) {
    Soup soup = unpacked(draco_triangle(method));
    const auto origin = std::find(soup.corners.begin(), soup.corners.end(), glm::dvec3(0));
    std::rotate(soup.corners.begin(), origin, soup.corners.end());
    check_corners(soup.corners, {{0, 0, 0}, {4, 0, 0}, {0, 2, 1}}, 4.0 / 65535);
    check_corners({soup.normals.at(1)}, {{0, 0.6, -0.8}}, 4.0 / 65535);
    CHECK_CONTAINS(ERROR_OF(unpacked(draco_triangle(method).substr(0, 20))), "cannot be decoded");
  }
}

BOOST_AUTO_TEST_SUITE_END()
