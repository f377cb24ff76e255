#include "scenes/models/paint_model.hpp"

#include "materials/layers.hpp"
#include "materials/patterns/projection.hpp"
#include "scenes/meshes/mesh_file.hpp"
#include "scenes/models/own_pages.hpp"
#include "scenes/models/shared_pages.hpp"

namespace ffnoise::model {
namespace {

void require_uvs(const CoatedModel& coated) {
  for (std::size_t i = 0; i < coated.choices.size(); ++i) {
    const Part& part = coated.model.parts[i];
    if (!coated.choices[i] || !coated.model.pieces[part.piece].uvs.empty()) continue;
    const Coat& coat = coated.coats[*coated.choices[i]];
    if (needs_uvs(coat.material)) fail_for_want_of_uvs(coated.model.label_of(part));
    if (coat.own_uvs) {
      throw InputError(
          coated.model.label_of(part) +
          " has no UVs of its own to keep; leave out --own-uvs or own_uvs, and it gets an atlas");
    }
  }
}

Patch ready_for(const Material& material, const Piece& piece, const Instance& instance,
                const OwnUnits& units) {
  Patch patch = patch_of(piece, instance);
  const bool moves = most_displacement(material) > 0;
  if (moves || has_bump(material) || needs_normals(material))
    patch = with_normals(std::move(patch), instance);
  return moves ? displaced(patch, material, instance, units) : patch;
}

}  // namespace

PaintedModel paint_model(const CoatedModel& coated, const PaintOptions& options) {
  require_uvs(coated);
  const Model& model = coated.model;
  Patches unwrapped;
  Patches mapped;
  std::size_t triangles = 0;
  for (const auto& [key, leader] : coated.leaders()) {
    const Coat& coat = coated.coats[key.second];
    Patches& patches = coat.own_uvs ? mapped : unwrapped;
    patches.emplace_back(key,
                         ready_for(coat.material, model.pieces[key.first], *leader, model.units));
    triangles += patches.back().second.corners.size() / 3;
    require_triangle_limit(triangles, model.path);
    report(options.job.progress, 0);
  }
  const double share =
      static_cast<double>(unwrapped.size()) /
      static_cast<double>(std::max<std::size_t>(unwrapped.size() + mapped.size(), 1));
  PaintedModel painted;
  PaintOptions stage = options;
  stage.job.progress = stage_of(options.job.progress, 0, share);
  if (!unwrapped.empty()) paint_shared_pages(coated, unwrapped, stage, painted);
  stage.job.progress = stage_of(options.job.progress, share, 1);
  if (!mapped.empty()) paint_own_pages(coated, mapped, stage, painted);
  for (auto& [key, patches] : painted.patches) {
    if (!has_bump(coated.coats[key.second].material)) continue;
    for (PaintedPatch& one : patches) one.tangents = tangents_of(one.patch, one.uvs());
  }
  return painted;
}

}  // namespace ffnoise::model
