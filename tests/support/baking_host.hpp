// A lit program with a renderer, a mesh and a material to bake.
#pragma once

#include "ffnoise/baked_mesh.hpp"
#include "tests/support/host.hpp"

namespace ffnoise::testing {

inline const glm::ivec2 baking_window(48, 48);
inline const BakeOptions small_atlas{40};

struct BakingHost {
  explicit BakingHost(Profile asked = Profile::automatic, Profile context = Profile::automatic)
      : rig({"", asked == Profile::es11 ? asked : context}, baking_window),
        renderer(rig.loader, asked) {
    gl::load_matrix(gl, gl::MODELVIEW, rotation({30, 20, 0}) * scaling(glm::dvec3(1.5)));
    for (const gl::Enum capability : {gl::LIGHTING, gl::LIGHT0, gl::DEPTH_TEST})
      gl.Enable(capability);
  }

  Pixels picture(const std::function<void()>& draw) const {
    gl.ClearColor(0.1F, 0.3F, 0.5F, 1);
    gl.Clear(gl::color_buffer_bit | gl::depth_buffer_bit | gl::stencil_buffer_bit);
    draw();
    return rig.read(baking_window);
  }
  [[nodiscard]] Pixels picture(const BakedMesh& baked) const {
    return picture([&] { baked.draw(); });
  }

  Rig rig;
  const gl::Api gl{rig.loader};
  Renderer renderer;
  Mesh mesh = scene_of("object = [{ mesh = 'minimal' }]").objects[0].mesh;
  Material material =
      material_of("noise.octaves = 2\ncolormap = [{ color = '#ff000060' }, { color = '#40ff80' }]");
};

}  // namespace ffnoise::testing
