// Which flags each command has, and their help.
#include "apps/command_line.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>

#include "apps/flag_values.hpp"
#include "atlas/unwrap/layout.hpp"
#include "ffnoise/version.hpp"
#include "materials/text/words.hpp"

namespace ffnoise {
namespace {

constexpr int largest_side = 16384;
constexpr int most_samples = 8;
constexpr int most_pictures = 10000;
constexpr double farthest_origin = 1e8;

constexpr std::array<Named<EngineKind>, 2> engines{
    {{"gl", EngineKind::gl}, {"cpu", EngineKind::cpu}}};

constexpr std::array<Named<int>, 2> depth_sizes{{{"16", 16}, {"24", 24}}};

constexpr std::array<Named<int>, 2> png_depths{{{"8", 8}, {"16", 16}}};

/// Declares one subcommand's flags. Each function adds a group of them that several commands share,
/// or that belong together.
class Flags {
 public:
  Flags(CLI::App& app, Invocation& invocation, const char* name, const char* summary,
        Command command)
      : app_(*app.add_subcommand(name, summary)),
        invocation_(invocation),
        command_(command),
        to_(invocation.arguments) {
    app_.ignore_case()->callback([&invocation, command] { invocation.command = command; });
  }

  Flags& source(const char* name, const char* help, bool required = true) {
    app_.add_option(name, to_.scene.name, help)->required(required)->type_name("");
    return *this;
  }

  Flags& settings() {
    app_.add_option("--set", to_.scene.settings, "Change a key, such as noise.octaves=5")
        ->type_name("KEY=VALUE")
        ->allow_extra_args(false);
    return *this;
  }

  Flags& scene(bool required = true) {
    source("SCENE", "A TOML file, a preset, or a model for --part", required).settings().size();
    mesh("A mesh file or a shape, for the first object").parts();
    app_.add_flag("--unlit", to_.unlit, "Show the material's own colours");
    return time();
  }

  Flags& mesh(const char* help) {
    value("--mesh", takes::text("M", to_.scene.mesh), help);
    app_.add_flag("--own-units", to_.scene.own_units,
                  "The material has the mesh file's units and origin");
    return value("--up", takes::choice(up_axes, to_.scene.up),
                 "The mesh file's axis that points up (default y; z in 3DS)");
  }

  Flags& parts() {
    app_.add_option("--part", to_.scene.parts,
                    "A material for the parts of that material, node or mesh; NAME may hold *")
        ->type_name("NAME=MATERIAL")
        ->allow_extra_args(false);
    return value("--parts", takes::text("FILE", to_.scene.parts_file),
                 "A TOML file with a [[part]] for each");
  }

  Flags& pages() {
    size("One page of this size, and the size of each picture in a part's own UVs (default 1024)");
    value("--density", takes::number("D", to_.density, 1e-30, 1e30),
          "The least texels along one of the model's units, above 0 (by default 700 along its "
          "diagonal)");
    value("--largest-page", takes::power_of_two(to_.largest_page, smallest_page, largest_page),
          "The most texels along a page's side, a power of two from 16 to 16384 (default 2048)");
    app_.get_option("--size")->excludes("--density")->excludes("--largest-page");
    app_.add_flag("--own-uvs", to_.own_uvs,
                  "Keep the UVs: a picture for each material and UDIM tile");
    output("out.glb", "A .glb (default out.glb), .gltf or .obj");
    return value("--engine", takes::choice(engines, to_.engine),
                 "Paint by the CPU (default) or by GL");
  }

  Flags& saved_atlas() {
    app_.add_flag("--atlas-16", to_.sixteen_bit_atlas, "With a .atlas file: 16 bits a texel");
    return *this;
  }

  Flags& baked() {
    CLI::Option* flag =
        app_.add_flag("--baked", to_.baked, "Draw the material once, into an atlas of the mesh");
    value("--atlas", takes::power_of_two(to_.atlas_side, smallest_page, largest_page),
          "With --baked: N x N texels in all, a power of two from 16 to 16384");
    app_.get_option("--atlas")->needs(flag);
    app_.add_flag("--atlas-16", to_.sixteen_bit_atlas, "With --baked: 16 bits a texel")
        ->needs(flag);
    return *this;
  }

  /// It comes after `baked`.
  Flags& cached() {
    CLI::Option* flag =
        app_.add_flag("--cached", to_.cached, "Draw from tiles, made as finely as they are seen")
            ->excludes("--baked");
    value("--cache-mib", takes::number("N", to_.cache_mebibytes, 1.0 / 16, 2048),
          "With --cached: the tiles' memory, from 0.0625 to 2048 MiB (by default it suits --size)");
    app_.get_option("--cache-mib")->needs(flag);
    app_.add_flag("--tiles-16", to_.sixteen_bit_tiles, "With --cached: 16 bits a texel")
        ->needs(flag);
    return *this;
  }

  Flags& budget() {
    value("--budget", takes::count(to_.budget, 1 << 30),
          "With --cached: the texels made a frame (default 65536)");
    app_.get_option("--budget")->needs("--cached");
    return *this;
  }

  Flags& samples(int usual) {
    app_.preparse_callback([&to = to_, usual](std::size_t) { to.size.samples = usual; });
    return value("--samples", takes::count(to_.size.samples, most_samples),
                 "N x N samples a pixel, from 1 to 8 (default " + std::to_string(usual) + ")");
  }

  Flags& lesson() {
    output("", "Write a lesson, an HTML page with the picture after each pass");
    return value("--compare", takes::choice(gl::profiles, to_.compared),
                 "A second profile, beside the first in the lesson");
  }

  Flags& time() {
    return value("--time", takes::number("T", to_.time, -1e6, 1e6),
                 "Seconds into the animation, within 1e6 of zero");
  }

  Flags& frames(const char* help) {
    return value("--frames", takes::count(to_.frames, most_pictures), help);
  }

  Flags& texture() {
    CLI::Option* tile = app_.add_flag("--tile", to_.tile, "Make the picture's edges join");
    app_.add_flag("--fit", to_.fit, "Make the changes that tiling needs, and print them")
        ->needs(tile);
    value("--depth", takes::choice(png_depths, to_.depth),
          "Bits a channel; 16 is drawn by the CPU");
    value("--map", takes::choice(map_kinds, to_.map),
          "Which picture of the material (default color)");
    app_.add_flag_callback(
            "--normal-map", [&to = to_] { to.map = MapKind::normal; },
            "The same as --map normal; green is up")
        ->excludes("--map");
    directx();
    value("--height", takes::number("H", to_.height, -1e6, 1e6),
          "Of a field of 1 in a normal map, in units (default half a cell)");
    app_.add_flag("--spectrum", to_.spectrum,
                  "The field's power spectrum, by the CPU, at its own size and depth");
    return value("--slices", takes::count(to_.slices, most_pictures),
                 "A volume: numbered planes from Z to Z + 1, up to 10000");
  }

  Flags& directx() {
    app_.add_flag("--directx", to_.directx, "A normal map's green is down, as DirectX has it");
    return *this;
  }

  Flags& size(const std::string& help = "Pixels, from 1 to the limit of " +
                                        std::to_string(largest_side) +
                                        " a side (default 512x512)") {
    return value("--size", takes::size(to_.size.pixels, largest_side), help);
  }

  Flags& plane() {
    value(
        "--plane", takes::choice(plane_kinds, to_.plane),
        "The plane (default xy, or that of a flat pattern); front is what render shows on a quad");
    value("--origin", takes::xy(to_.origin, farthest_origin),
          "The top left corner, within 1e8 of zero (default 0,0)");
    return value("--z", takes::number("Z", to_.origin.z, -farthest_origin, farthest_origin),
                 "How far the plane is from the origin, within 1e8 of zero (default 0)");
  }

  Flags& output(const std::string& fallback, const std::string& help) {
    app_.callback([&invocation = invocation_, command = command_, fallback] {
      invocation.command = command;
      if (invocation.arguments.output.empty()) invocation.arguments.output = fallback;
    });
    return value("-o,--output", takes::text("FILE", to_.output), help);
  }

  Flags& picture(const char* help = "The PNG to write (default out.png)") {
    output("out.png", help);
    return value("--engine", takes::choice(engines, to_.engine),
                 "Draw by GL (default) or by the CPU");
  }

  Flags& profile(const char* help = "The most GL that may be used (default auto)") {
    value("--profile", takes::choice(gl::profiles, to_.request.profile), help);
    return value("--max-texture", takes::power_of_two(to_.request.max_texture_size, 64, 65536),
                 "Use no texture wider than this power of two, from 64");
  }

  /// It comes after `profile`.
  Flags& card() {
    const FlagValue its_profile = takes::choice(gl::cards, to_.request.profile);
    const auto take = [its_profile, &request = to_.request](const std::string& text) {
      request.card = true;
      return its_profile.take(text);
    };
    value("--card", {its_profile.form, take}, "Plan as for a graphics card of that kind");
    app_.get_option("--card")->excludes("--profile");
    return *this;
  }

  Flags& without() {
    const auto add = [&request = to_.request](const std::vector<std::string>& names) {
      for (const std::string& name : names) {
        const auto* row = find_named(gl::gl_features, name);
        if (row == nullptr)
          throw InputError("--without " + quote(name) + ": use " +
                           one_of(names_in(gl::gl_features)));
        request.ruled_out.insert(row->value);
      }
    };
    app_.add_option_function<std::vector<std::string>>(
            "--without", add, "Do without a feature of GL, such as texture_3d")
        ->type_name("FEATURE")
        ->allow_extra_args(false);
    return *this;
  }

  Flags& driver() {
    profile().without();
    app_.add_flag("!--no-alpha", to_.framebuffer.alpha, "A framebuffer with no alpha");
    app_.add_flag("!--no-stencil", to_.framebuffer.stencil, "A framebuffer with no stencil");
    app_.add_flag("--rgb565", to_.framebuffer.rgb565, "A framebuffer of 16-bit colour");
    value("--depth-bits", takes::choice(depth_sizes, to_.framebuffer.depth_bits),
          "Of the depth buffer (default 24)");
    value("--egl", takes::text("PATH", to_.egl), "Draw with this libEGL.so, such as ANGLE's");
    return value("--osmesa", takes::text("PATH", to_.osmesa),
                 "Draw with this libOSMesa.so in place of EGL");
  }

  Flags& paths() {
    value("--color-stage", takes::choice(transfer_paths, to_.plan.color_stage),
          "Insist on one way to map colours");
    return value("--ramps", takes::choice(ramp_textures, to_.plan.ramps),
                 "One 3D ramp texture, or three 1D passes");
  }

  Flags& comparison() {
    app_.add_option("A", to_.pictures[0], "A PNG file")->required()->type_name("");
    app_.add_option("B", to_.pictures[1], "Another, of the same size")->required()->type_name("");
    value("--psnr", takes::number("DB", to_.least_psnr, 0, 1000),
          "The least peak signal-to-noise ratio that passes, from 0 to 1000 (default 40)");
    value("--levels", takes::number("N", to_.most_levels, 0, 255),
          "The most that any pixel may differ, from 0 to 255 (default 255)");
    return output("", "Write a PNG of the difference, 16 times as bright");
  }

  Flags& json() {
    app_.add_flag("--json", to_.json, "Print JSON");
    return *this;
  }

 private:
  /// Of several, the last is used.
  Flags& value(const std::string& names, const FlagValue& kind, const std::string& help) {
    const std::string flag = names.substr(0, names.find(','));
    const auto checked = [=](const std::string& text) {
      if (!kind.take(text))
        throw InputError(flag + " " + quote(text) + ": write " + flag + " " + kind.form + ". " +
                         help);
    };
    app_.add_option_function<std::string>(names, checked, help)->type_name(kind.form)->take_last();
    return *this;
  }

  CLI::App& app_;
  Invocation& invocation_;
  Command command_;
  Arguments& to_;
};

void declare_commands(CLI::App& app, Invocation& to) {
  const char* frames_help = "Numbered pictures, up to 10000: one loop, or 25 to a second";
  Flags(app, to, "render", "Draw a scene, or a material on a mesh, to a PNG", render)
      .scene()
      .baked()
      .cached()
      .samples(2)
      .frames(frames_help)
      .picture()
      .driver()
      .card()
      .paths();
  Flags(app, to, "bake", "Write a plane of a material, or a mesh with its texture", bake)
      .source("MATERIAL", "A TOML file or a preset")
      .settings()
      .mesh("Bake onto this mesh file or shape, in place of a plane one unit wide")
      .size()
      .plane()
      .texture()
      .saved_atlas()
      .time()
      .frames(frames_help)
      .picture("A .png (default out.png); with --mesh, also .glb, .gltf, .obj or .atlas")
      .driver()
      .paths();
  Flags(app, to, "paint", "Give a model's parts materials, and keep all the rest of it",
        paint_parts)
      .source("MODEL", "A mesh file, or a scene: a TOML file or a preset")
      .parts()
      .settings()
      .mesh("With a material as MODEL: the mesh file whose other parts get that")
      .pages()
      .directx()
      .time()
      .driver();
  Flags(app, to, "view", "Open a window, to step through the passes or walk through a scene", view)
      .scene(false)
      .baked()
      .cached()
      .budget()
      .profile()
      .card()
      .without()
      .paths();
  Flags(app, to, "explain", "Show the passes that draw a scene, and why", explain)
      .scene()
      .samples(1)
      .lesson()
      .driver()
      .card()
      .paths();
  Flags(app, to, "export", "Write one C89 file that draws a material", export_c)
      .source("MATERIAL", "A TOML file or a preset")
      .settings()
      .baked()
      .mesh("With --baked: the mesh file or shape that the C file holds")
      .output("material.c",
              "The C file to write (default material.c); its name starts the functions'")
      .profile("The GL that the file may use (default gl12)");
  Flags(app, to, "bench", "Time frames of moving noise", bench)
      .scene()
      .baked()
      .cached()
      .budget()
      .frames("How many to time, up to 10000 (default 30)")
      .driver()
      .card()
      .paths()
      .json();
  Flags(app, to, "compare", "Say whether two PNG files are alike, within a tolerance", compare)
      .comparison();
  Flags(app, to, "info", "Show the driver, its self-tests and the path of each technique", info)
      .driver()
      .json();
  Flags(app, to, "list", "Name the presets and shapes, print one preset, or list a model's parts",
        list)
      .source("NAME", "A preset to print as a TOML file, or a mesh file", false);
}

/// CLI11 would say only that a command is required.
void check_command_name(const CLI::App& app, const std::string& word) {
  std::vector<std::string> names;
  for (const CLI::App* command : app.get_subcommands({})) names.push_back(command->get_name());
  if (word.substr(0, 1) == "-" || std::count(names.begin(), names.end(), lower_case(word)) > 0)
    return;
  throw InputError((word.empty() ? "no command" : "unknown command " + quote(word)) + "; use " +
                   one_of(names) + ", or see --help");
}

}  // namespace

Invocation parse_command_line(int argc, const char* const* argv, std::ostream& out) {
  Invocation invocation;
  CLI::App app("Procedural solid textures on any mesh, with no shaders.", "ffnoise");
  app.set_version_flag("--version", std::string("ffnoise ") + version);
  app.get_formatter()->column_width(34);
  app.require_subcommand(1);
  declare_commands(app, invocation);
  app.footer("Example: ffnoise render marble --mesh torus -o marble.png");
  check_command_name(app, argc > 1 ? argv[1] : "");
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& answered) {
    app.exit(answered, out);
    return {};
  } catch (const CLI::ParseError& error) {
    const std::vector<CLI::App*> used = app.get_subcommands();
    throw InputError(std::string(error.what()) + "; see `ffnoise " +
                     (used.empty() ? "" : used.front()->get_name() + " ") + "--help`");
  }
  for (const CLI::Option* flag : app.get_subcommands().front()->parse_order())
    invocation.arguments.given.insert(flag->get_name());
  return invocation;
}

}  // namespace ffnoise
