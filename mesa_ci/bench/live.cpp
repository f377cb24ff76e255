#include "mesa_ci/bench/live.hpp"

#include "materials/layers.hpp"
#include "materials/text/presets.hpp"
#include "mesa_ci/bench/markdown.hpp"
#include "mesa_ci/bench/plain_peers.hpp"
#include "mesa_ci/bench/shader_peers.hpp"
#include "scenes/files/scene_file.hpp"

namespace ffnoise::bench {
namespace {

struct Work {
  std::string name;
  std::vector<std::string> settings;
  double typical;  ///< A common value of its field.
  double target;   ///< The most time, over the shader's.
};

std::vector<Work> works() {
  const std::vector<std::string> f1{"noise.basis=worley", "noise.octaves=1", "noise.frequency=8"};
  std::vector<std::string> cracks = f1;
  cracks.emplace_back("noise.feature=f2-f1");
  std::vector<std::string> bumped = cracks;
  bumped.emplace_back("bump.strength=0.9");
  return {{"Marble", {"noise.basis=perlin", "pattern.kind=marble"}, 0.5, 1.5},
          {"Turbulence", {"noise.basis=perlin", "noise.sum=turbulence"}, 0.2, 2},
          {"mNoise", {"noise.basis=mnoise"}, 0.5, 2},
          {"Simplex", {"noise.basis=simplex"}, 0.5, 2},
          {"Worley F1", f1, 0.5, 2},
          {"F2 - F1", cracks, 0.06, 2},
          {"F2 - F1, bumped", bumped, 0.06, 3}};
}

/// With colours as steep as a preset's: from dark to light in a tenth of the field's range.
Scene scene_of(const Work& work, const std::string& mesh) {
  Scene scene = Track::scene(mesh, work.settings, true);
  scene.objects[0].material.colormap = {{work.typical - 0.05, {0.25, 0.16, 0.09, 1}},
                                        {work.typical, {0.75, 0.56, 0.38, 1}},
                                        {work.typical + 0.05, {0.91, 0.91, 0.94, 1}}};
  return scene;
}

std::string verdict(const Timing& time, const Timing& peer, double target) {
  return number_text(target) + (time.median <= target * peer.median ? "" : ", missed");
}

std::string worst_text(const Timing& time) { return fixed(time.worst / time.median, 1); }

void print_work(const Work& work, const std::string& meshes, const std::string& mesh,
                const std::string& glsl_noise) {
  const Track track(glm::ivec2(picture_side), Filming::orbiting);
  const Scene scene = scene_of(work, meshes + "/" + mesh + ".obj");
  const std::vector<Timing> times =
      time_in_turn({noise_shader(track, scene, glsl_noise), track.library("auto", scene),
                    lit_textured_draw(track, scene)});
  const Timing& shader = times[0];
  const Timing& live = times[1];
  print_row({work.name, mesh, time_text(shader.median), ratio_text(times[2], shader),
             ratio_text(live, shader), verdict(live, shader, work.target), time_text(live.first),
             worst_text(live), fixed(track.error_of_field(scene), 2)});
}

void print_head_of_works() {
  print_head({"Work", "Mesh", "Shader, ms", "Textured", "`auto`", "Target", "First, ms", "Worst",
              "Error"});
}

/// Twelve quads of `wood`, each 5 units wide. Their vertices are where they are in the world, or
/// else all are about the origin and the matrices place them.
Scene planks(bool in_the_world) {
  Scene scene = load_scene({"wood", {}, "quad"});
  scene.camera = {};
  scene.objects.resize(12, scene.objects[0]);
  for (std::size_t i = 0; i < scene.objects.size(); ++i) {
    const glm::vec3 place = 5.0F * glm::vec3(i % 4, i / 4, 0);
    Object& object = scene.objects[i];
    for (glm::vec3& position : object.mesh.positions)
      position = 5.0F * position + (in_the_world ? place : glm::vec3(0));
    if (!in_the_world) object.to_world = translation(place);
  }
  return scene;
}

/// Spheres and cubes in two layers of ten by ten.
Scene crowd() {
  const std::array<const char*, 10> materials{"marble", "wood", "granite", "onyx",       "clouds",
                                              "oak",    "lava", "bricks",  "mnoise-fbm", "cells"};
  std::vector<Object> kinds;
  for (const char* mesh : {"sphere", "cube"})
    for (const char* name : materials) kinds.push_back(load_scene({name, {}, mesh}).objects[0]);
  Scene scene;
  for (std::size_t i = 0; i < 200; ++i) {
    Object& object = scene.objects.emplace_back(kinds[i % kinds.size()]);
    object.to_world = translation(glm::dvec3(i % 10, i / 100, i / 10 % 10) * 1.5);
  }
  scene.camera.orbit.pitch = 20;
  return scene;
}

}  // namespace

void table_of_meshes(const std::string& meshes, const std::string& glsl_noise) {
  print_head_of_works();
  for (const Work& work : works()) {
    for (const char* mesh : {"suzanne", "teapot", "stanford-bunny"})
      print_work(work, meshes, mesh, glsl_noise);
  }
}

void table_of_softpipe(const std::string& meshes, const std::string& glsl_noise) {
  print_head_of_works();
  for (Work work : works()) {
    work.target = 0.25;
    print_work(work, meshes, "teapot", glsl_noise);
  }
}

void table_of_live_presets(const std::string& meshes) {
  const double target = 12;
  print_head({"Preset", "Live, ms", "Live", "Target", "First, ms", "Worst", "Baked, ms", "Baked"});
  for (const Preset& preset : presets()) {
    const Scene scene = load_scene({std::string(preset.name), {}, meshes + "/teapot.obj"});
    if (scene.objects.size() > 1 || !why_not_live(scene).empty()) continue;
    const Track track(glm::ivec2(picture_side), Filming::orbiting);
    Painter painter(track.context->loader(), {});
    const BakedScene atlases(painter, Shot(scene, 1), {});
    const std::vector<Timing> times =
        time_in_turn({lit_textured_draw(track, scene), track.library("auto", scene),
                      track.baked(scene, painter, atlases)});
    const Timing& live = times[1];
    print_row({"`" + std::string(preset.name) + "`", time_text(live.median),
               ratio_text(live, times[0]), verdict(live, times[0], target), time_text(live.first),
               worst_text(live), time_text(times[2].median), ratio_text(times[2], times[0])});
  }
}

void table_of_layers(const std::string& meshes) {
  print_head({"Preset", "Materials", "One by one, ms", "Layered, ms", "Ratio", "Target"});
  for (const Preset& preset : presets()) {
    const Scene scene = load_scene({std::string(preset.name), {}, meshes + "/teapot.obj"});
    const Material& whole = scene.objects[0].material;
    if (whole.layers.empty() || !why_not_live(scene).empty()) continue;
    const Track track(glm::ivec2(picture_side), Filming::orbiting);
    std::vector<Contestant> contestants{track.library("layered", scene)};
    for_each_material(whole, [&](const Material& one) {
      Scene alone = scene;
      alone.objects[0].material = bare(one);
      alone.objects[0].material.lighting = whole.lighting;
      contestants.push_back(track.library("alone", alone));
    });
    const std::vector<Timing> times = time_in_turn(contestants);
    Timing sum{};
    for (std::size_t i = 1; i < times.size(); ++i) sum.median += times[i].median;
    print_row({"`" + std::string(preset.name) + "`", std::to_string(times.size() - 1),
               time_text(sum.median), time_text(times[0].median), ratio_text(times[0], sum),
               verdict(times[0], sum, 1)});
  }
}

void table_of_cached_works(const std::string& meshes, const std::string& glsl_noise) {
  const double target = 1.3;
  print_head({"Work", "Shader, ms", "Live", "Cached", "Target", "Worst", "Live, dB", "Cached, dB"});
  for (const Work& work : works()) {
    const Track track(glm::ivec2(picture_side), Filming::orbiting);
    const Scene scene = scene_of(work, meshes + "/teapot.obj");
    const std::vector<Contestant> contestants{noise_shader(track, scene, glsl_noise),
                                              track.cached(scene), track.library("auto", scene)};
    const std::vector<Timing> times = time_in_turn(contestants);
    print_row({work.name, time_text(times[0].median), ratio_text(times[2], times[0]),
               ratio_text(times[1], times[0]), verdict(times[1], times[0], target),
               worst_text(times[1]), fixed(contestants[2].psnr(), 1),
               fixed(contestants[1].psnr(), 1)});
  }
}

void table_of_cached_presets(const std::string& meshes) {
  const double still_target = 1.6;
  print_head(
      {"Preset", "Live", "Still", "Target", "Moving", "Live, dB", "Still, dB", "Moving, dB"});
  for (const std::string name :
       {"marble", "wood", "clouds", "lava", "moss", "cracked-mud", "lichen", "parquet",
        "porous-oak", "rusty-steel", "terrazzo", "weathered-wall"}) {
    const Scene moving = load_scene({name, {}, meshes + "/teapot.obj"});
    Scene still = moving;
    for_each_material(still.objects[0].material, [](Material& one) {
      one.animation = {Vec3{}, 0};
    });
    const Track track(glm::ivec2(picture_side), Filming::orbiting);
    const std::vector<Contestant> contestants{lit_textured_draw(track, moving), track.cached(still),
                                              track.cached(moving), track.library("auto", moving)};
    const std::vector<Timing> times = time_in_turn(contestants);
    print_row({"`" + name + "`", ratio_text(times[3], times[0]), ratio_text(times[1], times[0]),
               verdict(times[1], times[0], still_target), ratio_text(times[2], times[0]),
               fixed(contestants[3].psnr(), 1), fixed(contestants[1].psnr(), 1),
               fixed(contestants[2].psnr(), 1)});
  }
}

void compare_planks(int side) {
  const Track track{glm::ivec2(side)};
  compare("twelve wood quads", {track.library("at the origin", planks(false)),
                                track.library("in world coordinates", planks(true)),
                                lit_textured_draw(track, planks(true))});
}

void table_of_crowd() {
  const Track track(glm::ivec2(picture_side), Filming::orbiting);
  const Scene scene = crowd();
  Painter painter(track.context->loader(), {});
  const BakedScene atlases(painter, Shot(scene, 1), {128});
  const std::vector<Contestant> contestants{lit_textured_draw(track, scene),
                                            track.library("live", scene),
                                            track.baked(scene, painter, atlases)};
  const std::vector<Timing> times = time_in_turn(contestants);
  print_head({"Path", "Frame, ms", "Ratio", "First, ms", "Worst"});
  for (std::size_t i = 0; i < times.size(); ++i) {
    print_row({contestants[i].name, time_text(times[i].median), ratio_text(times[i], times[0]),
               time_text(times[i].first), worst_text(times[i])});
  }
}

}  // namespace ffnoise::bench
