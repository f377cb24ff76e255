#include "scenes/rasterizer.hpp"

namespace ffnoise {

ScreenTriangle::ScreenTriangle(const std::array<glm::dvec4, 3>& corners, const glm::ivec2& viewport)
    : corners_(corners), viewport_(viewport) {
  const auto xyw = [&](std::size_t i) {
    return glm::dvec3(corners[i].x, corners[i].y, corners[i].w);
  };
  // A neighbour gets exactly the negative of a shared edge, so no pixel falls between the two.
  edges_ = {glm::cross(xyw(1), xyw(2)), glm::cross(xyw(2), xyw(0)), glm::cross(xyw(0), xyw(1))};
  determinant_ = glm::dot(xyw(0), edges_[0]);
}

Rect ScreenTriangle::bounds() const {
  const Rect whole{0, 0, static_cast<int>(viewport_.x), static_cast<int>(viewport_.y)};
  // The part before the near plane: the corners there, and where the edges cross it.
  Box box;
  for (std::size_t i = 0; i < 3; ++i) {
    const glm::dvec4& a = corners_[i];
    const glm::dvec4& b = corners_[(i + 1) % 3];
    const auto include = [&](const glm::dvec4& p) {
      box.include(glm::clamp(glm::dvec3(p) / p.w, -2.0, 2.0));
    };
    if (a.z + a.w >= 0) include(a);
    if ((a.z + a.w < 0) != (b.z + b.w < 0))
      include(glm::mix(a, b, (a.z + a.w) / (a.z + a.w - b.z - b.w)));
  }
  if (!(box.low.x <= box.high.x) || determinant_ == 0) return {};
  const glm::ivec2 low(glm::floor((glm::dvec2(box.low) + 1.0) * viewport_ / 2.0));
  const glm::ivec2 high(glm::ceil((glm::dvec2(box.high) + 1.0) * viewport_ / 2.0));
  return intersection(whole, {low.x, low.y, high.x - low.x, high.y - low.y});
}

glm::dvec3 ScreenTriangle::edges(const glm::ivec2& pixel) const {
  return glm::dvec3((glm::dvec2(pixel) + 0.5) * 2.0 / viewport_ - 1.0, 1) * edges_;
}

glm::dvec3 ScreenTriangle::weights(const glm::ivec2& pixel) const {
  const glm::dvec3 values = edges(pixel);
  return values / total(values);
}

double ScreenTriangle::depth(const glm::ivec2& pixel) const {
  const double nowhere = std::numeric_limits<double>::infinity();
  const glm::dvec3 values = faces_front() ? edges(pixel) : -edges(pixel);
  if (values.x < 0 || values.y < 0 || values.z < 0) return nowhere;
  const double z =
      glm::dot(values, {corners_[0].z, corners_[1].z, corners_[2].z}) / glm::abs(determinant_);
  return z >= -1 && z <= 1 ? z : nowhere;
}

}  // namespace ffnoise
