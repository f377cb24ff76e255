#include "mesa_ci/bench/cpu_bakers.hpp"

#include <libnoise/noise.h>

#include <glm/gtc/noise.hpp>
#define STB_PERLIN_IMPLEMENTATION
#include <stb/stb_perlin.h>

#include "mesa_ci/bench/comparison.hpp"
#include "mesa_ci/bench/markdown.hpp"
#include "noise/amortized.hpp"
#include "noise/bases/perlin.hpp"

namespace ffnoise::bench {
namespace {

/// A grid, and contestants that fill it with endless Perlin noise.
class Bakers {
 public:
  explicit Bakers(const Grid& grid) : grid_(grid), values_(grid.count()) {
    Realization which;
    which.noise.dimensions = grid.size.z > 1 ? 3 : 2;
    which.noise.period = 0;
    lattice_ = perlin_lattice(which);
  }

  Contestant amortized(const std::string& name, Instructions instructions) {
    return {name, static_cast<double>(grid_.count()), [this, instructions](double seconds) {
              amortize(lattice_, {{seconds, 0, 0}, grid_.step, grid_.size}, values_.data(),
                       {instructions, 1});
            }};
  }

  template <typename Function>
  Contestant pointwise(const std::string& name, Function at) {
    return {name, static_cast<double>(grid_.count()), [this, at](double seconds) {
              float* value = values_.data();
              for_each_cell(Cell(0), grid_.size - 1, [&](const Cell& c) {
                *value++ =
                    static_cast<float>(at(glm::dvec3(c) * grid_.step + glm::dvec3(seconds, 0, 0)));
              });
            }};
  }

  void compare_against(const std::string& work, const std::vector<Contestant>& peers) {
    std::vector<Contestant> all{amortized("amortized", fastest_instructions()),
                                amortized("amortized, portable", Instructions::portable)};
    all.insert(all.end(), peers.begin(), peers.end());
    all.push_back(
        pointwise("direct, from the definition",
                  [direct = with_memory(lattice_)](const glm::dvec3& p) { return direct.at(p); }));
    compare(work, all);
  }

 private:
  Grid grid_;
  std::vector<float> values_;
  Lattice lattice_;
};

float by_stb(const glm::vec3& p) { return stb_perlin_noise3(p.x, p.y, p.z, 0, 0, 0); }

}  // namespace

void fill_by_stb(const std::vector<glm::vec3>& points, float frequency, int octaves,
                 std::vector<double>& values) {
  for (std::size_t i = 0; i < points.size(); ++i) {
    const glm::vec3 p = points[i] * frequency;
    values[i] = octaves == 1 ? by_stb(p) : stb_perlin_fbm_noise3(p.x, p.y, p.z, 2, 0.5F, octaves);
  }
}

// stb_perlin has no 2D function, but its 3D one is the faster peer.
void compare_plane_bakers() {
  Bakers bakers({{}, glm::dvec3(1.0 / 64), {1024, 1024, 1}});
  const auto by_glm = [](const glm::vec3& p) { return glm::perlin(glm::vec2(p)); };
  bakers.compare_against("baking 1024^2, one thread",
                         {bakers.pointwise("GLM's 2D perlin", by_glm),
                          bakers.pointwise("stb_perlin's 3D, at z = 0", by_stb)});
}

void compare_volume_bakers() {
  Bakers bakers({{}, glm::dvec3(1.0 / 32), glm::ivec3(256)});
  const auto by_libnoise = [](const glm::dvec3& p) {
    return ::noise::GradientCoherentNoise3D(p.x, p.y, p.z, 0, ::noise::QUALITY_BEST);
  };
  bakers.compare_against("baking 256^3, one thread", {bakers.pointwise("stb_perlin", by_stb),
                                                      bakers.pointwise("libnoise", by_libnoise)});
}

void table_of_cell_sizes() {
  print_head({"Grid", "Points along a cell", "Amortized, ns a point", "stb_perlin over that",
              "Portable, over that"});
  for (const glm::ivec3& size : {glm::ivec3(1024, 1024, 1), glm::ivec3(128)}) {
    for (const int cell : {1, 2, 4, 8, 32, 128}) {
      const Grid grid{{}, glm::dvec3(1.0 / cell), size};
      Bakers bakers(grid);
      const std::vector<Timing> times =
          time_in_turn({bakers.amortized("", fastest_instructions()), bakers.pointwise("", by_stb),
                        bakers.amortized("", Instructions::portable)});
      print_row({size.z > 1 ? "128^3" : "1024^2", std::to_string(cell),
                 fixed(1e6 * times[0].median / static_cast<double>(grid.count()), 2),
                 ratio_text(times[1], times[0]), ratio_text(times[2], times[0])});
    }
  }
}

}  // namespace ffnoise::bench
