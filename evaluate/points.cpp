#include "evaluate/points.hpp"

#include <glm/gtc/type_ptr.hpp>

#include "materials/units.hpp"

namespace ffnoise {
namespace {

/// Small enough to err by a millionth, and large enough for rounding to matter no more.
double difference_for(const Material& material, const Octaves& octaves) {
  const double of_noise = largest(to_glm(material.noise.frequency)) * octaves.visible.back().scale;
  const double of_pattern =
      material.pattern.kind == PatternKind::none ? 0 : largest(to_glm(material.pattern.frequency));
  return 1e-4 * cell_width(std::max(of_noise, of_pattern));
}

/// Calls `work(first, size)` for runs that are short enough to keep on the stack.
template <class Function>
void in_runs(std::size_t count, const Function& work) {
  for (std::size_t first = 0; first < count; first += PointRun::longest)
    work(first, std::min(PointRun::longest, count - first));
}

}  // namespace

/// A definition that no other thread has meanwhile.
class PointSampler::Loan {
 public:
  explicit Loan(const PointSampler& owner) : owner_(owner) {
    owner.idle_.use([&](auto& idle) {
      // Room for this one's return, so that the destructor cannot fail.
      if (idle.empty()) return idle.reserve(idle.capacity() + 1);
      definition_ = std::move(idle.back());
      idle.pop_back();
    });
    if (!definition_) definition_ = std::make_unique<Definition>(owner.original_);
  }
  Loan(const Loan&) = delete;
  Loan& operator=(const Loan&) = delete;
  ~Loan() {
    owner_.idle_.use([&](auto& idle) { idle.push_back(std::move(definition_)); });
  }

  const Definition& operator*() const { return *definition_; }
  const Definition* operator->() const { return definition_.get(); }

 private:
  const PointSampler& owner_;
  std::unique_ptr<Definition> definition_;
};

PointSampler::PointSampler(const Material& material)
    : original_(bare(material)),
      terms_(terms_of(material.noise, original_)),
      tables_reach_(reach_of(terms_)),
      difference_(difference_for(material, original_.noise().octaves())) {
  for (const auto& [own, blend, opacity] : material.layers)
    layers_.push_back({std::make_unique<const PointSampler>(own), blend, opacity});
}

std::vector<PointSampler::Term> PointSampler::terms_of(const Noise& noise,
                                                       const Definition& definition) {
  const bool solid = noise.dimensions == 3;
  if (!is_one_lattice(noise) || noise.dimensions == 4) return {};  // Each octave has its own w.
  std::vector<Term> terms;
  for (int channel = 0; channel < 3; ++channel) {
    if (!definition.channels()[channel]) continue;
    std::shared_ptr<const LatticeTable> table;
    Cell period(0);
    for (const Octave& octave : definition.noise().octaves().visible) {
      const Lattice lattice = lattice_of(octave.realization(noise, channel));
      if (!LatticeTable::can_hold(lattice, solid)) return {};
      if (lattice.period != period) table = std::make_shared<const LatticeTable>(lattice, solid);
      period = lattice.period;
      terms.push_back({octave, channel, table});
    }
  }
  return terms;
}

double PointSampler::reach_of(const std::vector<Term>& terms) {
  double reach = terms.empty() ? 0 : std::numeric_limits<double>::infinity();
  for (const Term& term : terms) {
    const glm::dmat4& m = term.octave.to_lattice;
    const double stretch =
        largest(glm::max(glm::abs(m[0]), glm::max(glm::abs(m[1]), glm::abs(m[2]))));
    reach = std::min(reach,
                     (LatticeTable::reach - largest(glm::abs(m[3]))) / std::max(stretch, 1e-300));
  }
  return reach;
}

void PointSampler::add_terms(const NoiseSum& sum, const PointRun& run, glm::dvec3* noise) const {
  PointRun::Values values;  // NOLINT(*-member-init): as a run's own.
  for (const Term& term : terms_) {
    term.table->at(term.octave.to_lattice, run, values);
    for (std::size_t i = 0; i < run.size; ++i)
      glm::value_ptr(noise[i])[term.channel] +=
          sum.term(term.octave, glm::clamp(values[i], 0.0, 1.0));
  }
}

void PointSampler::smooth_fields(const Definition& definition, const double* points,
                                 std::size_t count, double* fields) const {
  const NoiseSum& sum = definition.noise();
  in_runs(count, [&](std::size_t first, std::size_t size) {
    const PointRun run(points + 3 * first, size);
    const bool tabled = run.reach < tables_reach_;
    std::array<glm::dvec3, PointRun::longest> noise;  // NOLINT(*-member-init): as a run's own.
    for (std::size_t i = 0; i < size; ++i)
      noise[i] = tabled ? glm::dvec3(0) : sum.at({run.x[i], run.y[i], run.z[i]}, {});
    if (tabled) add_terms(sum, run, noise.data());
    for (std::size_t i = 0; i < size; ++i)
      fields[first + i] = definition.field_with({run.x[i], run.y[i], run.z[i]}, noise[i]);
  });
}

void PointSampler::fields(const double* points, std::size_t count, double* fields) const {
  const Loan definition(*this);
  if (!definition->stepped()) return smooth_fields(*definition, points, count, fields);
  for (std::size_t i = 0; i < count; ++i)
    fields[i] = definition->field(glm::make_vec3(points + 3 * i));
}

void PointSampler::colors(const double* points, std::size_t count, double* colors) const {
  own_colors(points, count, colors);
  for (const Laid& layer : layers_) {
    in_runs(count, [&](std::size_t first, std::size_t size) {
      std::array<double, 4 * PointRun::longest> own;  // NOLINT(*-member-init)
      layer.sampler->colors(points + 3 * first, size, own.data());
      for (std::size_t i = 0; i < size; ++i) {
        double* color = colors + 4 * (first + i);
        const glm::dvec4 laid =
            laid_on(glm::make_vec4(color), glm::make_vec4(&own[4 * i]), layer.blend, layer.opacity);
        std::copy_n(glm::value_ptr(laid), 4, color);
      }
    });
  }
}

void PointSampler::own_colors(const double* points, std::size_t count, double* colors) const {
  const Loan definition(*this);
  in_runs(count, [&](std::size_t first, std::size_t size) {
    PointRun::Values field;  // NOLINT(*-member-init)
    const bool stepped = definition->stepped();
    if (!stepped) smooth_fields(*definition, points + 3 * first, size, field.data());
    for (std::size_t i = first; i < first + size; ++i) {
      const glm::dvec4 color = stepped ? definition->color(glm::make_vec3(points + 3 * i))
                                       : definition->color_of(field[i - first], {});
      std::copy_n(glm::value_ptr(color), 4, colors + 4 * i);
    }
  });
}

void PointSampler::gradients(const double* points, std::size_t count, double* gradients) const {
  const Loan definition(*this);
  for (std::size_t i = 0; i < count; ++i) {
    const double* point = points + 3 * i;
    // For each axis, a point before and a point after. Far out, a double needs a longer step.
    const double step = std::max(difference_, 1e-12 * largest(glm::abs(glm::make_vec3(point))));
    std::array<double, 18> around{};
    for (std::size_t k = 0; k < 6; ++k) {
      std::copy_n(point, 3, &around[3 * k]);
      around[3 * k + k / 2] += k % 2 == 0 ? -step : step;
    }
    std::array<double, 6> field{};
    smooth_fields(*definition, around.data(), field.size(), field.data());
    for (std::size_t axis = 0; axis < 3; ++axis)
      gradients[3 * i + axis] = (field[2 * axis + 1] - field[2 * axis]) / (2 * step);
  }
}

}  // namespace ffnoise
