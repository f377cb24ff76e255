#include "mesa_ci/bench/baking.hpp"

#include "materials/text/presets.hpp"
#include "mesa_ci/bench/growth.hpp"
#include "mesa_ci/bench/markdown.hpp"
#include "mesa_ci/bench/plain_peers.hpp"
#include "mesa_ci/measure/baked_error.hpp"
#include "scenes/files/scene_file.hpp"
#include "scenes/timing.hpp"

namespace ffnoise::bench {
namespace {

constexpr int atlas_side = 1024;
/// A picture of 64 pixels has few on its seams, so it is taken from this many sides.
constexpr int far_views = 8;

/// Mean squares of the error against the definition at 16 samples.
struct Errors {
  double inner = 0, seams = 0, rest = 0;

  void add_view(Painter& painter, const BakedScene& baked, const Scene& scene, int side) {
    const Texels truth = measure::definition_at_16_samples(scene, side);
    const measure::BakedView view(painter, baked, scene, side);
    inner += std::pow(difference(truth, view.pixels, view.inner).rms, 2);
    seams += std::pow(difference(truth, view.pixels, view.seams).rms, 2);
    rest += std::pow(difference(truth, view.pixels, view.rest).rms, 2);
  }
  [[nodiscard]] std::string psnr() const { return fixed(Difference{std::sqrt(inner)}.psnr(), 1); }
  [[nodiscard]] std::string seam_ratio() const { return fixed(std::sqrt(seams / rest), 2); }
};

}  // namespace

void table_of_baked_presets(const std::string& mesh, Frames frames) {
  std::vector<std::string> head{"Preset", "By", "Bake, s", "dB", "Seams, near", "Seams, far"};
  if (frames == Frames::timed) head.insert(head.end(), {"Frame, ms", "Ratio"});
  print_head(head);
  for (const Preset& preset : presets()) {
    Scene scene = load_scene({std::string(preset.name), {}, mesh});
    if (scene.objects.size() > 1) continue;
    const Track track(glm::ivec2(picture_side), Filming::orbiting);
    Painter painter(track.context->loader(), {});
    std::optional<BakedScene> baked;
    const double baking =
        milliseconds_of([&] { baked.emplace(painter, Shot(scene, 1), AtlasSettings{}); });
    std::vector<Timing> times;
    if (frames == Frames::timed)
      times = time_in_turn({lit_textured_draw(track, scene), track.baked(scene, painter, *baked)});
    scene.lit = false;
    painter.gl().Disable(gl::CULL_FACE);
    Errors near;
    Errors far;
    near.add_view(painter, *baked, scene, picture_side);
    for (int view = 0; view < far_views; ++view) {
      scene.camera.orbit.yaw = 360.0 * view / far_views;
      far.add_view(painter, *baked, scene, picture_side / 8);
    }
    std::vector<std::string> row{"`" + std::string(preset.name) + "`",
                                 baked->atlases()[0].by == BakedBy::gl ? "GL" : "CPU",
                                 fixed(baking / 1000, 1),
                                 near.psnr(),
                                 near.seam_ratio(),
                                 far.seam_ratio()};
    if (frames == Frames::timed)
      row.insert(row.end(),
                 {time_text(times[1].median), fixed(times[1].median / times[0].median, 2)});
    print_row(row);
  }
}

void table_of_baking(const std::string& meshes) {
  const Track track{glm::ivec2(picture_side)};
  Painter painter(track.context->loader(), {});
  print_head({"Mesh", "Triangles", "Charts", "Coverage", "Vertices", "Seconds", "MiB"});
  for (const auto& [name, factor] : {std::pair("suzanne", 1U),
                                     {"teapot", 1U},
                                     {"stanford-bunny", 1U},
                                     {"stanford-bunny", 10U}}) {
    Scene scene = load_scene({"marble", {}, meshes + "/" + name + ".obj"});
    Mesh& mesh = scene.objects[0].mesh;
    if (factor > 1) mesh = finer(mesh, factor);
    const Shot shot(scene, 1);
    std::optional<BakedScene> baked;
    std::vector<double> times(5);
    for (double& time : times) {
      baked.reset();
      time = milliseconds_of([&] { baked.emplace(painter, shot, AtlasSettings{atlas_side}); });
    }
    const Atlas& atlas = baked->atlases()[0];
    const auto vertices = static_cast<double>(atlas.pages[0].vertices.size());
    print_row({name + std::string(factor > 1 ? ", cut finer" : ""),
               std::to_string(mesh.indices.size() / 3), std::to_string(atlas.charts),
               fixed(100 * atlas.coverage, 0) + "%",
               fixed(vertices / static_cast<double>(mesh.positions.size()), 2),
               fixed(median(times) / 1000, 2), fixed(peak_mebibytes(), 0)});
  }
}

void table_of_shipping(const std::string& meshes) {
  const Track track{glm::ivec2(picture_side)};
  Renderer renderer(track.context->loader());
  Painter painter(track.context->loader(), {});
  print_head({"Preset", "Mesh", "Bits", "MiB", "Bake, ms", "Load, ms", "Ratio", "dB"});
  for (const auto& [preset, mesh] : {std::pair("marble", "teapot"),
                                     {"oak", "stanford-bunny"},
                                     {"clouds", "suzanne"},
                                     {"cracked-mud", "teapot"},
                                     {"rusty-steel", "teapot"}}) {
    Scene scene = load_scene({preset, {}, meshes + "/" + mesh + ".obj"});
    scene.lit = false;
    const Object& object = scene.objects[0];
    for (const bool sixteen_bits : {false, true}) {
      BakeOptions options;
      options.sixteen_bits = sixteen_bits;
      std::vector<double> bakes;
      std::vector<double> loads;
      std::vector<std::uint8_t> bytes;
      for (int run = 0; run < 5; ++run) {
        std::optional<BakedMesh> made;
        bakes.push_back(milliseconds_of(
            [&] { made = renderer.bake(object.material, object.mesh.triangles(), options); }));
        bytes = atlas_bytes(made->atlas());
        made.reset();
        loads.push_back(milliseconds_of(
            [&] { made = renderer.upload(read_atlas(bytes.data(), bytes.size())); }));
      }
      Errors errors;
      AtlasSettings settings;
      settings.sixteen_bits = sixteen_bits;
      errors.add_view(painter, BakedScene(painter, Shot(scene, 1), settings), scene, picture_side);
      print_row({"`" + std::string(preset) + "`", mesh, sixteen_bits ? "16" : "32",
                 fixed(static_cast<double>(bytes.size()) / (1 << 20), 1), fixed(median(bakes), 0),
                 fixed(median(loads), 1), "1/" + fixed(median(bakes) / median(loads), 0),
                 errors.psnr()});
    }
  }
}

void table_of_rgb565(const std::string& meshes) {
  print_head({"Preset and profile", "Teapot, dB", "Bunny, dB"});
  for (const char* preset : {"marble", "wood"}) {
    for (const Profile profile : {Profile::gl11, Profile::es11}) {
      std::vector<std::string> row{"`" + std::string(preset) + "`, " +
                                   name_of(gl::profiles, profile)};
      gl::Framebuffer format;
      format.rgb565 = true;
      const auto context =
          gl::open_egl(picture_side, picture_side, format, profile == Profile::es11);
      Painter painter(context->loader(), {profile});
      for (const char* mesh : {"/teapot.obj", "/stanford-bunny.obj"}) {
        Scene scene = load_scene({preset, {}, meshes + mesh});
        scene.lit = false;
        Errors errors;
        errors.add_view(painter, BakedScene(painter, Shot(scene, 1), {}), scene, picture_side);
        row.push_back(errors.psnr());
      }
      print_row(row);
    }
  }
}

}  // namespace ffnoise::bench
