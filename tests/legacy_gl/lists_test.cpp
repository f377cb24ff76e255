// The strict shim trusts the project's lists of functions and enumerants, so they are held to
// the Khronos registry.
#include "legacy_gl/trace.hpp"
#include "tests/support/rig.hpp"

// Desktop headers lack these.
#define GL_TEXTURE_GEN_STR_OES 0x8D60
#define GL_TEXTURE_EXTERNAL_OES 0x8D65

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

const std::string& registry() {
  static const std::string xml = contents_of("/usr/share/khronos-api/gl.xml");
  BOOST_REQUIRE_MESSAGE(!xml.empty(), "gl.xml is missing; it is in the package khronos-api");
  return xml;
}

bool listed_under(const std::string& heading, const std::string& name) {
  const std::size_t start = registry().find(heading);
  const std::size_t end = registry().find("</" + heading.substr(1, 7), start);
  return registry().find("name=\"" + name + "\"", start) < end;
}

void check_origin(const gl::Origin& origin, const std::string& name) {
  static const std::map<gl::Feature, std::string> headings{
      {gl::Feature::gl10, "<feature api=\"gl\" name=\"GL_VERSION_1_0\""},
      {gl::Feature::gl11, "<feature api=\"gl\" name=\"GL_VERSION_1_1\""},
      {gl::Feature::gl12, "<feature api=\"gl\" name=\"GL_VERSION_1_2\""},
      {gl::Feature::gl13, "<feature api=\"gl\" name=\"GL_VERSION_1_3\""},
      {gl::Feature::imaging, "<extension name=\"GL_ARB_imaging\""},
      {gl::Feature::blend_minmax, "<extension name=\"GL_EXT_blend_minmax\""},
      {gl::Feature::blend_subtract, "<extension name=\"GL_EXT_blend_subtract\""},
      {gl::Feature::framebuffer_object, "<extension name=\"GL_ARB_framebuffer_object\""},
      {gl::Feature::point_sprite, "<extension name=\"GL_ARB_point_sprite\""}};
  BOOST_TEST_INFO_SCOPE(name);
  BOOST_CHECK(origin.feature == gl::Feature::later ||
              listed_under(headings.at(origin.feature), name));
  const bool respelled = name.rfind("GL_SOURCE", 0) == 0;
  BOOST_CHECK_EQUAL(
      listed_under("<feature api=\"gles1\"", respelled ? "GL_SRC" + name.substr(9) : name),
      origin.es == gl::InEs::yes);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(gl_lists)

BOOST_AUTO_TEST_CASE(each_function_has_the_version_that_brought_it) {
#define FUNCTION(feature, es, Result, name, parameters, arguments) \
  check_origin({gl::Feature::feature, gl::InEs::es}, "gl" #name);
#include "legacy_gl/functions.inc"
#undef FUNCTION
}

BOOST_AUTO_TEST_CASE(each_enumerant_has_its_version_and_its_value) {
#define ENUM(feature, es, name, value)            \
  static_assert(gl::name == gl::Enum{GL_##name}); \
  check_origin({gl::Feature::feature, gl::InEs::es}, "GL_" #name);
#include "legacy_gl/enums.inc"
#undef ENUM
}

BOOST_AUTO_TEST_CASE(a_missing_function_is_an_error_once_it_has_been_called) {
  const gl::Api gl([](const char*) { return GlFunction{}; });
  gl.Finish();
  BOOST_CHECK_EQUAL(ERROR_OF(gl.check_calls()), "the GL loader did not find glFinish");
}

BOOST_AUTO_TEST_SUITE_END()

GL_SUITE(strict_layer)

BOOST_AUTO_TEST_CASE(a_trace_names_arguments) {
  const Rig rig;
  std::string trace;
  const gl::Api gl(rig.loader, [&](const gl::Call& call) { trace += to_string(call) + "\n"; });
  gl.StencilFunc(gl::EQUAL, 1, 3);
  gl.Enable(nth(gl::LIGHT0, 2));
  gl.Finish();
  BOOST_CHECK_EQUAL(
      trace,
      "glStencilFunc(func = GL_EQUAL, ref = 1, mask = 3)\nglEnable(cap = GL_LIGHT2)\nglFinish()\n");
}

BOOST_AUTO_TEST_CASE(it_catches_each_kind_of_fault) {
  Rig rig({"", Profile::gl12, true});
  const auto last_fault = [&] {
    return rig.strict.faults.empty() ? "none" : std::exchange(rig.strict.faults, {}).back();
  };
  rig.gl.BlendEquation(gl::FUNC_ADD_EXT);
  CHECK_CONTAINS(last_fault(), "the function is outside the profile");
  rig.gl.Disable(gl::COLOR_TABLE);
  CHECK_CONTAINS(last_fault(), "GL_COLOR_TABLE is outside the profile");
  rig.gl.MatrixMode(gl::COLOR);
  CHECK_CONTAINS(last_fault(), "GL_COLOR is outside the profile");
  rig.gl.Disable(gl::Enum{GL_DEPTH_CLAMP});
  CHECK_CONTAINS(last_fault(), "in no profile");
  rig.gl.TexImage2D(gl::TEXTURE_2D, 0, gl::RGB8, 16, 12, 0, gl::RGBA, gl::UNSIGNED_BYTE, nullptr);
  CHECK_CONTAINS(last_fault(), "texture's size");
  rig.gl.Enable(gl::RGBA);
  CHECK_CONTAINS(last_fault(), "GL error 1280");
}

BOOST_AUTO_TEST_SUITE_END()
