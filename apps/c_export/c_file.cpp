#include "apps/c_export/c_file.hpp"

#include <algorithm>
#include <cctype>

#include "apps/c_export/c_passes.hpp"
#include "apps/template.hpp"
#include "ffnoise/version.hpp"

namespace ffnoise::c {
namespace {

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
void add_later_gl(Fillings& parts, const std::string& code, bool es) {
  const std::array<std::array<const char*, 3>, 5> functions{
      {{"tex_image_3d", "glTexImage3D",
        "(GLenum, GLint, GLint, GLsizei, GLsizei, GLsizei, GLint,\n    GLenum, GLenum, const "
        "GLvoid *)"},
       {"color_table", "glColorTable", "(GLenum, GLenum, GLsizei, GLenum, GLenum, const GLvoid *)"},
       {"color_table_parameter", "glGetColorTableParameteriv", "(GLenum, GLenum, GLint *)"},
       {"active_texture", "glActiveTexture", "(GLenum)"},
       {"client_active_texture", "glClientActiveTexture", "(GLenum)"}}};
  for (const auto& [pointer, function, parameters] : functions) {
    if (!mentions(code, pointer)) continue;
    const Fillings words{{"P", pointer}, {"F", function}, {"A", parameters}};
    parts["POINTERS"] += filled(
        es ? "#define @P@ @F@\n" : "typedef void (APIENTRY *@P@_type)@A@;\nstatic @P@_type @P@;\n",
        words);
    if (!es)
      parts["LOADING"] +=
          filled("  if (!loader || !(@P@ = (@P@_type)loader(\"@F@\"))) return 0;\n", words);
  }
  for (const gl::Enum value :
       {gl::TEXTURE_3D, gl::CLAMP_TO_EDGE, gl::TEXTURE0, nth(gl::TEXTURE0, 1), gl::COLOR_TABLE,
        gl::POST_COLOR_MATRIX_COLOR_TABLE, gl::POST_COLOR_MATRIX_RED_BIAS, gl::MAX_3D_TEXTURE_SIZE,
        gl::MAX_TEXTURE_UNITS, gl::COLOR_TABLE_WIDTH, gl::PROXY_COLOR_TABLE,
        gl::PROXY_POST_COLOR_MATRIX_COLOR_TABLE}) {
    if (es || !mentions(code, name(value))) continue;
    parts["DEFINES"] += defined(value);
  }
}

std::string at_least(gl::Enum limit, int least) {
  return "  if (limit_of(" + name(limit) + ") < " + std::to_string(least) + ") return 0;\n";
}

/// What the passes need of the driver.
std::string driver_limits(const std::string& passes, const Textures& textures, int tile) {
  std::string code = at_least(gl::MAX_TEXTURE_SIZE, std::max(textures.largest_side(false), tile));
  if (const int side = textures.largest_side(true); side > 0)
    code += at_least(gl::MAX_3D_TEXTURE_SIZE, side);
  if (mentions(passes, "on_two_units")) code += at_least(gl::MAX_TEXTURE_UNITS, 2);
  if (mentions(passes, "copy_through_maps")) code += at_least(gl::MAX_PIXEL_MAP_TABLE, 256);
  if (mentions(passes, "copy_through_matrix")) code += "  if (!has_long_tables()) return 0;\n";
  return code;
}

}  // namespace

std::string file_of(const Plan& plan, const gl::Capabilities& can, const std::string& title,
                    const std::string& prefix) {
  const bool es = can.es();
  Tables tables;
  Textures textures(tables, es);
  const std::string passes = passes_code(plan, tables, textures, es);
  const int tile = std::min(can.features.max_texture_size, 256);
  const std::string limits = driver_limits(passes, textures, tile);
  // The template itself calls load_matrix.
  const std::string code = limits + textures.code() + passes + " load_matrix ";
  const std::string helpers = helpers_for(code);
  const bool uses_alpha =
      mentions(passes, "GL_DST_ALPHA") || mentions(passes, "GL_ONE_MINUS_DST_ALPHA");
  Fillings parts{
      {"TITLE", "The material \"" + comment_text(title) + "\", in " +
                    std::to_string(plan.passes.size()) + " passes."},
      {"VERSION", version},
      {"PROFILE", name_of(gl::profiles, can.features.profile)},
      {"NAME", prefix},
      {"ALPHA", uses_alpha ? "; and alpha" : ""},
      {"STATE", es ? "ES has no attribute stack: the depth test is left on, and blending, fog,\n * "
                     "dither and the stencil test off."
                   : "State is put back, except pixel maps and colour tables."},
      {"HEADER", es ? "GLES/gl.h" : "GL/gl.h"},
      {"INDEX", es ? "GLushort" : "GLuint"},
      {"INDEX_TYPE", es ? "GL_UNSIGNED_SHORT" : "GL_UNSIGNED_INT"},
      {"EMPTY_FORMAT", es ? "(format)" : "GL_RGBA"},
      {"TEXTURES", std::to_string(std::max<std::size_t>(textures.count(), 1))},
      {"SLOTS", std::to_string(std::max(plan.snapshots, 1))},
      {"TILE", std::to_string(tile)},
      {"LIMITS", limits},
      {"BITS", at_least(gl::DEPTH_BITS, 1) + at_least(gl::STENCIL_BITS, 1) +
                   (uses_alpha ? at_least(gl::ALPHA_BITS, 8) : "")},
      {"LARGEST", std::to_string(textures.largest_bytes())},
      {"PUSH", es ? "" : push_state},
      {"POP", es ? "" : pop_state},
      {"DECLARATIONS", tables.declarations()},
      {"HELPERS", helpers},
      {"CREATION", textures.code()},
      {"PASSES", passes},
      {"TABLES", tables.definitions()},
      {"NOTES", ""},
      {"POINTERS", ""},
      {"LOADING", ""},
      {"DEFINES", ""}};
  for (const std::string& note : plan.notes) parts["NOTES"] += " * - " + comment_text(note) + "\n";
  add_later_gl(parts, helpers + code, es);
  return filled(embedded("file.c"), parts);
}

}  // namespace ffnoise::c
