#include "atlas/paint/paint.hpp"

#include <algorithm>
#include <deque>
#include <numeric>

#include "atlas/paint/cpu_brush.hpp"
#include "atlas/paint/plan_brush.hpp"
#include "atlas/paint/tile_maps.hpp"
#include "core/parallel.hpp"
#include "materials/bump.hpp"
#include "materials/layers.hpp"
#include "materials/own_lighting.hpp"
#include "multipass/techniques/beyond_gl.hpp"
#include "multipass/techniques/noise/bases.hpp"

namespace ffnoise {
namespace {

/// A gutter is never seen itself, but a pixel on a seam takes half of its colour from that side.
constexpr std::uint8_t chart_weight = 255;
constexpr std::uint8_t gutter_weight = 128;
/// A step looks at each texel's neighbours, so a tile is painted this much wider than it is kept.
constexpr int apron = 1;
/// GL may take so much longer than the CPU over a whole atlas.
constexpr double unnoticed_ms = 60;

/// Tiles of one size that cover a sheet, with the triangles that reach each.
struct Tiling {
  Tiling(const Sheet& sheet, int largest_tile)
      : count((sheet.size - 1) / (largest_tile - 2 * apron) + 1),
        step((sheet.size - 1) / count + 1),
        triangles(texel_count({count, 1})) {
    const double reach = sheet.reach() + apron;
    const auto tile_at = [&](const glm::dvec2& texel) {
      return glm::ivec2(glm::clamp(texel / glm::dvec2(step), glm::dvec2(0), glm::dvec2(count - 1)));
    };
    for (std::uint32_t number = 0; number < sheet.triangles.size(); ++number) {
      const glm::dmat3x2& t = sheet.triangles[number].texels;
      const glm::ivec2 first = tile_at(glm::min(t[0], glm::min(t[1], t[2])) - reach);
      const glm::ivec2 last = tile_at(glm::max(t[0], glm::max(t[1], t[2])) + reach);
      for (int y = first.y; y <= last.y; ++y) {
        for (int x = first.x; x <= last.x; ++x)
          triangles[index_of({x, y}, count.x)].push_back(number);
      }
    }
  }

  [[nodiscard]] Rect rect(std::size_t tile) const {
    const auto columns = static_cast<std::size_t>(count.x);
    const glm::ivec2 corner = glm::ivec2(tile % columns, tile / columns) * step;
    return {corner.x, corner.y, step.x, step.y};
  }

  glm::ivec2 count;
  glm::ivec2 step;
  std::vector<Indices> triangles;
};

/// Calls `visit(index in the tile, index in the sheet)` for each texel of `kept` that has an owner.
template <class Function>
void for_each_owned(const Tile& tile, const Rect& kept, int width, const Function& visit) {
  for (glm::ivec2 texel(0, kept.y); texel.y < kept.y + kept.height; ++texel.y) {
    for (texel.x = kept.x; texel.x < kept.x + kept.width; ++texel.x) {
      const std::size_t i = tile.index(texel);
      if (tile.owners[i] != nothing) visit(i, index_of(texel, width));
    }
  }
}

void keep(const TileColors& colors, const Tile& tile, const Rect& kept, Painting& painting) {
  for_each_owned(tile, kept, painting.size.x, [&](std::size_t from, std::size_t to) {
    painting.colors[to] = to_levels(colors[from]);
    painting.weights[to] = tile.distances[from] == 0 ? chart_weight : gutter_weight;
  });
}

/// Of a tile: the texels that a triangle covers, and those of them that are contested.
glm::dvec2 count_covered(const Tile& tile, const Rect& kept) {
  glm::dvec2 counts(0);
  for_each_owned(tile, kept, 0, [&](std::size_t texel, std::size_t /*in_sheet*/) {
    counts += glm::bvec2(tile.distances[texel] == 0, bool(tile.contested[texel]));
  });
  return counts;
}

void paint_tile(Brush& brush, Tile tile, const Rect& kept, const PaintJob& job,
                PaintedSheet& painted) {
  brush.start(tile);
  keep(job.heights ? paint_heights(brush, tile, job.material) : brush.colors(tile, job.material),
       tile, kept, painted.colors);
  if (!painted.normals.colors.empty())
    keep(paint_normals(brush, tile, job.material, job.to_light), tile, kept, painted.normals);
  if (!painted.lighting_shares.colors.empty())
    keep(paint_lighting_shares(brush, tile, job.material), tile, kept, painted.lighting_shares);
}

PaintedSheet unpainted(const Sheet& sheet, const PaintJob& job) {
  const std::size_t count = texel_count({sheet.size, 1});
  PaintedSheet painted{
      {sheet.size, Texels(count, {0, 0, 0, 255}), std::vector<std::uint8_t>(count)}, {}};
  if (job.heights) return painted;
  if (has_bump(job.material)) painted.normals = painted.colors;
  if (!own_lit_layers(job.material).empty()) painted.lighting_shares = painted.colors;
  return painted;
}

/// Each brush gets a thread, and the last gets the caller's.
std::vector<PaintedSheet> paint_sheets(const std::vector<Brush*>& brushes, int largest_tile,
                                       const std::vector<Sheet>& sheets, const PaintJob& job) {
  std::vector<PaintedSheet> all;
  all.reserve(sheets.size());
  for (const Sheet& sheet : sheets) {
    const Rect whole{0, 0, sheet.size.x, sheet.size.y};
    PaintedSheet painted = unpainted(sheet, job);
    const Tiling tiling(sheet, largest_tile);
    const auto is_wanted = [&](std::uint32_t number) {
      return !job.group || sheet.triangles[number].group == *job.group;
    };
    std::vector<glm::dvec2> counts(tiling.triangles.size(), glm::dvec2(0));
    in_turns(counts.size(), brushes.size(), [&](std::size_t thread, const auto& next) {
      while (const std::optional<std::size_t> i = next()) {
        const Rect kept = intersection(tiling.rect(*i), whole);
        const Indices& numbers = tiling.triangles[*i];
        if (std::none_of(numbers.begin(), numbers.end(), is_wanted) || kept.empty()) continue;
        const Rect wider{kept.x - apron, kept.y - apron, kept.width + 2 * apron,
                         kept.height + 2 * apron};
        Tile tile(sheet, numbers, wider, sheet.reach());
        if (job.group) tile.keep_only(*job.group);
        counts[*i] = count_covered(tile, kept);
        paint_tile(*brushes[thread], std::move(tile), kept, job, painted);
        const double done = static_cast<double>(all.size()) +
                            static_cast<double>(*i + 1) / static_cast<double>(counts.size());
        if (thread + 1 == brushes.size())
          report(job.progress, done / static_cast<double>(sheets.size()));
      }
    });
    const glm::dvec2 sum = std::accumulate(counts.begin(), counts.end(), glm::dvec2(0));
    painted.contested = sum.y / std::max(sum.x, 1.0);
    all.push_back(std::move(painted));
  }
  return all;
}

/// GL draws four more pictures for each bump. They have no plans yet, so this is a typical one's
/// time, with its read-back.
Cost cost_of_heights_by_gl(const Material& material, double texels) {
  const double nanoseconds_a_texel = 90;
  Cost cost;
  for_each_material(material, [&](const Material& one) {
    if (one.bump.strength > 0) cost.own_time += 4 * nanoseconds_a_texel * texels;
  });
  return cost;
}

PlanBrush::Vetting against_the_cpu(const std::vector<Sheet>& sheets, const PaintJob& job) {
  if (job.by == BakedBy::gl) return {};
  double all = 0;
  for (const Sheet& sheet : sheets) all += double(sheet.size.x) * sheet.size.y;
  const Machine machine = machine_of(job.painter->capabilities().features);
  const double by_the_cpu = frame_ms(cost_of_evaluating(job.material, all), machine);
  const double heights_by_gl = frame_ms(cost_of_heights_by_gl(job.material, all), machine);
  return [=](const Plan& plan, double texels) {
    const double by_gl = frame_ms(plan.cost, machine) * all / texels + heights_by_gl;
    if (by_gl > by_the_cpu + unnoticed_ms)
      throw Error("GL would take far longer, at about " + milliseconds_text(by_gl));
    refuse_a_shortfall(plan);
  };
}

}  // namespace

Box sampled_bounds(const std::vector<Sheet>& sheets, const Material& material) {
  Box bounds;
  for (const Sheet& sheet : sheets) {
    for (const SheetTriangle& triangle : sheet.triangles) {
      const glm::dmat2x3 steps = TexelFrame(triangle).steps;
      const glm::dvec3 margin = (glm::abs(steps[0]) + glm::abs(steps[1])) * sheet.reach();
      for (int k = 0; k < 3; ++k) {
        bounds.include(triangle.points[k] - margin);
        bounds.include(triangle.points[k] + margin);
      }
    }
  }
  double slide = 0;
  for_each_material(material, [&](const Material& one) {
    if (one.bump.strength > 0) slide = std::max(slide, bump_reach(one));
  });
  return {bounds.low - slide, bounds.high + slide};
}

std::string why_not_by_gl(const PaintJob& job) {
  return job.by == BakedBy::definition ? job.why_by_definition : why_not_live(job.material);
}

Cost cost_of_evaluating(const Material& material, double texels) {
  // Nanoseconds on two cores: for finding a texel's place, and for each material's formula.
  const double placing = 10;
  const double coloring = 10;
  Cost cost;
  cost.own_time = placing * texels;
  for_each_material(material, [&](const Material& one) {
    const double fields = has_bump_of(BumpOf::field, one) ? 5 : 1;
    const double noises = fields * total(glm::dvec3(PatternTerms(one.pattern).channels)) +
                          (has_bump_of(BumpOf::noise, one) ? 4 : 0);
    const double an_octave = std::max(technique_for(one.noise).a_texel, 5.0);
    cost.own_time += (fields * coloring + noises * one.noise.octaves * an_octave) * texels;
  });
  return cost;
}

PaintedSheet paint_in_one_tile(Brush& brush, const Sheet& sheet, const PaintJob& job) {
  PaintedSheet painted = unpainted(sheet, job);
  Indices all(sheet.triangles.size());
  std::iota(all.begin(), all.end(), 0);
  const Rect whole{0, 0, sheet.size.x, sheet.size.y};
  paint_tile(brush, {sheet, all, whole, sheet.reach()}, whole, job, painted);
  return painted;
}

Painted paint(const std::vector<Sheet>& sheets, const PaintJob& job) {
  std::string reason = why_not_by_gl(job);
  if (reason.empty() && job.painter == nullptr) {
    reason = "there is no GL context";
  } else if (reason.empty()) {
    try {
      const TileTarget target(*job.painter);
      PlanBrush brush(*job.painter, target, sampled_bounds(sheets, job.material), job.plan,
                      against_the_cpu(sheets, job));
      return {paint_sheets({&brush}, target.side(), sheets, job), BakedBy::gl, brush.note()};
    } catch (const Cancelled&) {
      throw;
    } catch (const Error& refusal) {
      reason = refusal.what();
    }
  }
  if (job.by == BakedBy::gl) throw Error("GL cannot bake this, though the CPU can: " + reason);
  const Evaluator original(job.material, sheets.empty() ? 0 : 1 / sheets[0].density);
  std::deque<CpuBrush> brushes;
  std::vector<Brush*> each;
  while (each.size() < core_count()) each.push_back(&brushes.emplace_back(job.material, original));
  return {paint_sheets(each, CpuBrush::largest_tile, sheets, job), BakedBy::definition,
          "worked out by the CPU: " + reason};
}

}  // namespace ffnoise
