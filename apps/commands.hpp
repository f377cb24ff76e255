// The subcommands, a file for each, and what the command line gives them.
#pragma once

#include <optional>
#include <ostream>

#include "legacy_gl/capabilities.hpp"
#include "scenes/contexts/context.hpp"
#include "scenes/files/scene_file.hpp"
#include "scenes/maps/maps.hpp"
#include "scenes/picture.hpp"

namespace ffnoise {

enum class EngineKind { gl, cpu };

struct Arguments {
  SceneRequest scene;
  std::string output;
  PictureSize size;
  std::optional<EngineKind> engine;
  gl::Request request;
  gl::Framebuffer framebuffer;
  PlanOptions plan;
  std::string egl;
  std::string osmesa;
  bool unlit = false;
  glm::dvec3 origin{0};
  std::optional<PlaneKind> plane;
  double time = 0;
  std::optional<int> frames;
  bool tile = false;
  bool fit = false;
  int depth = 8;
  MapKind map = MapKind::color;
  bool directx = false;
  std::optional<double> height;
  bool spectrum = false;
  int slices = 1;
  std::optional<Profile> compared;
  bool json = false;
  bool baked = false;
  std::optional<int> atlas_side;
  bool sixteen_bit_atlas = false;
  std::optional<double> density;
  std::optional<int> largest_page;
  bool own_uvs = false;
  bool cached = false;
  std::optional<double> cache_mebibytes;
  bool sixteen_bit_tiles = false;
  std::optional<int> budget;
  std::array<std::string, 2> pictures;  ///< To be compared.
  double least_psnr = 40;
  double most_levels = 255;
  std::set<std::string, std::less<>> given;  ///< The flags that were written, by their long names.
};

using Command = void (*)(const Arguments&, std::ostream& out);

void render(const Arguments& arguments, std::ostream& out);
void bake(const Arguments& arguments, std::ostream& out);
void paint_parts(const Arguments& arguments, std::ostream& out);
void explain(const Arguments& arguments, std::ostream& out);
void export_c(const Arguments& arguments, std::ostream& out);
void view(const Arguments& arguments, std::ostream& out);
void bench(const Arguments& given, std::ostream& out);
void compare(const Arguments& arguments, std::ostream& out);
void info(const Arguments& arguments, std::ostream& out);
void list(const Arguments& arguments, std::ostream& out);

}  // namespace ffnoise
