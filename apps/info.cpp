#include <iomanip>
#include <map>

#include "apps/drawing.hpp"
#include "ffnoise/version.hpp"
#include "materials/patterns/pattern.hpp"
#include "noise/basis.hpp"
#include "scenes/files/json.hpp"
#include "scenes/meshes/mesh.hpp"

namespace ffnoise {
namespace {

struct Technique {
  std::string name;
  std::size_t passes = 0;          ///< None if it is refused.
  std::vector<std::string> notes;  ///< The path, or the refusal.
};

struct Report {
  std::vector<Named<std::string>> driver;
  std::vector<Named<int>> limits;
  std::vector<Named<gl::Support>> self_tests;
  std::vector<Technique> techniques;
};

/// Asks the planner, with a colour map and otherwise the defaults.
Technique try_technique(std::string_view name, Material material, const gl::Capabilities& can) {
  material.colormap = {{0, {0, 0, 1, 1}}, {1, {1, 1, 1, 1}}};
  try {
    const Plan plan = make_plan(material, can, {unit_cube});
    return {std::string(name), plan.passes.size(), plan.notes};
  } catch (const Error& refusal) {
    return {std::string(name), 0, {refusal.what()}};
  }
}

Report make_report(const Painter& painter) {
  const gl::Driver driver = gl::query_driver(painter.gl());
  const gl::Capabilities& can = painter.capabilities();
  const auto percent = [](double levels) { return static_cast<int>(std::lround(100 * levels)); };
  Report report;
  report.driver = {{"ffnoise", version},
                   {"vendor", driver.vendor},
                   {"renderer", driver.renderer},
                   {"version", driver.version},
                   {"profile", name_of(gl::profiles, can.features.profile)}};
  report.limits = {{"max_texture_size", can.features.max_texture_size},
                   {"max_3d_texture_size", can.features.max_3d_texture_size},
                   {"texture_units", can.features.texture_units},
                   {"max_point_size", can.features.max_point_size},
                   {"max_viewport", can.features.max_viewport},
                   {"color_bits", can.bits.color},
                   {"alpha_bits", can.bits.alpha},
                   {"depth_bits", can.bits.depth},
                   {"stencil_bits", can.bits.stencil},
                   {"grey_texel_bits", can.features.grey_texel_bits},
                   {"color_texel_bits", can.features.color_texel_bits},
                   {"depth_slack", can.quirks.depth_slack.value_or(-1)},
                   {"filter_loss_percent", percent(can.quirks.truncation.filter)},
                   {"product_loss_percent", percent(can.quirks.truncation.product)}};
  report.self_tests = {{"imaging", can.features.imaging},
                       {"pixel_maps", can.features.pixel_maps},
                       {"blue_pixel_map", can.quirks.blue_pixel_map},
                       {"texture_3d", can.features.texture_3d},
                       {"wide_texture_3d", can.quirks.wide_texture_3d},
                       {"blend_subtract", can.features.blend_subtract},
                       {"blend_minmax", can.features.blend_minmax},
                       {"multitexture", can.features.multitexture},
                       {"combiners", can.features.combiners},
                       {"dot3", can.features.dot3},
                       // No profile uses it, and programs that read the report may look for it.
                       {"fine_combiners", gl::Support::outside_profile},
                       {"point_sprites", can.features.point_sprites},
                       {"exact_sprites", can.quirks.exact_sprites},
                       {"framebuffer_objects", can.features.framebuffer_objects},
                       {"attribute_stack", can.quirks.attribute_stack},
                       {"list_queries", can.quirks.list_queries},
                       {"projective_textures", can.features.projective_textures},
                       {"first_mipmaps", can.quirks.first_mipmaps},
                       {"mipmaps", can.quirks.mipmaps},
                       {"texture_1d", can.quirks.texture_1d},
                       {"grey_copies", can.quirks.grey_copies},
                       {"intensity_copies", can.features.intensity_copies},
                       {"dot3_ramps", can.features.dot3_ramps},
                       {"separate_highlights", can.features.separate_highlights},
                       {"long_coordinates", can.quirks.long_coordinates}};
  for (const BasisRow& basis : bases) {
    Material material;
    material.noise.basis = basis.value;
    report.techniques.push_back(try_technique(basis.name, material, can));
  }
  for (const PatternRow& pattern : patterns) {
    Material material;
    material.pattern.kind = pattern.value;
    material.pattern.image = Image(1, 1, {255, 255, 255, 255});  // Two kinds need one.
    report.techniques.push_back(try_technique(pattern.name, material, can));
  }
  return report;
}

/// Each note once, under the names of the techniques that have it.
void print_notes(const std::vector<Technique>& techniques, std::ostream& out) {
  std::vector<std::string> notes;
  std::map<std::string, std::vector<std::string>> owners;
  for (const Technique& technique : techniques) {
    for (const std::string& note : technique.notes) {
      if (owners.count(note) == 0) notes.push_back(note);
      owners[note].push_back(technique.name);
    }
  }
  for (const std::string& note : notes) {
    std::string names;
    for (const std::string& name : owners[note]) names += (names.empty() ? "" : ", ") + name;
    out << "  " << (owners[note].size() == techniques.size() ? "all" : names) << "\n    " << note
        << '\n';
  }
}

void print_text(const Report& report, std::ostream& out) {
  const auto line = [&](std::string_view name) -> std::ostream& {
    return out << "  " << std::left << std::setw(22) << name;
  };
  out << "Driver\n";
  for (const auto& [name, value] : report.driver) line(name) << value << '\n';
  out << "\nCapabilities\n";
  for (const auto& [name, value] : report.limits) line(name) << value << '\n';
  out << "\nSelf-tests\n";
  for (const auto& [name, value] : report.self_tests)
    line(name) << name_of(gl::supports, value) << '\n';
  out << "\nPasses of each technique, unlit with four octaves\n";
  for (const Technique& technique : report.techniques)
    line(technique.name) << (technique.passes > 0 ? std::to_string(technique.passes) : "refused")
                         << '\n';
  out << "\nThe paths that they take, and why\n";
  print_notes(report.techniques, out);
}

Json to_json(const Report& report) {
  Json::Members root;
  Json::Members limits;
  Json::Members self_tests;
  Json::Members techniques;
  for (const auto& [name, value] : report.driver) root.emplace_back(name, Json::string(value));
  for (const auto& [name, value] : report.limits) limits.emplace_back(name, Json::number(value));
  for (const auto& [name, value] : report.self_tests) {
    self_tests.emplace_back(name,
                            Json::object({{"usable", Json::boolean(value == gl::Support::works)},
                                          {"result", Json::string(name_of(gl::supports, value))}}));
  }
  for (const Technique& technique : report.techniques) {
    std::vector<Json> notes;
    for (const std::string& note : technique.notes) notes.push_back(Json::string(note));
    techniques.emplace_back(
        technique.name,
        Json::object({{"passes", Json::number(static_cast<double>(technique.passes))},
                      {"notes", Json::array(notes)}}));
  }
  root.insert(root.end(), {{"capabilities", Json::object(limits)},
                           {"self_tests", Json::object(self_tests)},
                           {"techniques", Json::object(techniques)}});
  return Json::object(root);
}

}  // namespace

void info(const Arguments& arguments, std::ostream& out) {
  const Offscreen offscreen(arguments, {16, 16});
  const Report report = make_report(offscreen.painter);
  if (arguments.json) {
    out << to_json(report).text() << '\n';
  } else {
    print_text(report, out);
  }
}

}  // namespace ffnoise
