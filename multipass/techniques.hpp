// The techniques, a file for each in techniques/. They append passes to a draft and make no GL
// call.
#pragma once

#include "multipass/plan/draft.hpp"
#include "noise/lattice.hpp"

namespace ffnoise {

// ---- Bases

/// Replaces the object's pixels with mix.of(t): the noise channels, weighted into RGB.
void add_noise(Draft& draft, const Mix& mix);

/// Replaces the object's pixels with one channel of one octave, s, as grey.
using OctaveTechnique = void (*)(Draft&, const Octave&, const Realization&);

void add_sparse_octave(Draft& draft, const Octave& octave, const Realization& which);
void add_simplex_octave(Draft& draft, const Octave& octave, const Realization& which);
void add_worley_octave(Draft& draft, const Octave& octave, const Realization& which);
void add_mnoise_octave(Draft& draft, const Octave& octave, const Realization& which);
/// For a basis that has a lattice.
void add_sliced_octave(Draft& draft, const Octave& octave, const Realization& which);

/// add_noise at a lower resolution. Says whether that could be done.
bool add_reduced_noise(Draft& draft, const Mix& mix);
/// add_noise for any basis, an octave at a time.
void add_by_octaves(Draft& draft, const Mix& mix, OctaveTechnique add_octave);
/// add_noise for a basis that has a lattice, from textures that hold all its dimensions.
bool can_draw_volumes(Draft& draft);
void add_by_volumes(Draft& draft, const Mix& mix);

/// A 2D texture of `height(x, y)`, from -1 to 1 at the outermost texels, where it must be 0.
gl::TextureRecipe kernel_texture(const Draft& draft, const std::string& name, int texels,
                                 const std::function<double(const glm::dvec2&)>& height);
/// Adds to the count of the plan's sources, and throws InputError past the limit.
void count_sources(Draft& draft, double draws);
/// With no kernels or stamps yet. Each source is counted `stamps` times.
SplatDraw splats_of(Draft& draft, const Octave& octave, const Scatter& scatter, double stamps);
/// The same draw, of the sources for which `takes(cell, source)`.
SplatDraw only(SplatDraw draw, const SourceTest& takes);

/// Says whether billboards are the faster way to draw solid kernels. If so it keeps the depth for
/// them.
bool prepare_billboards(Draft& draft, const Octave& octave, const Scatter& scatter, double stretch);

/// Blends towards `color` where a pixel spans one to two units of `to_features`, and beyond.
/// If no pixel does, it adds no pass and returns false.
bool add_fade(Draft& draft, const std::string& what, const glm::dmat4& to_features,
              const glm::dvec3& color, Blend blend = blend::over);

// ---- Patterns

/// How the colour stage gets the field from the pixels that a pattern leaves. By default the pixels
/// are grey and are the field.
struct Readout {
  ColorTable table;
  glm::dmat4 matrix{1};
  std::function<double(double)> to_field;  ///< Folded into the colour table.
  bool is_color = false;                   ///< There is no field, and nothing is left to do.

  [[nodiscard]] double field(double stored) const { return to_field ? to_field(stored) : stored; }
};

Readout add_field(Draft& draft);

Readout add_marble(Draft& draft);
Readout add_wood(Draft& draft);
Readout add_rings(Draft& draft);
Readout add_regular(Draft& draft);
Readout add_halftone(Draft& draft);

/// The field, cut at the pattern's threshold.
Readout add_stepped(Draft& draft, const std::function<Readout()>& add_smooth_field);
/// Whether a step will paint over what is around the object, and want it back from Slot::backdrop.
bool paints_around(const Draft& draft);
/// The parts of a step: before the field is drawn; after it; and onto what is to hold the result.
void surround_with(Draft& draft, double threshold);
void save_for_step(Draft& draft, bool last);
void add_coverage(Draft& draft, const std::string& what, double threshold, Channels mask);
void add_far_motif(Draft& draft, bool sampled);
/// A plain motif on a flat object needs no field.
bool can_sample_motif(const Draft& draft);
Readout add_sampled_motif(Draft& draft);

/// Replaces the object's pixels with v = (1 - A) ramp(q) + T2 t, as RGB. Needs a colour matrix.
void add_perturbed_position(Draft& draft);
/// The same for one component of v, as grey.
void add_perturbed_component(Draft& draft, int axis);

/// The colour matrix that gives every channel this weighted sum of red, green and blue.
glm::dmat4 sum_into_all(const glm::dvec3& weights);

// ---- Colour and light

/// Replaces the object's pixels with C(f).
void add_color(Draft& draft);
/// The same at a lower resolution. Says whether that could be done.
bool add_reduced_color(Draft& draft);

void choose_color_stage(Draft& draft);
void add_colormap(Draft& draft, const Readout& readout);
/// Before the field is drawn, and after the light.
void save_relief(Draft& draft);
void add_relief(Draft& draft);
void add_lighting(Draft& draft);
void add_fog(Draft& draft);
void save_backdrop(Draft& draft);
void add_backdrop(Draft& draft);

}  // namespace ffnoise
