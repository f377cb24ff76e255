// The techniques, a file for each. They append passes to a draft and make no GL call.
#pragma once

#include "multipass/draft.hpp"

namespace ffnoise {

// ---- Bases

/// Replaces the object's pixels with mix.of(t): the noise channels, weighted into RGB.
void add_noise(Draft& draft, const Mix& mix);

void add_value_noise(Draft& draft, const Mix& mix);

// ---- Patterns

/// How the colour stage gets the field from the pixels that a pattern leaves. By default the pixels
/// are grey and are the field.
struct Readout {
  ColorTable table;
  glm::dmat4 matrix{1};
  std::function<double(double)> to_field;  ///< Folded into the colour table.
};

Readout add_field(Draft& draft);

Readout add_marble(Draft& draft);
Readout add_wood(Draft& draft);
Readout add_rings(Draft& draft);

/// Replaces the object's pixels with v = (1 - A) ramp(q) + T2 t, as RGB. Needs a colour matrix.
void add_perturbed_position(Draft& draft);
/// The same for one component of v, as grey.
void add_perturbed_component(Draft& draft, int axis);

/// The colour matrix that gives every channel this weighted sum of red, green and blue.
glm::dmat4 sum_into_all(const glm::dvec3& weights);

// ---- Colour and light

void choose_color_stage(Draft& draft);
void add_colormap(Draft& draft, const Readout& readout);
void add_lighting(Draft& draft);
void save_backdrop(Draft& draft);
void add_backdrop(Draft& draft);

}  // namespace ffnoise
