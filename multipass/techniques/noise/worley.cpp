// Worley noise:  F1 and F2 are the least and the second least of the distances to the points.
//
// Paper: Miné and Neyret, "Perlin Textures in Real Time using OpenGL", conclusion. Their ramp of
// distance under GL_MIN is drawn upside down, as nearness c = 1 - d / R under GL_MAX, because that
// is 0 outside the texture. A plane cuts the cone in a hyperboloid, which a few textures follow.
// GL: EXT_blend_minmax. Without it, sums that stop at 1 take the greater of two pictures, and the
// points are drawn in classes that lie too far apart to overlap. The depth buffer could not stand
// in: on a curved mesh it is needed to find the visible surface.
// Precision: one rounding, and up to a level between two hyperboloids.
#include "multipass/techniques/noise/worley.hpp"

#include "multipass/techniques/noise/cells.hpp"
#include "multipass/techniques/noise/splats.hpp"
#include "noise/bases/worley.hpp"

namespace ffnoise {
namespace {

/// Their heights go by squares, since the shape changes fastest near the cone's tip.
constexpr int hyperboloids = 32;
/// Points three cells apart overlap only where both are over 0.75 of a cell away.
constexpr int class_spacing = 3;

SplatDraw nearness(const Brief& brief, const Octave& octave, const Realization& which) {
  SplatDraw draw = splats_of(brief, octave, worley_scatter(which));
  for (int i = 0; i < (draw.scatter.solid ? hyperboloids : 1); ++i) {
    const double h = double(i * i) / (hyperboloids * hyperboloids);
    draw.kernels.push_back(kernel_texture(brief, "nearness", 128, [h](const glm::dvec2& u) {
      return (1 - std::sqrt(h * h + (1 - h * h) * glm::dot(u, u))) / (1 - h);
    }));
    draw.kernels.back().parameters = {h};
  }
  draw.stamp = [reach = draw.scatter.reach](const Source& /*source*/, const Cut& cut,
                                            std::vector<Stamp>& stamps) {
    const double h = std::abs(cut.distance) / reach;
    const long kernel = std::min<long>(std::lround(std::sqrt(h) * hyperboloids), hyperboloids - 1);
    stamps.push_back(
        {static_cast<std::size_t>(kernel), 1 - h, cut.to_disc(reach * std::sqrt(1 - h * h))});
  };
  return draw;
}

/// max(x, c) = c + max(x - c, 0).
void keep_greater(const Draft& draft, const std::string& what, const Pass::Work& work) {
  draft.subtracting([&] { draft.add("subtract " + what + ", down to 0", work, blend::add); });
  draft.add("add it back, which leaves the greater", work, blend::add);
}

/// min(x, c) = c - max(c - x, 0), with 1 - c in the snapshot.
void keep_lesser(const Draft& draft, const Saved& inverse) {
  for (const char* step : {"add 1 - the nearest so far", "add that again"}) {
    draft.add(step, DrawSaved{inverse}, blend::add);
    draft.invert("invert");
  }
}

template <class Function>
void for_each_class(const SplatDraw& all, const Function& visit) {
  const Cell last(class_spacing - 1, class_spacing - 1, all.scatter.solid ? class_spacing - 1 : 0);
  const int classes = class_spacing * class_spacing * (all.scatter.solid ? class_spacing : 1);
  for_each_cell(Cell(0), last, [&](const Cell& rest) {
    visit(all.only(classes, [rest](const Cell& cell, const Source& /*source*/) {
      return wrap(cell, Cell(class_spacing)) == rest;
    }));
  });
}

void add_nearest(const Brief& brief, const Draft& draft, const SplatDraw& all) {
  draft.fill(glm::dvec3(0));
  if (works(brief.features.blend_minmax)) {
    draft.add("keep the nearness of the nearest point", all, blend::greatest);
    return;
  }
  for_each_class(all,
                 [&](const SplatDraw& some) { keep_greater(draft, "a class of points", some); });
}

/// Split the points in two, and take the nearest of each half: the farther of those is never nearer
/// than F2, and is F2 if the split parts the nearest two. Their cells are under 4 apart along each
/// axis, so one of the lowest two bits of one coordinate parts them.
Saved add_second_by_halves(const Brief& brief, const Draft& draft, const SplatDraw& all) {
  Saved second;
  for (int split = 0; split < (all.scatter.solid ? 6 : 4); ++split) {
    const auto half = [&](bool upper) {
      return all.only(2, [=](const Cell& cell, const Source& /*source*/) {
        const std::int64_t period = split % 2 == 0 ? 2 : 4;
        return (wrap(cell[split / 2], period) >= period / 2) == upper;
      });
    };
    add_nearest(brief, draft, half(false));
    const Saved of_half = draft.save("keep the nearest of one half of the points");
    add_nearest(brief, draft, half(true));
    draft.add("take the farther of the two halves", DrawSaved{of_half}, blend::least);
    if (split > 0) draft.add("keep the best split", DrawSaved{second}, blend::greatest);
    second = draft.save("keep the second nearest");
  }
  return second;
}

/// An insertion sort of two places. The nearest stays in the framebuffer, and the second in a
/// snapshot.
Saved add_second_by_classes(const Draft& draft, const SplatDraw& all) {
  draft.fill(glm::dvec3(0));
  Saved second = draft.save("no second nearest yet");
  for_each_class(all, [&](const SplatDraw& some) {
    draft.invert("invert the nearest so far");
    const Saved inverse = draft.save("keep that");
    draft.add("bring back the second nearest", DrawSaved{second}, blend::replace);
    keep_greater(draft, "a class of points", some);
    keep_lesser(draft, inverse);
    second = draft.save("keep the second nearest");
    draft.add("bring back the inverted nearest", DrawSaved{inverse}, blend::replace);
    draft.invert("invert");
    keep_greater(draft, "the same class", some);
  });
  return second;
}

}  // namespace

void add_worley_octave(const Brief& brief, const Draft& draft, const Octave& octave,
                       const Realization& which) {
  const CellFeature feature = which.noise.feature;
  if (feature == CellFeature::cell) return add_cell_octave(brief, draft, octave, which);
  const bool minmax = works(brief.features.blend_minmax);
  if (!minmax) {
    draft.note("worley: classes of points and sums that stop at 1, since GL_MAX blending is " +
               name_of(gl::supports, brief.features.blend_minmax));
  }
  const SplatDraw all = nearness(brief, octave, which);
  Saved second;
  if (feature == CellFeature::f1) {
    add_nearest(brief, draft, all);
  } else if (minmax) {
    second = add_second_by_halves(brief, draft, all);
    if (feature == CellFeature::f2_minus_f1) add_nearest(brief, draft, all);
  } else {
    second = add_second_by_classes(draft, all);
    if (feature == CellFeature::f2)
      draft.add("bring back the second nearest", DrawSaved{second}, blend::replace);
  }
  draft.invert("invert: from nearness to distance");
  if (feature != CellFeature::f2_minus_f1) return;
  draft.add("add the second nearness", DrawSaved{second}, blend::add);
  draft.invert("invert: F2 - F1 of " + octave.name());
}

}  // namespace ffnoise
