// Profile x basis x pattern, and the poor framebuffers, under the strict shim. Each cell is either
// drawn and measured, or refused by a message that is expected here.
#include "materials/patterns/pattern.hpp"
#include "noise/basis.hpp"
#include "scenes/files/scene_file.hpp"
#include "tests/support/rig.hpp"

#include <sstream>

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

// 30 dB is 255 / 10^(30/20) levels rms.
constexpr Limit db30{8.063, 255};
const PictureSize cell_size{{64, 64}, 1};
// Some stepped patterns miss that at one sample a pixel, as docs/figures.md says. They are held to
// it at the four samples that `render` takes, and at one to twice the error, since four samples
// halve it.
constexpr Limit db24{2 * db30.rms, 255};
const PictureSize four_samples{cell_size.pixels, 2};

struct Reference {
  std::string name;
  Scene scene;
  Pixels expected = cpu_image(scene, cell_size);
  Mask inner = inner_pixels(scene, cell_size);
  Pixels smoother = stepped() ? cpu_image(scene, four_samples) : Pixels{};

  [[nodiscard]] bool stepped() const {
    const PatternKind kind = scene.objects[0].material.pattern.kind;
    return kind > PatternKind::rings && kind < PatternKind::gradient;
  }
};

Reference reference_of(const std::string& name, Scene scene) {
  scene.lit = false;
  return {name, scene};
}

void report_cell(const std::string& table, const std::string& row, const std::string& column,
                 const std::string& text) {
  BOOST_TEST_MESSAGE("cell: " << table << "\t" << row << "\t" << column << "\t" << text);
}

// The decibels of matrix.md, under "driver: table", the row and the column.
using Figures = std::map<std::array<std::string, 3>, double>;

Figures read_figures() {
  Figures figures;
  std::string heading;
  std::vector<std::string> columns;
  std::istringstream lines(contents_of("tests/multipass/matrix.md"));
  for (std::string line; std::getline(lines, line);) {
    if (line.rfind("## ", 0) == 0) heading = line.substr(3);
    std::vector<std::string> cells;
    std::istringstream row(line.rfind("| ", 0) == 0 ? line.substr(1) : "");
    for (std::string cell; std::getline(row, cell, '|');)
      cells.push_back(cell.substr(1, cell.size() - 2));
    if (!cells.empty() && cells[0].empty()) columns = cells;
    for (std::size_t i = 1; i < cells.size(); ++i) {
      if (const std::size_t slash = cells[i].find(" / "); slash != std::string::npos)
        figures[{heading, cells[0], columns.at(i)}] = std::stod(cells[i].substr(slash + 3));
    }
  }
  return figures;
}

// Two decibels under the cell's figure. A driver that has none takes the poorer of the two there.
double recorded_limit(const Rig& rig, const std::string& table, const std::string& row,
                      const std::string& column) {
  static const Figures figures = read_figures();
  const std::string renderer = gl::query_driver(rig.gl).renderer;
  double decibels = std::numeric_limits<double>::infinity();
  for (const std::string driver : {"llvmpipe", "softpipe"}) {
    const auto found = figures.find({(driver + ": ").append(table), row, column});
    BOOST_REQUIRE_MESSAGE(found != figures.end(),
                          "matrix.md has no figure for " << row << ", " << column);
    decibels = std::min(decibels, found->second);
    if (renderer.rfind(driver, 0) != 0) continue;
    decibels = found->second;
    break;
  }
  return 255 / std::pow(10, (decibels - 2) / 20);
}

void check_cell(const std::string& table, Rig& rig, const std::string& column,
                const Reference& reference, Limit limit) {
  limit.rms = std::min(limit.rms, recorded_limit(rig, table, reference.name, column));
  limit.line = std::max(6 * limit.rms, 3.0);
  const Pixels seen = rig.draw(reference.scene, cell_size);
  const Difference error = check_picture(reference.name + " " + column, reference.expected, seen,
                                         limit, reference.inner);
  // At five bits the limit is so wide that one flat colour would be within it.
  BOOST_TEST_INFO_SCOPE(reference.name << " " << column);
  BOOST_CHECK_GT(contrast_of(seen, reference.inner),
                 contrast_of(reference.expected, reference.inner) / 2);
  report_cell(table, reference.name, column,
              std::to_string(rig.engine.plans()[0].passes.size()) + " / " +
                  number_text(std::round(error.psnr())));
}

}  // namespace

GL_SUITE(matrix)

BOOST_AUTO_TEST_CASE(every_profile_draws_every_basis_and_pattern) {
  std::vector<Reference> references;
  for (const BasisRow& basis : bases) {
    for (const PatternRow& pattern : patterns) {
      Scene scene = scene_of(R"(
        noise = { frequency = 2, octaves = 2, sources = 15 }
        pattern = { frequency = 3, amplitude = 0.3, screen = 3 }
        colormap = [{ color = "#402818" }, { color = "#b08050" }, { color = "#c0c8d0" }]
        object = [{ mesh = "minimal" }])");
      Material& material = scene.objects[0].material;
      material.noise.basis = basis.value;
      material.pattern.kind = pattern.value;
      material.pattern.image = Image(2, 1, {200, 120, 40, 255, 60, 140, 220, 255});
      references.push_back(
          reference_of(std::string(basis.name) + ", " + std::string(pattern.name), scene));
    }
  }
  for (const auto& [name, profile] : distinct_profiles()) {
    Rig rig({"", profile, profile == Profile::imaging}, four_samples.tile());
    for (const Reference& reference : references) {
      check_cell("profiles", rig, std::string(name), reference, reference.stepped() ? db24 : db30);
      if (reference.stepped()) {
        check_picture(reference.name + ", four samples", reference.smoother,
                      rig.draw(reference.scene, four_samples), db30.with_lines_of(52),
                      reference.inner);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(poor_framebuffers_fall_back_or_refuse) {
  std::vector<Reference> references;
  for (const char* name : {"marble", "wood", "cedar", "clouds", "sparse", "cells"}) {
    references.push_back(reference_of(name, load_scene({name, {}, "minimal"})));
  }
  const std::tuple<const char*, gl::Framebuffer, int> formats[] = {
      {"RGBA8", {}, 1 << 16},
      {"no alpha", {false, true, false, 24}, 1 << 16},
      {"no stencil", {true, false, false, 24}, 1 << 16},
      {"16-bit depth, no stencil", {true, false, false, 16}, 1 << 16},
      {"RGB565", {false, true, true, 24}, 1 << 16},
      {"256 texels", {}, 256},
      {"64 texels", {}, 64}};
  for (const Profile profile : {Profile::gl11, Profile::es11}) {
    for (const auto& [format, framebuffer, texels] : formats) {
      Rig rig({"", profile, false, {}, {}, framebuffer, texels}, cell_size.pixels);
      const std::string table = "framebuffers " + name_of(gl::profiles, profile);
      for (const Reference& reference : references) {
        const bool too_few_bits = framebuffer.rgb565 && reference.name == "sparse";
        if (too_few_bits) {
          const Scene& scene = reference.scene;
          CHECK_CONTAINS(ERROR_OF(rig.draw(scene, cell_size)), "ask for 8");
          report_cell(table, reference.name, format, "refused");
        } else {
          // Five bits are three fewer than eight.
          check_cell(table, rig, format, reference,
                     framebuffer.rgb565 ? Limit{8 * db33.rms, 255} : db30);
        }
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(worley_features_need_no_blend_equation) {
  for (const std::string keys :
       {"feature = 'f2'", "feature = 'f2-f1'", "feature = 'f2-f1', dimensions = 2"}) {
    const Reference reference =
        reference_of(keys, scene_of("noise = { basis = 'worley', octaves = 1, " + keys +
                                    " }\nobject = [{ mesh = 'minimal' }]"));
    for (const Profile profile : {Profile::gl11, Profile::es11}) {
      check_picture(keys, reference.expected,
                    Rig(without_volumes({"", profile})).draw(reference.scene, cell_size),
                    {2.5, 255}, reference.inner);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_seam_is_past_the_limit_although_its_mean_error_is_within_it) {
  const Pixels grey{{96, 96}, Texels(std::size_t{96} * 96, {128, 128, 128, 255})};
  Pixels marked = grey;
  for (int y = 0; y < 96; ++y) {
    BOOST_CHECK_EQUAL(line_error(grey, marked) > db33.line, y > 48);
    marked.pixels[index_of({40, y}, 96)] = {98, 98, 98, 255};
  }
  BOOST_CHECK_LT(difference(grey, marked).rms, db33.rms);
}

BOOST_AUTO_TEST_SUITE_END()
