// Every way of copying is held to what a real ARB_imaging driver drew.
#define BOOST_BIND_GLOBAL_PLACEHOLDERS
#include <boost/property_tree/json_parser.hpp>

#include "colormatrix/emulated.hpp"
#include "tests/support/rig.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;
using boost::property_tree::ptree;

namespace {

const Rect square{0, 0, 8, 8};

struct Vector {
  std::string name;
  Transfer transfer;
  std::vector<GLubyte> stencil;
  bool squares;
  Texels input;
  Texels expected;
};

std::vector<double> numbers(const ptree& list) {
  std::vector<double> values;
  for (const auto& item : list) values.push_back(item.second.get_value<double>());
  return values;
}

glm::dvec4 four(const ptree& list) {
  const auto v = numbers(list);
  return {v.at(0), v.at(1), v.at(2), v.at(3)};
}

Texels texels(const ptree& list) {
  Texels values;
  for (const auto& item : list) values.emplace_back(four(item.second));
  return values;
}

Vector read_vector(const ptree& json, const Texels& input) {
  Vector vector{json.get<std::string>("name"), {},    std::vector<GLubyte>(64, 1),
                json.count("blend") > 0,       input, texels(json.get_child("expected"))};
  Transfer& transfer = vector.transfer;
  for (const auto& [key, value] : json) {
    if (key == "scale") transfer.scale = four(value);
    if (key == "bias") transfer.bias = four(value);
    if (key == "table") transfer.table = texels(value);
    if (key == "post_scale") transfer.post_scale = four(value);
    if (key == "post_bias") transfer.post_bias = four(value);
    if (key == "post_table") transfer.post_table = texels(value);
    for (int i = 0; key == "matrix" && i < 16; ++i)
      transfer.matrix[i % 4][i / 4] = numbers(value).at(i);
    for (int i = 0; key == "stencil" && i < 64; ++i)
      vector.stencil[i] = numbers(value).at(i) != 0 ? 1 : 0;
  }
  return vector;
}

std::vector<Vector> read_vectors() {
  ptree json;
  read_json(shared_path("imaging-vectors.json"), json);
  std::vector<Vector> vectors;
  for (const auto& item : json.get_child("cases")) {
    vectors.push_back(read_vector(item.second, texels(json.get_child("input"))));
  }
  BOOST_REQUIRE_EQUAL(vectors.size(), 20U);
  return vectors;
}

Pixels copied(const Rig& rig, const Vector& vector, TransferPath path) {
  const Workspace workspace(rig.gl, rig.painter.capabilities());
  rig.write({8, 8}, vector.input);
  {
    const gl::ScreenSpace screen(rig.gl, square);
    RAW(rig, glDrawPixels)(8, 8, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, vector.stencil.data());
  }
  set_stencil(rig.gl, {StencilUse::tests, Mark::set, Mark::clear}, 1);
  rig.gl.set_enabled(gl::BLEND, vector.squares);
  rig.gl.BlendFunc(gl::DST_COLOR, gl::ZERO);
  if (path == TransferPath::read_back) {
    Snapshot result(rig.gl, gl::RGBA8, rig.painter.capabilities());
    read_back(rig.gl, square, vector.transfer, result);
    result.draw();
  } else {
    workspace.copy(square, {vector.transfer, path});
  }
  return {{8, 8}, gl::read_pixels(rig.gl, square)};
}

void check_vectors(const Rig& rig, TransferPath path) {
  for (const Vector& vector : read_vectors()) {
    check_picture(vector.name, {{8, 8}, vector.expected}, copied(rig, vector, path), {1, 1});
  }
}

}  // namespace

GL_SUITE(imaging_vectors)

SHARED_CASE(reading_back_matches_within_a_level) { check_vectors(Rig(), TransferPath::read_back); }

SHARED_CASE(the_native_calls_on_the_imaging_shim_match_within_a_level) {
  check_vectors(Rig({"", Profile::imaging, true}), TransferPath::native);
}

SHARED_CASE(pixel_maps_match_in_each_channel_that_passed_its_self_test) {
  for (const bool shim : {false, true}) {
    const Rig rig({"", Profile::gl12, shim});
    const bool sound = rig.painter.capabilities().quirks.blue_pixel_map == gl::Support::works;
    BOOST_CHECK(sound || !shim);
    for (const Vector& vector : read_vectors()) {
      if (vector.transfer.mixes_channels()) continue;
      Pixels image = copied(rig, vector, TransferPath::pixel_maps);
      for (std::size_t i = 0; !sound && i < image.pixels.size(); ++i) {
        image.pixels[i] = {image.pixels[i].r, image.pixels[i].g, vector.expected[i].b,
                           vector.expected[i].a};
      }
      check_picture(vector.name, {{8, 8}, vector.expected}, image, {1, 1});
    }
  }
}

BOOST_AUTO_TEST_CASE(reading_back_and_the_layer_agree_on_random_matrices) {
  const Rig rig({"", Profile::imaging, true});
  Random random(5);
  Vector vector{"", {}, std::vector<GLubyte>(64, 1), false, Texels(64), {}};
  for (int i = 0; i < 20; ++i) {
    for (Rgba8& pixel : vector.input)
      pixel = to_levels({random.point(0.5) + 0.5, random.between(0, 1)});
    for (int k = 0; k < 4; ++k)
      vector.transfer.matrix[k] = {random.point(1), random.between(-1, 1)};
    vector.transfer.post_bias = glm::dvec4(random.between(0, 0.5));
    check_picture("random matrix", copied(rig, vector, TransferPath::native),
                  copied(rig, vector, TransferPath::read_back), {1, 1});
  }
  BOOST_CHECK_THROW(copied(rig, vector, TransferPath::pixel_maps), std::invalid_argument);
}

BOOST_AUTO_TEST_SUITE_END()
