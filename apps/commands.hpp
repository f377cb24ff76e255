// The subcommands, a file for each, and what the command line gives them.
#pragma once

#include <optional>
#include <ostream>

#include "scenes/files/scene_file.hpp"
#include "scenes/picture.hpp"

namespace ffnoise {

enum class EngineKind { gl, cpu };

struct Arguments {
  SceneRequest scene;
  std::string output;
  PictureSize size;
  EngineKind engine = EngineKind::gl;
  Profile profile = Profile::automatic;
  PlanOptions plan;
  std::string osmesa;
  bool unlit = false;
  glm::dvec3 origin{0};
  bool json = false;
};

using Command = void (*)(const Arguments&, std::ostream& out);

void render(const Arguments& arguments, std::ostream& out);
void bake(const Arguments& arguments, std::ostream& out);
void explain(const Arguments& arguments, std::ostream& out);
void info(const Arguments& arguments, std::ostream& out);
void list(const Arguments& arguments, std::ostream& out);

}  // namespace ffnoise
