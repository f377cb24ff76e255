#include "scenes/models/shared_pages.hpp"

#include <set>

#include "scenes/baked_scene.hpp"

namespace ffnoise::model {
namespace {

/// Of the work, on a large mesh.
constexpr double share_of_unwrapping = 0.6;

/// `firsts` gets the number of each patch's first point.
RestMesh joined(const Model& model, const Patches& patches, Indices& firsts) {
  RestMesh mesh;
  for (const auto& [key, patch] : patches) {
    const std::uint32_t first = firsts.emplace_back(mesh.points.size());
    for (const std::uint32_t corner : patch.corners) mesh.corners.push_back(first + corner);
    mesh.points.insert(mesh.points.end(), patch.rest.positions.begin(), patch.rest.positions.end());
    mesh.normals.insert(mesh.normals.end(), patch.rest.normals.begin(), patch.rest.normals.end());
    mesh.uvs.insert(mesh.uvs.end(), patch.uvs.begin(), patch.uvs.end());
    mesh.normals.resize(mesh.points.size(), glm::vec3(0));
    mesh.uvs.resize(mesh.points.size(), glm::vec2(0));
    mesh.groups.resize(mesh.points.size(), static_cast<std::uint32_t>(key.second));
    mesh.uncut.resize(mesh.points.size(), model.pieces[key.first].skinned);
  }
  if (std::count(mesh.uncut.begin(), mesh.uncut.end(), true) == 0) mesh.uncut.clear();
  for (std::uint32_t i = 0; i < mesh.points.size(); ++i) mesh.sources.push_back(source_of(i));
  return mesh;
}

/// Gives the triangles of the last page back to the patches that they came from.
void hand_back(AtlasPage page, const Patches& patches, const Indices& firsts,
               PaintedModel& painted) {
  std::vector<std::size_t> owners;
  for (VertexSource& source : page.sources) {
    const auto first = std::upper_bound(firsts.begin(), firsts.end(), source.vertices[0]) - 1;
    owners.push_back(static_cast<std::size_t>(first - firsts.begin()));
    for (std::uint32_t& vertex : source.vertices) vertex -= *first;
  }
  std::map<std::size_t, Indices> corners;
  for (const std::uint32_t index : page.indices) corners[owners[index]].push_back(index);
  for (auto& [owner, its] : corners) {
    Indices used;
    PaintedPatch one{selected(patches[owner].second, page.sources, std::move(its), used),
                     painted.pages.size() - 1};
    for (const std::uint32_t vertex : used)
      one.atlas_uvs.emplace_back(page.vertices[vertex].uv[0], page.vertices[vertex].uv[1]);
    painted.patches[patches[owner].first].push_back(std::move(one));
  }
}

/// With messages in the units of the file, as the density was given.
Layout laid_out(RestMesh mesh, const Model& model, const PaintOptions& options) {
  LayoutWishes wishes = options.wishes;
  wishes.density *= model.units.size;
  wishes.unit = model.units.size;
  try {
    return lay_out(std::move(mesh), wishes, stage_of(options.job.progress, 0, share_of_unwrapping));
  } catch (const InputError& error) {
    throw InputError(model.path + ": " + error.what());
  }
}

}  // namespace

void paint_shared_pages(const CoatedModel& coated, const Patches& patches,
                        const PaintOptions& options, PaintedModel& painted) {
  Indices firsts;
  Layout layout = laid_out(joined(coated.model, patches, firsts), coated.model, options);
  Atlas& atlas = layout.atlas;
  const std::size_t count = atlas.pages.size();
  const double each = (1 - share_of_unwrapping) / static_cast<double>(count);
  for (std::size_t i = 0; i < count; ++i) {
    PaintJob job = options.job;
    const double done = share_of_unwrapping + each * static_cast<double>(i);
    job.progress = stage_of(options.job.progress, done, done + each);
    PaintedPage made = paint_page(std::move(layout.sheets[i]), coated.coats, job);
    atlas.note = made.note;
    made.page.label = count > 1 ? std::to_string(i + 1) : "";
    painted.pages.push_back(std::move(made.page));
    hand_back(atlas.pages[i], patches, firsts, painted);
  }
  add_clause(painted.summary, summary_of(atlas));
  if (!layout.warning.empty()) painted.warnings.push_back(layout.warning);
  std::set<std::size_t> coats;
  for (const auto& [key, patch] : patches) {
    if (coats.insert(key.second).second)
      warn_of_fading(coated.coats[key.second], atlas.density, painted.warnings);
  }
}

}  // namespace ffnoise::model
