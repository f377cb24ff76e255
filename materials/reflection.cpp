#include "materials/reflection.hpp"

#include <algorithm>
#include <cmath>

namespace ffnoise {
namespace {

/// Of the picture's half width. The filter then reads nothing beyond its edge.
constexpr double ball_radius = 0.98;
/// A metal this shiny is a mirror.
constexpr double mirror_shininess = 128;

/// A panel on the room's walls. Its middle and its half size are a bearing from the eye, in
/// radians, and a height from -1 to 1.
struct Panel {
  glm::dvec2 middle, half_size;
  std::array<double, 3> color;
};

/// A window of two panes, a lamp, a bright wall and a door.
const std::array<Panel, 5> panels{{{{-0.98, 0.48}, {0.2, 0.3}, {1, 1, 1}},
                                   {{-0.5, 0.48}, {0.2, 0.3}, {1, 1, 1}},
                                   {{1.25, 0.3}, {0.16, 0.42}, {1, 0.97, 0.9}},
                                   {{-2.2, 0.2}, {0.4, 0.25}, {0.92, 0.95, 1}},
                                   {{0.45, 0.2}, {0.2, 0.3}, {0.2, 0.2, 0.21}}}};

/// The way is in eye space.
glm::dvec3 room_towards(const glm::dvec3& way) {
  const glm::dvec3 floor = glm::mix(glm::dvec3(0.16, 0.15, 0.14), glm::dvec3(0.56, 0.53, 0.49),
                                    glm::smoothstep(0.1, 0.95, -way.y));
  const glm::dvec3 walls = glm::mix(glm::dvec3(0.6, 0.6, 0.62), glm::dvec3(0.9, 0.92, 0.95),
                                    glm::smoothstep(0.0, 0.95, way.y));
  glm::dvec3 color = glm::mix(floor, walls, glm::smoothstep(-0.16, -0.06, way.y));
  for (const Panel& panel : panels) {
    const glm::dvec2 beyond =
        glm::abs(glm::dvec2(std::atan2(way.x, way.z), way.y) - panel.middle) - panel.half_size;
    color = glm::mix(to_glm(panel.color), color,
                     glm::smoothstep(-0.04, 0.04, std::max(beyond.x, beyond.y)));
  }
  return color;
}

/// By a Gaussian of that many pixels, along each axis in turn.
void blur(Raster& raster, double deviation) {
  const int reach = static_cast<int>(3 * deviation);
  std::vector<float> weights;
  for (int k = -reach; k <= reach; ++k)
    weights.push_back(static_cast<float>(std::exp(-k * k / (2 * deviation * deviation))));
  for (int axis = 0; axis < 2 && reach > 0; ++axis) {
    const std::vector<glm::vec4> sharp = raster.pixels;
    for (std::size_t i = 0; i < sharp.size(); ++i) {
      glm::ivec2 at(static_cast<int>(i) % raster.size.x, static_cast<int>(i) / raster.size.x);
      at[axis] -= reach;
      glm::vec4 sum(0);
      for (const float weight : weights) {
        sum +=
            weight * sharp[index_of(glm::clamp(at, glm::ivec2(0), raster.size - 1), raster.size.x)];
        ++at[axis];
      }
      raster.pixels[i] = sum / sum.a;
    }
  }
}

}  // namespace

Reflection::Reflection(const std::vector<Lighting>& lightings)
    : ball(lightings.at(0).reflection),
      shininess(
          std::max_element(lightings.begin(), lightings.end(),
                           [](const Lighting& a, const Lighting& b) { return a.metal < b.metal; })
              ->shininess) {}

Raster Reflection::picture(int side) const {
  const Raster own = ball.rgba() != nullptr ? resampled(ball, glm::ivec2(side)) : Raster();
  Raster raster{glm::ivec2(side), {}};
  for (int y = 0; y < side; ++y) {
    for (int x = 0; x < side; ++x) {
      // What lies round the ball takes the colour of its rim.
      glm::dvec2 across = (2.0 * glm::dvec2(x, y) + 1.0) / double(side) - 1.0;
      across /= std::max(glm::length(across), ball_radius);
      const glm::dvec3 normal(across.x, -across.y,
                              std::sqrt(std::max(1 - glm::dot(across, across), 0.0)));
      raster.pixels.emplace_back(own.pixels.empty()
                                     ? room_towards(glm::reflect(glm::dvec3(0, 0, -1), normal))
                                     : glm::dvec3(own.at(0.5 + across * ball_radius / 2.0)),
                                 1);
    }
  }
  // A highlight falls off over 1 / sqrt(shininess) of the ball's radius.
  blur(raster,
       side / 2.0 * (1 / std::sqrt(std::max(shininess, 1.0)) - 1 / std::sqrt(mirror_shininess)));
  return raster;
}

SphereMapping::SphereMapping(const View& view)
    : modelview_(view.modelview),
      for_normals_(glm::transpose(glm::inverse(glm::dmat3(view.modelview)))),
      parallel_(glm::dvec3(glm::transpose(view.projection)[3]) == glm::dvec3(0)) {}

glm::vec2 SphereMapping::place_of(const glm::vec3& position, const glm::vec3& normal) const {
  const glm::dvec3 n = unit_or_zero(for_normals_ * glm::dvec3(normal));
  const glm::dvec3 to_eye =
      parallel_ ? glm::dvec3(0, 0, 1) : -unit_or_zero(apply(modelview_, position));
  // The least rotation that takes the way to the eye onto z. A vertex behind the eye has none.
  const glm::dvec2 rotated = glm::dvec2(n) - glm::dvec2(to_eye) * (glm::dot(n, to_eye) + n.z) /
                                                 std::max(1 + to_eye.z, 0.5);
  return 0.5 +
         rotated * glm::dvec2(1, -1) * (ball_radius / 2 / std::max(glm::length(rotated), 1.0));
}

}  // namespace ffnoise
