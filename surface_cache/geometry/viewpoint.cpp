#include "surface_cache/geometry/viewpoint.hpp"

#include <limits>

#include "materials/bump.hpp"

namespace ffnoise::cache {
namespace {

/// The most that a plane's function is over a patch's box.
double most_over(const glm::dvec4& plane, const Patch& patch) {
  return glm::dot(plane, glm::dvec4(patch.middle, 1)) +
         glm::dot(glm::abs(glm::dvec3(plane) * patch.axes), patch.half_size);
}

/// The point, in homogeneous coordinates, that lies on three planes.
glm::dvec4 meeting_of(const glm::dvec4& a, const glm::dvec4& b, const glm::dvec4& c) {
  const glm::dvec3 u(a);
  const glm::dvec3 v(b);
  const glm::dvec3 n(c);
  return {a.w * glm::cross(v, n) + b.w * glm::cross(n, u) + c.w * glm::cross(u, v),
          -glm::dot(u, glm::cross(v, n))};
}

}  // namespace

Viewpoint::Viewpoint(const View& view, double widening) {
  const glm::dmat4 rows = glm::transpose(view.to_clip());
  to_w_ = rows[3];
  const glm::dvec3 ahead(to_w_);
  const glm::dvec2 half = view.viewport.half_size();
  sides_ = {widening * to_w_ + rows[0], widening * to_w_ - rows[0], widening * to_w_ + rows[1],
            widening * to_w_ - rows[1]};
  pixels_a_unit_ = std::max(glm::length(along_surface(rows[0], ahead)) * half.x,
                            glm::length(along_surface(rows[1], ahead)) * half.y);
  most_pixels_ = 4 * half.x * half.y;

  // A triangle runs anticlockwise on the screen if this point is before its front.
  const glm::dvec4 eye = meeting_of(rows[0], rows[1], to_w_);
  const double scale =
      eye.w != 0 ? eye.w : std::copysign(glm::length(eye), -glm::dot(eye, rows[2]));
  mirrored_ = scale < 0;
  if (scale != 0) eye_ = eye / scale;

  near_w_ = least_w_a_distance_ = std::numeric_limits<double>::infinity();
  for (std::size_t corner = 0; corner < 4; ++corner) {
    const glm::dvec4 near = meeting_of(sides_[corner % 2], sides_[2 + corner / 2], to_w_ + rows[2]);
    // A matrix that flattens the mesh, as for a shadow, has no near plane.
    const glm::dvec3 point = near.w != 0 ? glm::dvec3(near) / near.w : glm::dvec3(eye_);
    const double w = std::max(glm::dot(to_w_, glm::dvec4(point, 1)), 0.0);
    near_corners_.include(point);
    near_w_ = std::min(near_w_, w);
    least_w_a_distance_ = std::min(least_w_a_distance_,
                                   eye_.w * w / (glm::distance(point, glm::dvec3(eye_)) + 1e-300));
  }
}

Side Viewpoint::side_of(Faces faces) const {
  if (faces == Faces::all) return Side::both;
  return (faces == Faces::anticlockwise) != mirrored_ ? Side::front : Side::back;
}

bool Viewpoint::looks_from_outside(const Box& box) const {
  Box start = near_corners_;
  if (eye_.w != 0) start.include(eye_);
  return largest(start.low - box.high) > 0 || largest(box.low - start.high) > 0;
}

std::optional<Viewpoint::Sides> Viewpoint::sides_that_cut(const Box& box, Sides among) const {
  if (box.low.x > box.high.x) return std::nullopt;
  for (std::size_t i = 0; i < sides_.size(); ++i) {
    if (!among[i]) continue;
    const double middle = glm::dot(sides_[i], glm::dvec4(box.center(), 1));
    const double reach = glm::dot(glm::abs(glm::dvec3(sides_[i])), box.size()) / 2;
    if (middle + reach < 0) return std::nullopt;
    among[i] = middle - reach < 0;
  }
  return among;
}

bool Viewpoint::misses(const Patch& patch, Sides among) const {
  for (std::size_t i = 0; i < sides_.size(); ++i) {
    if (among[i] && most_over(sides_[i], patch) < 0) return true;
  }
  return false;
}

/// How far the eye can be from the mean plane, if it is on that side of any triangle's own.
std::optional<double> Viewpoint::height_of_eye(const Patch& patch, Side side) const {
  const glm::dvec3 way = (glm::dvec3(eye_) - eye_.w * patch.middle) * patch.axes;
  const glm::dvec3 spread = eye_.w * patch.half_size;
  const double height = spread.z + std::abs(way.z);
  const double above = spread.z + (side == Side::front ? way.z : -way.z);
  if (side == Side::both || above >= 0 || patch.cosine <= 0) return height;
  const double beside = glm::length(glm::dvec2(glm::abs(way) + spread));
  const double sine = std::sqrt(std::max(1 - patch.cosine * patch.cosine, 0.0));
  return above * patch.cosine + beside * sine >= 0 ? std::optional(height) : std::nullopt;
}

/// Of its part that is in view. The nearest corner of a patch that passes the eye is not.
double Viewpoint::nearest_w(const Patch& patch) const {
  const glm::dvec3 outside =
      glm::max(glm::abs((glm::dvec3(eye_) - patch.middle) * patch.axes) - patch.half_size, 0.0);
  return std::max({-most_over(-to_w_, patch), near_w_, least_w_a_distance_ * glm::length(outside)});
}

std::optional<Glimpse> Viewpoint::glimpse(const Node& leaf, Side side, Sides cutting) const {
  double pixels = 0;
  double squares = 0;  // Of the pixels along a texel of the leaf's own tile, times `pixels`.
  for (const Patch& patch : leaf.patches) {
    const std::optional<double> height =
        misses(patch, cutting) ? std::nullopt : height_of_eye(patch, side);
    if (!height) continue;
    const double w = std::max(nearest_w(patch), 1e-30);
    const double rise = *height / (eye_.w != 0 ? w / glm::length(glm::dvec3(to_w_)) : 1);
    // Half of the triangles' tilt is towards the eye or away from it.
    const double facing =
        std::sqrt(glm::clamp(rise * rise + patch.tilt * patch.tilt / 2, 1e-12, 1.0));
    const double across = pixels_a_unit_ / w;
    const double along = across * facing;
    const double covered = std::min(patch.area * across * along, most_pixels_);
    pixels += covered;
    squares += covered * (along * patch.texel_width) * (along * patch.texel_width);
  }
  if (!(pixels > 0)) return std::nullopt;
  return Glimpse{leaf.square.level + std::log2(squares / pixels) / 2,
                 std::min(most_pixels_, pixels)};
}

}  // namespace ffnoise::cache
