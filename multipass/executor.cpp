#include "multipass/executor.hpp"

#include "colormatrix/emulated.hpp"

namespace ffnoise {
namespace {

/// Later passes take an equal depth to mean this object, so it must win ties with earlier ones.
gl::Enum winning_ties(gl::Enum depth_function) {
  if (depth_function == gl::LESS) return gl::LEQUAL;
  return depth_function == gl::GREATER ? gl::GEQUAL : depth_function;
}

void set_reflectance(const gl::Api& gl, gl::Enum term, double value) {
  const glm::vec4 color(glm::dvec3(value), 1);
  gl.Materialfv(gl::FRONT_AND_BACK, term, &color.r);
}

}  // namespace

Workspace::Workspace(const gl::Api& gl, const gl::Capabilities& can) : gl_(gl), state_(gl) {
  if (can.imaging == gl::Support::works) imaging_.emplace(gl);
}

void Workspace::copy(const Rect& rect, const PixelCopy& copy) const {
  switch (copy.path) {
    case TransferPath::native: imaging_.value().copy(rect, copy.transfer); break;
    case TransferPath::pixel_maps: copy_through_pixel_maps(gl_, rect, copy.transfer); break;
    case TransferPath::read_back: copy_by_reading_back(gl_, rect, copy.transfer); break;
  }
}

/// One run of one plan: a call operator for each kind of work.
struct Executor::Run {
  Executor& owner;
  const gl::Api& gl;
  const Workspace& workspace;
  const Triangles& triangles;
  Rect rect;
  gl::Enum depth_function;

  void execute(const Pass& pass) const {
    gl.ColorMask(pass.mask.r, pass.mask.g, pass.mask.b, pass.mask.a);
    gl.set_enabled(gl::BLEND, !pass.blend.replaces());
    gl.BlendFunc(pass.blend.source, pass.blend.destination);
    gl.DepthFunc(pass.lays_depth ? depth_function : gl::EQUAL);
    gl.DepthMask(pass.lays_depth);
    set_stencil(gl, pass.stencil);
    std::visit(*this, pass.work);
  }

  void operator()(const SurfaceDraw& draw) const {
    gl::set_color(gl, {draw.color, draw.alpha});
    if (!draw.texturing) {
      draw_triangles();
      return;
    }
    const gl::Enum target = draw.texturing->texture.layout.target;
    owner.textures_.bind(draw.texturing->texture);
    gl::load_matrix(gl, gl::TEXTURE, draw.texturing->matrix);
    // A vertex's position is also its texture coordinate: that is what makes the texture solid.
    gl.TexCoordPointer(3, gl::FLOAT, 0, triangles.positions);
    gl.EnableClientState(gl::TEXTURE_COORD_ARRAY);
    gl.Enable(target);
    gl.set_enabled(gl::ALPHA_TEST, draw.share == Share::alpha_below_half);
    gl.AlphaFunc(gl::LESS, 0.5F);
    draw_triangles();
    gl.Disable(gl::ALPHA_TEST);
    gl.Disable(target);
    gl.DisableClientState(gl::TEXTURE_COORD_ARRAY);
  }

  void operator()(const LitDraw& draw) const {
    set_reflectance(gl, gl::EMISSION, 0);
    set_reflectance(gl, gl::AMBIENT, draw.lighting.ambient);
    set_reflectance(gl, gl::DIFFUSE, draw.lighting.diffuse);
    set_reflectance(gl, gl::SPECULAR, draw.lighting.specular);
    gl.Materialf(gl::FRONT_AND_BACK, gl::SHININESS, static_cast<float>(draw.lighting.shininess));
    gl.NormalPointer(gl::FLOAT, 0, triangles.normals);
    gl.EnableClientState(gl::NORMAL_ARRAY);
    gl.Enable(gl::LIGHTING);
    draw_triangles();
    gl.Disable(gl::LIGHTING);
    gl.DisableClientState(gl::NORMAL_ARRAY);
  }

  void operator()(const PixelCopy& copy) const { workspace.copy(rect, copy); }
  void operator()(const SaveRect& save) const { snapshot(save.slot).take(rect); }
  void operator()(const DrawSaved& saved) const { snapshot(saved.slot).draw(); }

  [[nodiscard]] Snapshot& snapshot(Slot slot) const {
    const gl::Enum format = slot == Slot::backdrop ? gl::RGBA8 : gl::INTENSITY8;
    return owner.snapshots_.try_emplace(slot, gl, format, owner.can_.max_texture_size)
        .first->second;
  }

  void draw_triangles() const {
    gl.VertexPointer(3, gl::FLOAT, 0, triangles.positions);
    gl.DrawElements(gl::TRIANGLES, static_cast<int>(triangles.index_count), gl::UNSIGNED_INT,
                    triangles.indices);
  }
};

Executor::Executor(const gl::Api& gl, const gl::Capabilities& can)
    : gl_(gl), can_(can), textures_(gl) {}

void Executor::run(const Plan& plan, const Triangles& triangles, const Rect& rect) {
  const Workspace workspace(gl_, can_);
  gl_.Enable(gl::DEPTH_TEST);
  const Run run{*this,     gl_,  workspace,
                triangles, rect, winning_ties(gl_.enumerant(gl::DEPTH_FUNC))};
  for (const Pass& pass : plan.passes) run.execute(pass);
}

}  // namespace ffnoise
