#include "mesa_ci/bench/shader_peers.hpp"

#include "materials/bump.hpp"
#include "materials/colormap.hpp"
#include "materials/text/text_file.hpp"
#include "mesa_ci/bench/peer.hpp"

namespace ffnoise::bench {
namespace {

constexpr const char* preamble = R"(#version 130
vec3 x;
uniform vec3 offset, slide;
uniform sampler2D colors;
)";

// Olano's hash and gradients, by arithmetic alone, for four corners at a time.
constexpr const char* mnoise_source = R"(
vec4 hash(vec4 k) { return mod(k * k, 61.0); }
vec4 ramps(vec4 h, float fx, vec4 fy) {
  return (1.0 - 2.0 * mod(h, 2.0)) * fx + (1.0 - 2.0 * mod(floor(h / 2.0), 2.0)) * fy;
}
float basis(vec3 p) {
  vec3 i = mod(floor(p), 61.0), f = fract(p), s = f * f * (3.0 - 2.0 * f);
  vec4 far_y = vec4(0.0, 1.0, 0.0, 1.0), far_z = vec4(0.0, 0.0, 1.0, 1.0);
  vec4 rows = i.x + hash(i.y + far_y + hash(i.z + far_z));
  vec4 along_x = mix(ramps(hash(rows), f.x, f.y - far_y), ramps(hash(rows + 1.0), f.x - 1.0, f.y - far_y), s.x);
  vec2 along_y = mix(along_x.xz, along_x.yw, s.y);
  return mix(along_y.x, along_y.y, s.z);
})";

constexpr const char* octaves_source = R"(
#ifdef TURBULENCE
#define octave(p) (3.0 * abs(basis(p)) - 1.5)
#else
#define octave(p) basis(p)
#endif
float sum(vec3 p) {
  return 0.5 + (8.0 * octave(p) + 4.0 * octave(2.0 * p) + 2.0 * octave(4.0 * p) + octave(8.0 * p)) / 45.0;
}
float v(float u, vec3 p) { return 0.7 * (1.0 - abs(2.0 * fract(u) - 1.0)) + 0.3 * sum(p); }
float field(vec3 p) {
#if defined(WOOD)
  return length(vec2(v(x.x, p), v(x.z, p + 17.0))) * 0.70711;
#elif defined(MARBLE)
  return v(x.x, p);
#else
  return sum(p);
#endif
})";

// The search of 27 cells. The slope comes from the same search, so a bump costs little more.
constexpr const char* worley_source = R"(
vec3 slope;
float field(vec3 p) {
  ivec3 cell = ivec3(floor(p));
  vec4 first = vec4(9.0), second = first;  // The way from the point, and its square.
  for (int k = -1; k <= 1; ++k) for (int j = -1; j <= 1; ++j) for (int i = -1; i <= 1; ++i) {
    uvec3 key = uvec3(cell + ivec3(i, j, k)) * uvec3(0x8da6b343u, 0xd8163841u, 0xcb1ab31fu);
    uint h = key.x ^ key.y ^ key.z;
    h = (h ^ (h >> 15)) * 0x2c1b3c6du;
    vec3 d = fract(p) - vec3(i, j, k) - vec3(ivec3(uvec3(h >> 2, h >> 12, h >> 22) & 1023u)) / 1024.0;
    vec4 next = vec4(d, dot(d, d));
    second = next.w < first.w ? first : next.w < second.w ? next : second;
    first = next.w < first.w ? next : first;
  }
#ifdef F1
  slope = normalize(first.xyz);
  return sqrt(first.w);
#else
  slope = (normalize(second.xyz) - normalize(first.xyz)) / 1.25;
  return (sqrt(second.w) - sqrt(first.w)) / 1.25;
#endif
})";

constexpr const char* main_source = R"(
void main() {
  x = gl_TexCoord[0].xyz;
  vec4 color = texture(colors, vec2(field(FREQUENCY * (x + offset)), 0.5));
#ifdef LIT
  color.rgb = color.rgb * gl_Color.rgb + gl_SecondaryColor.rgb;
#endif
#ifdef BUMP
  vec3 n = normalize(gl_TexCoord[1].xyz);
  color.rgb *= clamp(1.0 - 2.0 * BUMP * FREQUENCY * dot(slope, slide - n * dot(n, slide)), 0.0, 2.0);
#endif
  gl_FragColor = color;
})";

// The generator is the paper's, seeded by a hash of the cell, which is cheaper than skipping ahead.
constexpr const char* gather_source = R"(
void main() {
  x = gl_TexCoord[0].xyz;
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

std::string defines_of(const Scene& scene) {
  const Material& material = scene.objects[0].material;
  std::string text = "#define FREQUENCY " + std::to_string(material.noise.frequency[0]) + "\n";
  if (scene.lit) text += "#define LIT\n";
  if (material.noise.sum == Sum::turbulence) text += "#define TURBULENCE\n";
  if (material.noise.feature == CellFeature::f1) text += "#define F1\n";
  if (material.pattern.kind == PatternKind::marble) text += "#define MARBLE\n";
  if (material.pattern.kind == PatternKind::wood) text += "#define WOOD\n";
  if (material.bump.strength > 0)
    text += "#define BUMP " + std::to_string(bump_gain(material.bump)) + "\n";
  return text;
}

/// Defines `float field(vec3 p)`: four octaves, or one of Worley noise.
std::string field_source(Basis basis, const std::string& glsl_noise) {
  const auto packaged = [&](const std::string& file, const std::string& function) {
    return read_file(glsl_noise + file, 1U << 20U, "1 MiB") + "\n#define basis " + function +
           octaves_source;
  };
  switch (basis) {
    case Basis::perlin: return packaged("/classic/3d.glsl", "cnoise");
    case Basis::simplex: return packaged("/simplex/3d.glsl", "snoise");
    case Basis::mnoise: return std::string(mnoise_source) + octaves_source;
    case Basis::worley: return worley_source;
    default: throw Error("the benchmark has no shader for this basis");
  }
}

GLuint link_program(const std::string& fragment) {
  const GLuint program = glCreateProgram();
  const GLuint shader = glCreateShader(GL_FRAGMENT_SHADER);
  const std::array<const char*, 2> sources{preamble, fragment.c_str()};
  glShaderSource(shader, sources.size(), sources.data(), nullptr);
  glCompileShader(shader);
  glAttachShader(program, shader);
  glLinkProgram(program);
  GLint linked = 0;
  glGetProgramiv(program, GL_LINK_STATUS, &linked);
  if (linked != 0) return program;
  std::array<char, 1024> log{};
  glGetShaderInfoLog(shader, log.size(), nullptr, log.data());
  throw Error(std::string("a peer's shader does not compile on this driver: ") + log.data());
}

/// Moves the noise at the library's default speed.
void use_program(GLuint program, const Shot& shot) {
  glUseProgram(program);
  glUniform3f(glGetUniformLocation(program, "offset"), 0, 0,
              static_cast<float>(-0.1 * shot.scene.time));
  glEnableClientState(GL_TEXTURE_COORD_ARRAY);
}

/// Gives the shader the normals, and the step towards the first light.
void prepare_bump(GLuint program, const Shot& shot) {
  const Posed& posed = shot.order[0];
  const glm::dvec3 to_light = glm::transpose(glm::dmat3(posed.modelview)) *
                              glm::normalize(glm::dvec3(shot.lights[0].place));
  const glm::vec3 slide(bump_slide(posed.material, to_light));
  glUniform3fv(glGetUniformLocation(program, "slide"), 1, &slide.x);
  glClientActiveTexture(GL_TEXTURE1);
  glTexCoordPointer(3, GL_FLOAT, 0, posed.mesh().normals.data());
  glEnableClientState(GL_TEXTURE_COORD_ARRAY);
  glClientActiveTexture(GL_TEXTURE0);
}

}  // namespace

Contestant noise_shader(const Track& track, const Scene& scene, const std::string& glsl_noise) {
  const Material& material = scene.objects[0].material;
  const GLuint program = link_program(defines_of(scene) +
                                      field_source(material.noise.basis, glsl_noise) + main_source);
  const GLuint colors = make_texture(
      {256, 1}, GL_CLAMP_TO_EDGE,
      [map = Colormap(material.colormap)](const glm::dvec2& at) { return map.at(at.x); });
  return peer("GLSL", track, scene, [=](const Shot& shot, const auto& draw) {
    glBindTexture(GL_TEXTURE_2D, colors);
    use_program(program, shot);
    if (shot.order[0].material.bump.strength > 0) prepare_bump(program, shot);
    draw();
  });
}

Contestant gather_shader(const Track& track, const Scene& scene) {
  return peer("GLSL, gathering", track, scene,
              [program = link_program(gather_source)](const Shot& shot, const auto& draw) {
                draw();
                glDepthFunc(GL_EQUAL);
                use_program(program, shot);
                draw();
              });
}

}  // namespace ffnoise::bench
