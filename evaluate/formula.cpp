#include "evaluate/formula.hpp"

#include <utility>

#include "evaluate/statistics.hpp"
#include "materials/layers.hpp"
#include "materials/patterns/picture.hpp"
#include "materials/units.hpp"

namespace ffnoise {
namespace {

/// A motif may have several edges in a pixel, and corners, of which one slope tells nothing.
double share_inside(const PatternTerms& terms, const glm::dvec2& place, const glm::dmat2& steps) {
  const double distance = terms.motif->distance(glm::fract(place), terms.width);
  const glm::dvec2 reach = (glm::abs(steps[0]) + glm::abs(steps[1])) / 2.0;
  if (distance * distance > glm::dot(reach, reach)) return distance > 0 ? 1 : 0;
  int inside = 0;
  for (int i = 0; i < pixel_samples; ++i)
    inside += motif_field(*terms.motif, terms.width, place + steps * pixel_sample(i)) > 0.5 ? 1 : 0;
  return inside / double{pixel_samples};
}

}  // namespace

Formula::Formula(const Material& material, double pixel, Mixing mixing)
    : terms_(material.pattern),
      pattern_(&row_of(patterns, material.pattern.kind)),
      colormap_(colormap_of(material)),
      unsampled_(bare(material)),
      far_share_all_over_(far_share_all_over(material, pixel)),
      mixing_(material.layers.empty() ? mixing : Mixing::premultiplied) {
  if (terms_.projection == Projection::box) box_.emplace(material.pattern);
  if (varies(material.pattern)) variation_.emplace(material);
  locate(material.pattern);
  if (const Motif* motif = terms_.motif) {
    const int side = far_side(*motif, terms_.width, terms_.plain_motif());
    far_ = Pyramid(glm::ivec2(side), [&](const glm::ivec2& size) {
      return far_motif(*motif, terms_.width, side, size);
    });
  }
  if (const Image& image = material.pattern.image; material.pattern.kind == PatternKind::picture)
    far_ = Pyramid(resampled(image, texture_size_of(image, longest_picture_side)));
  if (!halftone_) return;
  const Halftone& halftone = *halftone_;
  far_ = Pyramid(halftone.size, [&](const glm::ivec2& size) { return halftone.picture(size); });
  ink_roots_ =
      Pyramid(halftone.size, [&](const glm::ivec2& size) { return halftone.ink_roots(size); });
}

void Formula::locate(const Pattern& pattern) {
  if (terms_.motif != nullptr) to_place_ = terms_.to_plane();
  if (pattern.kind == PatternKind::picture) to_place_ = to_picture_of(pattern.image, terms_);
  if (prints(pattern)) to_place_ = halftone_.emplace(pattern, terms_).to_picture;
}

void Formula::move_to(const Material& moved) {
  if (moved.pattern.phase == terms_.phase) return;
  terms_ = PatternTerms(moved.pattern);
  locate(moved.pattern);
  if (unsampled_) {
    unsampled_->pattern.phase = moved.pattern.phase;
  } else if (statistics_depend_on_phase(moved.pattern)) {
    far_color_ = Statistics().far_color_of(moved);
  }
}

Formula::Pixel Formula::pixel_of(const Footprint& footprint) const {
  Pixel pixel{footprint};
  if (terms_.projection == Projection::uv)
    pixel.projected = footprint.to_uvs != nullptr ? *footprint.to_uvs : to_uvs_of_a_plane();
  if (box_) {
    pixel.projected = box_->rotation_of(box_->side_of(
        footprint.sharp() ? footprint.normal : glm::cross(footprint.across, footprint.up)));
  }
  if (to_place_) {
    pixel.to_place = *to_place_ * pixel.projected;
    pixel.steps = glm::dmat3x2(pixel.to_place) * glm::dmat2x3(footprint.across, footprint.up);
    pixel.level = far_.level_for(pixel.steps);
  }
  if (footprint.sharp() && far_share_all_over_ == 0) return pixel;
  if (unsampled_) far_color_ = Statistics().far_color_of(*std::exchange(unsampled_, {}));
  if (far_color_)
    pixel.far_share = glm::mix(far_color_->share(footprint), 1.0, far_share_all_over_);
  return pixel;
}

glm::dvec3 Formula::point_for(const Pixel& pixel, const glm::dvec3& pushed,
                              const glm::dvec3& push) const {
  if (terms_.projection != Projection::uv || push == glm::dvec3(0)) return pushed;
  const glm::dmat3x2 to_uvs(pixel.projected);
  const glm::dmat2 squares = to_uvs * glm::transpose(to_uvs);
  if (!std::isnormal(glm::determinant(squares))) return pushed;
  const glm::dvec2 in_uvs = glm::dmat3x2(to_uvs_of_a_plane()) * push;
  return pushed - push + glm::inverse(squares) * in_uvs * to_uvs;
}

bool Formula::reads_sides(const Footprint& footprint) const {
  return cuts() && !terms_.plain_motif() && terms_.antialias && !footprint.sharp();
}

bool Formula::may_hold_an_edge(const Pixel& pixel, const glm::dvec3& point,
                               const NoiseAround& noise, double change) const {
  if (terms_.motif != nullptr) {
    if (pixel.level >= 1) return false;  // Its mipmaps have taken over.
    // Its field rises by 2 in a period, and the noise's weights add up to what is left of 1.
    const double periods = std::sqrt(std::max(glm::dot(pixel.steps[0], pixel.steps[0]),
                                              glm::dot(pixel.steps[1], pixel.steps[1])));
    change = 2 * periods * terms_.ramp_weight +
             (terms_.ramp_weight < 1 ? change * (1 - terms_.ramp_weight) : 0);
  } else if (pattern_->value != PatternKind::none) {
    return true;
  }
  // The step is smooth over 0.7 of the length of two such changes, which is under one of them.
  return !(std::abs(smooth_field(pixel, point, noise, 0) - *terms_.threshold) > change);
}

glm::dvec3 Formula::input_at(const Pixel& pixel, const glm::dvec3& point) const {
  if (pattern_->extent == Extent::by_normal)
    return pixel.footprint.normal != glm::dvec3(0) ? pixel.footprint.normal : glm::dvec3(0, 1, 0);
  return terms_.projection == Projection::plane ? point : apply(pixel.projected, point);
}

double Formula::smooth_field(const Pixel& pixel, const glm::dvec3& point, const NoiseAround& noise,
                             std::size_t place) const {
  return pattern_->field(terms_, input_at(pixel, point + step_around(pixel.footprint, place)),
                         noise.at[place]);
}

double Formula::cut_field(const Pixel& pixel, const glm::dvec3& point,
                          const NoiseAround& noise) const {
  const auto smooth = [&](std::size_t place) { return smooth_field(pixel, point, noise, place); };
  // The largest mipmap has no alpha, and the others have all.
  const double far_share =
      terms_.motif != nullptr && terms_.antialias ? std::min(pixel.level, 1.0) : 0;
  const double far = far_share > 0 ? far_.at(apply(pixel.to_place, point), pixel.level).r : 0;
  if (far_share == 1) return far;
  double near = 0;
  if (terms_.plain_motif()) {
    near = share_inside(terms_, apply(pixel.to_place, point), pixel.steps);
  } else {
    const glm::dvec2 change =
        noise.has_sides ? glm::dvec2(smooth(2) - smooth(1), smooth(4) - smooth(3)) : glm::dvec2(0);
    near = smooth_step(smooth(0) - *terms_.threshold, change);
  }
  return glm::mix(near, far, far_share);
}

double Formula::field(const Pixel& pixel, const glm::dvec3& point, const NoiseAround& noise) const {
  return terms_.stretched(unstretched_field(pixel, point, noise));
}

double Formula::unstretched_field(const Pixel& pixel, const glm::dvec3& point,
                                  const NoiseAround& noise) const {
  if (!to_place_ && !terms_.threshold)
    return pattern_->field(terms_, input_at(pixel, point), noise.at[0]);
  if (to_place_ && terms_.motif == nullptr) return total(color(pixel, point, noise)) / 3;
  const double cut = cut_field(pixel, point, noise);
  if (!variation_) return cut;
  return variation_->field(cut, apply(pixel.to_place, point), pixel.steps);
}

glm::dvec4 Formula::color(const Pixel& pixel, const glm::dvec3& point,
                          const NoiseAround& noise) const {
  if (halftone_) return printed(pixel, point, noise);
  if (pattern_->value == PatternKind::picture) return pictured(pixel, point);
  const glm::dvec4 near = colormap_.at(unstretched_field(pixel, point, noise));
  return pixel.far_share == 0 ? near : far_color_->mixed(near, pixel.far_share, mixing_);
}

glm::dvec3 Formula::gradient(const Pixel& pixel, const glm::dvec3& point, const glm::dvec3& noise,
                             const glm::dmat3& slopes) const {
  if (pattern_->value == PatternKind::picture) {
    const glm::dmat3 to_place(pixel.to_place);
    const double width =
        cell_width(glm::length(to_place[0]) + glm::length(to_place[1]) + glm::length(to_place[2]));
    return central_differences([&](const glm::dvec3& x) { return total(pictured(pixel, x)) / 3; },
                               point, std::max(1e-5 * width, 1e-12 * largest(glm::abs(point))));
  }
  const bool as_it_is = terms_.projection == Projection::plane;
  const auto [by_point, by_noise] = pattern_->partials(terms_, input_at(pixel, point), noise);
  const glm::dvec3 gradient =
      (as_it_is ? by_point : by_point * glm::dmat3(pixel.projected)) + slopes * by_noise;
  if (!terms_.stretches()) return gradient;
  const double stretched = field(pixel, point, {{noise}});
  return stretched > 0 && stretched < 1 ? gradient / (terms_.high - terms_.low) : glm::dvec3(0);
}

glm::dvec4 Formula::pictured(const Pixel& pixel, const glm::dvec3& point) const {
  return straight(far_.at(apply(pixel.to_place, point), pixel.level));
}

glm::dvec4 Formula::printed(const Pixel& pixel, const glm::dvec3& point,
                            const NoiseAround& noise) const {
  const Footprint& footprint = pixel.footprint;
  const auto roughness = [&](std::size_t place) {
    return smooth_field(pixel, point, noise, place) - (1 - terms_.ramp_weight) / 2;
  };
  const auto amounts = [&](std::size_t place) {
    return ink_roots_.at(apply(pixel.to_place, point + step_around(footprint, place)),
                         pixel.level) +
           roughness(place);
  };
  // A dot may be smaller than a pixel, so the screens are sampled within it. The rest is smooth.
  const bool wide = noise.has_sides;
  const glm::dvec4 middle = amounts(0);
  const glm::dmat2x4 change =
      wide ? glm::dmat2x4(amounts(2) - amounts(1), amounts(4) - amounts(3)) : glm::dmat2x4(0);
  const int samples = wide ? pixel_samples : 1;
  glm::dvec4 ink(0);
  for (int i = 0; i < samples; ++i) {
    const glm::dvec2 offset = wide ? pixel_sample(i) : glm::dvec2(0);
    const glm::dvec3 x = point + glm::dmat2x3(footprint.across, footprint.up) * offset;
    const glm::dvec4 amount = middle + change * offset;
    int k = 0;
    for (const glm::dmat4& screen : halftone_->screens) {
      if (amount[k] > screen_depth(apply(screen, x))) ink[k] += 1.0 / samples;
      ++k;
    }
  }
  const double black = glm::clamp(black_density * ink.a + noise_in_black * roughness(0), 0.0, 1.0);
  const glm::dvec4 print((1.0 - glm::dvec3(ink)) * (1 - black), 1);
  const double share =
      wide ? fade(halftone_fade_pixels * footprint.width_in(halftone_->screens[2])) : 0;
  return glm::mix(print, far_.at(apply(pixel.to_place, point), pixel.level), share);
}

}  // namespace ffnoise
