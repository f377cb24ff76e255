#include "multipass/run/executor.hpp"

#include <algorithm>

#include "colormatrix/emulated.hpp"
#include "core/hash.hpp"
#include "legacy_gl/error_trap.hpp"
#include "legacy_gl/lighting.hpp"
#include "multipass/run/cutter.hpp"
#include "multipass/run/mesh_draw.hpp"
#include "multipass/run/piece_draw.hpp"
#include "multipass/run/splat_draw.hpp"
#include "multipass/run/stages.hpp"
#include "multipass/run/vector_draw.hpp"

namespace ffnoise {
namespace {

std::uint64_t hash_of_place(const Surface& surface) {
  std::uint64_t hash = std::hash<const float*>()(surface.positions.data);
  for (int k = 0; k < 16; ++k)
    hash = scramble(hash ^ std::hash<double>()(surface.to_clip[k / 4][k % 4]));
  return hash;
}

void set_output(const gl::Api& gl, const Channels& mask, const Blend& blend) {
  gl.ColorMask(mask.r, mask.g, mask.b, mask.a);
  gl.set_enabled(gl::BLEND, !blend.replaces());
  gl.BlendFunc(blend.source, blend.destination);
}

}  // namespace

/// One pass: a call operator for each kind of work.
struct Executor::Run {
  Executor& owner;
  const gl::Api& gl;
  const Workspace& workspace;
  const Surface& surface;
  const Pass& pass;
  unsigned stencil_bit;
  gl::Enum depth_function;

  void execute() const {
    // gl4es lets the colour mask into its copies.
    set_output(gl, pass.is<SaveRect>() ? channels::rgba : pass.mask, pass.blend);
    gl::Undo undo(gl);
    pass.lays_depth
        ? gl.DepthFunc(depth_function)
        : reach_equal_depth(undo, depth_function, owner.can_.quirks.depth_slack.value_or(0));
    gl.DepthMask(pass.lays_depth);
    set_stencil(gl, pass.stencil, stencil_bit);
    const bool adds = pass.blend.equation == gl::FUNC_ADD_EXT;
    if (!adds) gl.BlendEquationEXT(pass.blend.equation);
    std::visit(*this, pass.work);
    if (!adds) gl.BlendEquationEXT(gl::FUNC_ADD_EXT);
  }

  void operator()(const SurfaceDraw& draw) const {
    gl::set_color(gl, {draw.color, draw.alpha});
    // Where the stencil can tell what is left, no rounding can give a pixel to both or to neither.
    const bool below = draw.needs_alpha_below_half();
    const bool tested =
        below || (draw.share == Share::remainder && pass.stencil.use == StencilUse::none);
    const bool idle_test = pass.lays_depth && owner.can_.needs_idle_alpha_test();
    if (tested || idle_test) {
      gl.Enable(gl::ALPHA_TEST);
      gl.AlphaFunc(below ? gl::LESS : gl::GEQUAL, tested ? 0.5F : 0);
    }
    draw_textured(gl, owner.textures_, draw.stages, owner.can_, surface);
    if (tested || idle_test) gl.Disable(gl::ALPHA_TEST);
  }

  void operator()(const LitDraw& draw) const {
    set_reflectance(gl, gl::EMISSION, glm::dvec3(draw.lighting.emission));
    set_reflectances(gl, draw.lighting);
    for (const auto& [face, term, color] : draw.hosts_terms) gl.Materialfv(face, term, &color.r);
    gl.NormalPointer(gl::FLOAT, static_cast<int>(surface.normals.stride), surface.normals.data);
    gl.EnableClientState(gl::NORMAL_ARRAY);
    gl.Enable(gl::LIGHTING);
    if (draw.colors) {
      separate_highlights(gl);
      const Stages stages(gl, owner.textures_, draw.stages, owner.can_, surface);
      if (!draw.stages.empty()) gl::select_unit(gl, 0);
      project_snapshot(snapshot(*draw.colors));
    } else {
      draw_triangles(gl, surface);
    }
    gl.Disable(gl::LIGHTING);
    gl.DisableClientState(gl::NORMAL_ARRAY);
  }

  void operator()(const FogDraw& draw) const {
    gl::Undo undo(gl);
    if (draw == FogDraw::clearness) recolor_fog(undo, glm::vec4(0));
    gl::set_color(gl, glm::dvec4(draw == FogDraw::clearness ? 1 : 0));
    gl.Enable(gl::FOG);
    draw_triangles(gl, surface);
    gl.Disable(gl::FOG);
  }

  void operator()(const SplatDraw& draw) const {
    execute_splats(gl, owner.textures_, draw, surface, stencil_bit);
  }

  void operator()(const SlabDraw& draw) const {
    const Texcoords coordinates(owner.can_, surface.coordinates, surface.triangles.vertex_count,
                                surface.material_bounds);
    for_each_slab(draw.slabs, surface, [&](const SlabPart& part) {
      const auto draw_with = [&](const std::vector<Texturing>& textures, double shade) {
        const Stages stages(gl, owner.textures_, textures, coordinates);
        gl::set_color(gl, {glm::dvec3(shade), 1});
        for (const Rect& box : part.scissors) {
          gl::scissor(gl, box);
          draw_triangles(gl, surface, part.vertices);
        }
      };
      if (!draw.through_alpha) {
        draw_with({draw.plane(part.plane), draw.weight_of(part.plane)}, draw.shade);
        return;
      }
      set_output(gl, channels::alpha, blend::replace);
      draw_with({draw.weight_of(part.plane)}, 1);
      set_output(gl, pass.mask, pass.blend);
      draw_with({draw.plane(part.plane)}, draw.shade);
    });
    gl::scissor(gl, surface.rect);
  }

  void operator()(const WedgeDraw& draw) const {
    execute_wedges(gl, owner.can_, owner.textures_, draw, surface, depth_function);
  }

  void operator()(const CellDraw& draw) const {
    execute_cells(gl, owner.can_, draw, surface, depth_function);
  }

  void operator()(const VectorDraw& draw) const {
    std::vector<const Snapshot*> snapshots;
    for (const VectorDraw::Unit& unit : draw.units) snapshots.push_back(&snapshot(unit.saved));
    execute_vectors(gl, owner.can_, draw, snapshots, surface);
  }

  void operator()(const RectFill& fill) const {
    gl::set_color(gl, {fill.color, fill.alpha});
    if (stencil_bit != 0 || pass.whole_rect) {
      draw_square(gl, surface.rect);
    } else {
      draw_triangles(gl, surface);
    }
  }

  void operator()(const PixelCopy& copy) const {
    if (copy.path != TransferPath::read_back) return workspace.copy(surface.rect, copy);
    read_back(gl, surface.rect, copy.transfer, snapshot(copy.result));
    if (copy.drawn) (*this)(DrawSaved{copy.result});
  }

  void operator()(const SaveRect& save) const {
    Snapshot& kept = snapshot(save.into);
    if (save.lift != Lift::read_back) return kept.take(surface.rect);
    Transfer red_into_alpha;
    red_into_alpha.matrix = {glm::dvec4(1), glm::dvec4(0), glm::dvec4(0), glm::dvec4(0)};
    read_back(gl, surface.rect, red_into_alpha, kept);
  }

  void operator()(const DrawSaved& saved) const {
    gl::set_color(gl, {saved.color, saved.alpha});
    draw_snapshot(snapshot(saved.saved));
  }

  void operator()(const StepDraw& draw) const {
    const Snapshot& field = snapshot(draw.field);
    const Cutter cutter(gl, owner.textures_, draw.lift);
    cutter.above(draw.threshold, glm::dvec3(draw.share));
    for (const glm::dvec2& offset : draw.offsets) draw_snapshot(field, offset);
  }

  void operator()(const BandDraw& draw) const {
    const Snapshot& field = snapshot(draw.field);
    const Cutter cutter(gl, owner.textures_, draw.lift);
    for (const Band& band : draw.bands) {
      band.is_step() ? cutter.above(band.from, band.color)
                     : cutter.ramp(band.from, band.to, band.color);
      set_output(gl, pass.mask, band.is_step() ? blend::replace : pass.blend);
      draw_snapshot(field);
    }
  }

  void operator()(const ReducedDraw& draw) const {
    const Rect& small = draw.view.viewport;
    gl::Undo undo(gl);
    if (!owner.reduced_.enter(undo, {small.width, small.height}))
      throw Error("the GL driver gave no framebuffer object; free some textures, or use gl13");
    const gl::Unhindered unhindered(gl);
    const Surface plane = draw.surface();
    gl::load_view(gl, draw.view);
    gl::scissor(gl, small);
    for (const Pass& inner : draw.passes)
      Run{owner, gl, workspace, plane, inner, stencil_bit, gl::ALWAYS}.execute();
    owner.textures_.bind(draw.result);
    set_output(gl, channels::rgba, blend::replace);
    gl.CopyTexSubImage2D(gl::TEXTURE_2D, 0, 0, 0, 0, 0, small.width, small.height);
    gl::load_view(gl, surface.view);
    gl::scissor(gl, surface.rect);
  }

  void draw_snapshot(const Snapshot& kept, const glm::dvec2& offset = {}) const {
    if (stencil_bit != 0 || pass.whole_rect) return kept.draw(offset);
    project_snapshot(kept, offset);
  }

  /// The depth test finds the object's pixels, and each looks itself up in the snapshot.
  void project_snapshot(const Snapshot& kept, const glm::dvec2& offset = {}) const {
    const ScreenLookup lookup(owner.can_, surface);
    lookup.texcoords.point_to(gl);
    kept.project(lookup.view, offset, [&](std::size_t /*tile*/) { draw_triangles(gl, surface); });
    gl.DisableClientState(gl::TEXTURE_COORD_ARRAY);
    gl::scissor(gl, surface.rect);
  }

  [[nodiscard]] Snapshot& snapshot(const Saved& saved) const {
    const gl::Enum format = format_for_copies(saved.format, owner.can_);
    return owner.snapshots_
        .try_emplace({saved.number, format, saved.filter}, gl, format, owner.can_, saved.filter)
        .first->second;
  }
};

Executor::Executor(const gl::Api& gl, const gl::Capabilities& can)
    : gl_(gl),
      can_(can),
      textures_(gl, can),
      reduced_(gl, can, gl::FramebufferObject::Planes::all) {}

void Executor::release_scratch() {
  snapshots_.clear();
  reduced_.release();
}

std::size_t Executor::scratch_bytes() const {
  std::size_t sum = reserved_ + reduced_.bytes();
  for (const auto& [key, snapshot] : snapshots_) sum += snapshot.bytes();
  return sum;
}

/// Scratch is quick to make again, so it gives way to textures that have to be baked.
bool Executor::scratch_fits() const {
  const std::size_t bytes = scratch_bytes();
  const std::size_t limit = can_.features.cache_bytes;
  // The first test spares most draws a walk through the whole cache.
  if (bytes + std::max(textures_.bytes(), limit / 2) <= limit) return true;
  return bytes <= limit - std::clamp(textures_.bytes_in_use(), limit / 2, limit);
}

void Executor::trim() {
  if (!scratch_fits()) release_scratch();
  const std::size_t limit = can_.features.cache_bytes;
  textures_.trim(limit - std::min(scratch_bytes(), limit / 2));
}

bool Executor::reserve(std::size_t bytes) {
  reserved_ = bytes;
  if (!scratch_fits()) reserved_ = 0;
  trim();
  return reserved_ == bytes;
}

void Executor::run(const Plan& plan, const Surface& surface, unsigned stencil_bit,
                   PassWatcher* watcher) {
  const gl::ErrorTrap errors(gl_);
  const Workspace workspace(gl_, can_);
  errors.take();  // State that a driver cannot tell of, it does not have.
  textures_.start_draw(hash_of_place(surface));
  gl_.set_enabled(gl::DEPTH_TEST, plan.tests_depth);
  gl_.Enable(gl::SCISSOR_TEST);
  gl::scissor(gl_, surface.rect);
  if (can_.foreign && stencil_bit != 0) {
    gl_.StencilMask(stencil_bit);
    gl_.ClearStencil(0);
    gl_.Clear(gl::stencil_buffer_bit);
  }
  const gl::Enum depth_function = gl::winning_ties(gl_.enumerant(gl::DEPTH_FUNC));
  std::vector<glm::vec3> slid_coordinates;
  std::optional<Surface> slid;
  glm::dvec3 slide(0);
  for (const Pass& pass : plan.passes) {
    const bool slides = pass.slide != glm::dvec3(0);
    if (slides && pass.slide != slide) slid = surface.slid(slide = pass.slide, slid_coordinates);
    if (watcher != nullptr) watcher->before(pass);
    Run{*this, gl_, workspace, slides ? *slid : surface, pass, stencil_bit, depth_function}
        .execute();
    if (watcher != nullptr) watcher->after(pass);
  }
  trim();
  try {
    errors.check("drawing");
  } catch (const Error&) {
    textures_.clear();  // One of them may have missed some of its texels.
    throw;
  }
}

}  // namespace ffnoise
