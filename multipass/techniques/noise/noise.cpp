// The ways to draw a sum of octaves. The coarsest may come from a volume, the finer ones from
// another or the papers' way, and the mean may stand in for the faintest.
#include "multipass/techniques/noise/noise.hpp"

#include <utility>

#include "multipass/techniques/chooser.hpp"
#include "multipass/techniques/color/color_error.hpp"
#include "multipass/techniques/noise/bases.hpp"
#include "multipass/techniques/noise/reduced.hpp"
#include "multipass/techniques/noise/scrolling.hpp"
#include "multipass/techniques/noise/volume.hpp"
#include "noise/bases/perlin.hpp"

namespace ffnoise {
namespace {

/// Levels rms that slices add to the error of a 3D texture.
constexpr double error_of_slices = 1;

void add_the_papers_way(const Brief& brief, const Draft& draft, const Mix& mix,
                        const Octaves& octaves) {
  const Noise& noise = brief.material.noise;
  if (octaves.visible.empty()) return draft.fill(mix.of(glm::dvec3(octaves.rest)));
  if (is_perlin_in_4d(noise))
    draft.note("4D Perlin noise: the CPU bakes its textures again whenever w changes");
  const auto by_octaves = [&](const Draft& own) {
    add_by_octaves(brief, own, mix, octaves, technique_for(noise).add_octave);
  };
  const auto by_volumes = [&](const Draft& own) { add_by_volumes(brief, own, mix, octaves); };
  if (!is_one_lattice(noise)) return by_octaves(draft);
  if (noise.dimensions < 3) return by_volumes(draft);
  add_best(brief, draft, "textures of " + job_of(octaves.visible, mix),
           {{"3D", by_volumes, Style::papers, {}, works(brief.features.texture_3d)},
            {"2D slices", by_octaves, Style::fastest,
             [&] { return color_error(brief, error_of_slices * octaves.visible[0].weight); }}});
}

double faded_share(const Brief& brief, const Octave& octave) {
  return faded_all_over(brief.material.noise, octave.scale * brief.subject.pixel);
}

/// In levels rms, of leaving out all but the first `count`.
double error_of_the_mean(const Brief& brief, const Octaves& octaves, std::size_t count) {
  double weight = 0;
  for (std::size_t i = count; i < octaves.visible.size(); ++i) {
    // One that is fading may grow by a third before the choice is made again.
    const double shown = 1 - faded_share(brief, octaves.visible[i]);
    weight = std::hypot(weight, octaves.visible[i].weight / shown * std::min(shown + 0.33, 1.0));
  }
  return weight * technique_for(brief.material.noise).contrast;
}

void add_octaves(const Brief& brief, const Draft& draft, const Mix& mix, const Octaves& octaves) {
  const std::vector<Octave>& all = octaves.visible;
  if (all.empty()) return add_the_papers_way(brief, draft, mix, octaves);
  std::vector<Way> ways{{"the papers' way",
                         [&](const Draft& own) { add_the_papers_way(brief, own, mix, octaves); },
                         Style::papers}};
  if (!brief.may_approximate()) return add_best(brief, draft, job_of(all, mix), ways);
  for (std::size_t count = all.size(); count > 0 && has_volumes(brief); --count) {
    // The weight of an octave that is fading changes from frame to frame.
    if (count > 1 && faded_share(brief, all[count - 1]) > 0) continue;
    ways.push_back(
        {"a volume of " + name_of(octaves.first(count).visible), [&, count](const Draft& own) {
           Octaves finer = octaves;
           finer.visible.erase(finer.visible.begin(),
                               finer.visible.begin() + static_cast<std::ptrdiff_t>(count));
           add_octaves(brief, own, mix, finer);
           add_volume(brief, own, mix, octaves.first(count));
         }});
  }
  for (std::size_t count = all.size(); count-- > 0;) {
    ways.push_back(
        {"the mean from " + all[count].name() + " on",
         [&, count](const Draft& own) {
           add_the_papers_way(brief, own, mix, octaves.first(count));
         },
         Style::fastest,
         [&, count] { return color_error(brief, error_of_the_mean(brief, octaves, count)); }});
  }
  add_best(brief, draft, job_of(all, mix), ways);
}

}  // namespace

void add_noise_at_full_size(const Brief& brief, const Draft& draft, const Mix& mix) {
  const auto shown = static_cast<int>(brief.octaves.visible.size());
  if (shown < brief.material.noise.octaves) {
    draft.note("octaves from " + std::to_string(shown + 1) +
               " on are finer than a pixel, so their mean stands in for them");
  }
  // The sum is rounded once for each octave, so one under half a level would be lost.
  add_octaves(brief, draft, mix, brief.octaves.heavier_than(0.5 / 255 / largest(mix.reach())));
}

void add_noise(const Brief& brief, const Draft& draft, const Mix& mix) {
  const Draft of_noise = draft.on(term::noise);
  if (mix.weights == glm::dmat3(0)) return of_noise.fill(glm::dvec3(0));
  // A bump draws the same noise again, and its error counts once.
  double& error = draft.plan.forecast.coarse_noise;
  const double before = std::exchange(error, 0);
  add_noise_at_any_size(brief, of_noise, mix);
  error = std::max(error, before);
}

}  // namespace ffnoise
