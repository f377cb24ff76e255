// A host's own program that draws cached meshes, with all that its renderer sends counted.
#pragma once

#include "ffnoise/cached_mesh.hpp"
#include "ffnoise/material_files.hpp"
#include "mesa_ci/shims/counting.hpp"
#include "tests/support/stage.hpp"

namespace ffnoise::testing {

struct HostsGl {
  std::string name = "auto";
  Profile profile = Profile::automatic;
  int units = 8;  // The most that the driver admits to.
};

inline const HostsGl gl11_host{"gl11", Profile::gl11};
inline const HostsGl gl13_host{"gl13 on two units", Profile::gl13, 2};
inline const HostsGl es11_host{"es11 on two units", Profile::es11, 2};
inline const std::vector<HostsGl> every_hosts_gl{{}, gl11_host, gl13_host, es11_host};

// Its noise has detail down to a pixel of the first view.
Material still_stone(const std::string& more_toml = "");
// The same, with half of it seen through.
Material still_glass(const std::string& more_toml = "");
// Lines for those two.
inline constexpr const char* drifting_toml = "animation.velocity = [0, 0, 0.05]\n";
inline constexpr const char* bumped_toml = "bump.strength = 0.6\n";

// The square from (0, 0, 0) to (1, 1, 0), whose UVs are its y and x.
Triangles unit_square();

// At first the middle of the unit square fills the picture, lit from one side. Four tiles meet
// there.
struct CachingHost : Stage {
  static constexpr glm::ivec2 window{128, 128};
  static constexpr double first_width = 0.5;
  static constexpr std::size_t tile = 64 * 64;  // In texels.
  static constexpr std::size_t plenty = 1 << 24;

  explicit CachingHost(const HostsGl& kind = {}, std::optional<shims::Fault> fault = {});

  // Looks straight down at a point of the square, so that this much of it fills the picture.
  void look_at(const glm::dvec2& middle, double width) const;
  // That asks for more tiles, and has room for GL to fill one. A picture is then its lower left.
  void use_the_whole_window() const;
  // Looks at `mesh` from outside.
  void look_at_the_mesh() const;
  // A lightmap on the second unit, which is left active.
  void turn_on_a_lightmap(GLubyte alpha = 255) const;

  // One frame: a refresh, then a picture.
  Pixels frame(const std::function<void()>& draw, std::size_t texels = plenty);
  Pixels frame(const CachedMesh& cached, double seconds = 0, std::size_t texels = plenty);
  // Draws, refreshes until nothing is left to make, and draws again.
  Pixels settled(const std::function<void()>& draw);
  Pixels settled(const CachedMesh& cached, double seconds = 0);
  // By the CPU, with texels finer than the first view's pixels. It keeps the later units.
  BakedMesh fine_bake(const Material& material, const Triangles& triangles = unit_square());
  [[nodiscard]] Pixels shown(const BakedMesh& baked) const;

  Cost cost_of(const std::function<void()>& work) {
    return counting.count(shims::Counting::Driver::draws, work);
  }
  // The most bytes of textures and renderbuffers at any moment so far.
  [[nodiscard]] double most_held() const { return std::max(most_held_, counting.held()); }

  shims::Counting counting{loader};
  shims::Shim watching{counting.loader()};
  std::size_t tiles_made = 0;  // Textures of a tile's size, with mipmaps.

 private:
  GlLoader watched(int units);

  double most_held_ = 0;

 public:
  Renderer renderer;  // It comes last, since it calls the shims from first to last.
};

// A limit that is so many decibels.
inline Limit decibels(double psnr) { return {255 / std::pow(10, psnr / 20), 255, 255}; }

}  // namespace ffnoise::testing
