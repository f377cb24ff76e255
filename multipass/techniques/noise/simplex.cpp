// Simplex noise:  s = 1/2 + a sum of (1 - |q|^2)^4 (g . q).
//
// Paper: Gustavson, "Procedural Textures in GLSL", section 1.4, drawn as Frisvad and Wyvill draw
// their sources. On a plane at distance h, with q = h n + r u and r^2 = 1 - h^2, a term is
//
//   r^8 (1 - |u|^2)^4 (h g . n + r g . u):   a round bump, and two opposite lobes along g.
//
// In 4D the distance along w is a second h.
//
// GL: a texture of the bump and one of a lobe; what is positive is added, and the rest subtracted.
// Precision: about six roundings at a pixel, 0.7 of a level rms.
#include "multipass/techniques/noise/simplex.hpp"

#include "multipass/techniques/noise/splats.hpp"
#include "noise/bases/simplex.hpp"

namespace ffnoise {
namespace {

/// Of u (1 - u^2)^4, at u = 1/3.
constexpr double lobe_peak = 4096.0 / 19683;

/// The stamps of the terms that have the sign `side`.
auto stamps_on(double side, double radius, double amplitude) {
  return [=](const Source& source, const Cut& in_cells, std::vector<Stamp>& stamps) {
    const glm::dvec2 h = glm::dvec2(in_cells.distance, source.beyond) / radius;
    if (glm::dot(h, h) >= 1) return;
    const double r = std::sqrt(1 - glm::dot(h, h));
    const double height = amplitude * simplex_kernel(glm::dot(h, h));
    const double rise = glm::dot(source.direction, in_cells.normal);
    const double bump = side * glm::dot(h, {rise, source.value});
    if (bump > 0) stamps.push_back({0, height * bump, in_cells.to_disc(r * radius)});
    const glm::dvec3 along = side * (source.direction - rise * in_cells.normal);
    const double slope = glm::length(along);
    if (slope < 1e-6) return;
    const Cut rotated{along / slope, glm::cross(in_cells.normal, along / slope), in_cells.normal};
    stamps.push_back({1, height * r * slope * lobe_peak, rotated.to_disc(r * radius)});
  };
}

}  // namespace

void add_simplex_octave(const Brief& brief, const Draft& draft, const Octave& octave,
                        const Realization& which) {
  SplatDraw draw = splats_of(brief, octave, simplex_scatter(which));
  draw.stamps_a_source = 1.5;  // For each sign: a lobe, and half of the bumps.
  draw.kernels = {
      kernel_texture(brief, "simplex bump", 64,
                     [](const glm::dvec2& u) { return simplex_kernel(glm::dot(u, u)); }),
      kernel_texture(brief, "simplex lobe", 128, [](const glm::dvec2& u) {
        return simplex_kernel(glm::dot(u, u)) * u.x / lobe_peak;
      })};
  draft.fill(glm::dvec3(0.5));
  const double amplitude = simplex_amplitude(which.noise.dimensions);
  draw.stamp = stamps_on(1, draw.scatter.reach, amplitude);
  draft.add("add the positive lobes of " + octave.name(), draw, blend::add);
  draw.stamp = stamps_on(-1, draw.scatter.reach, amplitude);
  draft.add("subtract its negative lobes", draw, blend::subtract);
}

}  // namespace ffnoise
