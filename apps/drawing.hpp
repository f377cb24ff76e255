// What the subcommands that draw have in common.
#pragma once

#include "apps/commands.hpp"
#include "legacy_gl/context/context.hpp"
#include "scenes/gl_engine.hpp"

namespace ffnoise {

/// The off-screen context that the arguments ask for, ready to draw.
struct Offscreen {
  Offscreen(const Arguments& arguments, const glm::ivec2& surface);

  std::unique_ptr<gl::Context> context;
  Painter painter;
  GlEngine engine;
};

/// The scene, with --mesh, --set and --unlit applied.
Scene scene_of(const Arguments& arguments);

/// By the engine, at the size and to the file that the arguments name.
void write_picture(const Scene& scene, const Arguments& arguments);

}  // namespace ffnoise
