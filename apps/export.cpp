#include <algorithm>
#include <cctype>
#include <filesystem>

#include "apps/c_export/c_baked.hpp"
#include "apps/c_export/c_file.hpp"
#include "apps/drawing.hpp"
#include "apps/outputs.hpp"
#include "apps/progress.hpp"
#include "apps/warning.hpp"
#include "materials/keys.hpp"
#include "materials/light_terms.hpp"
#include "materials/units.hpp"
#include "materials/warp.hpp"
#include "scenes/meshes/mesh.hpp"
#include "scenes/meshes/placed_mesh.hpp"

namespace ffnoise {
namespace {

void require_exportable(const Material& material, const Arguments& arguments) {
  const auto refuse = [&](const std::string& what, const std::string& remedy) {
    return InputError(arguments.scene.name + ": " + what + " cannot be exported; " + remedy +
                      ", and --baked --mesh M takes any material");
  };
  if (!material.layers.empty()) throw refuse("layers", "add --set layer=[]");
  if (warps(material)) throw refuse("a warp", "add --set warp.amount=0");
  const BasisRow& basis = row_of(bases, material.noise.basis);
  if (basis.lattice == nullptr)
    throw refuse("basis " + std::string(basis.name), "value, perlin and mnoise can");
  if (material.noise.basis == Basis::perlin && material.noise.dimensions == 4)
    throw refuse("4D Perlin noise", "4D mnoise can");
  const PatternKind kind = material.pattern.kind;
  if (row_of(patterns, kind).motif != nullptr || has_image(material.pattern) ||
      extent_of(material.pattern) != Extent::periodic)
    throw refuse("pattern " + name_of(patterns, kind), "none, marble, wood and rings can");
  if (material.pattern.threshold && material.pattern.antialias)
    throw refuse("an antialiased threshold", "add --set pattern.antialias=false");
  if (material.lighting.metal > 0) throw refuse("metal", "add --set lighting.metal=0");
  if (material.lighting.emission > 0) throw refuse("emission", "add --set lighting.emission=0");
  if (material.bump.strength > 0) throw refuse("bump", "add --set bump.strength=0");
  if (material.bump.displacement != 0)
    throw refuse("displacement", "add --set bump.displacement=0");
}

/// What any driver of the profile can be trusted with. The file runs no self-test.
gl::Capabilities trusted_capabilities(const gl::Request& request) {
  gl::Capabilities can;
  can.features.profile = request.profile == Profile::automatic ? Profile::gl12 : request.profile;
  const auto given = [](bool has) {
    return has ? gl::Support::works : gl::Support::outside_profile;
  };
  can.features.imaging = given(gl::is_for_imaging(can.features.profile));
  can.features.pixel_maps = can.quirks.texture_1d = given(!can.es());
  can.quirks.blue_pixel_map = gl::Support::broken;
  can.features.texture_3d = given(!can.es() && can.features.profile != Profile::gl11);
  can.features.texture_units = can.es() || can.features.profile == Profile::gl13 ? 2 : 1;
  can.features.max_texture_size = std::min(request.max_texture_size, 2048);
  can.features.max_3d_texture_size = std::min(request.max_texture_size, 128);
  can.bits.color = can.bits.alpha = can.bits.stencil = 8;
  can.bits.depth = 24;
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

std::string file_name(const std::string& path) {
  return std::filesystem::path(path).filename().string();
}

/// By the CPU, so that the file is the same wherever it is made.
void export_baked(const Arguments& arguments, std::ostream& out) {
  Outputs files;
  const Scene scene = load_lone_object(files.inputs.noting(arguments.scene));
  const Object& object = scene.objects[0];
  const Shot shot(scene, 1);
  const PlacedMesh mesh(shot.order[0].mesh(), object.name);
  const gl::Capabilities can = trusted_capabilities(arguments.request);
  ProgressLine line;
  OutputFile& file = files.open(arguments.output);
  const Atlas atlas =
      bake_object(shot, shot.order[0], mesh.triangles(), atlas_settings(arguments),
                  can.features.max_texture_size, nullptr, [&](double done) { line.update(done); });
  file.write(c::baked_file_of(atlas, mesh.origin, can.features.profile,
                              file_name(arguments.scene.name) + " on " + file_name(object.name),
                              prefix_of(arguments.output)));
  files.commit();
  out << arguments.output << ": " << summary_of(atlas) << '\n';
  if (is_lit_in_terms(object.material))
    warn("the file has one draw, and so is lit without lighting.metal and own_lighting");
}

}  // namespace

void export_c(const Arguments& arguments, std::ostream& out) {
  require_extension(arguments.output, ".c");
  if (arguments.baked) return export_baked(arguments, out);
  if (!arguments.scene.mesh.empty() || arguments.scene.up)
    throw InputError(
        "exported passes draw any mesh that they are given; add --baked, or leave out --mesh and "
        "--up");
  if (arguments.scene.own_units)
    throw InputError("--own-units is for a mesh; add --baked and --mesh, or leave it out");
  Outputs files;
  const Material material = in_mesh_units(load_lone_material(files.inputs.noting(arguments.scene)));
  require_exportable(material, arguments);
  const gl::Capabilities can = trusted_capabilities(arguments.request);
  PlanOptions options;
  options.color_stage = works(can.features.imaging) ? TransferPath::native
                        : can.es()                  ? TransferPath::read_back
                                                    : TransferPath::pixel_maps;
  const Plan plan = make_plan(material, can, {unit_cube, 0, true}, options);
  OutputFile& file = files.open(arguments.output);
  file.write(c::file_of(plan, can, file_name(arguments.scene.name), prefix_of(arguments.output)));
  files.commit();
}

}  // namespace ffnoise
