// Solid lattice noise from 2D textures. With d the distance from the lattice plane k along z:
//
//   s = sum over k of  fade(1 - |d|) (N_k(x, y) + d G_k(x, y))
//
// N is the 2D noise in that plane, and G its nodes' z gradients, interpolated. In 4D a second sum
// runs over the two planes of w, with the w gradients W beside G.
//
// Paper: Olano, "Modified Noise for Evaluation on Graphics Hardware", section 3.4. All planes of
// mNoise are one texture, shifted along y. Value and Perlin noise take a texture for each plane.
// GL: the plane's texture times a 1D weight, added: by two texture units, by one unit and
// destination alpha, or failing that by a copy for each plane. Colours have no sign, so the
// positive and negative parts of G are textures of their own. There is no dependent read.
// Precision: about four roundings at a pixel, and the textures' own 0.7 of a level.
#include "multipass/techniques/noise/slices.hpp"

#include "multipass/techniques/noise/lattice_texture.hpp"
#include "noise/bases/mnoise.hpp"

namespace ffnoise {
namespace {

/// fade(1 - d) d stays under this for every fade.
constexpr double slope_weight_peak = 0.28;
constexpr std::size_t most_passes = 6000;
constexpr std::int64_t most_planes = 20000;

/// A set of parallel planes, each a shifted 2D lattice.
struct Planes {
  Realization which;
  std::function<LatticeNode(std::int64_t x, std::int64_t y, std::int64_t sheet)> node;
  /// Plane k shows this sheet, shifted by this many cells along y.
  std::function<std::pair<std::int64_t, std::int64_t>(std::int64_t)> sheet_of;
  double share = 1;  ///< The weight of the whole set.
};

enum class Side { both, above, below };

/// One product to be added up: the noise or its gradients, times a weight on one or both sides of a
/// plane.
struct SliceTerm {
  std::string name;
  std::optional<double> of_gradient;  ///< A node's value is this times its z gradient.
  Side side;
  double shade;
};

gl::TextureRecipe weight_texture(const Brief& brief, Fade fade, Side side) {
  const int texels = std::min(256, brief.features.max_texture_size);
  return {side == Side::both ? "fade" : "fade times distance",
          {gl::TEXTURE_1D, {texels, 1, 1}, gl::LUMINANCE8, gl::LINEAR, gl::CLAMP_TO_EDGE},
          {static_cast<double>(fade), static_cast<double>(side)},
          gl::texelwise([=](const glm::ivec3& at) {
            const double d = glm::max((at.x - texels / 2.0) / (texels / 2.0 - 1), -1.0);
            const double weight = 1 - spline_weight(fade, std::abs(d));
            if (side == Side::both) return glm::dvec4(weight);
            return glm::dvec4(weight * (side == Side::above ? d : -d) / slope_weight_peak);
          })};
}

SlabDraw slab_draw(const Brief& brief, const Octave& octave, const Planes& planes,
                   const SliceTerm& term) {
  const Lattice whole = lattice_of(planes.which);
  const LatticeCover cover(brief, whole, octave.to_lattice, 2);
  SlabDraw draw;
  draw.slabs = {glm::transpose(octave.to_lattice)[2], term.side == Side::above ? 0.0 : -1.0,
                term.side == Side::below ? 0.0 : 1.0};
  draw.period = whole.period.z;
  draw.weight = weight_texture(brief, whole.fade, term.side);
  draw.shade = term.shade * planes.share;
  draw.plane = [=, bounds = brief.bounds,
                known = parameters_of(brief.material, planes.which)](std::int64_t k) {
    const auto [sheet, shift] = planes.sheet_of(k);
    // A texture that repeats is shifted by its matrix. A window has to be baked where it is.
    const std::int64_t baked_shift = cover.repeats(1) ? 0 : shift;
    const auto node = [of = planes.node, part = term.of_gradient, sheet = sheet,
                       baked_shift](const Cell& cell) {
      const LatticeNode full = of(cell.x, cell.y + baked_shift, sheet);
      return part ? LatticeNode(0, 0, 0, *part * full.z) : full;
    };
    std::vector<double> parameters = known;
    parameters.insert(parameters.end(), {term.of_gradient.value_or(0), static_cast<double>(sheet),
                                         static_cast<double>(baked_shift)});
    const glm::dmat4 matrix =
        cover.to_texture() * translation({0, shift - baked_shift, 0}) * octave.to_lattice;
    return Texturing{
        lattice_texture(term.name, {node, whole.fade, whole.period}, cover, parameters),
        nearest_period(matrix, bounds)};
  };
  return draw;
}

/// With neither a second unit nor alpha, each product has the framebuffer to itself in turn.
void add_plane_by_plane(const Brief& brief, const Draft& draft, const std::string& purpose,
                        const SlabDraw& draw) {
  draft.note(
      "slices: a copy for each plane, since there is one texture unit and no destination alpha");
  const auto [first, last] = draw.slabs.planes_in(brief.bounds);
  for (std::int64_t k = first; k <= last; ++k) {
    if (draft.plan.passes.size() > most_passes) {
      throw Error("with one texture unit and no destination alpha this noise takes over " +
                  std::to_string(most_passes) +
                  " passes; ask for a framebuffer with alpha, or "
                  "lower noise.frequency or noise.octaves");
    }
    const Saved so_far = draft.save("save the planes so far");
    draft.add(purpose, SurfaceDraw{glm::dvec3(draw.shade), {draw.plane(k)}}, blend::replace);
    draft.add("weight it", SurfaceDraw{glm::dvec3(1), {draw.weight_of(k)}}, blend::multiply);
    draft.add("add the planes so far", DrawSaved{so_far}, blend::add);
  }
}

void add_weighted(const Brief& brief, const Draft& draft, const std::string& purpose, SlabDraw draw,
                  Channels mask = channels::rgb) {
  if (brief.features.texture_units > 1) return draft.add(purpose, draw, blend::add, mask);
  draft.note("slices: the weights go through destination alpha, since there is one texture unit");
  draw.through_alpha = true;
  draw.weight.layout.format = gl::ALPHA8;
  draft.add(purpose, draw, blend::add_by_alpha, mask);
}

void restore_alpha(const Brief& brief, const Draft& draft) {
  if (brief.features.texture_units == 1 && can_weight_slices(brief))
    draft.add("make alpha opaque again", RectFill{}, blend::replace, channels::alpha);
}

void add_term(const Brief& brief, const Draft& draft, const Octave& octave, const Planes& planes,
              const SliceTerm& term) {
  const SlabDraw draw = slab_draw(brief, octave, planes, term);
  if (const auto [first, last] = draw.slabs.planes_in(brief.bounds); last - first > most_planes) {
    throw InputError("the object spans " + std::to_string(last - first) +
                     " planes of the noise's lattice, and the limit is " +
                     std::to_string(most_planes) + "; lower noise.frequency");
  }
  const std::array<const char*, 3> places{"", ", above each plane", ", below each plane"};
  const std::string purpose = "draw the " + term.name + " of " + octave.name() +
                              places[static_cast<std::size_t>(term.side)];
  can_weight_slices(brief) ? add_weighted(brief, draft, purpose, draw)
                           : add_plane_by_plane(brief, draft, purpose, draw);
}

/// `sets` holds each set of planes with its distance along w, which in 3D is 0.
/// `steepest` is the largest z or w gradient. A node's w gradient is sheet 1's z gradient.
void add_slices(const Brief& brief, const Draft& draft, const Octave& octave,
                const std::vector<std::pair<Planes, double>>& sets, double steepest) {
  const auto add_slopes = [&](double sign) {
    const auto part = [&](double side) { return sign * side / steepest; };
    const double shade = steepest * slope_weight_peak;
    for (const auto& [planes, w] : sets) {
      add_term(brief, draft, octave, planes, {"z gradients", part(1), Side::above, shade});
      add_term(brief, draft, octave, planes, {"z gradients", part(-1), Side::below, shade});
      if (w == 0) continue;
      Planes other = planes;
      other.sheet_of = [of = planes.sheet_of](std::int64_t k) {
        return std::pair<std::int64_t, std::int64_t>(1, of(k).second);
      };
      add_term(brief, draft, octave, other,
               {"w gradients", part(glm::sign(w)), Side::both, steepest * std::abs(w)});
    }
  };
  draft.fill(glm::dvec3(0));
  for (const auto& [planes, w] : sets)
    add_term(brief, draft, octave, planes, {"2D noise", {}, Side::both, 1});
  if (steepest > 0) {
    add_slopes(1);
    // Inverting serves all three ways of drawing a product, which the blend equation does not.
    draft.subtracting([&] { add_slopes(-1); });
  }
  restore_alpha(brief, draft);
}

}  // namespace

bool can_weight_slices(const Brief& brief) {
  return brief.features.texture_units > 1 || brief.bits.alpha >= 8;
}

void add_linear_slices(const Brief& brief, const Draft& draft, const std::string& purpose,
                       const glm::dvec4& to_z, const std::function<Texturing(std::int64_t)>& plane,
                       const glm::dvec3& color) {
  SlabDraw draw{{to_z}, plane, 0, weight_texture(brief, Fade::linear, Side::both)};
  // A slab has one shade, so channels with different weights are drawn in turn.
  for (glm::dvec3 left = color; largest(left) > 0;) {
    draw.shade = largest(left);
    const glm::bvec3 taken = glm::equal(left, glm::dvec3(draw.shade));
    add_weighted(brief, draft, purpose, draw, {taken, false});
    left *= glm::dvec3(glm::not_(taken));
  }
  restore_alpha(brief, draft);
}

void add_sliced_octave(const Brief& brief, const Draft& draft, const Octave& octave,
                       const Realization& which) {
  const Lattice lattice = lattice_of(which);
  const Planes planes{which,
                      [lattice](std::int64_t x, std::int64_t y, std::int64_t z) {
                        return lattice.node({x, y, z});
                      },
                      [period = lattice.period.z](std::int64_t k) {
                        return std::pair<std::int64_t, std::int64_t>(wrap(k, period), 0);
                      }};
  add_slices(brief, draft, octave, {{planes, 0}}, lattice.steepest);
}

void add_mnoise_octave(const Brief& brief, const Draft& draft, const Octave& octave,
                       const Realization& which) {
  const MnoiseHash hash(which);
  const auto node = [hash](std::int64_t x, std::int64_t y, std::int64_t sheet) {
    const glm::dvec4 gradient = mnoise_scale * hash.gradient(x, y);
    return LatticeNode(gradient.x, gradient.y, sheet == 0 ? gradient.z : gradient.w, 0.5);
  };
  std::vector<std::pair<Planes, double>> sets;
  for (const int corner : {0, 1}) {
    const double distance = glm::fract(which.w) - corner;
    const auto sheet_of = [hash, w = cell_of(glm::dvec3(which.w)).x + corner](std::int64_t k) {
      return std::pair<std::int64_t, std::int64_t>(0, hash.shift(k, w));
    };
    const double share = 1 - spline_weight(which.noise.fade, std::abs(distance));
    if (share > 0) sets.emplace_back(Planes{which, node, sheet_of, share}, distance);
  }
  add_slices(brief, draft, octave, sets, mnoise_scale);
}

}  // namespace ffnoise
