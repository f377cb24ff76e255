#include "tests/support/host.hpp"

namespace ffnoise::testing {
namespace {

void ask_for(const Rig& rig, unsigned key, HostState& state) {
  const unsigned name = key & 0xffffU;
  // ANGLE answers with the program that it has made for the last draw. ES 1.1 has none.
  if (name == GL_CURRENT_PROGRAM && rig.painter.capabilities().es()) return;
  const auto keep = [&](unsigned way, const std::function<void(float*)>& ask) {
    std::vector<float> values(256);
    ask(values.data());
    if (rig.gl.GetError() == 0) state[key | way << 16U] = values;
  };
  keep(0, [&](float* to) { RAW(rig, glGetFloatv)(name, to); });
  if (name < 0x0e00 || name >> 8U == 0x22 || name >> 8U == 0x85)
    keep(1, [&](float* to) { RAW(rig, glGetTexEnvfv)(GL_TEXTURE_ENV, name, to); });
  if (name >> 12U == 1) keep(2, [&](float* to) { RAW(rig, glGetMaterialfv)(GL_FRONT, name, to); });
  if (name >> 8U == 0x80)
    keep(3, [&](float* to) { RAW(rig, glGetPointerv)(name, reinterpret_cast<void**>(to)); });
}

}  // namespace

HostState all_state(const Rig& rig) {
  HostState state;
  const gl::Api plain(rig.loader);
  const int active = plain.integer(gl::ACTIVE_TEXTURE);
  const int client = plain.integer(gl::CLIENT_ACTIVE_TEXTURE);
  for (unsigned unit = 0; unit < 3; ++unit) {
    if (unit > 0) {
      RAW(rig, glActiveTexture)(GL_TEXTURE0 + unit - 1);
      RAW(rig, glClientActiveTexture)(GL_TEXTURE0 + unit - 1);
    }
    for (const auto& [first, end] : {std::pair(0x0b00U, 0x0e00U),
                                     {0x1200U, 0x1610U},
                                     {0x2200U, 0x2202U},
                                     {0x8000U, 0x8de0U}}) {
      for (unsigned name = first; name < end; ++name) ask_for(rig, unit << 24U | name, state);
    }
  }
  RAW(rig, glActiveTexture)(active);
  RAW(rig, glClientActiveTexture)(client);
  return state;
}

void be_hostile(const Rig& rig, bool es) {
  GLuint buffer = 0;
  RAW(rig, glGenBuffers)(1, &buffer);
  RAW(rig, glBindBuffer)(GL_ARRAY_BUFFER, buffer);
  RAW(rig, glBufferData)(GL_ARRAY_BUFFER, 64, nullptr, GL_STATIC_DRAW);
  RAW(rig, glBindBuffer)(GL_ELEMENT_ARRAY_BUFFER, buffer);
  RAW(rig, glVertexPointer)(2, GL_SHORT, 8, nullptr);
  RAW(rig, glColorPointer)(4, GL_UNSIGNED_BYTE, 4, nullptr);
  RAW(rig, glEnableClientState)(GL_COLOR_ARRAY);
  for (const unsigned unit : {0, 1}) {
    RAW(rig, glActiveTexture)(GL_TEXTURE0 + unit);
    RAW(rig, glClientActiveTexture)(GL_TEXTURE0 + unit);
    RAW(rig, glBindTexture)(GL_TEXTURE_2D, 9000 + unit);
    RAW(rig, glTexParameteri)(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    RAW(rig, glTexImage2D)(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, "abcd");
    RAW(rig, glEnable)(GL_TEXTURE_2D);
    RAW(rig, glTexEnvi)(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    RAW(rig, glTexEnvi)(GL_TEXTURE_ENV, GL_RGB_SCALE, 2);
    RAW(rig, glTexCoordPointer)(2, GL_SHORT, 4, nullptr);
    RAW(rig, glEnableClientState)(GL_TEXTURE_COORD_ARRAY);
    gl::load_matrix(rig.gl, gl::TEXTURE, scaling({2, 3, 4 + unit}));
  }
  for (const GLenum capability :
       {GL_BLEND, GL_ALPHA_TEST, GL_COLOR_MATERIAL, GL_STENCIL_TEST, GL_POINT_SPRITE})
    RAW(rig, glEnable)(capability);
  RAW(rig, glTexEnvi)(GL_POINT_SPRITE, GL_COORD_REPLACE, 1);
  RAW(rig, glColor4f)(0.1F, 0.2F, 0.3F, 0.4F);
  RAW(rig, glAlphaFunc)(GL_NEVER, 0.3F);
  RAW(rig, glStencilFunc)(GL_NEVER, 3, 7);
  RAW(rig, glStencilOp)(GL_INCR, GL_DECR, GL_ZERO);
  RAW(rig, glPixelStorei)(GL_UNPACK_ALIGNMENT, 8);
  rig.function<decltype(glBlendEquation)>(es ? "glBlendEquationOES"
                                             : "glBlendEquation")(GL_FUNC_SUBTRACT);
  rig.function<decltype(glBlendFuncSeparate)>(
      es ? "glBlendFuncSeparateOES" : "glBlendFuncSeparate")(GL_ZERO, GL_ONE, GL_ONE, GL_ZERO);
  if (es) return;
  RAW(rig, glBindBuffer)(GL_PIXEL_UNPACK_BUFFER, buffer);
  const GLuint shader = RAW(rig, glCreateShader)(GL_FRAGMENT_SHADER);
  const char* source = "void main() { gl_FragColor = vec4(1.0, 0.0, 1.0, 1.0); }";
  RAW(rig, glShaderSource)(shader, 1, &source, nullptr);
  RAW(rig, glCompileShader)(shader);
  const GLuint program = RAW(rig, glCreateProgram)();
  RAW(rig, glAttachShader)(program, shader);
  RAW(rig, glLinkProgram)(program);
  RAW(rig, glUseProgram)(program);
  GLuint name = 0;
  RAW(rig, glGenSamplers)(1, &name);
  RAW(rig, glBindSampler)(0, name);
  RAW(rig, glEnableVertexAttribArray)(0);
  RAW(rig, glEnable)(GL_PRIMITIVE_RESTART);
  RAW(rig, glGenVertexArrays)(1, &name);
  RAW(rig, glBindVertexArray)(name);
}

void check_state_is(const Rig& rig, const HostState& before) {
  BOOST_REQUIRE_EQUAL(rig.gl.GetError(), 0U);
  for (const auto& [key, values] : all_state(rig)) {
    if (before.at(key) != values) BOOST_ERROR("state 0x" << std::hex << key << " has changed");
  }
}

}  // namespace ffnoise::testing
