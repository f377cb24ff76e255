// Passes need the triangles themselves, to slide, cut and sort. So the shape is drawn in feedback
// mode, which gives back each corner's window position and lit colour:
//
//   position: the view is a cube round the shape's box, with no perspective
//   normal:   the lights make it the colour; see normal_lights.hpp, and drawn_normals.hpp for
//             drivers that crash on that
//
// GL: 1.0, and not ES. Precision: two millionths of the box; the driver's colours, for a normal.
#include "multipass/run/host/capture.hpp"

#include <algorithm>

#include "legacy_gl/error_trap.hpp"
#include "legacy_gl/feedback.hpp"
#include "legacy_gl/state.hpp"
#include "materials/validate.hpp"
#include "multipass/geometry/welding.hpp"
#include "multipass/run/host/drawn_normals.hpp"
#include "multipass/run/host/normal_lights.hpp"

namespace ffnoise {
namespace {

using FedCorners = std::vector<gl::FedCorner>;

constexpr int window_side = 1024;
/// The second look is from this many times as far away.
constexpr double wider = 64;
/// Of the corners. A few normals that were worked out from their faces do not show.
constexpr double most_guessed = 0.01;

/// The cube that is in view. Its half width is a power of two, so round numbers come back whole.
struct ViewCube {
  glm::dvec3 center;
  glm::dvec3 half;  ///< Negative along an axis that is mirrored.

  [[nodiscard]] glm::dmat4 projection() const { return scaling(1.0 / half) * translation(-center); }
  [[nodiscard]] glm::dvec3 point(const gl::FedCorner& corner) const {
    const glm::dvec3 share = glm::dvec3(corner.window) / glm::dvec3(window_side, window_side, 1);
    return center + half * (2.0 * share - 1.0);
  }
  [[nodiscard]] bool holds(const glm::dvec3& point) const {
    return largest(glm::abs((point - center) / half)) < 0.99;
  }
};

ViewCube cube_around(const Bounds& bounds) {
  const Box box{to_glm(bounds.low), to_glm(bounds.high)};
  require_range("a corner of the box", bounds.low, -most_distance, most_distance);
  require_range("a corner of the box", bounds.high, -most_distance, most_distance);
  if (largest(-box.size()) > 0 || !(largest(box.size()) > 1e-30))
    throw InputError("the box is empty; give its least x, y and z, and then its greatest");
  const double half = std::exp2(std::ceil(std::log2(largest(box.size()))));
  return {glm::round(box.center() / (half / 16)) * (half / 16), glm::dvec3(half)};
}

/// A normal may be 0, where a patch has none.
bool shows_normals(const FedCorners& corners) {
  return std::all_of(corners.begin(), corners.end(), [](const gl::FedCorner& corner) {
    const glm::vec3 normal = normal_in(corner.color);
    return std::abs(corner.color.a - own_alpha) < 0.005F &&
           (is_unit(normal) || !(glm::length(normal) > 0.03F));
  });
}

struct Capturer {
  const gl::Api& gl;
  const gl::Capabilities& can;
  std::vector<float>& buffer;

  /// Each call of `draw` starts from the same state, whatever the last one left.
  FedCorners look(const ViewCube& cube, Shield shield, const std::function<void()>& draw) const {
    return gl::feed_back(gl, buffer, [&] {
      gl::BorrowedTransform borrowed(gl, can);
      const gl::Unhindered unhindered(gl);
      gl::use_plain_depth(borrowed.undo, can);
      gl::load_view(gl, {glm::dmat4(1), cube.projection(), {0, 0, window_side, window_side}});
      gl.PolygonMode(gl::FRONT_AND_BACK, gl::FILL);
      // A driver with no feedback would draw.
      gl.Enable(gl::SCISSOR_TEST);
      gl::scissor(gl, {});
      // Without lights, a callback that turns lighting on does no harm.
      for (int light = gl.integer(gl::MAX_LIGHTS); light-- > 0;) gl.Disable(nth(gl::LIGHT0, light));
      if (can.quirks.lights_feedback) light_by_normals(gl, shield);
      draw();
    });
  }

  [[nodiscard]] bool hides_normals(const FedCorners& corners) const {
    return can.quirks.lights_feedback && !shows_normals(corners);
  }

  /// Mesa's feedback leaves flat shading out, so that is done here.
  [[nodiscard]] Capture capture_of(const FedCorners& corners, const ViewCube& cube, bool flat,
                                   const std::function<void()>& draw) const {
    std::vector<glm::vec3> positions;
    DrawnNormals found;
    for (const gl::FedCorner& corner : corners) {
      const glm::vec3 normal = normal_in(corner.color);
      positions.emplace_back(cube.point(corner));
      found.normals.push_back(is_unit(normal) ? normal : glm::vec3(0));
    }
    if (!can.quirks.lights_feedback) found = draw_normals(gl, can, positions, draw);
    Welder welder(corners.size());
    for (std::size_t i = 0; i < corners.size(); ++i)
      welder.add(positions[i], found.normals[flat ? i / 3 * 3 + 2 : i]);
    Capture capture{welder.take(), {}};
    if (found.guessed > most_guessed) {
      capture.warning =
          number_text(100 * found.guessed, 3) +
          "% of the callback's normals could not be read on this driver, and are worked out from "
          "its triangles; give the shape as Triangles to keep its own";
    }
    return capture;
  }

  /// A known square has to come back as it was drawn.
  void test_driver() const {
    const gl::ErrorTrap errors(gl);
    if (const gl::Enum mode = gl.enumerant(gl::RENDER_MODE); mode != gl::RENDER && mode != gl::ZERO)
      throw Error("GL is selecting or feeding back; call your function yourself for that");
    const ViewCube cube{{0.25, 0.5, 0.75}, glm::dvec3(4)};
    const FedCorners corners = look(cube, Shield::from_colors, [&] { gl.Rectf(-1, -2, 1, 2); });
    const auto is_a_corner = [&](const gl::FedCorner& corner) {
      return glm::distance(glm::abs(cube.point(corner)), glm::dvec3(1, 2, 0)) < 1e-4;
    };
    if (corners.size() != 6 || hides_normals(corners) ||
        !std::all_of(corners.begin(), corners.end(), is_a_corner))
      throw Error("this driver's feedback mode does not work; give the shape as Triangles");
  }

  /// GL leaves out what is beyond the cube or is culled, and says nothing. A look from farther
  /// away, and in a mirror, would then see other triangles.
  void require_whole(const FedCorners& seen, const ViewCube& cube, Shield shield,
                     const std::function<void()>& draw) const {
    const ViewCube far{cube.center, cube.half * glm::dvec3(-wider, wider, wider)};
    const FedCorners again = look(far, shield, draw);
    for (const gl::FedCorner& corner : again) {
      if (const glm::dvec3 point = far.point(corner); !cube.holds(point)) {
        throw InputError(
            "the shape reaches (" + number_text(point.x) + ", " + number_text(point.y) + ", " +
            number_text(point.z) +
            "), far outside its box; make the box larger, and load no matrix in the callback");
      }
    }
    const auto same = [&](const gl::FedCorner& a, const gl::FedCorner& b) {
      return glm::distance(cube.point(a), far.point(b)) < cube.half.x / 100;
    };
    if (!std::equal(seen.begin(), seen.end(), again.begin(), again.end(), same)) {
      throw InputError(
          "two calls of the callback gave different triangles; draw the same each time, and set "
          "culling, the viewport and the projection outside it");
    }
  }
};

}  // namespace

Capture capture_shape(const gl::Api& gl, const gl::Capabilities& can, const Bounds& bounds,
                      const std::function<void()>& draw, std::vector<float>& buffer) {
  if (!draw) throw InputError("the callback is empty; give a function that draws the shape");
  if (can.es()) throw Error("OpenGL ES has no feedback mode; give the shape as Triangles");
  const ViewCube cube = cube_around(bounds);
  const Capturer capturer{gl, can, buffer};
  capturer.test_driver();
  for (const Shield shield : {Shield::from_colors, Shield::from_materials}) {
    gl::Enum shading{};
    const FedCorners corners = capturer.look(cube, shield, [&] {
      draw();
      shading = gl.enumerant(gl::SHADE_MODEL);
    });
    if (capturer.hides_normals(corners)) continue;
    // If the callback ends on the same shade model from the other one, it sets its own.
    gl::Enum other = gl.enumerant(gl::SHADE_MODEL) == gl::FLAT ? gl::SMOOTH : gl::FLAT;
    capturer.require_whole(corners, cube, shield, [&, first = other] {
      gl.ShadeModel(first);
      draw();
      other = gl.enumerant(gl::SHADE_MODEL);
    });
    if (corners.empty()) return {{}, "the callback drew no polygon in or near its box"};
    Capture capture = capturer.capture_of(corners, cube, shading == gl::FLAT, draw);
    if (other == shading) {
      capture.warning =
          "the callback calls glShadeModel, and its last call may count for the whole shape; draw "
          "flat and smooth parts as two shapes";
    }
    return capture;
  }
  throw InputError(
      "the callback hides its normals: it changes the lights or the emission, or sets both colours "
      "and materials; do that outside it");
}

}  // namespace ffnoise
