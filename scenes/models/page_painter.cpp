#include "scenes/models/page_painter.hpp"

#include "evaluate/lost_contrast.hpp"
#include "materials/layers.hpp"
#include "materials/own_lighting.hpp"
#include "scenes/faded.hpp"
#include "scenes/maps/finish.hpp"

namespace ffnoise::model {
namespace {

const Rgba8 flat_normal(128, 128, 255, 128);

Painting blank(const glm::ivec2& size) {
  const std::size_t count = texel_count({size, 1});
  return {size, Texels(count, {0, 0, 0, 255}), std::vector<std::uint8_t>(count)};
}

/// With each picture that any of the materials needs.
Page blank_page(const glm::ivec2& size, const std::vector<const Material*>& materials) {
  Page page{{}, blank(size)};
  for (const Material* material : materials) {
    if (has_bump(*material) && page.normals.colors.empty()) page.normals = blank(size);
    if (!own_lit_layers(*material).empty() && page.finish.colors.empty()) page.finish = blank(size);
    page.translucent = page.translucent || is_translucent(*material);
    page.emission_varies = page.emission_varies || Finishes(*material).differ_in(&Finish::emission);
  }
  return page;
}

void lay_on(Page& page, const PaintedSheet& sheet, const Material& material) {
  const Finishes finishes(material);
  for (std::size_t i = 0; i < sheet.colors.weights.size(); ++i) {
    const std::uint8_t weight = sheet.colors.weights[i];
    if (weight == 0) continue;
    const auto put = [&](Painting& painting, const Rgba8& texel) {
      painting.colors[i] = texel;
      painting.weights[i] = weight;
    };
    put(page.colors, sheet.colors.colors[i]);
    if (!page.normals.colors.empty())
      put(page.normals, sheet.normals.colors.empty() ? flat_normal : sheet.normals.colors[i]);
    if (!page.finish.colors.empty()) put(page.finish, finishes.texel_at(sheet.lighting_shares, i));
  }
}

}  // namespace

PaintedPage paint_page(Sheet sheet, const std::vector<Coat>& coats, PaintJob job) {
  std::map<std::uint32_t, double> areas;
  double whole = 0;
  for (const SheetTriangle& triangle : sheet.triangles) {
    areas[triangle.group] += std::abs(triangle.area());
    whole += std::abs(triangle.area());
  }
  std::vector<const Material*> materials;
  materials.reserve(areas.size());
  for (const auto& [coat, area] : areas) materials.push_back(&coats[coat].material);
  PaintedPage result{blank_page(sheet.size, materials), {}};
  std::vector<Sheet> sheets;
  sheets.push_back(std::move(sheet));
  const Progress progress = job.progress;
  double done = 0;
  for (const auto& [coat, area] : areas) {
    job.material = coats[coat].material;
    job.group = coat;
    job.progress = stage_of(progress, done / whole, (done + area) / whole);
    done += area;
    const Painted painted = paint(sheets, job);
    lay_on(result.page, painted.sheets[0], job.material);
    result.note = painted.note;
    result.contested = std::max(result.contested, painted.sheets[0].contested);
  }
  for (Painting* painting : {&result.page.colors, &result.page.normals, &result.page.finish}) {
    if (!painting->colors.empty()) fill_gaps(*painting);
  }
  return result;
}

void warn_of_fading(const Coat& coat, double density, std::vector<std::string>& warnings) {
  if (!fades_away(coat.material, unit_cube, 1 / density)) return;
  warnings.push_back(faded_away_warning(coat.name));
}

}  // namespace ffnoise::model
