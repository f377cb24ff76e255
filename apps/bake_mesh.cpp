#include "apps/bake_mesh.hpp"

#include "apps/outputs.hpp"
#include "apps/warning.hpp"
#include "apps/workshop.hpp"
#include "apps/write_model.hpp"
#include "atlas/bake.hpp"
#include "materials/layers.hpp"
#include "scenes/meshes/placed_mesh.hpp"
#include "scenes/models/scene_model.hpp"
#include "scenes/own_uvs.hpp"
#include "scenes/uv_overlap.hpp"

namespace ffnoise {
namespace {

void refuse_a_planes_flags(const Arguments& arguments) {
  for (const char* flag :
       {"--plane", "--origin", "--z", "--tile", "--height", "--spectrum", "--slices", "--frames"}) {
    if (arguments.given.count(flag) > 0)
      throw InputError(std::string(flag) + " is for a plane; leave it out, or leave out --mesh");
  }
  if (arguments.depth != 8 && arguments.map != MapKind::height)
    throw InputError("--depth 16 is for a plane; leave it out, or leave out --mesh");
}

void warn_of_uvs(const std::string& mesh, const Soup& soup, const OwnUvs& uvs, double contested) {
  if (const std::string fault = left_out_warning(uvs); !fault.empty())
    warn(quote(mesh) + " " + fault + "; .glb, .gltf and .obj get an atlas of all of it");
  if (contested == 0) return;
  const std::string groups = overlapping_groups(soup);
  warn(quote(mesh) + " " + overlap_warning(contested) + ". " +
       (groups.empty() ? "Those show only one of their places on the mesh; "
                       : "It needs a picture for each of " + groups +
                             ", and this one mixes them; `ffnoise paint --own-uvs` makes those. ") +
       ".glb, .gltf and .obj get an atlas with no overlap");
}

void warn_of_flattening(const std::string& name, const Mesh& mesh) {
  if (mesh.lost.empty()) return;
  std::string losses;
  for (const std::string& lost : mesh.lost) add_clause(losses, lost);
  warn(quote(name) + " is written as one still mesh, without " + losses +
       ". To keep them, use `ffnoise paint`");
}

void bake_own_uvs(const Arguments& arguments, std::ostream& out) {
  Outputs files;
  const auto [material, soup] = load_unwrapped_object(files.inputs.noting(arguments.scene));
  if (arguments.map == MapKind::normal && !has_bump(material)) {
    throw InputError(arguments.scene.name +
                     ": has no bump for --normal-map to show; add --set bump.strength=1");
  }
  const std::string& mesh = arguments.scene.mesh;
  const glm::ivec2 size = arguments.given.count("--size") > 0 ? arguments.size.pixels
                                                              : model::PaintOptions().picture_size;
  const OwnUvs uvs = sheet_of_uvs(soup, size, mesh);
  if (uvs.sheet.triangles.empty()) {
    const auto is_given = [](const glm::vec2& uv) { return uv != glm::vec2(0); };
    throw InputError(
        mesh +
        (std::any_of(soup.uvs.begin(), soup.uvs.end(), is_given) ? ": its UVs have no area"
                                                                 : ": has no UVs") +
        " to bake a picture into; write .glb, .gltf or .obj, which get an atlas of their own");
  }
  const bool of_heights = arguments.map == MapKind::height;
  Workshop workshop(arguments, of_heights ? "a height needs more than GL's 8 bits"
                                          : reason_for_the_cpu(arguments, material));
  workshop.job.material =
      at_time(of_heights && !has_bump(material) ? with_the_field_as_relief(material, 1) : material,
              arguments.time);
  OutputFile& file = files.open(arguments.output);
  Painted painted = paint_map(arguments.map, uvs.sheet, workshop.job);
  PaintedSheet& sheet = painted.sheets[0];
  if (arguments.directx) flip_green(sheet.colors.colors);
  file.write(png_bytes(&sheet.colors.colors[0].r, format_of(arguments.map, size, material)));
  files.commit();
  out << arguments.output << ": " << size.x << " x " << size.y << ", " << painted.note << '\n';
  warn_of_uvs(mesh, soup, uvs, sheet.contested);
  warn_if_faded_away(arguments.scene.name, workshop.job.material, unit_cube, 1 / uvs.sheet.density);
}

void bake_model(const Arguments& arguments, std::ostream& out) {
  Outputs files;
  const Scene scene = load_lone_object(files.inputs.noting(arguments.scene));
  const Object& object = scene.objects[0];
  // An OBJ file's library and pictures are written beside it, under names that the user did not
  // give.
  const model::Library library(object.mesh.libraries, arguments.scene.mesh);
  for (const std::string& path : library.files()) files.inputs.note(path);
  const Workshop workshop(arguments, reason_for_the_cpu(arguments, object.material));
  model::PaintOptions options{{}, {}, workshop.job};
  options.wishes.largest_side = largest_page;
  options.wishes.square = true;
  if (arguments.given.count("--size") > 0) options.wishes.one_page = arguments.size.pixels;
  const model::Coat coat{arguments.scene.name, at_time(object.material, arguments.time)};
  write_model(model::model_of(object.mesh, coat, arguments.scene.mesh), options, arguments, files,
              out);
  warn_of_flattening(arguments.scene.mesh, object.mesh);
}

/// The command joins and renumbers a file's vertices, so a program could not name those.
void count_own_vertices(Atlas& atlas) {
  std::uint32_t number = 0;
  for (AtlasPage& page : atlas.pages) {
    for (VertexSource& source : page.sources) source = source_of(number++);
  }
}

void bake_saved_atlas(const Arguments& arguments, std::ostream& out) {
  if (arguments.directx)
    throw InputError("an atlas's normal map has green up; leave out --directx");
  Outputs files;
  Scene scene = load_lone_object(files.inputs.noting(arguments.scene));
  scene.time = arguments.time;
  const Shot shot(scene, 1);
  const Posed& posed = shot.order[0];
  const PlacedMesh mesh(posed.mesh(), arguments.scene.mesh);
  Workshop workshop(arguments, reason_for_the_cpu(arguments, posed.material));
  workshop.job.material = posed.material;
  workshop.job.to_light = shot.way_to_light(posed);
  LayoutWishes wishes;
  wishes.largest_side = std::min(wishes.largest_side, arguments.request.max_texture_size);
  if (arguments.given.count("--size") > 0) wishes.one_page = arguments.size.pixels;
  OutputFile& file = files.open(arguments.output);
  auto [atlas, warning] = make_atlas(mesh.triangles(), wishes, workshop.job);
  if (arguments.sixteen_bit_atlas) reduce_to_16_bits(atlas);
  count_own_vertices(atlas);
  const std::vector<std::uint8_t> bytes = atlas_bytes(atlas);
  file.write({reinterpret_cast<const char*>(bytes.data()), bytes.size()});
  files.commit();
  out << arguments.output << ": " << summary_of(atlas) << '\n';
  warn(warning);
  if (const glm::dvec3& far = mesh.origin; far != glm::dvec3(0)) {
    warn("for precision, (" + shortest_text(far.x) + ", " + shortest_text(far.y) + ", " +
         shortest_text(far.z) +
         ") was taken from each position; translate by that to draw it in place");
  }
  warn_of_flattening(arguments.scene.mesh, posed.object.mesh);
  warn_if_faded_away(arguments.scene.name, posed.material, unit_cube, 1 / atlas.density);
}

}  // namespace

bool is_saved_atlas(const std::string& path) { return extension_of(path) == ".atlas"; }

void bake_mesh(const Arguments& arguments, std::ostream& out) {
  refuse_a_planes_flags(arguments);
  if (extension_of(arguments.output) == ".png") return bake_own_uvs(arguments, out);
  if (!model_format_of(arguments) && !is_saved_atlas(arguments.output)) {
    throw InputError(arguments.output +
                     ": is no format that a mesh is baked to; use .glb, .gltf, .obj or .png, or "
                     ".atlas for the library");
  }
  if (arguments.map != MapKind::color && arguments.map != MapKind::normal)
    throw InputError(
        "--map is one picture; write .png, or leave it out for a model with all of its maps");
  require_page_size(arguments.size.pixels);
  if (is_saved_atlas(arguments.output)) return bake_saved_atlas(arguments, out);
  bake_model(arguments, out);
}

}  // namespace ffnoise
