#include "noise/batch/batch_sum.hpp"

#include <algorithm>
#include <utility>

#include "noise/amortized.hpp"
#include "noise/bases/mnoise.hpp"
#include "noise/batch/triple.hpp"

namespace ffnoise {
namespace {

/// With fewer points to a cell, hashing its nodes one by one costs more than the baker saves.
constexpr double least_points_to_amortize = 24;
/// The level of a footprint in which no octave fades.
constexpr double sharp_level = -1e3;

template <class L>
Triple<L> mapped_by(const glm::dmat4& m, const Triple<L>& p) {
  // In GLM's order, so that a far point is rounded as the definition rounds it.
  const auto column = [&](int k) { return Triple<L>::all(m[k]); };
  return (column(0) * p.x + column(1) * p.y) + (column(2) * p.z + column(3));
}

/// The most that a coordinate can be after the matrix, if none was over `most` before it.
double most_after(const glm::dmat4& m, double most) {
  return largest((glm::abs(m[0]) + glm::abs(m[1]) + glm::abs(m[2])) * most + glm::abs(m[3]));
}

}  // namespace

/// What the terms of one batch share.
struct BatchSum::Work {
  /// Of the features that the noise's first octave has in each footprint: the logarithm to base 2.
  BatchNumbers levels{};
  double least_level = 0, most_level = 0;
  Batch batch;
  Part part;
};

BatchSum::BatchSum(const Noise& noise, Octaves octaves, const glm::bvec3& wanted,
                   Instructions instructions)
    : noise_(noise), octaves_(std::move(octaves)), instructions_(instructions) {
  for (int channel = 0; channel < 3; ++channel) {
    std::optional<Realization> last;
    for (const Octave& octave : octaves_.visible) {
      if (!wanted[channel]) break;
      const Realization which = octave.realization(noise, channel);
      const bool as_before = last && last->repeat == which.repeat && last->w == which.w;
      terms_.push_back({octave, static_cast<std::size_t>(channel),
                        as_before ? terms_.back().function
                                  : row_of(bases, noise.basis).batches(which, instructions)});
      last = which;
    }
  }
}

bool BatchSum::amortizes(const Octave& octave, const PointGrid& grid) const {
  if (noise_.basis != Basis::perlin && noise_.basis != Basis::mnoise) return false;
  const glm::dmat3 steps = glm::dmat3(octave.to_lattice) * glm::dmat3(grid.to_material);
  double points = 1;
  for (int axis = 0; axis < 3; ++axis) {
    if (grid.size[axis] == 1) continue;
    const double step = steps[axis][axis];
    if (!(step >= 0) || total(glm::abs(steps[axis])) - step > 1e-13 * step) return false;
    points *= std::min(1 / step, static_cast<double>(grid.size[axis]));
  }
  return points >= least_points_to_amortize && grid.size.x >= 16;
}

void BatchSum::amortize_terms(const Samples& samples) {
  for (Term& term : terms_) {
    term.amortized.clear();
    if (!samples.grid() || !amortizes(term.octave, *samples.grid())) continue;
    const Realization which = term.octave.realization(noise_, static_cast<int>(term.channel));
    const glm::dmat4 m = term.octave.to_lattice * samples.grid()->to_material;
    term.amortized.resize(samples.size());
    amortize(is_one_lattice(noise_) ? lattice_of(which) : mnoise_volume(which),
             {glm::dvec3(m[3]), {m[0].x, m[1].y, m[2].z}, samples.grid()->size},
             term.amortized.data(), {instructions_, 1});
  }
}

template <class L>
void BatchSum::add_term(const Octave& octave, std::size_t channel, Work& work) const {
  const Batch& batch = work.batch;
  const double own_level = std::log2(octave.scale);
  const bool fading = work.most_level + own_level > 0;
  const bool folds = noise_.sum == Sum::turbulence;
  const glm::dmat4 from_lattice(glm::transpose(glm::dmat3(octave.to_lattice)));
  for (std::size_t i = 0; i < batch.count; i += lane_count) {
    const L unclamped = L::at(&batch.values[i]);
    L s = min(max(unclamped, 0), 1);
    if (fading) {
      const L faded = min(max(L::at(&work.levels[i]) + own_level, 0), 1);
      s = s * (1 - faded) + octaves_.resting * faded;
    }
    const L term = folds ? max(2 * s - 1, 1 - 2 * s) : s;
    double* sum = &work.part.channels[channel][i];
    (L::at(sum) + octave.weight * term).store(sum);
    if (!batch.wants_slopes) continue;
    L rate = octave.weight * (1 - (unclamped < 0) - (1 < unclamped));
    // Gradient noise is 1/2 at its nodes, but for rounding. There the two slopes have a mean of 0.
    if (folds) rate = rate * 2 * ((0.5 + 1e-13 < s) - (s < 0.5 - 1e-13));
    BatchVectors& slopes = work.part.slopes[channel];
    (Triple<L>::at(slopes, i) + mapped_by(from_lattice, Triple<L>::at(batch.slopes, i)) * rate)
        .store(slopes, i);
  }
}

template <class L>
void BatchSum::add_terms(Work& work) {
  Batch& batch = work.batch;
  L farthest;
  for (const BatchNumbers& along : work.part.points) {
    for (std::size_t i = 0; i < batch.count; i += lane_count)
      farthest = max(farthest, max(L::at(&along[i]), 0 - L::at(&along[i])));
  }
  for (Term& term : terms_) {
    const Octave& octave = term.octave;
    if (!term.amortized.empty()) {
      std::copy_n(&term.amortized[work.part.first], batch.count, batch.values.begin());
    } else if (work.least_level + std::log2(octave.scale) < 1) {
      for (std::size_t i = 0; i < batch.count; i += lane_count)
        mapped_by(octave.to_lattice, Triple<L>::at(work.part.points, i)).store(batch.points, i);
      const bool near = most_after(octave.to_lattice, farthest.total()) < batch_reach;
      if (!near && !term.far_function)
        term.far_function =
            point_by_point(octave.realization(noise_, static_cast<int>(term.channel)));
      (near ? term.function : term.far_function)(batch);
    }
    add_term<L>(octave, term.channel, work);
  }
}

void BatchSum::add_up(const Samples& samples, Slopes slopes,
                      const std::function<void(const Part&)>& take) {
  amortize_terms(samples);
  Work work;
  Part& part = work.part;
  work.batch.wants_slopes = slopes == Slopes::wanted;
  auto run = samples.runs().begin();
  std::size_t end_of_level = 0;
  double level = 0;
  for (; part.first < samples.size(); part.first += batch_size) {
    work.batch.count = part.count = std::min(batch_size, samples.size() - part.first);
    samples.gather(part.first, part.count, part.points);
    work.least_level = -sharp_level;
    work.most_level = sharp_level;
    for (std::size_t i = 0; i < part.count;) {
      if (part.first + i == end_of_level) {
        level = level_of(run->footprint);
        end_of_level = (run++)->end;
      }
      for (const std::size_t end = std::min(end_of_level - part.first, part.count); i < end; ++i)
        work.levels[i] = level;
      work.least_level = std::min(work.least_level, level);
      work.most_level = std::max(work.most_level, level);
    }
    for (BatchNumbers& channel : part.channels) channel.fill(octaves_.rest);
    if (work.batch.wants_slopes) part.slopes = {};
    with_lanes(instructions_, [&](auto kind) { add_terms<LanesOf<decltype(kind)>>(work); });
    take(part);
  }
}

double BatchSum::level_of(const Footprint& footprint) const {
  if (terms_.empty()) return sharp_level;
  const Octave& coarsest = octaves_.visible[0];
  const double features =
      detail_of(noise_) * footprint.width_in(coarsest.to_lattice) / coarsest.scale;
  return features * octaves_.visible.back().scale > 1 ? std::log2(features) : sharp_level;
}

std::vector<glm::dvec3> BatchSum::at(const Samples& samples) {
  std::vector<glm::dvec3> noise(samples.size());
  add_up(samples, Slopes::unwanted, [&](const Part& part) {
    for (std::size_t i = 0; i < part.count; ++i)
      noise[part.first + i] = vector_at(part.channels, i);
  });
  return noise;
}

}  // namespace ffnoise
