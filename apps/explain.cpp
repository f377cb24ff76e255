#include "apps/drawing.hpp"
#include "apps/lesson/lesson.hpp"
#include "evaluate/statistics.hpp"
#include "multipass/plan/describe.hpp"

namespace ffnoise {
namespace {

/// A line, if the field could be stretched: its range but for a thousandth at each end.
std::string span_of_the_field(const Material& material) {
  const PatternTerms terms(material.pattern);
  if (terms.threshold || terms.stretches() || has_image(material.pattern)) return {};
  const Histogram shares = Statistics().field_of(material).histogram;
  const auto levels_passed = [](auto level) {
    int count = 0;
    double sum = *level;
    for (; sum < 0.001; ++count) sum += *++level;
    return count;
  };
  const double low = levels_passed(shares.begin()) / 255.0;
  const double high = 1 - levels_passed(shares.rbegin()) / 255.0;
  if (high - low > 0.9 || high <= low) return {};
  return "the field spans about " + number_text(low, 2) + " to " + number_text(high, 2) +
         "; pattern.low and pattern.high can stretch that over 0 to 1\n";
}

}  // namespace

void explain(const Arguments& arguments, std::ostream& out) {
  if (!arguments.output.empty()) return write_lesson(arguments);
  if (arguments.compared)
    throw InputError("--compare sets two profiles side by side in a lesson; add -o lesson.html");
  const Scene whole = scene_of(arguments);
  const Scene scene = drawable_live(whole);
  const Shot shot(scene, arguments.size.aspect());
  // The plan depends on the size of a pixel. So draw the middle tile of the picture at its true
  // scale.
  const glm::ivec2 tile = arguments.size.tile();
  const glm::dvec2 zoom =
      glm::dvec2(arguments.size.pixels * arguments.size.samples) / glm::dvec2(tile);
  Offscreen offscreen(arguments, tile);
  offscreen.engine.tell_costs();
  offscreen.engine.expect(static_cast<int>(std::ceil(zoom.x * zoom.y)), arguments.size.samples);
  offscreen.engine.draw(shot, scaling({zoom, 1}) * shot.projection, tile);

  const gl::Driver driver = gl::query_driver(offscreen.painter.gl());
  out << "driver:  " << driver.renderer << ", OpenGL " << driver.version << '\n'
      << "profile: " << name_of(gl::profiles, offscreen.painter.capabilities().features.profile)
      << '\n';
  if (const std::string reason = why_not_live(whole); !reason.empty()) {
    out << "not live: " << reason
        << ". So `render` and `view` draw from the surface cache. This is the plan without that.\n";
  }
  std::size_t first_pass = 1;
  for (std::size_t i = 0; i < shot.order.size(); ++i) {
    const Object& object = shot.order[i].object;
    const Plan& plan = offscreen.engine.plans()[i];
    out << "\nobject " << i + 1 << ": " << object.name << ", " << object.mesh.indices.size() / 3
        << " triangles, " << plan.passes.size() << " passes\n"
        << span_of_the_field(object.material) << describe(plan, first_pass)
        << describe(plan.cost, machine_of(offscreen.painter.capabilities().features));
    first_pass += plan.passes.size();
  }
}

}  // namespace ffnoise
