// One race of the benchmark, so that its peak memory is its own: ffnoise-bench RACE SIDE NOISE
// BUNNY NOISE is webgl-noise's classic/3d.glsl. mesa_ci/bench.sh runs them all.
#include <libnoise/noise.h>

#include <iostream>
#include <map>
#define STB_PERLIN_IMPLEMENTATION
#include <stb/stb_perlin.h>

#include "mesa_ci/bench/peers.hpp"
#include "noise/amortized.hpp"
#include "noise/bases/perlin.hpp"

namespace ffnoise::bench {
namespace {

struct Course {
  int side;
  std::string noise;
  std::string bunny;

  [[nodiscard]] double pixels() const { return double(side) * side; }
};

Scene patterned(const std::string& kind, const std::string& mesh, bool lit = false) {
  return Track::scene("", mesh,
                      {"noise.basis=perlin", "pattern.kind=" + kind, "colormap.0.color=#402818",
                       "colormap.1.color=#c09060", "colormap.2.color=#e8e8f0"},
                      lit);
}

Scene sparse_of(const std::string& mesh, int dimensions, int scale, int sources = 30) {
  return Track::scene(
      "", mesh,
      {"noise.basis=sparse", "noise.octaves=1", "noise.dimensions=" + std::to_string(dimensions),
       "noise.frequency=" + std::to_string(scale), "noise.sources=" + std::to_string(sources)});
}

void race_pattern(const Course& course, const std::string& kind) {
  const Track track(glm::ivec2(course.side));
  const Scene scene = patterned(kind, "quad");
  race(kind + ", 4 octaves", course.pixels(),
       {shader_pattern(track, scene, course.noise), track.library("auto", scene),
        track.library("gl12", scene, Profile::gl12)});
}

void race_flat_sparse(const Course& course) {
  const Track track(glm::ivec2(course.side));
  const Scene scene = sparse_of("quad", 2, 16);
  race("2D sparse, scale 16, " + std::to_string(course.side) + " pixels", course.pixels(),
       {plain_sprites(track, scene), track.library("auto", scene),
        track.library("gl13", scene, Profile::gl13)});
}

void race_solid_sparse(const Course& course) {
  const Track track({512, 512});
  const Scene scene = sparse_of(course.bunny, 3, 20);
  race("solid sparse, scale 20, bunny", 512 * 512,
       {gather_shader(track, scene), track.library("auto", scene),
        track.library("gl13", scene, Profile::gl13)});
}

void race_mnoise(const Course& course) {
  const Track track(glm::ivec2(course.side));
  // The lattice is slanted so that the picture spans 12 cells of its z.
  const Scene scene = Track::scene(
      "", "quad",
      {"noise.basis=mnoise", "noise.octaves=1", "noise.frequency=12", "noise.rotation=30,35.3,0"});
  race("3D mNoise, 12 slabs", course.pixels(),
       {plain_draw(track, scene, Plain::texture), track.library("auto", scene),
        track.library("gl13", scene, Profile::gl13), track.library("gl12", scene, Profile::gl12)});
}

void race_mesh(const std::string& name, const std::string& mesh) {
  const Track track({512, 512});
  const Scene scene = patterned("marble", mesh, true);
  race("lit marble, " + name, 512 * 512,
       {plain_draw(track, scene, Plain::lit), track.library("auto", scene),
        track.library("gl12", scene, Profile::gl12)});
}

void race_table(const Course& course) {
  const Track track(glm::ivec2(course.side));
  const auto flat = [](const std::string& basis, std::vector<std::string> settings) {
    settings.insert(settings.begin(), {"noise.dimensions=2", "noise.octaves=1",
                                       "noise.frequency=10", "noise.basis=" + basis});
    return Track::scene("", "quad", settings);
  };
  Scene halftone = flat("simplex", {"noise.frequency=40"});
  halftone.objects[0].material.pattern.kind = PatternKind::halftone;
  halftone.objects[0].material.pattern.image = Image(2, 1, {200, 120, 40, 255, 60, 140, 220, 255});
  race("Gustavson's table", course.pixels(),
       {plain_draw(track, halftone, Plain::color), plain_draw(track, halftone, Plain::texture),
        track.library("dots", flat("value", {"pattern.kind=dots", "pattern.frequency=5"})),
        track.library("Perlin noise", flat("perlin", {})),
        track.library("5 octaves of it", flat("perlin", {"noise.octaves=5"})),
        track.library("Worley noise", flat("worley", {})),
        track.library("Worley tiles",
                      flat("worley", {"noise.feature=f2-f1", "pattern.threshold=0.05"})),
        track.library("halftone", halftone)});
}

Scene copies(Scene scene, int columns, int rows, double scale) {
  const Object one = scene.objects[0];
  scene.objects.clear();
  // From afar, so that perspective makes no copy larger than another.
  scene.camera.position = Vec3{0, 0, 30};
  scene.camera.fov = 3.07;
  scene.camera.target = Vec3{};
  for (int i = 0; i < columns * rows; ++i) {
    const glm::dvec2 place =
        glm::dvec2(i % columns, i / columns) - glm::dvec2(columns - 1, rows - 1) / 2.0;
    scene.objects.push_back(one);
    scene.objects.back().to_world =
        translation({place * scale * 1.1, 0}) * scaling(glm::dvec3(scale));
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

/// One side of a comparison, alone in its process.
void race_growth(const std::string& what, int factor) {
  const bool large = factor > 1;
  const int side = what == "pixels" || what == "window" ? (large ? 1619 : 512) : 512;
  const Track track({side, side});
  const Scene sphere = patterned("marble", "sphere");
  const Scene scene = what == "pixels"   ? patterned("marble", "quad")
                      : what == "window" ? copies(patterned("marble", "cube"), 1, 1, 200.0 / side)
                      : what == "triangles" ? shells(sphere, static_cast<std::uint32_t>(factor))
                      : what == "objects"   ? copies(sphere, large ? 5 : 1, large ? 4 : 2, 0.25)
                                            : sparse_of("quad", 2, 16, 20 * factor);
  race("growth: " + what, double(side) * side,
       {track.library(std::to_string(factor) + " times", scene)});
}

void race_baker(const Grid& grid) {
  Realization which;
  which.noise.dimensions = grid.size.z > 1 ? 3 : 2;
  which.noise.period = 0;
  const Lattice lattice = perlin_lattice(which);
  const Lattice direct = with_memory(lattice);
  std::vector<float> values(grid.count());
  const auto pointwise = [&](const std::string& name, const auto& at) {
    return Contestant{name, [&values, &grid, at](double seconds) {
                        float* value = values.data();
                        for_each_cell(Cell(0), grid.size - 1, [&](const Cell& c) {
                          *value++ = static_cast<float>(
                              at(glm::dvec3(c) * grid.step + glm::dvec3(seconds, 0, 0)));
                        });
                      }};
  };
  const auto amortized = [&](const std::string& name, const Effort& effort) {
    return Contestant{
        name, [&, effort](double seconds) {
          amortize(lattice, {{seconds, 0, 0}, grid.step, grid.size}, values.data(), effort);
        }};
  };
  race(grid.size.z > 1 ? "baking 256^3, one thread" : "baking 1024^2, one thread",
       static_cast<double>(grid.count()),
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
  const std::map<std::string, std::function<void()>> races{
      {"marble", [&] { race_pattern(course, "marble"); }},
      {"wood", [&] { race_pattern(course, "wood"); }},
      {"flat-sparse", [&] { race_flat_sparse(course); }},
      {"solid-sparse", [&] { race_solid_sparse(course); }},
      {"mnoise", [&] { race_mnoise(course); }},
      {"bunny", [&] { race_mesh("bunny", course.bunny); }},
      {"minimal", [&] { race_mesh("minimal surface", "minimal"); }},
      {"table", [&] { race_table(course); }},
      {"plane",
       [] {
         race_baker({{}, glm::dvec3(1.0 / 64), {1024, 1024, 1}});
       }},
      {"volume", [] {
         race_baker({{}, glm::dvec3(1.0 / 32), glm::ivec3(256)});
       }}};
  const auto found = races.find(name);
  found != races.end() ? found->second() : race_growth(name, course.side);
}

}  // namespace
}  // namespace ffnoise::bench

int main(int argc, char** argv) {
  try {
    if (argc != 5) throw ffnoise::InputError("usage: ffnoise-bench RACE SIDE NOISE BUNNY");
    ffnoise::bench::run_race(argv[1], {std::stoi(argv[2]), argv[3], argv[4]});
  } catch (const std::exception& error) {
    std::cerr << "ffnoise-bench: " << error.what() << '\n';
    return 1;
  }
}
