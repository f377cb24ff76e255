#include <algorithm>
#include <cctype>
#include <filesystem>

#include "apps/c_export/c_passes.hpp"
#include "apps/drawing.hpp"
#include "apps/template.hpp"
#include "ffnoise/version.hpp"
#include "noise/keys.hpp"
#include "scenes/files/output_file.hpp"

namespace ffnoise {
namespace {

void require_exportable(const Material& material, const Arguments& arguments) {
  const auto refuse = [&](const std::string& what, const std::string& remedy) {
    return InputError(arguments.scene.name + ": " + what + " cannot be exported; " + remedy);
  };
  const Basis basis = material.noise.basis;
  if (basis != Basis::value && basis != Basis::perlin && basis != Basis::mnoise) {
    throw refuse("basis " + name_of(bases, basis), "value, perlin and mnoise can");
  }
  if (material.pattern.kind > PatternKind::rings)
    throw refuse("pattern " + name_of(patterns, material.pattern.kind),
                 "none, marble, wood and rings can");
  if (material.pattern.threshold && material.pattern.antialias)
    throw refuse("an antialiased threshold", "add --set pattern.antialias=false");
  if (material.bump.strength > 0) throw refuse("bump", "add --set bump.strength=0");
}

/// What any driver of the profile can be trusted with. The file runs no self-test.
gl::Capabilities trusted_capabilities(const gl::Request& request) {
  gl::Capabilities can;
  can.profile = request.profile == Profile::automatic ? Profile::gl12 : request.profile;
  const auto given = [](bool has) {
    return has ? gl::Support::works : gl::Support::outside_profile;
  };
  can.imaging = given(can.profile == Profile::imaging);
  can.pixel_maps = given(!can.es());
  can.blue_pixel_map = gl::Support::broken;
  can.texture_3d = given(!can.es() && can.profile != Profile::gl11);
  can.texture_units = can.es() || can.profile == Profile::gl13 ? 2 : 1;
  can.max_texture_size = std::min(request.max_texture_size, 2048);
  can.max_3d_texture_size = std::min(request.max_texture_size, 128);
  can.color_bits = can.alpha_bits = can.stencil_bits = 8;
  can.depth_bits = 24;
  return can;
}

/// The output's stem, as far as it is a C identifier.
std::string prefix_of(const std::string& path) {
  std::string name = std::filesystem::path(path).stem().string().substr(0, 22);
  const auto foreign = [](unsigned char letter) {
    return letter > 127 || std::isalnum(letter) == 0;
  };
  std::replace_if(name.begin(), name.end(), foreign, '_');
  return std::isalpha(name[0]) != 0 ? name : "m" + name;
}

bool mentions(const std::string& code, const std::string& word) {
  const auto is_letter = [](char letter) { return std::isalnum(letter) != 0 || letter == '_'; };
  for (std::size_t at = code.find(word); at != std::string::npos; at = code.find(word, at + 1)) {
    const bool in_comment = code.rfind("/*", at) + 1 > code.rfind("*/", at) + 1;
    if (!in_comment && !is_letter(code[at - 1]) && !is_letter(code[at + word.size()])) return true;
  }
  return false;
}

/// The sections of the runtime that `code` needs, and those that they need.
std::string helpers_for(const std::string& code) {
  std::string_view runtime = embedded("runtime.c");
  std::string helpers;
  for (std::size_t at = runtime.rfind("\n@ "); at != std::string_view::npos;
       at = runtime.rfind("\n@ ")) {
    const std::size_t body = runtime.find('\n', at + 1);
    if (mentions(helpers + code, std::string(runtime.substr(at + 3, body - at - 3)))) {
      helpers.insert(0, std::string(runtime.substr(body)) + (runtime.back() == '\n' ? "" : "\n"));
    }
    runtime = runtime.substr(0, at);
  }
  return helpers;
}

/// What an OpenGL 1.1 header lacks: functions come from the loader, and enumerants are defined
/// here.
void add_later_gl(std::map<std::string, std::string, std::less<>>& parts, const std::string& code,
                  bool es) {
  const std::array<std::array<const char*, 3>, 4> functions{
      {{"tex_image_3d", "glTexImage3D",
        "(GLenum, GLint, GLint, GLsizei, GLsizei, GLsizei, GLint,\n    GLenum, GLenum, const "
        "GLvoid *)"},
       {"color_table", "glColorTable", "(GLenum, GLenum, GLsizei, GLenum, GLenum, const GLvoid *)"},
       {"active_texture", "glActiveTexture", "(GLenum)"},
       {"client_active_texture", "glClientActiveTexture", "(GLenum)"}}};
  for (const auto& [pointer, function, parameters] : functions) {
    if (!mentions(code, pointer)) continue;
    const std::map<std::string, std::string, std::less<>> words{
        {"P", pointer}, {"F", function}, {"A", parameters}};
    parts["POINTERS"] += filled(
        es ? "#define @P@ @F@\n" : "typedef void (APIENTRY *@P@_type)@A@;\nstatic @P@_type @P@;\n",
        words);
    if (!es)
      parts["LOADING"] +=
          filled("  if (!loader || !(@P@ = (@P@_type)loader(\"@F@\"))) return 0;\n", words);
  }
  for (const gl::Enum value :
       {gl::TEXTURE_3D, gl::CLAMP_TO_EDGE, gl::TEXTURE0, nth(gl::TEXTURE0, 1), gl::COLOR_TABLE,
        gl::POST_COLOR_MATRIX_COLOR_TABLE, gl::POST_COLOR_MATRIX_RED_BIAS}) {
    if (es || !mentions(code, c::name(value))) continue;
    parts["DEFINES"] +=
        filled("#ifndef @N@\n#define @N@ @V@\n#endif\n",
               {{"N", c::name(value)}, {"V", std::to_string(static_cast<unsigned>(value))}});
  }
}

}  // namespace

void export_c(const Arguments& arguments, std::ostream& /*out*/) {
  require_extension(arguments.output, ".c");
  const Material material = load_material(arguments.scene);
  require_exportable(material, arguments);
  const gl::Capabilities can = trusted_capabilities(arguments.request);
  const Plan plan = make_plan(material, can, {{glm::dvec3(-0.5), glm::dvec3(0.5)}, 0, true});
  const bool es = can.es();
  c::Tables tables;
  c::Textures textures(tables, es);
  const std::string passes = c::passes_code(plan, tables, textures, es);
  const std::string code = textures.code() + passes + " load_matrix ";
  const std::string helpers = helpers_for(code);
  const bool uses_alpha =
      mentions(passes, "GL_DST_ALPHA") || mentions(passes, "GL_ONE_MINUS_DST_ALPHA") || es;
  std::map<std::string, std::string, std::less<>> parts{
      {"TITLE",
       "The material \"" +
           c::comment_text(std::filesystem::path(arguments.scene.name).filename().string()) +
           "\", in " + std::to_string(plan.passes.size()) + " passes."},
      {"VERSION", version},
      {"PROFILE", name_of(gl::profiles, can.profile)},
      {"NAME", prefix_of(arguments.output)},
      {"ALPHA", uses_alpha ? "; and alpha" : ""},
      {"STATE", es ? "ES has no attribute stack: the depth test is left on, and blending, fog,\n * "
                     "dither and the stencil test off."
                   : "State is put back, except pixel maps and colour tables."},
      {"HEADER", es ? "GLES/gl.h" : "GL/gl.h"},
      {"INDEX", es ? "GLushort" : "GLuint"},
      {"INDEX_TYPE", es ? "GL_UNSIGNED_SHORT" : "GL_UNSIGNED_INT"},
      {"EMPTY_FORMAT", es ? "(format)" : "GL_RGBA"},
      {"TEXTURES", std::to_string(std::max<std::size_t>(textures.count(), 1))},
      {"SLOTS", std::to_string(static_cast<int>(Slot::rise))},
      {"TILE", std::to_string(std::min(can.max_texture_size, 256))},
      {"LARGEST", std::to_string(textures.largest_bytes())},
      {"PUSH", es ? ""
                  : "  glPushAttrib(GL_ALL_ATTRIB_BITS);\n  "
                    "glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);\n"},
      {"POP", es ? "" : "  glPopClientAttrib();\n  glPopAttrib();\n"},
      {"DECLARATIONS", tables.declarations()},
      {"HELPERS", helpers},
      {"CREATION", textures.code()},
      {"PASSES", passes},
      {"TABLES", tables.definitions()},
      {"NOTES", ""},
      {"POINTERS", ""},
      {"LOADING", ""},
      {"DEFINES", ""}};
  for (const std::string& note : plan.notes)
    parts["NOTES"] += " * - " + c::comment_text(note) + "\n";
  add_later_gl(parts, helpers + code, es);
  OutputFile file(arguments.output);
  file.write(filled(embedded("file.c"), parts));
  file.commit();
}

}  // namespace ffnoise
