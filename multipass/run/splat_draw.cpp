#include "multipass/run/splat_draw.hpp"

#include "legacy_gl/state.hpp"
#include "multipass/run/mesh_draw.hpp"
#include "multipass/run/stages.hpp"

namespace ffnoise {
namespace {

class GlSplatTarget final : public SplatTarget {
 public:
  GlSplatTarget(const gl::Api& gl, gl::TextureCache& textures, const SplatDraw& splats,
                unsigned stencil_bit)
      : gl_(gl), textures_(textures), splats_(splats), stencil_bit_(stencil_bit) {}

  [[nodiscard]] bool has_stencil() const override { return stencil_bit_ != 0; }

  void draw(Shape shape, std::size_t kernel, const std::vector<SplatVertex>& vertices) override {
    const gl::TextureRecipe& texture = splats_.kernels[kernel];
    const glm::dvec3 texels(texture.layout.size);
    const glm::dmat4 to_texture =
        translation(glm::dvec3(0.5)) * scaling((texels - 1.0) / texels / 2.0);
    const Stages stages(gl_, textures_,
                        {{texture, shape == Shape::sprites ? glm::dmat4(1) : to_texture}},
                        VertexArray{&vertices[0].texcoord.x, sizeof(SplatVertex)});
    set_positions(gl_, {&vertices[0].position.x, sizeof(SplatVertex)});
    gl_.ColorPointer(4, gl::FLOAT, sizeof(SplatVertex), &vertices[0].color);
    gl_.EnableClientState(gl::COLOR_ARRAY);
    std::optional<gl::Unhindered> unhindered;
    if (shape != Shape::triangles) unhindered.emplace(gl_);
    const auto count = static_cast<int>(vertices.size());
    if (shape == Shape::sprites) {
      // A sprite spans the whole texture, half a texel beyond the kernel on each side.
      gl_.PointSize(static_cast<float>(splats_.sprite_size * texels.x / (texels.x - 1)));
      gl::draw_sprites(gl_, count);
    } else {
      gl_.DrawArrays(gl::TRIANGLES, 0, count);
    }
    gl_.DisableClientState(gl::COLOR_ARRAY);
  }

  void within(const Polygon& triangle, const std::function<void()>& work) override {
    mark(triangle, Mark::set);
    work();
    mark(triangle, Mark::clear);
  }

  void within(const Rect& scissor, const std::function<void()>& work) override {
    gl::scissor(gl_, scissor);
    work();
    gl::scissor(gl_, outer_scissor_);
  }

 private:
  /// Later draws need the bit to be as it is left here.
  void mark(const Polygon& triangle, Mark mark) const {
    const std::array<glm::vec3, 3> corners{triangle[0].position, triangle[1].position,
                                           triangle[2].position};
    set_stencil(gl_, {StencilUse::writes, mark, mark}, stencil_bit_);
    gl_.ColorMask(false, false, false, false);
    set_positions(gl_, {&corners[0].x});
    gl_.DrawArrays(gl::TRIANGLES, 0, 3);
    gl_.ColorMask(true, true, true, false);
    set_stencil(gl_, {StencilUse::tests, mark, mark}, stencil_bit_);
  }

  const gl::Api& gl_;
  gl::TextureCache& textures_;
  const SplatDraw& splats_;
  unsigned stencil_bit_;
  Rect outer_scissor_ = gl::drawable_rect(gl_);
};

}  // namespace

void execute_splats(const gl::Api& gl, gl::TextureCache& textures, const SplatDraw& draw,
                    const Surface& surface, unsigned stencil_bit) {
  GlSplatTarget target(gl, textures, draw, stencil_bit);
  draw_splats(draw, surface, target);
}

}  // namespace ffnoise
