#include "apps/c_export/c_baked.hpp"

#include "apps/c_export/c_source.hpp"
#include "apps/template.hpp"
#include "atlas/draw/shading.hpp"
#include "atlas/draw/short_batches.hpp"
#include "core/dither.hpp"
#include "ffnoise/version.hpp"
#include "legacy_gl/capabilities.hpp"
#include "legacy_gl/texture.hpp"

namespace ffnoise::c {
namespace {

std::string texels_table(const AtlasPage& page, const gl::Packing& packing, Tables& tables) {
  Texels all;
  for (std::size_t level = 0; level < page.colors.size(); ++level) {
    const bool in_relief = !page.normals.empty();
    Texels texels = in_relief ? colors_in_relief(page, level) : texels_of(page.colors[level]);
    if (in_relief && packing.short_bits)
      dither(texels, std::max(page.width >> level, 1), *packing.short_bits);
    all.insert(all.end(), texels.begin(), texels.end());
  }
  if (!packing.short_bits) return tables.bytes("texels", packed(all, packing));
  std::vector<std::string> words;
  for (const std::uint16_t word : in_16_bits(all, *packing.short_bits))
    words.push_back(std::to_string(word));
  return tables.array("texels", "GLushort", words);
}

std::string texel_type(const gl::Packing& packing) {
  return packing.short_bits ? "GLushort" : "GLubyte";
}

/// The function that gives GL one mipmap. Packed types came with OpenGL 1.2, and ES has them too.
std::string level_function(const Atlas& atlas, gl::Enum format, Profile profile) {
  const gl::Packing packing = gl::packing_of(format);
  const bool unpacks = packing.short_bits && profile == Profile::gl11;
  const gl::Enum type = packing.short_bits && !unpacks ? packing.short_type() : gl::UNSIGNED_BYTE;
  std::vector<std::string> bits;
  for (const int channel : packing.channels)
    bits.push_back(std::to_string(packing.short_bits.value_or(glm::ivec4(8))[channel]));
  return (type == gl::UNSIGNED_BYTE ? "" : defined(type)) +
         filled(embedded(unpacks ? "unpacked_level.c" : "level.c"),
                {{"TEXEL", texel_type(packing)},
                 {"KEPT", name(profile == Profile::es11 ? packing.format : format)},
                 {"FORMAT", name(packing.format)},
                 {"TYPE", name(type)},
                 {"CHANNELS", std::to_string(bits.size())},
                 {"BITS", list(bits)},
                 {"WIDEST", std::to_string(atlas.pages[0].width)}});
}

std::string vertices_table(const AtlasPage& page, Tables& tables) {
  std::vector<std::string> numbers;
  for (const BakedVertex& v : page.vertices) {
    for (const float number : {v.position[0], v.position[1], v.position[2], v.normal[0],
                               v.normal[1], v.normal[2], v.uv[0], v.uv[1]})
      numbers.push_back(single(number));
  }
  return tables.array("vertices", "GLfloat", numbers);
}

std::string draw_calls(const AtlasPage& page, std::size_t number, const glm::dvec3& specular,
                       Tables& tables) {
  std::string code = call("start_page", {std::to_string(number), single(specular.r),
                                         single(specular.g), single(specular.b)});
  const std::string vertices = vertices_table(page, tables);
  for (const ShortBatch& batch : short_batches(page)) {
    std::vector<std::string> indices;
    for (const std::uint16_t index : batch.indices) indices.push_back(std::to_string(index));
    code += call("draw_triangles",
                 {vertices + " + " + std::to_string(8 * batch.first_vertex),
                  tables.array("indices", "GLushort", indices), std::to_string(indices.size())});
  }
  return code;
}

std::string emission_call(double share) {
  return call("reflect", {"GL_EMISSION", single(share), single(share), single(share)});
}

}  // namespace

std::string baked_file_of(const Atlas& atlas, const glm::dvec3& origin, Profile profile,
                          const std::string& title, const std::string& prefix) {
  const bool es = profile == Profile::es11;
  const bool separate_specular = gl::allows(profile, {gl::Feature::gl12, gl::InEs::no});
  const gl::Enum format = gl::color_format(atlas.translucent, atlas.sixteen_bits);
  const gl::Packing packing = gl::packing_of(format);
  const Lighting& lighting = atlas.lighting;
  Tables tables;
  std::string uploads;
  std::string draws;
  for (std::size_t i = 0; i < atlas.pages.size(); ++i) {
    const AtlasPage& page = atlas.pages[i];
    uploads += call("upload", {std::to_string(i), std::to_string(page.width),
                               std::to_string(page.height), texels_table(page, packing, tables)});
    draws +=
        draw_calls(page, i,
                   separate_specular ? glm::dvec3(lighting.specular)
                                     : specular_under_texture(atlas.lighting, mean_color(page)),
                   tables);
  }
  if (lighting.emission > 0) draws = emission_call(lighting.emission) + draws + emission_call(0);
  std::string notes;
  if (atlas.translucent) notes += " * It has alpha, so turn blending on.\n";
  if (!atlas.pages[0].normals.empty())
    notes += " * The bump is baked for one light, above and in front.\n";
  if (origin != glm::dvec3(0))
    notes += " * For precision, (" + list({exact(origin.x), exact(origin.y), exact(origin.z)}) +
             ") was taken from each position.\n";
  return filled(embedded("baked.c"),
                {{"TITLE", comment_text(title)},
                 {"VERSION", version},
                 {"PROFILE", name_of(gl::profiles, profile)},
                 {"NAME", prefix},
                 {"STATE", es ? "ES has no attribute stack: the material and the bound texture are "
                                "changed,\n * and texturing and the arrays are left off."
                              : "State is put back."},
                 {"NOTES", notes},
                 {"HEADER", es ? "GLES/gl.h" : "GL/gl.h"},
                 {"PAGES", std::to_string(atlas.pages.size())},
                 {"NUMBERS", std::to_string(packing.short_bits ? 1 : packing.channels.size())},
                 {"TEXEL", texel_type(packing)},
                 {"UPLOAD_LEVEL", level_function(atlas, format, profile)},
                 {"AMBIENT", single(lighting.ambient * (1 - lighting.emission))},
                 {"DIFFUSE", single(lighting.diffuse * (1 - lighting.emission))},
                 {"SHININESS", single(lighting.shininess)},
                 {"DEFINES", separate_specular ? defined(gl::LIGHT_MODEL_COLOR_CONTROL) +
                                                     defined(gl::SEPARATE_SPECULAR_COLOR)
                                               : ""},
                 {"HIGHLIGHTS", separate_specular
                                    ? call("glLightModeli", {name(gl::LIGHT_MODEL_COLOR_CONTROL),
                                                             name(gl::SEPARATE_SPECULAR_COLOR)})
                                    : ""},
                 {"PUSH", es ? "" : push_state},
                 {"POP", es ? "" : pop_state},
                 {"UPLOADS", uploads},
                 {"DRAWS", draws},
                 {"TABLES", tables.definitions()}});
}

}  // namespace ffnoise::c
