#include "scenes/cached_scene.hpp"

#include <set>

#include "materials/animation.hpp"
#include "materials/text/material_text.hpp"
#include "materials/validate.hpp"

namespace ffnoise {
namespace {

/// Whether they can be drawn from the same tiles.
bool share_tiles(const Shot& shot, const Posed& a, const Posed& b) {
  const auto arrays_of = [](const Mesh& mesh) {
    return std::tie(mesh.positions, mesh.normals, mesh.indices, mesh.uvs);
  };
  // A bump may be painted for one light.
  return arrays_of(a.mesh()) == arrays_of(b.mesh()) &&
         are_alike(a.object.material, b.object.material) &&
         (!has_bump(a.material) || shot.way_to_light(a) == shot.way_to_light(b));
}

}  // namespace

CachedScene::CachedScene(const Painter& painter, const Shot& shot, const CacheSettings& settings)
    : entry_of_(shot.order.size()) {
  cache_.limit(settings.bytes);
  if (settings.prefers_sharpness) cache_.prefer_sharpness();
  cache_.enter_context(painter);
  for (auto posed = shot.order.begin(); posed != shot.order.end(); ++posed) {
    const auto twin = std::find_if(shot.order.begin(), posed, [&](const Posed& earlier) {
      return share_tiles(shot, earlier, *posed);
    });
    entry_of_[shot.number_of(*posed)] =
        twin != posed ? entry_of_[shot.number_of(*twin)] : entries_.size();
    if (twin != posed) continue;
    PaintJob job{posed->object.material, nullptr, settings.by, shot.way_to_light(*posed),
                 settings.plan};
    share_loop(job.material, shot.scene.loop());
    validate(job.material);
    const Mesh& mesh = posed->mesh();
    require_arrays(job.material, mesh.triangles());
    entries_.push_back(
        {&cache_.add(mesh.triangles(), std::move(job), settings.sixteen_bits), posed->moved});
  }
}

void CachedScene::draw(const Shot& shot, const Posed& posed) const {
  auto& [surface, moved] = entries_[entry_of_[shot.number_of(posed)]];
  if (posed.moved != moved) {
    if (!moved || !posed.moved || moved->positions != posed.moved->positions)
      surface->bend(posed.mesh().triangles());
    moved = posed.moved;
  }
  cache_.draw(*surface, shot.scene.time);
}

bool CachedScene::sharpen() const {
  // A part at a time, so that the texels in hand stay few.
  while (!cache_.refresh(16 * usual_budget)) {
  }
  return true;
}

std::string CachedScene::summary() const {
  std::set<std::string> notes;
  for (const Entry& entry : entries_) notes.insert(entry.surface->painter.note());
  std::string line = "cache: " + cache_.summary();
  for (const std::string& note : notes) line += "; " + note;
  return line + "\n";
}

std::string CachedScene::warning() const {
  const std::string line = cache_.warning();
  return line.empty() ? line : line + " (see --cache-mib and --budget)";
}

std::string CachedScene::warning_of_a_poor_picture() const {
  return "from here the cached picture is under 30 dB from the material's own; raise --samples, "
         "give a wide lit object more vertices, or use --engine cpu";
}

}  // namespace ffnoise
