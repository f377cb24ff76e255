#include <sstream>

#include "apps/bake_mesh.hpp"
#include "apps/drawing.hpp"
#include "apps/outputs.hpp"
#include "apps/progress.hpp"
#include "apps/warning.hpp"
#include "materials/animation.hpp"
#include "materials/layers.hpp"
#include "materials/patterns/pattern.hpp"
#include "materials/tiling/tiling.hpp"
#include "materials/units.hpp"
#include "materials/validate.hpp"
#include "multipass/techniques/beyond_gl.hpp"
#include "scenes/baker.hpp"
#include "scenes/files/png_file.hpp"
#include "scenes/spectrum.hpp"

namespace ffnoise {
namespace {

/// Returns the flags that the material needed, which only --fit may supply.
std::string make_tile(Material& material, const PlaneFrame& frame, const Arguments& arguments) {
  std::string flags;
  std::istringstream settings(
      make_repeat(material, frame.box(arguments.size.aspect(), arguments.slices > 1 ? 1 : 0)));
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
void bring_into_view(Pattern& pattern, const PlaneFrame& frame) {
  if (!has_image(pattern) || pattern.rotation != Vec3{} || projection_of(pattern) == Projection::uv)
    return;
  const auto right = static_cast<std::size_t>(largest_axis(frame.axes[0]));
  const auto down = static_cast<std::size_t>(largest_axis(frame.axes[1]));
  const double width = cell_width(pattern.frequency[right]);
  pattern.rotation[right] = 180;
  pattern.origin[right] += width / 2;
  pattern.origin[down] += width / 2 * pattern.image.height() / pattern.image.width();
}

/// The flag that asks for a map other than the colours.
std::string map_flag(const Arguments& arguments) {
  return arguments.given.count("--map") > 0 ? "--map " + name_of(map_kinds, arguments.map)
                                            : "--normal-map";
}

void check_map_flags(const Arguments& arguments) {
  const MapKind map = arguments.map;
  if (arguments.directx && map != MapKind::normal)
    throw InputError("--directx requires --normal-map or --map normal; add one");
  if (arguments.spectrum && map == MapKind::normal)
    warn("--spectrum shows the field, so " + map_flag(arguments) + " does nothing; leave one out");
  if (map == MapKind::color || map == MapKind::normal) return;
  const int depth = format_of(map, {}, {}).depth;
  if (arguments.spectrum || (arguments.given.count("--depth") > 0 && arguments.depth != depth)) {
    throw InputError(map_flag(arguments) + " is a picture of " + std::to_string(depth) +
                     " bits; leave out " + (arguments.spectrum ? "--spectrum" : "--depth"));
  }
  if (map == MapKind::height && arguments.engine == EngineKind::gl)
    throw InputError("--map height needs more than GL's 8 bits; leave out --engine gl");
}

void check_mesh_flags(const Arguments& arguments) {
  if (arguments.sixteen_bit_atlas && !is_saved_atlas(arguments.output))
    throw InputError(
        "--atlas-16 is for a saved atlas; add --mesh and write .atlas, or leave it out");
  for (const std::string flag : {"--up", "--own-units"}) {
    if (arguments.scene.mesh.empty() && arguments.given.count(flag) > 0)
      throw InputError(flag + " is for a mesh; add --mesh, or leave it out");
  }
}

/// Whether the flags ask for the CPU. GL has 8 bits, whose steps would show in a normal map too.
bool asks_for_the_cpu(const Arguments& arguments) {
  const bool of_colors = arguments.map == MapKind::color;
  if (of_colors && !arguments.spectrum && arguments.depth == 8)
    return arguments.engine == EngineKind::cpu;
  if (arguments.engine != EngineKind::gl) return true;
  if (!of_colors && arguments.map != MapKind::normal)
    throw InputError(map_flag(arguments) + " of a plane is the CPU's work; leave out --engine gl");
  const std::string flag = !of_colors           ? map_flag(arguments)
                           : arguments.spectrum ? "--spectrum"
                                                : "--depth 16";
  throw InputError(flag + " needs more than GL's 8 bits; leave out --engine gl");
}

struct BakeEngine {
  bool is_the_cpu;
  std::string reason;  ///< If it is, and no flag asked for that.
};

BakeEngine choose_engine(const Arguments& arguments, const Material& material) {
  if (asks_for_the_cpu(arguments)) return {true, {}};
  if (const std::string why = why_not_live(material); arguments.engine && !why.empty())
    throw Error(arguments.scene.name + ": " + why + "; leave out --engine gl");
  const std::string reason = reason_for_the_cpu(arguments, material);
  return {!reason.empty(), reason};
}

void bake_by_cpu(const Material& material, const PlaneFrame& frame, const Arguments& arguments,
                 const std::string& path, const Progress& progress) {
  if (arguments.spectrum) {
    PngWriter png(path, {glm::ivec2(spectrum_side)});
    png.write(power_spectrum(material, frame));
    return png.commit();
  }
  Bake bake{frame, arguments.size.pixels, arguments.map == MapKind::normal, arguments.height,
            arguments.directx};
  // A bump of the field, or layers with bumps, have said what the relief is. Otherwise the field
  // serves at a height of our own.
  const auto is_bumped = [](const Layer& layer) { return has_bump(layer.material); };
  if (!bake.height && !has_bump_of(BumpOf::field, material) &&
      std::none_of(material.layers.begin(), material.layers.end(), is_bumped))
    bake.height = cell_width(material.noise) / 2;
  if (arguments.map != MapKind::color && !bake.normal_map) {
    return write_plane_map(
        arguments.map, bake.height ? with_the_field_as_relief(material, *bake.height) : material,
        frame, bake.size, path, progress);
  }
  PngWriter png(path, {bake.size, !bake.normal_map && is_translucent(material), arguments.depth});
  bake_plane(
      material, bake, arguments.depth, [&](const auto& rows) { png.write(rows); }, progress);
  png.commit();
}

}  // namespace

void bake(const Arguments& arguments, std::ostream& out) {
  check_map_flags(arguments);
  check_mesh_flags(arguments);
  if (!arguments.scene.mesh.empty()) return bake_mesh(arguments, out);
  Inputs inputs;
  Material material = load_lone_material(inputs.noting(arguments.scene));
  if (arguments.slices > 1 && arguments.frames)
    throw InputError("--slices and --frames both number the pictures; use one");
  const double aspect = arguments.size.aspect();
  const PlaneKind plane = arguments.plane.value_or(own_plane(material));
  const PlaneFrame frame(plane, arguments.origin, aspect);
  const std::string fitted = arguments.tile ? make_tile(material, frame, arguments) : "";
  material = in_mesh_units(material);
  if (plane != PlaneKind::front)
    for_each_material(material, [&](Material& one) { bring_into_view(one.pattern, frame); });
  const BakeEngine engine = choose_engine(arguments, material);
  Studio studio(arguments);
  const std::optional<int> count = arguments.slices > 1 ? arguments.slices : arguments.frames;
  for_each_output(
      arguments, inputs, count, [&](int i, const std::string& path, const Progress& progress) {
        const Material now = at_time(
            material, time_of_frame(arguments, arguments.frames ? i : 0, longest_loop(material)));
        PlaneFrame slice = frame;
        if (arguments.slices > 1) slice.corner += frame.axes[2] * (double(i) / arguments.slices);
        if (engine.is_the_cpu) return bake_by_cpu(now, slice, arguments, path, progress);
        studio.write(plane_sample(now, slice, aspect), path, progress);
      });
  if (arguments.fit)
    out << arguments.scene.name << (fitted.empty() ? ": tiles as it is" : ": fitted with" + fitted)
        << '\n';
  if (!engine.reason.empty())
    out << arguments.output << ": worked out by the CPU: " << engine.reason << '\n';
  if (arguments.spectrum) return;
  const RepeatBox seen = frame.box(aspect, 0);
  warn_if_faded_away(arguments.scene.name, at_time(material, arguments.time),
                     {seen.corner, seen.corner + seen.lengths},
                     frame.width / arguments.size.pixels.x);
}

}  // namespace ffnoise
