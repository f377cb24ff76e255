#include "scenes/models/own_pages.hpp"

#include "materials/text/words.hpp"
#include "scenes/own_uvs.hpp"
#include "scenes/uv_overlap.hpp"

namespace ffnoise::model {
namespace {

/// The name of a file's material, and a coat.
using Canvas = std::pair<std::string, std::size_t>;

/// Each patch, with the corners of each of its UDIM tiles. If any triangle lies across two tiles
/// the UVs are meant to wrap, and all are under 0.
std::map<int, Patches> by_tiles(const std::vector<const Patches::value_type*>& patches) {
  std::map<int, Patches> tiles;
  for (const auto* entry : patches) {
    const Patch& patch = entry->second;
    const Soup soup = soup_of(patch);
    std::map<int, Indices> corners;
    for (std::size_t i = 0; i < patch.corners.size(); ++i)
      corners[udim_tile(soup, i - i % 3)].push_back(patch.corners[i]);
    std::vector<VertexSource> themselves;
    for (std::uint32_t i = 0; i < patch.sources.size(); ++i) themselves.push_back(source_of(i));
    for (auto& [tile, its] : corners) {
      Indices used;
      tiles[tile].emplace_back(entry->first, selected(patch, themselves, std::move(its), used));
    }
  }
  if (tiles.count(0) == 0) return tiles;
  Patches whole;
  for (const auto* entry : patches) whole.push_back(*entry);
  return {{0, std::move(whole)}};
}

Soup soup_of(const Patches& patches) {
  Soup all;
  for (const auto& [key, patch] : patches) {
    const Soup one = soup_of(patch);
    all.corners.insert(all.corners.end(), one.corners.begin(), one.corners.end());
    all.uvs.insert(all.uvs.end(), one.uvs.begin(), one.uvs.end());
    all.normals.insert(all.normals.end(), one.normals.begin(), one.normals.end());
    all.normals.resize(all.corners.size(), glm::vec3(0));
  }
  return all;
}

/// Adds a page, and returns the note of how it was made.
std::string paint_own_page(const CoatedModel& coated, const std::string& label, Patches patches,
                           const PaintOptions& options, PaintedModel& painted) {
  const std::string name = coated.model.path + (label.empty() ? "" : ": " + quote(label));
  const std::size_t coat = patches[0].first.second;
  OwnUvs uvs = sheet_of_uvs(soup_of(patches), options.picture_size, name, unit_cube);
  if (uvs.sheet.triangles.empty())
    throw InputError(
        name + ": its UVs have no area; leave out --own-uvs or own_uvs, and it gets an atlas");
  for (SheetTriangle& triangle : uvs.sheet.triangles) {
    triangle.group = static_cast<std::uint32_t>(coat);
    triangle.reversed = false;  // The tangents are ours, and not MikkTSpace's.
  }
  warn_of_fading(coated.coats[coat], uvs.sheet.density, painted.warnings);
  PaintedPage made = paint_page(std::move(uvs.sheet), coated.coats, options.job);
  for (const std::string& fault : {left_out_warning(uvs), overlap_warning(made.contested)}) {
    if (!fault.empty())
      painted.warnings.push_back(name + " " + fault +
                                 "; an atlas in place of its own UVs would be right");
  }
  made.page.label = label;
  for (auto& [key, patch] : patches)
    painted.patches[key].push_back({std::move(patch), painted.pages.size()});
  painted.pages.push_back(std::move(made.page));
  return made.note;
}

}  // namespace

void paint_own_pages(const CoatedModel& coated, const Patches& patches, const PaintOptions& options,
                     PaintedModel& painted) {
  std::map<Canvas, std::vector<const Patches::value_type*>> canvases;
  for (const auto& entry : patches) {
    const auto [piece, coat] = entry.first;
    canvases[{coated.model.pieces[piece].look.name, coat}].push_back(&entry);
  }
  std::vector<std::pair<std::string, Patches>> pictures;
  for (const auto& [canvas, its] : canvases) {
    std::map<int, Patches> tiles = by_tiles(its);
    for (auto& [tile, on_it] : tiles) {
      const std::string number = (canvas.first.empty() ? "" : ".") + std::to_string(tile);
      pictures.emplace_back(canvas.first + (tiles.size() > 1 ? number : ""), std::move(on_it));
    }
  }
  const double each = 1 / static_cast<double>(pictures.size());
  double done = 0;
  std::string note;
  for (auto& [label, on_it] : pictures) {
    PaintOptions stage = options;
    stage.job.progress = stage_of(options.job.progress, done, done + each);
    note = paint_own_page(coated, label, std::move(on_it), stage, painted);
    done += each;
  }
  add_clause(painted.summary, std::to_string(pictures.size()) +
                                  (pictures.size() > 1 ? " pictures of " : " picture of ") +
                                  std::to_string(options.picture_size.x) + " x " +
                                  std::to_string(options.picture_size.y) +
                                  " in the model's own UVs, " + note);
}

}  // namespace ffnoise::model
