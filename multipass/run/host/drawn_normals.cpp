// Several corners may meet at one place. Blending keeps the least and the greatest of their
// colours. If those are the same, that is the normal of them all. At a crease they differ, and the
// normals are worked out from the faces and then checked against the two.
//
// GL: a framebuffer object and GL_MIN and GL_MAX, which every driver that needs this has.
// Precision: 8 bits a component, which is 0.4 of a degree.
#include "multipass/run/host/drawn_normals.hpp"

#include "legacy_gl/borrowed_state.hpp"
#include "legacy_gl/framebuffer_object.hpp"
#include "legacy_gl/state.hpp"
#include "multipass/geometry/face_normals.hpp"
#include "multipass/geometry/topology.hpp"
#include "multipass/run/host/normal_lights.hpp"

namespace ffnoise {
namespace {

/// Where normals have to be worked out, a sharper fold than this stays sharp.
constexpr double crease_angle = 45;
/// Places that share a pixel are seen apart from another side.
constexpr int most_looks = 8;
/// In pixels. A point of this size covers the pixel that holds it, however GL rounds its position.
constexpr float point_size = 2;
/// Between two normals: a reading's rounding, and about 10 degrees for one that was worked out.
constexpr double same_normal = 0.02;
constexpr double near_normal = 0.18;

/// Looks at a ball round the shape from one side, with no depth. Its units are pixels.
glm::dmat4 to_pixels(const Box& bounds, int look, int side) {
  const double pixels_a_unit =
      (side - 4.0 * point_size) / std::max(glm::length(bounds.size()), 1e-30);
  return translation({side / 2, side / 2, 0}) * scaling({pixels_a_unit, pixels_a_unit, 0}) *
         rotation({17.0 + 67 * look, 29.0 + 41 * look, 11}) * translation(-bounds.center());
}

/// For each place its pixel; or `nothing`, if the point of another place may reach that too.
Indices pixels_of_their_own(const std::vector<glm::vec3>& places, const glm::dmat4& to_screen,
                            int side) {
  const double reach = point_size / 2 + 0.25;
  const double pixel = 1 / glm::length(glm::dvec3(glm::transpose(to_screen)[0]));
  Indices first_comers(Rect{0, 0, side, side}.area(), nothing);
  std::vector<bool> crowded(first_comers.size());
  Indices pixels;
  for (std::uint32_t place = 0; place < places.size(); ++place) {
    const glm::dvec2 at = apply(to_screen, places[place]);
    pixels.push_back(static_cast<std::uint32_t>(index_of(at, side)));
    const glm::ivec2 low = glm::ceil(at - 0.5 - reach);
    const glm::ivec2 high = at - 0.5 + reach;
    for (int y = low.y; y <= high.y; ++y) {
      for (int x = low.x; x <= high.x; ++x) {
        std::uint32_t& first = first_comers[index_of({x, y}, side)];
        if (first == nothing) first = place;
        // The two sides of a seam are one place but for rounding.
        if (glm::distance(places[first], places[place]) > pixel / 10)
          crowded[index_of({x, y}, side)] = true;
      }
    }
  }
  for (std::uint32_t& own : pixels) own = crowded[own] ? nothing : own;
  return pixels;
}

bool was_seen(const Box& reading) { return reading.low.x <= reading.high.x; }

struct PointDrawer {
  const gl::Api& gl;
  const gl::Capabilities& can;
  const std::function<void()>& draw;
  int side;

  [[nodiscard]] Texels picture(const glm::dmat4& to_screen, Shield shield,
                               gl::Enum equation) const {
    const Rect rect{0, 0, side, side};
    {
      const gl::BorrowedTransform borrowed(gl, can);
      const gl::Unhindered unhindered(gl);
      for (const gl::Enum capability : {gl::ALPHA_TEST, gl::COLOR_LOGIC_OP, gl::DITHER,
                                        gl::POINT_SMOOTH, gl::SCISSOR_TEST, gl::STENCIL_TEST})
        gl.Disable(capability);
      gl.ColorMask(true, true, true, true);
      const float blank = equation == gl::MIN_EXT ? 1 : 0;
      gl.ClearColor(blank, blank, blank, blank);
      gl.Clear(gl::color_buffer_bit);
      gl.Enable(gl::BLEND);
      gl.BlendEquation(equation);
      gl.PolygonMode(gl::FRONT_AND_BACK, gl::POINT);
      gl.PointSize(point_size);
      gl.ShadeModel(gl::SMOOTH);
      gl::load_view(gl,
                    {glm::dmat4(1),
                     translation({-1, -1, 0}) * scaling(glm::dvec3(2.0 / side)) * to_screen, rect});
      light_by_normals(gl, shield);
      draw();
    }
    const gl::BorrowedState plain(gl, can);
    return gl::read_pixels(gl, rect);
  }

  /// For each place, the box round the normals of its corners; empty if it was not seen. There are
  /// none if the shape gets past the shield.
  [[nodiscard]] std::vector<Box> read(const std::vector<glm::vec3>& places, Shield shield) const {
    Box bounds;
    for (const glm::vec3& place : places) bounds.include(place);
    std::vector<Box> readings(places.size());
    std::size_t unseen = places.size();
    for (int look = 0; look < most_looks && unseen > 0; ++look) {
      const glm::dmat4 to_screen = to_pixels(bounds, look, side);
      const Indices pixels = pixels_of_their_own(places, to_screen, side);
      const Texels least = picture(to_screen, shield, gl::MIN_EXT);
      const Texels greatest = picture(to_screen, shield, gl::MAX_EXT);
      for (std::size_t i = 0; i < places.size(); ++i) {
        if (pixels[i] == nothing || was_seen(readings[i])) continue;
        const glm::dvec4 low = from_levels(least[pixels[i]]);
        const glm::dvec4 high = from_levels(greatest[pixels[i]]);
        if (low.a > high.a) continue;  // An edge flag has kept it from being drawn.
        if (std::abs(low.a - own_alpha) > 0.005 || low.a != high.a) return {};
        readings[i] = {normal_in(low), normal_in(high)};
        --unseen;
      }
    }
    return readings;
  }
};

/// One for each place.
std::vector<Box> read_normals(const gl::Api& gl, const gl::Capabilities& can,
                              const std::vector<glm::vec3>& places,
                              const std::function<void()>& draw) {
  // Then a few places in a hundred share a pixel.
  const int side =
      glm::clamp(power_of_two_from(static_cast<int>(16 * std::sqrt(places.size()))), 256, 2048);
  gl::FramebufferObject framebuffer(gl, can, gl::FramebufferObject::Planes::color);
  gl::Undo undo(gl);
  if (can.has(gl::Addition::framebuffers) && can.has(gl::Addition::blend_equation) &&
      framebuffer.enter(undo, glm::ivec2(side))) {
    for (const Shield shield : {Shield::from_colors, Shield::from_materials}) {
      std::vector<Box> readings = PointDrawer{gl, can, draw, side}.read(places, shield);
      if (!readings.empty()) return readings;
    }
  }
  return std::vector<Box>(places.size());
}

double distance_between(const Box& a, const Box& b) {
  return std::max(glm::distance(a.low, b.low), glm::distance(a.high, b.high));
}

}  // namespace

DrawnNormals draw_normals(const gl::Api& gl, const gl::Capabilities& can,
                          const std::vector<glm::vec3>& corners,
                          const std::function<void()>& draw) {
  std::vector<glm::vec3> places;
  const Indices place_of = weld(corners, places);
  const std::vector<Box> readings = read_normals(gl, can, places, draw);
  DrawnNormals result{normals_from_faces(corners, crease_angle)};

  // The faces' normals go by the winding, and the shape's own may all point the other way.
  double agreement = gl.enumerant(gl::FRONT_FACE) == gl::CCW ? 1e-9 : -1e-9;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    if (const Box& reading = readings[place_of[i]]; was_seen(reading))
      agreement += glm::dot(reading.center(), glm::dvec3(result.normals[i]));
  }
  std::vector<Box> worked_out(places.size());
  for (std::size_t i = 0; i < corners.size(); ++i)
    worked_out[place_of[i]].include(result.normals[i] *= agreement > 0 ? 1 : -1);

  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Box& reading = readings[place_of[i]];
    const bool seen = was_seen(reading);
    if (seen && largest(reading.size()) < same_normal) {
      result.normals[i] =
          is_unit(reading.center()) ? glm::normalize(reading.center()) : glm::dvec3(0);
    } else if (!seen || distance_between(reading, worked_out[place_of[i]]) > near_normal) {
      result.guessed += 1 / static_cast<double>(corners.size());
    }
  }
  return result;
}

}  // namespace ffnoise
