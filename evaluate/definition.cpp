#include "evaluate/definition.hpp"

#include <utility>

#include "evaluate/statistics.hpp"
#include "materials/patterns/picture.hpp"

namespace ffnoise {
namespace {

glm::dvec4 look_at(const Pyramid& pyramid, const glm::dmat4& to_place, const glm::dvec3& point,
                   const Footprint& footprint) {
  const glm::dmat3 linear(to_place);
  return pyramid.at(apply(to_place, point), linear * footprint.across, linear * footprint.up);
}

template <class Function>
auto change_of(const Function& value, const glm::dvec3& point, const glm::dvec3& step) {
  return value(point + step / 2.0) - value(point - step / 2.0);
}

/// A motif may have several edges in a pixel, and corners, of which one slope tells nothing.
double share_inside(const PatternTerms& terms, const glm::dmat4& to_plane, const glm::dvec3& point,
                    const Footprint& footprint) {
  int inside = 0;
  for (int i = 0; i < pixel_samples; ++i) {
    const glm::dvec3 x = point + glm::dmat2x3(footprint.across, footprint.up) * pixel_sample(i);
    inside += motif_field(*terms.motif, terms.width, apply(to_plane, x)) > 0.5 ? 1 : 0;
  }
  return inside / double{pixel_samples};
}

}  // namespace

Definition::Definition(const Material& material, double pixel, Mixing mixing)
    : terms_(material.pattern),
      noise_(material.noise, pixel, terms_.channels),
      bump_gain_(bump_gain(material.bump)),
      bump_reach_(bump_reach(material)),
      displacement_(material.bump.displacement),
      pattern_(&row_of(patterns, material.pattern.kind)),
      colormap_(colormap_of(material)),
      unsampled_(bare(material)),
      far_share_all_over_(far_share_all_over(material, pixel)),
      mixing_(material.layers.empty() ? mixing : Mixing::premultiplied) {
  for (const auto& [own, blend, opacity] : material.layers)
    layers_.push_back(
        {Definition(own, pixel, Mixing::premultiplied), blend, opacity, has_bump(own)});
  if (terms_.projection == Projection::box) box_.emplace(material.pattern);
  if (varies(material.pattern)) variation_.emplace(material);
  if (bump_gain_ != 0) height_.emplace(material.noise, pixel, glm::bvec3(true, false, false));
  if (const Motif* motif = terms_.motif) {
    const int side = far_side(*motif, terms_.width, terms_.plain_motif());
    far_ = Pyramid(glm::ivec2(side), [&](const glm::ivec2& size) {
      return far_motif(*motif, terms_.width, side, size);
    });
  }
  if (const Image& image = material.pattern.image; material.pattern.kind == PatternKind::picture) {
    to_picture_ = to_picture_of(image, terms_);
    far_ = Pyramid(resampled(image, texture_size_of(image, longest_picture_side)));
  }
  if (!prints(material.pattern)) return;
  const Halftone& halftone = halftone_.emplace(material.pattern, terms_);
  far_ = Pyramid(halftone.size, [&](const glm::ivec2& size) { return halftone.picture(size); });
  ink_roots_ =
      Pyramid(halftone.size, [&](const glm::ivec2& size) { return halftone.ink_roots(size); });
}

glm::dmat4 Definition::projected(const Footprint& footprint) const {
  if (terms_.projection == Projection::uv)
    return footprint.to_uvs != nullptr ? *footprint.to_uvs : to_uvs_of_a_plane();
  return box_ ? box_->turn(
                    box_->side_of(glm::cross(footprint.across, footprint.up) + footprint.normal))
              : glm::dmat4(1);
}

double Definition::field_with(const glm::dvec3& point, const glm::dvec3& noise,
                              const Footprint& footprint) const {
  if (to_picture_) return total(pictured(point, footprint)) / 3;
  const bool as_it_is = terms_.projection == Projection::plane;
  return pattern_->field(terms_, as_it_is ? point : apply(projected(footprint), point), noise);
}

double Definition::field(const glm::dvec3& point, const Footprint& footprint) const {
  if (halftone_) return total(printed(point, footprint)) / 3;
  const double even = even_field(point, footprint);
  if (!variation_) return even;
  const glm::dmat4 map = to_plane(footprint);
  const glm::dmat3 linear(map);
  return variation_->field(even, apply(map, point),
                           {linear * footprint.across, linear * footprint.up});
}

double Definition::even_field(const glm::dvec3& point, const Footprint& footprint) const {
  const auto smooth = [&](const glm::dvec3& x) {
    return field_with(x, noise_.at(x, footprint), footprint);
  };
  if (!terms_.threshold) return smooth(point);
  const auto change = [&](const glm::dvec3& by) {
    return terms_.antialias && by != glm::dvec3(0) ? change_of(smooth, point, by) : 0;
  };
  const double near = terms_.plain_motif()
                          ? share_inside(terms_, to_plane(footprint), point, footprint)
                          : smooth_step(smooth(point) - *terms_.threshold,
                                        {change(footprint.across), change(footprint.up)});
  if (terms_.motif == nullptr || !terms_.antialias) return near;
  const glm::dvec4 far = look_at(far_, to_plane(footprint), point, footprint);
  return glm::mix(near, far.r, far.a);
}

glm::dvec4 Definition::pictured(const glm::dvec3& point, const Footprint& footprint) const {
  return straight(look_at(far_, *to_picture_ * projected(footprint), point, footprint));
}

glm::dvec4 Definition::printed(const glm::dvec3& point, const Footprint& footprint) const {
  const Halftone& halftone = *halftone_;
  const auto roughness = [&](const glm::dvec3& x) {
    return field_with(x, noise_.at(x, footprint)) - (1 - terms_.ramp_weight) / 2;
  };
  const auto roots = [&](const glm::dvec3& x) {
    return look_at(ink_roots_, halftone.to_picture, x, footprint);
  };
  const auto amounts = [&](const glm::dvec3& x) { return roots(x) + roughness(x); };
  // A dot may be smaller than a pixel, so the screens are sampled within it. The rest is smooth.
  const double rough = roughness(point);
  const glm::dvec4 middle = roots(point) + rough;
  const glm::dmat2x4 change(change_of(amounts, point, footprint.across),
                            change_of(amounts, point, footprint.up));
  const int samples = terms_.antialias ? pixel_samples : 1;
  glm::dvec4 ink(0);
  for (int i = 0; i < samples; ++i) {
    const glm::dvec2 offset = terms_.antialias ? pixel_sample(i) : glm::dvec2(0);
    const glm::dvec3 x = point + glm::dmat2x3(footprint.across, footprint.up) * offset;
    const glm::dvec4 amount = middle + change * offset;
    int k = 0;
    for (const glm::dmat4& screen : halftone.screens) {
      if (amount[k] > screen_depth(apply(screen, x))) ink[k] += 1.0 / samples;
      ++k;
    }
  }
  const double black = glm::clamp(black_density * ink.a + noise_in_black * rough, 0.0, 1.0);
  const glm::dvec4 print((1.0 - glm::dvec3(ink)) * (1 - black), 1);
  const glm::dmat3 to_cells(halftone.screens[2]);
  const double cells =
      glm::max(glm::length(to_cells * footprint.across), glm::length(to_cells * footprint.up));
  const double share = terms_.antialias ? fade(halftone_fade_pixels * cells) : 0;
  return glm::mix(print, look_at(far_, halftone.to_picture, point, footprint), share);
}

glm::dvec4 Definition::color(const glm::dvec3& point, const Footprint& footprint) const {
  glm::dvec4 color = to_picture_ ? pictured(point, footprint)
                     : halftone_ ? printed(point, footprint)
                                 : color_of(field(point, footprint), footprint);
  for (const Laid& layer : layers_)
    color = laid_on(color, layer.definition.color(point, footprint), layer.blend, layer.opacity);
  return color;
}

glm::dvec4 Definition::color_of(double field, const Footprint& footprint) const {
  const glm::dvec4 near = colormap_.at(field);
  const bool sharp = footprint.across == glm::dvec3(0) && footprint.up == glm::dvec3(0);
  if (sharp && far_share_all_over_ == 0) return near;
  if (unsampled_) far_color_ = Statistics().far_color_of(*std::exchange(unsampled_, {}));
  if (!far_color_) return near;
  return far_color_->mixed(near, glm::mix(far_color_->share(footprint), 1.0, far_share_all_over_),
                           mixing_);
}

glm::dvec3 Definition::slopes(const glm::dvec3& point, const glm::dmat3& ways,
                              const Footprint& footprint, glm::dvec3 slopes) const {
  for (int k = 0; k < 3 && height_; ++k) {
    const glm::dvec3 slide = ways[k] * bump_reach_;
    if (slide == glm::dvec3(0)) continue;
    const double rise =
        height_->at(point - slide, footprint).x - height_->at(point + slide, footprint).x;
    slopes[k] = glm::clamp(bump_gain_ * rise, -1.0, 1.0);
  }
  for (const Laid& layer : layers_) {
    if (!layer.bumped && slopes == glm::dvec3(0)) continue;
    const double cover = layer.opacity * layer.definition.color(point, footprint).a;
    if (cover == 0) continue;
    const glm::dvec3 own = layer.definition.slopes(point, ways, footprint);
    slopes = glm::clamp(relief_on(slopes, own, layer.blend, cover), glm::min(slopes, -1.0),
                        glm::max(slopes, 1.0));
  }
  return slopes;
}

double Definition::height(const glm::dvec3& point, const Footprint& footprint) const {
  double height = displacement_ != 0 ? displacement_ * (field(point, footprint) - 0.5) : 0;
  for (const Laid& layer : layers_) {
    const double own = layer.definition.height(point, footprint);
    if (own == 0 && height == 0) continue;
    height = relief_on(height, own, layer.blend,
                       layer.opacity * layer.definition.color(point, footprint).a);
  }
  return height;
}

}  // namespace ffnoise
