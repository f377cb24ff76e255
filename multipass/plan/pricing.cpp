#include "multipass/plan/pricing.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include "stencil/copy.hpp"

namespace ffnoise {
namespace {

/// Nanoseconds of our own, for each.
constexpr double placing_a_source = 110;
constexpr double searching_a_cell = 200;
constexpr double cutting_a_cell = 900;
constexpr double sorting_a_triangle = 45;
constexpr double moving_a_triangle = 130;
constexpr double hiding_a_triangle = 35;
constexpr double hiding_a_pixel = 5;
constexpr double binding_a_slab = 4000;

/// Pixels are textured in blocks, and a triangle's edges cut through some.
constexpr double wasted_pixels = 12;

/// A 3D texture's filter reads two slices, and one with mipmaps two levels.
double lookups_in(const std::vector<Texturing>& stages) {
  double sum = 0;
  for (const Texturing& stage : stages) {
    const gl::TextureLayout& layout = stage.texture.layout;
    if (layout.size != glm::ivec3(1))
      sum += (layout.target == gl::TEXTURE_3D ? 2 : 1) * (layout.mipmaps ? 2 : 1);
  }
  return sum;
}

/// A call operator for each kind of work.
class Pricer {
 public:
  Pricer(const Surface& surface, const Sight& sight, bool has_stencil, bool leaves_hidden_out)
      : surface_(surface),
        census_(sight.census()),
        has_stencil_(has_stencil),
        leaves_hidden_out_(leaves_hidden_out),
        rect_(static_cast<double>(surface.rect.area())),
        triangles_(static_cast<double>(surface.corner_count) / 3),
        fragments_(census_.fragments) {
    if (!leaves_hidden_out) {
      if (sight.culls() && fragments_ > 0) unculled_ = census_.covered / fragments_;
      fragments_ *= unculled_;
      return;
    }
    cost.own_time += hiding_a_triangle * triangles_ + hiding_a_pixel * rect_;
    triangles_ = fragments_ = 0;
    for (const TriangleSample& sample : census_.samples) {
      triangles_ += drawn(sample);
      fragments_ += drawn(sample) * sample.pixels;
    }
  }

  void add(const std::vector<Pass>& passes) {
    for (const Pass& pass : passes) {
      on_the_rect_ = has_stencil_ || pass.whole_rect;
      for_each_texture(pass, [&](const gl::TextureRecipe& texture) { hold(texture); });
      std::visit(*this, pass.work);
    }
  }

  void operator()(const SurfaceDraw& draw) {
    draw_mesh(lookups_in(draw.stages));
    if (draw.stages.empty() || draw.stages[0].has_one_matrix()) return;
    const Texturing& stage = draw.stages[0];
    cost.own_time += triangles_ * (stage.within_pixel ? moving_a_triangle : sorting_a_triangle);
    if (stage.box && !stage.within_pixel) cost.draws += 2;
  }
  void operator()(const LitDraw& draw) {
    draw_mesh(lookups_in(draw.stages) + (draw.colors ? 1 : 0));
  }
  void operator()(const FogDraw& /*draw*/) { draw_mesh(0); }
  void operator()(const VectorDraw& draw) { draw_mesh(static_cast<double>(draw.units.size())); }
  void operator()(const WedgeDraw& /*draw*/) {
    draw_mesh(1);
    cost.own_time += triangles_ * moving_a_triangle;
  }
  void operator()(const RectFill& /*fill*/) { cover(1, 0); }
  void operator()(const DrawSaved& /*draw*/) { cover(1, 1); }
  void operator()(const StepDraw& draw) { cover(draw.offsets.size(), 1); }
  void operator()(const BandDraw& draw) { cover(draw.bands.size(), 1); }

  void operator()(const SaveRect& save) {
    if (save.lift == Lift::read_back) return read_back(save.into);
    hold(save.into);
    cost.copied += rect_;
  }

  void operator()(const PixelCopy& copy) {
    if (copy.path == TransferPath::read_back) {
      read_back(copy.result);
      return cover(copy.drawn ? 1 : 0, 1);
    }
    cost.draws += 1;
    cost.copied += rect_;
    cost.mappings += 1;
    cost.mapped += rect_;
  }

  void operator()(const ReducedDraw& draw) {
    const Surface plane = draw.surface();
    const Sight sight(plane, {});
    Pricer small(plane, sight, true, false);
    small.add(draw.passes);
    cost += small.cost;
    cost.copied += small.rect_;
    cost.held += 8 * small.rect_;
  }

  void operator()(const SlabDraw& draw) {
    const double thickness = draw.slabs.high - draw.slabs.low;
    const double times = draw.through_alpha ? 2 : 1;
    Box reached;
    double large_parts = 0;
    for (const TriangleSample& sample : census_.samples) {
      if (sample.visible.empty()) continue;
      const auto [least, greatest] = draw.slabs.range_of(sample.visible);
      reached.include(glm::dvec3(least));
      reached.include(glm::dvec3(greatest));
      const double planes = greatest - least + thickness;
      const bool large = planes > 4 && sample.pixels > pixels_worth_a_draw;
      // A large one goes through a few scissor boxes along each slab.
      const double boxes = large ? 1 + std::sqrt(sample.pixels / pixels_worth_a_draw) / 2 : 1;
      if (large) large_parts += drawn(sample) * planes * boxes;
      cost.triangles += times * drawn(sample) * planes * boxes;
      fill(times * unculled_ * drawn(sample) * sample.pixels *
               (large ? std::min(planes, 2 * thickness + planes / boxes / 2) : planes),
           2 / times);
    }
    const double planes = reached.low.x <= reached.high.x ? reached.size().x + thickness : 0;
    cost.draws += times * (planes + large_parts);
    cost.own_time +=
        sorting_a_triangle * triangles_ + binding_a_slab * times * (planes + large_parts);
    const gl::TextureRecipe first = draw.plane(0).texture;
    const bool shared = key_of(first) == key_of(draw.plane(1).texture);
    hold(first, shared            ? 1
                : draw.period > 0 ? std::min(planes, static_cast<double>(draw.period))
                                  : planes);
  }

  void operator()(const SplatDraw& draw) {
    const auto kernels = static_cast<double>(draw.kernels.size());
    double stamps = 0;
    double on_whole_triangles = 0;
    for_each_piece(
        draw.to_lattice, draw.faded_footprint, has_stencil_,
        [&](const Polygon& piece, const TriangleSample& sample) {
          const double each = draw.stamps_a_source * count_sources(draw.scatter, piece);
          const double count = drawn(sample);
          stamps += count * each;
          if (is_drawn_whole(draw.scatter, sample.whole.carried(draw.to_lattice)) &&
              !(surface_.flat && has_stencil_)) {
            on_whole_triangles += count * each;
            cost.triangles += count * each * 0.8;  // The others turn out to miss the kernel.
            return fill(count * each * 0.8 * sample.pixels, 1);
          }
          cost.draws += count * (has_stencil_ ? 2 + std::min(each, kernels) : each);
          cost.triangles += count * each * (has_stencil_ && draw.sprite_size == 0 ? 2 : 1);
          fill(count * sample.pixels *
                   std::min(each, 4 / pi * draw.stamps_a_source * count_sources(draw.scatter, {})),
               1);
        });
    cost.draws += std::min(on_whole_triangles, kernels) + stamps / 4000;
    cost.placed += stamps;
    // A pass that takes only some of the sources still searches all of the cells.
    const double cells = stamps / draw.stamps_a_source / draw.scatter.per_cell;
    cost.own_time += placing_a_source * (stamps + 4 * triangles_) + searching_a_cell * cells;
  }

  void operator()(const CellDraw& draw) {
    double pieces = 0;
    for_each_piece(draw.to_lattice, draw.faded_footprint, false,
                   [&](const Polygon& piece, const TriangleSample& sample) {
                     pieces += drawn(sample) * count_cell_pieces(piece);
                   });
    cost.draws += 1 + pieces / 5000;
    cost.triangles += 1.5 * pieces;
    fill(fragments_, 0);
    cost.placed += pieces * cutting_a_cell / placing_a_source / 2;
    cost.own_time += pieces * cutting_a_cell;
  }

  Cost cost;

 private:
  /// How many triangles like it are sent. Some are hidden, and small ones may lie between pixels.
  [[nodiscard]] double drawn(const TriangleSample& sample) const {
    if (!leaves_hidden_out_ || !(census_.fragments > 0)) return sample.count;
    const double meets_a_pixel = std::pow(2 * std::sqrt(sample.pixels) + 2 * snap, 2);
    return sample.count * std::min(1.15 * census_.covered / census_.fragments, 1.0) *
           std::min(meets_a_pixel, 1.0);
  }

  /// Calls `visit(its part before the fade, in the lattice; sample)`.
  template <class Function>
  void for_each_piece(const glm::dmat4& to_lattice, double faded_footprint, bool as_a_plane,
                      const Function& visit) const {
    const auto take = [&](const TriangleSample& sample) {
      if (sample.visible.empty()) return;
      // On a curved mesh of small triangles, a technique does not look for the fade.
      const bool small =
          largest(sample.whole.carried(to_lattice).box(&Corner::in_material).size()) < 2;
      const Polygon piece =
          small ? sample.visible : surface_.before_the_fade(sample.visible, faded_footprint);
      if (!piece.empty()) visit(piece.carried(to_lattice), sample);
    };
    if (as_a_plane && surface_.flat)
      return take({*surface_.flat, *surface_.flat, census_.covered, 1});
    for (const TriangleSample& sample : census_.samples) take(sample);
  }

  void fill(double pixels, double textures) {
    cost.filled += pixels;
    cost.fetched += pixels * textures;
  }

  void draw_mesh(double lookups) {
    cost.draws += 1;
    cost.triangles += triangles_;
    fill(fragments_, lookups);
    cost.fetched += lookups * wasted_pixels * triangles_ * unculled_;
  }

  /// All of the object's pixels: by its rectangle, or with no stencil by its triangles.
  void cover(std::size_t times, double textures) {
    const auto count = static_cast<double>(times);
    cost.draws += count;
    cost.triangles += count * (on_the_rect_ ? 2 : triangles_);
    fill(count * (on_the_rect_ ? rect_ : fragments_), textures);
  }

  void read_back(const Saved& into) {
    hold(into);
    cost.read_backs += 1;
    cost.read += rect_;
    cost.uploaded += 4 * rect_;
  }

  void hold(const Saved& saved) {
    if (snapshots_.insert(saved.number).second)
      cost.held += static_cast<double>(snapshot_bytes(surface_.rect, saved.format, saved.filter));
  }

  void hold(const gl::TextureRecipe& texture, double times = 1) {
    if (!textures_.insert(key_of(texture)).second) return;
    const double bytes = times * static_cast<double>(bytes_of(texture.layout));
    cost.held += bytes;
    if (!texture.bake && !texture.scrolling) return;
    const double texels =
        times * static_cast<double>(texture.scrolling
                                        ? texel_count(texture.scrolling->needed.size())
                                        : texel_count(texture.layout.size));
    cost.baked += texels;
    cost.baking_time += texels * texture.effort.nanoseconds_a_texel;
    cost.uploaded += texture.effort.renewed * (texture.scrolling ? texels : bytes);
    cost.own_time += texture.effort.renewed * texels * texture.effort.nanoseconds_a_texel;
  }

  const Surface& surface_;
  const Sight::Census& census_;
  bool has_stencil_;
  bool leaves_hidden_out_;
  double rect_;
  double triangles_;  ///< Of one draw of the mesh, as are the fragments.
  double fragments_;
  double unculled_ = 1;  ///< Of the pixels of the triangles that are sent.
  bool on_the_rect_ = true;
  std::set<int> snapshots_;
  std::set<gl::TextureKey> textures_;
};

}  // namespace

Cost cost_of(const Plan& plan, const Surface& surface, const Sight& sight, bool has_stencil) {
  Pricer pricer(surface, sight, has_stencil, plan.leaves_hidden_out.has_value());
  pricer.add(plan.passes);
  return pricer.cost;
}

}  // namespace ffnoise
