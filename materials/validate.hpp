// The range of every value in a material, for files and for programs alike.
#pragma once

#include <string>

#include "ffnoise/error.hpp"
#include "ffnoise/material.hpp"
#include "materials/keys.hpp"
#include "materials/layers.hpp"

namespace ffnoise {

/// Its message starts with the key, such as "noise.octaves", which a file reader can then locate.
class KeyError : public InputError {
 public:
  KeyError(const std::string& key, const std::string& problem)
      : InputError(key + " " + problem), key_length_(key.size()) {}

  [[nodiscard]] std::string key() const { return {what(), key_length_}; }
  [[nodiscard]] std::string problem() const { return what() + key_length_ + 1; }

 private:
  std::size_t key_length_;
};

/// Does work on a layer's material, so that a KeyError names the layer too.
template <class Function>
auto in_layer(std::size_t number, const Function& work) {
  try {
    return work();
  } catch (const KeyError& error) {
    throw KeyError(layer_prefix(number) + error.key(), error.problem());
  }
}

/// Throw KeyError, also for NaN.
void require_range(const std::string& key, double value, double low, double high);
void require_range(const std::string& key, const Vec3& values, double low, double high);
void require_layer_limit(const Material& material);
void validate_animation(const Material& material);
void validate(const Material& material);

/// A caller's material: checked, in the mesh's units, and with its loop shared.
Material made_ready(const Material& material);

}  // namespace ffnoise
