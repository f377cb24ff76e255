// What stands behind the C API's pointer to a material.
#pragma once

#include <map>
#include <memory>

#include "api/c_handles.hpp"
#include "api/c_keys.hpp"
#include "core/parallel.hpp"
#include "ffnoise/sampler.hpp"

struct ffnoise_material {
  /// What is made of it on first use, and kept until it changes.
  struct Derived {
    std::unique_ptr<const ffnoise::Sampler> sampler;
    std::unique_ptr<const std::string> text;
    std::map<const void*, ffnoise::Ending> failures;  ///< Each thread's latest.
  };

  /// The material; or throws its first failure again.
  static const ffnoise::Material& sound(const ffnoise_material* self) {
    ffnoise::given(self, "the material").first_failure_.throw_if_failed();
    return self->material_;
  }

  /// `work(Material&)`, whose failure sticks.
  template <class Function>
  static ffnoise_status change(ffnoise_material* self, const Function& work) noexcept {
    if (self == nullptr) return FFNOISE_BAD_INPUT;
    if (self->first_failure_.status != FFNOISE_OK) return self->first_failure_.status;
    self->derived_.use([](Derived& all) { all = {}; });
    return self->first_failure_.attempt([&] { work(self->material_); });
  }

  /// `work()` only reads, so its failure does not stick, and is told to this thread alone.
  template <class Function>
  static ffnoise_status consult(const ffnoise_material* self, const Function& work) noexcept {
    if (self == nullptr) return FFNOISE_BAD_INPUT;
    if (self->first_failure_.status != FFNOISE_OK) return self->first_failure_.status;
    ffnoise::Ending ending;
    if (ending.attempt(work) == FFNOISE_OK) return FFNOISE_OK;
    ffnoise::Ending().attempt([&] {
      self->derived_.use([&](Derived& all) { all.failures[ffnoise::thread_mark()] = ending; });
    });
    return ending.status;
  }

  /// Two threads may both make it, since neither should wait. The first one's is kept.
  template <class Value, class Function>
  const Value& derived(std::unique_ptr<const Value> Derived::*member, const Function& make) const {
    if (const Value* kept = derived_.use([&](Derived& all) { return (all.*member).get(); }))
      return *kept;
    auto made = std::make_unique<const Value>(make(material_));
    return *derived_.use([&](Derived& all) {
      if (!(all.*member)) all.*member = std::move(made);
      return (all.*member).get();
    });
  }

  [[nodiscard]] const char* error() const {
    return derived_.use([&](const Derived& all) {
      const auto own = all.failures.find(ffnoise::thread_mark());
      return (own != all.failures.end() ? own->second : first_failure_).message.data();
    });
  }

  ffnoise::WrittenColormaps colormaps;

 private:
  ffnoise::Material material_;
  ffnoise::Ending first_failure_;
  mutable ffnoise::Guarded<Derived> derived_;
};

namespace ffnoise {

/// A new material, to which a failure of `make()` sticks.
template <class Function>
ffnoise_material* made_by(const Function& make) noexcept {
  ffnoise_material* made = ffnoise_material_new();
  ffnoise_material::change(made, [&](Material& material) { material = make(); });
  return made;
}

}  // namespace ffnoise
