#include <sstream>

#include "apps/bake_mesh.hpp"
#include "apps/drawing.hpp"
#include "apps/progress.hpp"
#include "apps/warning.hpp"
#include "noise/animation.hpp"
#include "noise/layers.hpp"
#include "noise/pattern.hpp"
#include "noise/tiling.hpp"
#include "noise/units.hpp"
#include "noise/validate.hpp"
#include "scenes/baker.hpp"
#include "scenes/files/png_file.hpp"
#include "scenes/spectrum.hpp"

namespace ffnoise {
namespace {

/// Returns the flags that the material needed, which only --fit may supply.
std::string make_tile(Material& material, const Arguments& arguments) {
  const glm::dvec3 lengths(1, 1 / arguments.size.aspect(), arguments.slices > 1 ? 1 : 0);
  std::string flags;
  std::istringstream settings(make_repeat(material, {arguments.origin, lengths}));
  for (std::string setting; settings >> setting;) flags += " --set " + setting;
  if (!flags.empty() && !arguments.fit) {
    throw InputError(arguments.scene.name +
                     ": does not tile a picture of this shape; add --fit for the nearest material "
                     "that does, which has" +
                     flags);
  }
  validate(material);
  return flags;
}

/// A picture stands upright about the origin, and a baked plane runs down from it.
void bring_into_view(Pattern& pattern) {
  if (!has_image(pattern) || pattern.rotation != Vec3{} || projection_of(pattern) == Projection::uv)
    return;
  const double width = cell_width(pattern.frequency[0]);
  pattern.rotation = {180, 0, 0};
  pattern.origin[0] += width / 2;
  pattern.origin[1] += width / 2 * pattern.image.height() / pattern.image.width();
}

/// GL has 8 bits, whose steps would show in a normal map too.
bool needs_the_definition(const Arguments& arguments) {
  const char* flag = arguments.normal_map ? "--normal-map"
                     : arguments.spectrum ? "--spectrum"
                                          : "--depth 16";
  if (!arguments.normal_map && !arguments.spectrum && arguments.depth == 8)
    return arguments.engine == EngineKind::cpu;
  if (arguments.engine == EngineKind::gl) {
    throw InputError(std::string(flag) + " needs more than GL's 8 bits; leave out --engine gl");
  }
  return true;
}

void bake_by_cpu(const Material& material, const glm::dvec3& origin, const Arguments& arguments,
                 const std::string& path, const Progress& progress) {
  if (arguments.spectrum) {
    PngWriter png(path, {glm::ivec2(spectrum_side)});
    png.write(power_spectrum(material, origin));
    return png.commit();
  }
  Bake bake{origin, arguments.size.pixels, {}, arguments.directx};
  if (arguments.normal_map) bake.height = arguments.height.value_or(cell_width(material.noise) / 2);
  PngWriter png(path, {bake.size, !bake.height && is_translucent(material), arguments.depth});
  bake_plane(
      material, bake, arguments.depth, [&](const auto& rows) { png.write(rows); }, progress);
  png.commit();
}

}  // namespace

void bake(const Arguments& arguments, std::ostream& out) {
  if (!arguments.scene.mesh.empty()) return bake_mesh(arguments, out);
  if (arguments.scene.up) throw InputError("--up is for a mesh; add --mesh, or leave it out");
  Inputs inputs;
  Material material = load_lone_material(inputs.noting(arguments.scene));
  if (arguments.slices > 1 && arguments.frames)
    throw InputError("--slices and --frames both number the pictures; use one");
  const std::string fitted = arguments.tile ? make_tile(material, arguments) : "";
  material = in_mesh_units(material);
  for_each_material(material, [](Material& one) { bring_into_view(one.pattern); });
  const bool by_cpu = needs_the_definition(arguments);
  Studio studio(arguments);
  const std::optional<int> count = arguments.slices > 1 ? arguments.slices : arguments.frames;
  for_each_output(
      arguments, inputs, count, [&](int i, const std::string& path, const Progress& progress) {
        const Material now = at_time(
            material, time_of_frame(arguments, arguments.frames ? i : 0, longest_loop(material)));
        const glm::dvec3 origin =
            arguments.origin +
            glm::dvec3(0, 0, arguments.slices > 1 ? double(i) / arguments.slices : 0);
        if (by_cpu) return bake_by_cpu(now, origin, arguments, path, progress);
        studio.write(flat_sample(now, origin, arguments.size.aspect()), path, progress);
      });
  if (arguments.fit)
    out << arguments.scene.name << (fitted.empty() ? ": tiles as it is" : ": fitted with" + fitted)
        << '\n';
  if (arguments.spectrum) return;
  const Box plane{arguments.origin,
                  arguments.origin + glm::dvec3(1, 1 / arguments.size.aspect(), 0)};
  warn_if_faded_away(arguments.scene.name, at_time(material, arguments.time), plane,
                     1.0 / arguments.size.pixels.x);
}

}  // namespace ffnoise
