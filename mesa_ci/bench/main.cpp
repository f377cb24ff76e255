// One comparison of the benchmark, so that its peak memory is its own. mesa_ci/bench.sh runs them
// all.
//
//   ffnoise-bench NAME SIDE NOISE MESHES
//
// SIDE is the picture's, in pixels. NOISE is the folder of the package glsl-noise. MESHES is the
// folder of the teapot, the bunny and Suzanne.
#include <iostream>
#include <map>

#include "mesa_ci/bench/baking.hpp"
#include "mesa_ci/bench/costs.hpp"
#include "mesa_ci/bench/courtyard.hpp"
#include "mesa_ci/bench/cpu_bakers.hpp"
#include "mesa_ci/bench/embedding.hpp"
#include "mesa_ci/bench/evaluator.hpp"
#include "mesa_ci/bench/growth.hpp"
#include "mesa_ci/bench/host_state.hpp"
#include "mesa_ci/bench/live.hpp"
#include "mesa_ci/bench/painting.hpp"
#include "mesa_ci/bench/plain_peers.hpp"
#include "mesa_ci/bench/shader_peers.hpp"

namespace ffnoise::bench {
namespace {

struct Venue {
  int side;
  std::string noise;
  std::string meshes;

  [[nodiscard]] std::string teapot() const { return meshes + "/teapot.obj"; }
  [[nodiscard]] std::string bunny() const { return meshes + "/stanford-bunny.obj"; }
};

void compare_pattern(const Venue& venue, const std::string& kind) {
  const Track track(glm::ivec2(venue.side));
  const Scene scene = Track::scene(
      "quad", {"noise.basis=perlin", "pattern.kind=" + kind, "colormap.0.color=#402818",
               "colormap.1.color=#c09060", "colormap.2.color=#e8e8f0"});
  Scene steep = scene;
  steep.objects[0].material.colormap[0].at = 0.48;
  compare(
      kind + ", 4 octaves",
      {noise_shader(track, scene, venue.noise), track.library("auto", scene),
       track.library("auto, steep colours", steep), track.library("gl12", scene, Profile::gl12)});
}

void compare_flat_sparse(const Venue& venue) {
  const Track track(glm::ivec2(venue.side));
  const Scene scene = Track::sparse("quad", 2, 16);
  compare("2D sparse, scale 16, " + std::to_string(venue.side) + " pixels",
          {plain_sprites(track, scene), track.library("auto", scene),
           track.library("gl13", scene, Profile::gl13)});
}

void compare_solid_sparse(const Venue& venue) {
  const Track track(glm::ivec2(venue.side));
  const Scene scene = Track::sparse(venue.bunny(), 3, 20);
  compare("solid sparse, scale 20, bunny",
          {gather_shader(track, scene), track.library("auto", scene),
           track.library("gl13", scene, Profile::gl13)});
}

void compare_mnoise(const Venue& venue) {
  const Track track(glm::ivec2(venue.side));
  // The lattice is slanted so that the picture spans 12 cells of its z.
  const Scene scene = Track::scene("quad", {"noise.basis=mnoise", "noise.octaves=1",
                                            "noise.frequency=12", "noise.rotation=30,35.3,0"});
  compare(
      "3D mNoise, 12 slabs",
      {plain_draw(track, scene, Plain::texture), track.library("auto", scene),
       track.library("gl13", scene, Profile::gl13), track.library("gl12", scene, Profile::gl12)});
}

void compare_endless(const Venue& venue) {
  const Track track(glm::ivec2(venue.side));
  const Scene moving = Track::scene("quad", {"noise.basis=perlin", "noise.period=0"});
  Scene still = moving;
  still.objects[0].material.animation.velocity = Vec3{};
  compare("endless Perlin noise", {track.library("still", still), track.library("moving", moving)});
}

void compare_table(const Venue& venue) {
  const Track track(glm::ivec2(venue.side));
  const auto flat = [](const std::string& basis, std::vector<std::string> settings) {
    settings.insert(settings.begin(), {"noise.dimensions=2", "noise.octaves=1",
                                       "noise.frequency=10", "noise.basis=" + basis});
    return Track::scene("quad", settings);
  };
  Scene halftone = flat("simplex", {"noise.frequency=40"});
  halftone.objects[0].material.pattern.kind = PatternKind::halftone;
  halftone.objects[0].material.pattern.image = Image(2, 1, {200, 120, 40, 255, 60, 140, 220, 255});
  compare(
      "Gustavson's table",
      {plain_draw(track, halftone, Plain::texture), track.library("halftone", halftone),
       track.library("dots", flat("value", {"pattern.kind=dots", "pattern.frequency=5"})),
       plain_draw(track, halftone, Plain::color), track.library("Perlin noise", flat("perlin", {})),
       track.library("5 octaves of it", flat("perlin", {"noise.octaves=5"})),
       track.library("Worley noise", flat("worley", {})),
       track.library("Worley tiles",
                     flat("worley", {"noise.feature=f2-f1", "pattern.threshold=0.05"}))});
}

void run_comparison(const std::string& name, const Venue& venue) {
  const std::string growth = "growth-";
  if (name.rfind(growth, 0) == 0) return compare_growth(name.substr(growth.size()), venue.teapot());
  const std::string first = "first-";
  if (name.rfind(first, 0) == 0)
    return row_of_first_draw(name.substr(first.size()), venue.teapot());
  const std::map<std::string, std::function<void()>> comparisons{
      {"marble", [&] { compare_pattern(venue, "marble"); }},
      {"wood", [&] { compare_pattern(venue, "wood"); }},
      {"flat-sparse", [&] { compare_flat_sparse(venue); }},
      {"solid-sparse", [&] { compare_solid_sparse(venue); }},
      {"mnoise", [&] { compare_mnoise(venue); }},
      {"meshes", [&] { table_of_meshes(venue.meshes, venue.noise); }},
      {"softpipe", [&] { table_of_softpipe(venue.meshes, venue.noise); }},
      {"planks", [&] { compare_planks(venue.side); }},
      {"endless", [&] { compare_endless(venue); }},
      {"live-presets", [&] { table_of_live_presets(venue.meshes); }},
      {"layers", [&] { table_of_layers(venue.meshes); }},
      {"cell-sizes", table_of_cell_sizes},
      {"host-state", [&] { table_of_host_state(venue.meshes); }},
      {"points", table_of_points},
      {"tiles", table_of_tiles},
      {"warps", table_of_warps},
      {"callbacks", [&] { table_of_callbacks(venue.teapot()); }},
      {"sweep", [&] { table_of_the_sweep(venue.teapot()); }},
      {"cards", [&] { table_of_cards(venue.teapot()); }},
      {"crowd", table_of_crowd},
      {"baking", [&] { table_of_baking(venue.meshes); }},
      {"baked-teapot", [&] { table_of_baked_presets(venue.teapot(), Frames::timed_elsewhere); }},
      {"baked-bunny", [&] { table_of_baked_presets(venue.bunny(), Frames::timed); }},
      {"baked-rgb565", [&] { table_of_rgb565(venue.meshes); }},
      {"shipping", [&] { table_of_shipping(venue.meshes); }},
      {"painting", table_of_painting},
      {"cache-walk", table_of_the_walk},
      {"cache-views", table_of_settled_views},
      {"cache-area", table_of_ten_courtyards},
      {"cache-long", table_of_a_long_walk},
      {"cache-works", [&] { table_of_cached_works(venue.meshes, venue.noise); }},
      {"cache-presets", [&] { table_of_cached_presets(venue.meshes); }},
      {"table", [&] { compare_table(venue); }},
      {"plane", compare_plane_bakers},
      {"volume", compare_volume_bakers}};
  if (comparisons.count(name) == 0)
    throw InputError("there is no comparison named " + name + "; mesa_ci/bench.sh lists them");
  comparisons.at(name)();
}

}  // namespace
}  // namespace ffnoise::bench

int main(int argc, char** argv) {
  try {
    if (argc != 5) throw ffnoise::InputError("usage: ffnoise-bench NAME SIDE NOISE MESHES");
    ffnoise::bench::run_comparison(argv[1], {std::stoi(argv[2]), argv[3], argv[4]});
  } catch (const std::exception& error) {
    std::cerr << "ffnoise-bench: " << error.what() << '\n';
    return 1;
  }
}
