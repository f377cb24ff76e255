#include "legacy_gl/host_state.hpp"

#include <algorithm>

#include "legacy_gl/state.hpp"

namespace ffnoise::gl {
namespace {

bool is_on(const Api& gl, Enum name) { return gl.IsEnabled(name) != 0; }

void read_colors(const Api& gl, const Capabilities& can, bool lit, HostState& host) {
  const glm::vec4 color = get_floats(gl, CURRENT_COLOR);
  if (!lit) {
    host.tint = color;
    return;
  }
  for (const Enum face : {FRONT, BACK}) {
    glm::vec4 emission(0);
    gl.GetMaterialfv(face, EMISSION, &emission.r);
    if (glm::vec3(emission) != glm::vec3(0))
      host.terms.push_back({can.es() ? FRONT_AND_BACK : face, EMISSION, emission});
  }
  if (!is_on(gl, COLOR_MATERIAL)) return;
  // ES has no other setting, and a driver that will not tell leaves these.
  glm::ivec2 tracked(static_cast<int>(FRONT_AND_BACK), static_cast<int>(AMBIENT_AND_DIFFUSE));
  if (!can.es()) {
    gl.GetIntegerv(COLOR_MATERIAL_FACE, &tracked.x);
    gl.GetIntegerv(COLOR_MATERIAL_PARAMETER, &tracked.y);
  }
  const auto term = static_cast<Enum>(tracked.y);
  host.terms.push_back({static_cast<Enum>(tracked.x), term, {glm::vec3(color), 1}});
  if (term == DIFFUSE || term == AMBIENT_AND_DIFFUSE) host.tint.a = color.a;
}

/// Many programs leave the usual blending on. It does nothing to an opaque object.
bool blending_matters(const Api& gl, const Capabilities& can, bool opaque) {
  if (!is_on(gl, BLEND)) return false;
  const auto replaces = [&](Enum source_name, Enum destination_name) {
    const Enum source = gl.enumerant(source_name);
    const Enum destination = gl.enumerant(destination_name);
    return (source == ONE || (opaque && source == SRC_ALPHA)) &&
           (destination == ZERO || (opaque && destination == ONE_MINUS_SRC_ALPHA));
  };
  const auto adds = [&](Addition addition, Enum name) {
    return !can.has(addition) || gl.enumerant(name) == FUNC_ADD_EXT;
  };
  return !(
      replaces(BLEND_SRC, BLEND_DST) && adds(Addition::blend_equation, BLEND_EQUATION_EXT) &&
      adds(Addition::separate_blend_equation, BLEND_EQUATION_ALPHA) &&
      (!can.has(Addition::separate_blend_factors) || replaces(BLEND_SRC_ALPHA, BLEND_DST_ALPHA)));
}

bool alpha_test_matters(const Api& gl, bool opaque) {
  if (!is_on(gl, ALPHA_TEST)) return false;
  const Enum test = gl.enumerant(ALPHA_TEST_FUNC);
  const bool passes_1 =
      test == GEQUAL || (test == GREATER && get_floats(gl, ALPHA_TEST_REF).x < 0.99F);
  return test != ALWAYS && !(opaque && passes_1);
}

bool stencil_is_written(const Api& gl) {
  const std::array<Enum, 3> operations{STENCIL_FAIL, STENCIL_PASS_DEPTH_FAIL,
                                       STENCIL_PASS_DEPTH_PASS};
  return std::any_of(operations.begin(), operations.end(),
                     [&](Enum name) { return gl.enumerant(name) != KEEP; });
}

bool keeps_the_nearest(const Api& gl) {
  const Enum test = gl.enumerant(DEPTH_FUNC);
  return is_on(gl, DEPTH_TEST) && gl.integer(DEPTH_WRITEMASK) != 0 && gl.integer(DEPTH_BITS) > 0 &&
         (test == LESS || test == LEQUAL || test == GREATER || test == GEQUAL);
}

bool any_is_on(const Api& gl, const Capabilities& can, Reach reach) {
  return std::any_of(can.switches.begin(), can.switches.end(),
                     [&](const Switch& one) { return one.reach == reach && is_on(gl, one.name); });
}

int outline_of(const Api& gl, const Capabilities& can) {
  if (polygon_modes(gl, can) == std::array{FILL, FILL}) return 0;
  const float widest = std::max(get_floats(gl, LINE_WIDTH).x, get_floats(gl, POINT_SIZE).x);
  return 1 + static_cast<int>(widest / 2);
}

}  // namespace

std::vector<int> later_units_that_are_on(const Api& gl, const Capabilities& can) {
  std::vector<int> units;
  if (can.units_in_use == 1) return units;
  const Enum active = gl.enumerant(ACTIVE_TEXTURE);
  for (int unit = 1; unit < can.units_in_use; ++unit) {
    gl.ActiveTexture(nth(TEXTURE0, unit));
    if (is_on(gl, TEXTURE_2D) || (!can.es() && is_on(gl, TEXTURE_1D)) ||
        (can.has(Addition::texture_3d) && is_on(gl, TEXTURE_3D)) || any_is_on(gl, can, Reach::unit))
      units.push_back(unit);
  }
  gl.ActiveTexture(active);
  return units;
}

HostState read_host_state(const Api& gl, const Capabilities& can, bool lit, bool translucent) {
  HostState host;
  read_colors(gl, can, lit, host);
  host.outline = outline_of(gl, can);
  const bool has_stencil = gl.integer(STENCIL_BITS) > 0;
  const bool stencilled = has_stencil && is_on(gl, STENCIL_TEST);
  const bool writes_stencil = has_stencil && stencil_is_written(gl);
  const bool tests_stencil = has_stencil && gl.enumerant(STENCIL_FUNC) != ALWAYS;
  host.uses_stencil = stencilled || writes_stencil || tests_stencil ||
                      (has_stencil && gl.integer(STENCIL_CLEAR_VALUE) != 0);

  // Another unit may change alpha.
  host.has_other_textures = !later_units_that_are_on(gl, can).empty();
  const bool opaque = !translucent && host.tint.a >= 1 && !host.has_other_textures;
  const glm::bvec4 mask(get_floats(gl, COLOR_WRITEMASK));
  const bool later_state = any_is_on(gl, can, Reach::pixels);
  const bool cuts = alpha_test_matters(gl, opaque);
  const bool hides_color = !glm::any(glm::bvec3(mask)) || glm::vec3(host.tint) == glm::vec3(0);
  const bool hides_alpha = !translucent || (!glm::any(mask) && !cuts && !later_state);
  host.shows_texture = !hides_color || !hides_alpha;

  if (!keeps_the_nearest(gl) || blending_matters(gl, can, opaque) || cuts ||
      is_on(gl, COLOR_LOGIC_OP) || host.outline > 0 ||
      (stencilled && writes_stencil && tests_stencil)) {
    host.need = Need::every_ply;
  } else if (!opaque || host.tint != glm::vec4(1) || !glm::all(mask) || stencilled || later_state ||
             (!can.es() && is_on(gl, POLYGON_STIPPLE))) {
    host.need = Need::one_picture;
  }
  return host;
}

}  // namespace ffnoise::gl
