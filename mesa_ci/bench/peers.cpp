#include "mesa_ci/bench/peers.hpp"

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>

#include "legacy_gl/lighting.hpp"
#include "materials/text_file.hpp"
#include "noise/bases/sparse.hpp"
#include "noise/colormap.hpp"
#include "noise/pattern.hpp"

namespace ffnoise::bench {
namespace {

constexpr const char* vertex_shader = R"(#version 130
out vec3 x;
void main() { x = gl_Vertex.xyz; gl_Position = ftransform(); })";

constexpr const char* pattern_shader = R"(
float turbulence(vec3 p) {
  return 0.5 + (8.0 * cnoise(p) + 4.0 * cnoise(2.0 * p) + 2.0 * cnoise(4.0 * p) + cnoise(8.0 * p)) / 45.0;
}
float v(float u, vec3 p) { return 0.7 * (1.0 - abs(2.0 * fract(u) - 1.0)) + 0.3 * turbulence(p); }
void main() {
  vec3 p = 4.0 * (x + offset);
#ifdef WOOD
  float field = length(vec2(v(x.x, p), v(x.z, p + 17.0))) * 0.70711;
#else
  float field = v(x.x, p);
#endif
  gl_FragColor = texture(colors, vec2(field, 0.5));
})";

// The generator is the paper's, seeded by a hash of the cell, which is cheaper than skipping ahead.
constexpr const char* gather_source = R"(
void main() {
  vec3 p = 20.0 * (x + offset), corner = floor(p - 0.5);
  float sum = 0.0;
  for (int c = 0; c < 8; ++c) {
    vec3 cell = corner + vec3(c & 1, (c >> 1) & 1, c >> 2), inside = p - cell;
    uvec3 key = uvec3(ivec3(cell)) * uvec3(0x8da6b343u, 0xd8163841u, 0xcb1ab31fu);
    uint state = key.x ^ key.y ^ key.z;
    state = (state ^ (state >> 15)) * 0x2c1b3c6du;
    for (int i = 0; i < 30; ++i) {
      uvec4 next = state * uvec4(3125u, 9765625u, 452807053u, 1977800241u) + uvec4(49u, 153174u, 478668799u, 1193213116u);
      state = next.w;
      vec4 random = vec4(ivec4(next >> 8)) / 16777216.0;
      vec3 d = inside - random.xyz;
      float w = max(1.0 - 4.0 * dot(d, d), 0.0);
      sum += (2.0 * random.w - 1.0) * w * w * w;
    }
  }
  gl_FragColor = vec4(vec3(0.5 + 0.161 * sum), 1.0);
})";

GLuint link_program(const std::string& fragment) {
  const GLuint program = glCreateProgram();
  const std::string whole =
      "#version 130\nin vec3 x;\nuniform vec3 offset;\nuniform sampler2D colors;\n" + fragment;
  for (const GLenum kind : {GLenum{GL_VERTEX_SHADER}, GLenum{GL_FRAGMENT_SHADER}}) {
    const GLuint shader = glCreateShader(kind);
    const char* source = kind == GL_VERTEX_SHADER ? vertex_shader : whole.c_str();
    glShaderSource(shader, 1, &source, nullptr);
    glCompileShader(shader);
    glAttachShader(program, shader);
  }
  glLinkProgram(program);
  GLint linked = 0;
  glGetProgramiv(program, GL_LINK_STATUS, &linked);
  if (linked == 0) throw Error("a peer's shader does not compile on this driver");
  return program;
}

GLuint make_texture(const glm::ivec2& size, GLint wrap,
                    const std::function<glm::dvec4(const glm::dvec2&)>& color) {
  const Texels texels = bake_texels({size, 1}, [&](const glm::ivec3& at) {
    return color((glm::dvec2(at) + 0.5) / glm::dvec2(size));
  });
  GLuint name = 0;
  glGenTextures(1, &name);
  glBindTexture(GL_TEXTURE_2D, name);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wrap);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, wrap);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, size.x, size.y, 0, GL_RGBA, GL_UNSIGNED_BYTE,
               texels.data());
  return name;
}

/// `work(seconds, draw the meshes)` runs between the clear and the finish, and its state is put
/// back.
Contestant peer(const std::string& name, const Track& track, const Scene& scene,
                const std::function<void(float, const std::function<void()>&)>& work) {
  const auto film = std::make_shared<Film>(track, scene);
  const auto draw_all = [film] {
    for (const Posed& posed : film->shot().order) {
      const Mesh& mesh = posed.object.mesh;
      glLoadMatrixd(&posed.modelview[0].x);
      glVertexPointer(3, GL_FLOAT, 0, mesh.positions.data());
      glTexCoordPointer(3, GL_FLOAT, 0, mesh.positions.data());
      glNormalPointer(GL_FLOAT, 0, mesh.normals.data());
      glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(mesh.indices.size()), GL_UNSIGNED_INT,
                     mesh.indices.data());
    }
  };
  Contestant contestant{
      name, track.pixels(),
      [=, size = track.size, gl = gl::Api(track.context->loader())](double seconds) {
        const Shot& shot = film->shot();
        glPushAttrib(GL_ALL_ATTRIB_BITS);
        glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
        glViewport(0, 0, size.x, size.y);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
        gl::load_matrix(gl, gl::PROJECTION, shot.projection);
        set_lights(gl, shot, false);
        set_reflectances(gl, shot.order[0].material.lighting);
        separate_highlights(gl);
        glEnable(GL_DEPTH_TEST);
        glEnableClientState(GL_VERTEX_ARRAY);
        if (shot.scene.lit) glEnableClientState(GL_NORMAL_ARRAY);
        work(static_cast<float>(seconds), draw_all);
        glUseProgram(0);
        glPopClientAttrib();
        glPopAttrib();
        glFinish();
      }};
  contestant.prepare = [film](double seconds) { film->wind_to(seconds); };
  return contestant;
}

GLuint striped_texture(int side) {
  return make_texture({side, side}, GL_REPEAT, [](const glm::dvec2& at) {
    return glm::fract(glm::dvec4(at * 9.0, at * 7.0));
  });
}

void draw_textured(GLuint texture, const std::function<void()>& draw) {
  glBindTexture(GL_TEXTURE_2D, texture);
  glEnable(GL_TEXTURE_2D);
  glEnableClientState(GL_TEXTURE_COORD_ARRAY);
  draw();
}

void use_program(GLuint program, float seconds) {
  glUseProgram(program);
  glUniform3f(glGetUniformLocation(program, "offset"), 0, 0, -0.1F * seconds);
}

}  // namespace

Contestant shader_pattern(const Track& track, const Scene& scene, const std::string& noise) {
  const Material& material = scene.objects[0].material;
  const GLuint program =
      link_program((material.pattern.kind == PatternKind::wood ? "#define WOOD\n" : "") +
                   read_file(noise, 1U << 20U, "1 MiB") + pattern_shader);
  const GLuint colors = make_texture(
      {256, 1}, GL_CLAMP_TO_EDGE,
      [map = Colormap(material.colormap)](const glm::dvec2& at) { return map.at(at.x); });
  return peer("GLSL, webgl-noise", track, scene, [=](float seconds, const auto& draw) {
    glBindTexture(GL_TEXTURE_2D, colors);
    use_program(program, seconds);
    draw();
  });
}

Contestant gather_shader(const Track& track, const Scene& scene) {
  return peer("GLSL, gathering", track, scene,
              [program = link_program(gather_source)](float seconds, const auto& draw) {
                draw();
                glDepthFunc(GL_EQUAL);
                use_program(program, seconds);
                draw();
              });
}

Contestant plain_sprites(const Track& track, const Scene& scene) {
  const Noise& noise = scene.objects[0].material.noise;
  const Sparse sparse({noise});
  const auto cells = static_cast<std::int64_t>(noise.frequency[0]);
  std::vector<Source> sources;
  for_each_cell({-cells / 2, -cells / 2, 0}, {cells / 2 - 1, cells / 2 - 1, 0},
                [&](const Cell& cell) { sparse.scatter.append(cell, sources); });
  std::array<std::vector<SplatVertex>, 2> halves;
  for (const Source& source : sources) {
    halves[source.value > 0 ? 0 : 1].push_back(
        {source.position / noise.frequency[0], glm::vec3(0),
         glm::dvec4(sparse.amplitude * std::abs(source.value))});
  }
  const GLuint kernel = make_texture({64, 64}, GL_CLAMP_TO_EDGE, [](const glm::dvec2& at) {
    return glm::dvec4(cubic_kernel(4 * glm::dot(at - 0.5, at - 0.5)));
  });
  return peer(
      "plain sprites", track, scene,
      [=, size = track.size.x / noise.frequency[0]](float /*seconds*/, const auto& /*draw*/) {
        glClearColor(0.5, 0.5, 0.5, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glDisable(GL_DEPTH_TEST);
        for (const int capability : {GL_BLEND, GL_POINT_SPRITE, GL_TEXTURE_2D})
          glEnable(static_cast<GLenum>(capability));
        glBindTexture(GL_TEXTURE_2D, kernel);
        glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
        glPointSize(static_cast<float>(size));
        glBlendFunc(GL_ONE, GL_ONE);
        glEnableClientState(GL_COLOR_ARRAY);
        for (const std::vector<SplatVertex>& half : halves) {
          glVertexPointer(3, GL_FLOAT, sizeof(SplatVertex), &half[0].position);
          glColorPointer(4, GL_FLOAT, sizeof(SplatVertex), &half[0].color);
          glDrawArrays(GL_POINTS, 0, static_cast<GLsizei>(half.size()));
          glBlendEquation(GL_FUNC_REVERSE_SUBTRACT);
        }
      });
}

Contestant plain_draw(const Track& track, const Scene& scene, Plain kind) {
  const std::array<const char*, 3> names{"constant colour", "one 2D texture", "one lit draw"};
  return peer(names[static_cast<std::size_t>(kind)], track, scene,
              [kind, texture = striped_texture(512)](float /*seconds*/, const auto& draw) {
                kind == Plain::texture ? draw_textured(texture, draw) : draw();
              });
}

Contestant lit_textured_draw(const Track& track, const Scene& scene) {
  const GLuint texture = striped_texture(1024);
  glGenerateMipmap(GL_TEXTURE_2D);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  return peer("one textured draw", track, scene,
              [texture](float /*seconds*/, const auto& draw) { draw_textured(texture, draw); });
}

}  // namespace ffnoise::bench
