// One race of the benchmark, so that its peak memory is its own. mesa_ci/bench.sh runs them all.
//
//   ffnoise-bench RACE SIDE NOISE MESHES
//
// SIDE is the picture's, in pixels. NOISE is webgl-noise's classic/3d.glsl. MESHES is the folder of
// the teapot, the bunny and Suzanne.
#include <libnoise/noise.h>

#include <iostream>
#include <map>
#define STB_PERLIN_IMPLEMENTATION
#include <stb/stb_perlin.h>

#include "mesa_ci/bench/baking.hpp"
#include "mesa_ci/bench/peers.hpp"
#include "noise/amortized.hpp"
#include "noise/bases/perlin.hpp"
#include "scenes/timing.hpp"

namespace ffnoise::bench {
namespace {

struct Course {
  int side;
  std::string noise;
  std::string meshes;

  [[nodiscard]] std::string bunny() const { return meshes + "/stanford-bunny.obj"; }
};

Scene patterned(const std::string& kind, const std::string& mesh, bool lit = false) {
  return Track::scene(mesh,
                      {"noise.basis=perlin", "pattern.kind=" + kind, "colormap.0.color=#402818",
                       "colormap.1.color=#c09060", "colormap.2.color=#e8e8f0"},
                      lit);
}

Scene sparse_of(const std::string& mesh, int dimensions, int scale, int sources = 30) {
  return Track::scene(
      mesh,
      {"noise.basis=sparse", "noise.octaves=1", "noise.dimensions=" + std::to_string(dimensions),
       "noise.frequency=" + std::to_string(scale), "noise.sources=" + std::to_string(sources)});
}

void race_pattern(const Course& course, const std::string& kind) {
  const Track track(glm::ivec2(course.side));
  const Scene scene = patterned(kind, "quad");
  Scene steep = scene;
  steep.objects[0].material.colormap[0].at = 0.48;
  race(kind + ", 4 octaves",
       {shader_pattern(track, scene, course.noise), track.library("auto", scene),
        track.library("auto, steep colours", steep), track.library("gl12", scene, Profile::gl12)});
}

void race_flat_sparse(const Course& course) {
  const Track track(glm::ivec2(course.side));
  const Scene scene = sparse_of("quad", 2, 16);
  race("2D sparse, scale 16, " + std::to_string(course.side) + " pixels",
       {plain_sprites(track, scene), track.library("auto", scene),
        track.library("gl13", scene, Profile::gl13)});
}

void race_solid_sparse(const Course& course) {
  const Track track(glm::ivec2(course.side));
  const Scene scene = sparse_of(course.bunny(), 3, 20);
  race("solid sparse, scale 20, bunny", {gather_shader(track, scene), track.library("auto", scene),
                                         track.library("gl13", scene, Profile::gl13)});
}

void race_mnoise(const Course& course) {
  const Track track(glm::ivec2(course.side));
  // The lattice is slanted so that the picture spans 12 cells of its z.
  const Scene scene = Track::scene("quad", {"noise.basis=mnoise", "noise.octaves=1",
                                            "noise.frequency=12", "noise.rotation=30,35.3,0"});
  race("3D mNoise, 12 slabs",
       {plain_draw(track, scene, Plain::texture), track.library("auto", scene),
        track.library("gl13", scene, Profile::gl13), track.library("gl12", scene, Profile::gl12)});
}

void race_mesh(const Course& course, const std::string& name, const std::string& mesh) {
  const Track track(glm::ivec2(course.side));
  const Scene scene = patterned("marble", mesh, true);
  race("lit marble, " + name, {plain_draw(track, scene, Plain::lit), track.library("auto", scene),
                               track.library("gl12", scene, Profile::gl12)});
}

void race_table(const Course& course) {
  const Track track(glm::ivec2(course.side));
  const auto flat = [](const std::string& basis, std::vector<std::string> settings) {
    settings.insert(settings.begin(), {"noise.dimensions=2", "noise.octaves=1",
                                       "noise.frequency=10", "noise.basis=" + basis});
    return Track::scene("quad", settings);
  };
  Scene halftone = flat("simplex", {"noise.frequency=40"});
  halftone.objects[0].material.pattern.kind = PatternKind::halftone;
  halftone.objects[0].material.pattern.image = Image(2, 1, {200, 120, 40, 255, 60, 140, 220, 255});
  race("Gustavson's table",
       {plain_draw(track, halftone, Plain::color), plain_draw(track, halftone, Plain::texture),
        track.library("dots", flat("value", {"pattern.kind=dots", "pattern.frequency=5"})),
        track.library("Perlin noise", flat("perlin", {})),
        track.library("5 octaves of it", flat("perlin", {"noise.octaves=5"})),
        track.library("Worley noise", flat("worley", {})),
        track.library("Worley tiles",
                      flat("worley", {"noise.feature=f2-f1", "pattern.threshold=0.05"})),
        track.library("halftone", halftone)});
}

/// Copies of an object, each 80 pixels wide, in rows of five from the corner of the picture.
Scene copies(Scene scene, int count, const glm::ivec2& picture) {
  // llvmpipe shares squares of 64 pixels among its threads. At this pitch every copy meets them
  // alike, and so is the same work.
  const double pitch = 128;
  // From afar, so that perspective makes no copy larger than another. A unit is 80 pixels.
  const double unit = 80;
  const double distance = 200;
  scene.camera.position = Vec3{0, 0, distance};
  scene.camera.target = Vec3{};
  scene.camera.fov = 360 / pi * std::atan(picture.y / unit / 2 / distance);
  scene.objects.resize(static_cast<std::size_t>(count), Object(scene.objects[0]));
  int i = 0;
  for (Object& object : scene.objects) {
    const glm::dvec2 pixel = (glm::dvec2(i % 5, i / 5) + 0.5) * pitch - glm::dvec2(picture) / 2.0;
    object.to_world = translation({pixel / unit, 0});
    ++i;
  }
  return scene;
}

/// A sphere's triangles, `count` times over and each time a little smaller.
Scene shells(Scene scene, std::uint32_t count) {
  Mesh& mesh = scene.objects[0].mesh;
  const Mesh one = mesh;
  for (std::uint32_t i = 1; i < count; ++i) {
    for (const std::uint32_t index : one.indices)
      mesh.indices.push_back(index + static_cast<std::uint32_t>(mesh.positions.size()));
    for (const glm::vec3& position : one.positions)
      mesh.positions.push_back(position * (1 - static_cast<float>(i) / 100));
    mesh.normals.insert(mesh.normals.end(), one.normals.begin(), one.normals.end());
  }
  return scene;
}

/// The smaller work is made and drawn first, so that the peak memory until then is its own.
void race_growth(const std::string& what, const std::array<glm::ivec2, 2>& sizes,
                 const std::function<Scene(int factor)>& scene_at) {
  const Track small(sizes[0]);
  Contestant once = small.library("1 times", scene_at(1));
  once.frame(0);
  once.mebibytes = peak_mebibytes();
  const Track large(sizes[1]);
  race("growth: " + what, {once, large.library("10 times", scene_at(10))});
}

void race_baker(const Grid& grid) {
  Realization which;
  which.noise.dimensions = grid.size.z > 1 ? 3 : 2;
  which.noise.period = 0;
  const Lattice lattice = perlin_lattice(which);
  const Lattice direct = with_memory(lattice);
  std::vector<float> values(grid.count());
  const auto pointwise = [&](const std::string& name, const auto& at) {
    return Contestant{
        name, static_cast<double>(grid.count()), [&values, &grid, at](double seconds) {
          float* value = values.data();
          for_each_cell(Cell(0), grid.size - 1, [&](const Cell& c) {
            *value++ =
                static_cast<float>(at(glm::dvec3(c) * grid.step + glm::dvec3(seconds, 0, 0)));
          });
        }};
  };
  const auto amortized = [&](const std::string& name, const Effort& effort) {
    return Contestant{
        name, static_cast<double>(grid.count()), [&, effort](double seconds) {
          amortize(lattice, {{seconds, 0, 0}, grid.step, grid.size}, values.data(), effort);
        }};
  };
  race(grid.size.z > 1 ? "baking 256^3, one thread" : "baking 1024^2, one thread",
       {amortized("amortized", {available_instructions().back(), 1}),
        amortized("amortized, portable", {Instructions::portable, 1}),
        pointwise("stb_perlin",
                  [](const glm::vec3& p) { return stb_perlin_noise3(p.x, p.y, p.z, 0, 0, 0); }),
        pointwise("libnoise",
                  [](const glm::dvec3& p) {
                    return ::noise::GradientCoherentNoise3D(p.x, p.y, p.z, 0,
                                                            ::noise::QUALITY_BEST);
                  }),
        pointwise("direct, from the definition",
                  [&](const glm::dvec3& p) { return direct.at(p); })});
}

void run_race(const std::string& name, const Course& course) {
  const glm::ivec2 square(course.side);
  const glm::ivec2 tenfold(static_cast<int>(course.side * std::sqrt(10.0)));
  const glm::ivec2 five_by_four(640, 512);
  const auto marble = [](const std::string& mesh) { return patterned("marble", mesh); };
  const std::map<std::string, std::function<void()>> races{
      {"marble", [&] { race_pattern(course, "marble"); }},
      {"wood", [&] { race_pattern(course, "wood"); }},
      {"flat-sparse", [&] { race_flat_sparse(course); }},
      {"solid-sparse", [&] { race_solid_sparse(course); }},
      {"mnoise", [&] { race_mnoise(course); }},
      {"bunny", [&] { race_mesh(course, "bunny", course.bunny()); }},
      {"minimal", [&] { race_mesh(course, "minimal surface", "minimal"); }},
      {"baking", [&] { table_of_baking(course.meshes); }},
      {"baked-teapot", [&] { table_of_baked_presets(course.meshes + "/teapot.obj"); }},
      {"baked-bunny", [&] { table_of_baked_presets(course.bunny()); }},
      {"baked-rgb565", [&] { table_of_rgb565(course.meshes); }},
      {"table", [&] { race_table(course); }},
      {"plane",
       [] {
         race_baker({{}, glm::dvec3(1.0 / 64), {1024, 1024, 1}});
       }},
      {"volume",
       [] {
         race_baker({{}, glm::dvec3(1.0 / 32), glm::ivec3(256)});
       }},
      {"pixels",
       [&] {
         race_growth(name, {square, tenfold}, [&](int /*factor*/) { return marble("quad"); });
       }},
      {"triangles",
       [&] {
         race_growth(name, {square, square}, [&](int factor) {
           return shells(marble("sphere"), static_cast<std::uint32_t>(factor));
         });
       }},
      {"objects",
       [&] {
         race_growth(name, {five_by_four, five_by_four}, [&](int factor) {
           return copies(marble("sphere"), 2 * factor, five_by_four);
         });
       }},
      {"sources",
       [&] {
         race_growth(name, {square, square},
                     [](int factor) { return sparse_of("quad", 2, 16, 20 * factor); });
       }},
      {"window", [&] {
         race_growth(name, {square, tenfold}, [&](int factor) {
           return copies(marble("cube"), 1, factor > 1 ? tenfold : square);
         });
       }}};
  if (races.count(name) == 0)
    throw InputError("there is no race named " + name + "; mesa_ci/bench.sh lists them");
  races.at(name)();
}

}  // namespace
}  // namespace ffnoise::bench

int main(int argc, char** argv) {
  try {
    if (argc != 5) throw ffnoise::InputError("usage: ffnoise-bench RACE SIDE NOISE MESHES");
    ffnoise::bench::run_race(argv[1], {std::stoi(argv[2]), argv[3], argv[4]});
  } catch (const std::exception& error) {
    std::cerr << "ffnoise-bench: " << error.what() << '\n';
    return 1;
  }
}
