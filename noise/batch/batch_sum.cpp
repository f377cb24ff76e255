#include "noise/batch/batch_sum.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "noise/bases/worley.hpp"
#include "noise/batch/triple.hpp"

namespace ffnoise {
namespace {

/// The level of a footprint in which no octave fades.
constexpr double sharp_level = -1e3;

FFNOISE_START_INLINING

/// An affine map of four points. It adds in GLM's order, so that a far point is rounded as the
/// definition rounds it.
template <class L>
auto in_lanes(const glm::dmat4& m) {
  const auto column = [&](int k) { return Triple<L>::all(m[k]); };
  return [x = column(0), y = column(1), z = column(2), w = column(3)](const Triple<L>& p) {
    return (x * p.x + y * p.y) + (z * p.z + w);
  };
}

FFNOISE_STOP_INLINING

/// The most that a coordinate can be after the matrix, if none was over `most` before it.
double most_after(const glm::dmat4& m, double most) {
  return largest((glm::abs(m[0]) + glm::abs(m[1]) + glm::abs(m[2])) * most + glm::abs(m[3]));
}

}  // namespace

BatchSum::BatchSum(const Noise& noise, Octaves octaves, const glm::bvec3& wanted,
                   Instructions instructions)
    : noise_(noise), octaves_(std::move(octaves)), wanted_(wanted), instructions_(instructions) {
  for (int channel = 0; channel < 3; ++channel) {
    for (const Octave& octave : octaves_.visible) {
      if (wanted[channel])
        terms_.push_back({octave, octave.realization(noise, channel), std::log2(octave.scale)});
    }
  }
}

void BatchSum::move_to(const Noise& moved) {
  noise_ = moved;
  const std::vector<Octave> all = octaves_of(moved, 0, octaves_.mean).visible;
  const auto place = [&](Octave& octave) {
    octave.to_lattice = all[static_cast<std::size_t>(octave.number - 1)].to_lattice;
  };
  for (Octave& octave : octaves_.visible) place(octave);
  for (Term& term : terms_) {
    place(term.octave);
    const Realization which = term.octave.realization(moved, term.which.channel);
    if (which.w != term.which.w) term.function = term.far_function = nullptr;
    term.which = which;
  }
}

void BatchSum::share_work_on(const std::optional<PointGrid>& grid) {
  const GridFunction function = row_of(bases, noise_.basis).on_a_grid;
  for (Term& term : terms_) {
    term.on_the_grid.clear();
    if (grid && function != nullptr)
      term.on_the_grid =
          function(term.which, {term.octave.to_lattice * grid->matrix, grid->size}, instructions_);
    term.on_the_grid.resize(whole_groups(term.on_the_grid.size()));
  }
}

template <class L>
[[gnu::always_inline]] inline void BatchSum::add_term(const Term& term, Work& work) const {
  const Octave& octave = term.octave;
  const auto channel = static_cast<std::size_t>(term.which.channel);
  const Batch& batch = work.batch;
  const L own_level = term.level;
  const L weight = octave.weight;
  const bool fading = work.most_level + term.level > 0;
  const bool folds = noise_.sum != Sum::fbm;
  const bool ridged = noise_.sum == Sum::ridged;
  for (std::size_t i = 0; i < batch.count; i += lane_count) {
    L s = min(max(L::at(&batch.values[i]), 0), 1);
    if (fading) {
      const L faded = min(max(L::at(&work.levels[i]) + own_level, 0), 1);
      s = s * (1 - faded) + octaves_.resting * faded;
    }
    L folded = folds ? max(2 * s - 1, 1 - 2 * s) : s;
    if (ridged) folded = (1 - folded) * (1 - folded);
    double* sum = &work.part.channels[channel][i];
    (L::at(sum) + weight * folded).store(sum);
  }
  if (!batch.wants_slopes) return;
  const auto from_lattice = in_lanes<L>(glm::transpose(glm::dmat3(octave.to_lattice)));
  BatchVectors& slopes = work.part.slopes[channel];
  for (std::size_t i = 0; i < batch.count; i += lane_count) {
    const L s = L::at(&batch.values[i]);
    L rate = weight * (1 - (s < 0) - (1 < s));
    // Gradient noise is 1/2 at its nodes, but for rounding. There the two slopes have a mean of 0.
    if (folds) rate = rate * 2 * ((0.5 + 1e-13 < s) - (s < 0.5 - 1e-13));
    if (ridged) rate = rate * 2 * (max(2 * s - 1, 1 - 2 * s) - 1);
    (Triple<L>::at(slopes, i) + from_lattice(Triple<L>::at(batch.slopes, i)) * rate)
        .store(slopes, i);
  }
}

BatchFunction& BatchSum::function_for(Term& term, double farthest) {
  const Realization& which = term.which;
  if (!(most_after(term.octave.to_lattice, farthest) < batch_reach))
    return term.far_function ? term.far_function : term.far_function = point_by_point(which);
  if (term.function) return term.function;
  // Octaves are mostly one function, and then share its table.
  const auto same = std::find_if(terms_.begin(), terms_.end(), [&](const Term& other) {
    return other.function && std::tie(other.which.channel, other.which.repeat, other.which.w) ==
                                 std::tie(which.channel, which.repeat, which.w);
  });
  return term.function = same != terms_.end()
                             ? same->function
                             : row_of(bases, noise_.basis).batches(which, instructions_);
}

template <class L>
[[gnu::always_inline]] inline void BatchSum::add_terms(Work& work) {
  Batch& batch = work.batch;
  L farthest;
  for (std::size_t i = 0; i < batch.count && work.has_points; i += lane_count) {
    const auto point = Triple<L>::at(work.part.points, i);
    farthest = max(farthest, dot(point, point));
  }
  const double distance = std::sqrt(farthest.total());
  for (std::size_t channel = 0; channel < 3; ++channel) {
    if (!wanted_[static_cast<int>(channel)]) continue;
    for (std::size_t i = 0; i < batch.count; i += lane_count) {
      L(octaves_.rest).store(&work.part.channels[channel][i]);
      if (batch.wants_slopes) Triple<L>().store(work.part.slopes[channel], i);
    }
  }
  for (Term& term : terms_) {
    if (!term.on_the_grid.empty()) {
      const float* values = &term.on_the_grid[work.part.first];
      for (std::size_t i = 0; i < batch.count; i += lane_count)
        L::from([&](std::size_t lane) { return double{values[i + lane]}; }).store(&batch.values[i]);
    } else if (work.least_level + term.level < 1) {
      const auto to_lattice = in_lanes<L>(term.octave.to_lattice);
      for (std::size_t i = 0; i < batch.count; i += lane_count)
        to_lattice(Triple<L>::at(work.part.points, i)).store(batch.points, i);
      function_for(term, distance)(batch);
    }
    add_term<L>(term, work);
  }
}

void BatchSum::add_up(const Samples& samples, Wants wants,
                      const std::function<void(const Part&)>& take) {
  share_work_on(wants == Wants::slopes ? std::nullopt : samples.grid());  // That gives no slopes.
  Work& work = work_[0];
  Part& part = work.part;
  work.batch.wants_slopes = wants == Wants::slopes;
  work.has_points = wants != Wants::channels ||
                    std::any_of(terms_.begin(), terms_.end(),
                                [](const Term& term) { return term.on_the_grid.empty(); });
  RunCursor run(samples);
  double level = 0;
  for (part.first = 0; part.first < samples.size(); part.first += batch_size) {
    work.batch.count = part.count = std::min(batch_size, samples.size() - part.first);
    if (work.has_points) samples.gather(part.first, part.count, part.points);
    // Within a long run the levels stay as they are.
    if (part.first + part.count > run.end() || work.least_level != work.most_level) {
      work.least_level = -sharp_level;
      work.most_level = sharp_level;
      for (std::size_t i = 0; i < part.count; ++i) {
        if (const Footprint* footprint = run.starting_at(part.first + i))
          level = level_of(*footprint);
        work.levels[i] = level;
        work.least_level = std::min(work.least_level, level);
        work.most_level = std::max(work.most_level, level);
      }
    }
    with_lanes(instructions_, [&](auto kind) { add_terms<LanesOf<decltype(kind)>>(work); });
    take(part);
  }
}

double BatchSum::level_of(const Footprint& footprint) const {
  if (terms_.empty() || footprint.sharp()) return sharp_level;
  const Octave& coarsest = octaves_.visible[0];
  const double features =
      detail_of(noise_) * footprint.width_in(coarsest.to_lattice) / coarsest.scale;
  return features * octaves_.visible.back().scale > 1 ? std::log2(features) : sharp_level;
}

double BatchSum::most_change(const Footprint& footprint) const {
  if (terms_.empty()) return 0;
  if (is_cell_noise(noise_)) return std::numeric_limits<double>::infinity();
  const Octave& coarsest = octaves_.visible[0];
  double cells = 0;
  for (const Octave& octave : octaves_.visible)
    cells += octave.weight * octave.scale / coarsest.scale;
  return cells * footprint.width_in(coarsest.to_lattice) * row_of(bases, noise_.basis).steepest *
         row_of(sums, noise_.sum).steepest;
}

std::vector<glm::dvec3> BatchSum::at(const Samples& samples) {
  std::vector<glm::dvec3> noise(samples.size());
  add_up(samples, Wants::channels, [&](const Part& part) {
    for (std::size_t i = 0; i < part.count; ++i)
      noise[part.first + i] = vector_at(part.channels, i);
  });
  return noise;
}

}  // namespace ffnoise
