#include "legacy_gl/capabilities.hpp"

#include <algorithm>
#include <sstream>
#include <utility>

namespace ffnoise::gl {
namespace {

std::string query_string(const Api& gl, Enum name) {
  const char* text = gl.GetString(name);
  return text != nullptr ? text : "";
}

/// (0, 0) for OpenGL ES, whose version does not start with a number.
std::pair<int, int> parse_version(const std::string& text) {
  std::pair<int, int> number{0, 0};
  char dot = 0;
  std::istringstream(text) >> number.first >> dot >> number.second;
  return number;
}

bool lists(const std::string& extensions, const std::string& name) {
  return (" " + extensions + " ").find(" " + name + " ") != std::string::npos;
}

Support claim(bool allowed, bool offered) {
  if (!allowed) return Support::outside_profile;
  return offered ? Support::works : Support::absent;
}

}  // namespace

bool allows(Profile profile, Feature feature) {
  return feature != Feature::imaging || profile != Profile::gl12;
}

Driver query_driver(const Api& gl) {
  Driver driver{query_string(gl, VENDOR), query_string(gl, RENDERER), query_string(gl, VERSION)};
  gl.check_calls();
  if (driver.version.empty()) throw Error("no GL context is current; make one current first");
  return driver;
}

Capabilities claimed_capabilities(const Api& gl, Profile profile) {
  const std::string version = query_driver(gl).version;
  const std::string extensions =
      query_string(gl, EXTENSIONS);  // A core profile has no such string.
  if (parse_version(version) < std::pair(1, 2) ||
      version.find("Core Profile") != std::string::npos) {
    throw Error("this context is \"" + version +
                "\"; ffnoise needs desktop OpenGL 1.2 or later with the compatibility profile");
  }
  Capabilities can;
  can.profile = profile;
  can.imaging = claim(allows(profile, Feature::imaging), lists(extensions, "GL_ARB_imaging"));
  can.pixel_maps = can.blue_pixel_map = claim(true, gl.integer(MAX_PIXEL_MAP_TABLE) >= 256);
  can.max_texture_size = gl.integer(MAX_TEXTURE_SIZE);
  can.max_3d_texture_size = gl.integer(MAX_3D_TEXTURE_SIZE);
  can.texture_3d = claim(true, can.max_3d_texture_size >= 16);
  std::array<int, 2> viewport{};
  gl.GetIntegerv(MAX_VIEWPORT_DIMS, viewport.data());
  can.max_viewport = std::min(viewport[0], viewport[1]);
  can.color_bits = std::min({gl.integer(RED_BITS), gl.integer(GREEN_BITS), gl.integer(BLUE_BITS)});
  can.alpha_bits = gl.integer(ALPHA_BITS);
  can.depth_bits = gl.integer(DEPTH_BITS);
  can.stencil_bits = gl.integer(STENCIL_BITS);
  return can;
}

}  // namespace ffnoise::gl
