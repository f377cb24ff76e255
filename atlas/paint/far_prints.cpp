#include "atlas/paint/far_prints.hpp"

#include <algorithm>

#include "materials/layers.hpp"
#include "materials/patterns/halftone.hpp"

namespace ffnoise {
namespace {

/// Of its screens, in one of the mesh's units.
double cells_a_unit(const Pattern& pattern) {
  const auto [first, second] = PatternTerms(pattern).across;
  return pattern.screen *
         std::max(to_glm(pattern.frequency)[first], to_glm(pattern.frequency)[second]);
}

/// `cells` are those across a texel of the largest mipmap, which has faded as far as it should.
void fade_towards(const Mipmaps& plain, double cells, Mipmaps& printed) {
  const double kept = 1 - fade(halftone_fade_pixels * cells);
  for (std::size_t level = 1; level < printed.size() && kept > 0; ++level) {
    const double share =
        1 - (1 - fade(halftone_fade_pixels * std::ldexp(cells, static_cast<int>(level)))) / kept;
    std::transform(
        printed[level].begin(), printed[level].end(), plain[level].begin(), printed[level].begin(),
        [&](double near, double far) { return to_level(glm::mix(near, far, share) / 255); });
  }
}

}  // namespace

void fade_prints(std::vector<AtlasPage>& pages, const std::vector<Sheet>& sheets, PaintJob job) {
  std::vector<Pattern*> finest_first;
  for_each_material(job.material, [&](Material& one) {
    one.bump = {};
    if (prints(one.pattern) && one.pattern.antialias) finest_first.push_back(&one.pattern);
  });
  std::sort(finest_first.begin(), finest_first.end(),
            [](const Pattern* a, const Pattern* b) { return cells_a_unit(*a) > cells_a_unit(*b); });
  const Progress whole = job.progress;
  const double share = 1.0 / static_cast<double>(std::max<std::size_t>(finest_first.size(), 1));
  double prints_done = 0;
  for (Pattern* print : finest_first) {
    job.progress = stage_of(whole, share * prints_done, share * (prints_done + 1));
    ++prints_done;
    const double cells = cells_a_unit(*print);
    print->screen = finest_screen;  // So fine a print has faded at every size.
    Painted plain = paint(sheets, job);
    for (std::size_t i = 0; i < pages.size(); ++i) {
      fade_towards(mipmaps_of(std::move(plain.sheets[i].colors), Fourth::opacity),
                   cells / sheets[i].density, pages[i].colors);
    }
  }
}

}  // namespace ffnoise
