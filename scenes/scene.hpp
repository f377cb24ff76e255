// Objects, lights and a camera.
#pragma once

#include <optional>

#include "materials/plane_frame.hpp"
#include "multipass/plan/subject.hpp"
#include "scenes/meshes/mesh.hpp"

namespace ffnoise {

struct Object {
  std::string name;
  Mesh mesh;
  Material material;
  glm::dmat4 to_world{1};  ///< At time 0.
  double spin = 0;         ///< Degrees a second about the world's y.
  glm::dvec3 sway{0};      ///< It swings this far to either side, once in a loop or in 4 seconds.
  double ripples = 0;  ///< Of a quad: the height of its field, which bends what is seen beyond it.
};

inline constexpr std::size_t most_lights = 8;  // All that GL promises.

/// Of an animation that does not loop.
inline constexpr double frames_a_second = 25;

struct Light {
  glm::dvec4 place;  ///< As GL has it: a position with w = 1, or the way to the light with w = 0.
  glm::dvec3 color;
};

/// A rotation of the scene about its middle, in degrees, and a magnification.
struct Orbit {
  double yaw = 0;
  double pitch = 0;
  double zoom = 1;
};

/// A way over level ground, from where the camera stands.
struct Walk {
  glm::dvec2 place{0};  ///< To the right and ahead, as it faced at the start.
  double heading = 0;   ///< In degrees to the left.

  /// Changes its heading by so many degrees, evenly over that distance.
  void step(double distance, double degrees) {
    const double angle = (heading + degrees / 2) * pi / 180;
    place += distance * glm::dvec2(-std::sin(angle), std::cos(angle));
    heading += degrees;
  }
};

struct Camera {
  /// How the camera finds its place when it has no position.
  enum class Fit {
    whole,  ///< From the front, a little to the right and above, with everything in view.
    fill,   ///< Along -z with no perspective, and with no background in view.
  };

  Fit fit = Fit::whole;
  std::optional<Vec3> position;
  std::optional<Vec3> target;  ///< By default the middle of the scene.
  Vec3 up{0, 1, 0};
  double fov = 30;  ///< Degrees from the bottom of the picture to the top.
  std::optional<double> near_distance;
  Orbit orbit;
  Walk walk{};
};

struct Scene {
  std::vector<Object> objects;
  std::vector<Light> lights;  ///< With none, three stand around the camera.
  Camera camera;
  Color background{32 / 255.0, 35 / 255.0, 41 / 255.0, 1};
  Color ambient{0.28, 0.28, 0.30, 1};
  bool lit = true;
  /// Whether highlights are seen from the camera's place, and not from afar as in OpenGL ES.
  bool local_viewer = true;
  Alpha alpha = Alpha::blend;
  double time = 0;      ///< In seconds.
  std::string warning;  ///< How it falls short of its files, if it does.

  /// The longest of its materials' loops, which those with none follow; or 0.
  [[nodiscard]] double loop() const;
};

/// A plane of a material, as an unlit scene that fills a picture of this shape.
Scene plane_sample(Material material, const PlaneFrame& frame, double aspect);

/// Whether any pixel of its picture can be less than opaque.
bool has_alpha(const Scene& scene);
/// As for a material, of all its objects.
std::string why_not_live(const Scene& scene);
Scene drawable_live(Scene scene);

}  // namespace ffnoise
