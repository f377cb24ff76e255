#include "surface_cache/tile_painter.hpp"

#include "atlas/paint/plan_brush.hpp"
#include "core/parallel.hpp"
#include "surface_cache/roughness.hpp"

namespace ffnoise::cache {
namespace {

/// Painted round the tile, and then cut off.
constexpr int tile_apron = (painted_side - tile_side) / 2;

/// Whether it is a regular pattern with joints or dots that are averaged over each sample's width.
bool has_thin_motif(const Material& material) {
  const PatternTerms terms(material.pattern);
  return terms.plain_motif() && terms.motif->thinnest(terms.width) < 0.25;
}

/// In texels. Half of one is the sharper, since GL's own filter blurs a tile by as much again. But
/// a straight joint could then lie between two rows of samples for all its length.
double filter_width_for(const Material& material) {
  return any_material(material, has_thin_motif) ? 1 : 0.5;
}

/// Whether it can have a crack or a dot that is far smaller than its noise's cells, and so leaves
/// no trace in the samples beside it.
bool has_sharp_marks(const Material& material) {
  const double steepest_gentle_colormap = 8;
  return PatternTerms(material.pattern).threshold || has_image(material.pattern) ||
         colormap_of(material).steepest() > steepest_gentle_colormap;
}

/// A large triangle's far corners would be beyond what GL and the search for gutters can take.
void add_near_part(const ChartedMesh& mesh, std::uint32_t number, const SheetTriangle& whole,
                   const Square& square, std::vector<SheetTriangle>& triangles) {
  const double reach = square.side() / 4;
  const glm::dmat3x2& t = whole.texels;
  if (glm::distance(t[0], t[1]) + glm::distance(t[0], t[2]) < 8 * reach)
    return triangles.push_back(whole);
  Piece piece;
  cut_piece(mesh, number, square.low() - reach, square.high() + reach, piece);
  for (std::size_t i = 2; i < piece.size(); ++i) {
    const std::array<const PieceCorner*, 3> corners{piece.data(), &piece[i - 1], &piece[i]};
    const glm::bvec3 outer(i == 2, true, i + 1 == piece.size());
    SheetTriangle part{};
    int k = 0;
    for (const PieceCorner* corner : corners) {
      part.texels[k] = corner->place;
      part.points[k] = whole.points * corner->weights;
      part.uvs[k] = glm::dmat3x2(whole.uvs) * corner->weights;
      part.normals[k] = glm::dmat3(whole.normals) * corner->weights;
      part.on_border[k] = outer[k] && corner->edge && whole.on_border[*corner->edge];
      ++k;
    }
    if (std::abs(part.area()) > 1e-9 * reach * reach) triangles.push_back(part);
  }
}

Sheet sheet_of(const ChartedMesh& mesh, const Node& node) {
  Sheet sheet{glm::ivec2(painted_side), 1, tile_border, {}};
  sheet.triangles.reserve(node.triangles.size());
  for (const std::uint32_t number : node.triangles) {
    if (const std::optional<SheetTriangle> whole = mesh.to_paint(number))
      add_near_part(mesh, number, *whole, node.square, sheet.triangles);
  }
  double texels = 0;
  double area = 0;
  for (SheetTriangle& triangle : sheet.triangles) {
    for (int k = 0; k < 3; ++k)
      triangle.texels[k] = node.square.texel_of(triangle.texels[k]) + double{tile_apron};
    const glm::dmat3& p = triangle.points;
    texels += std::abs(triangle.area());
    area += glm::length(glm::cross(p[1] - p[0], p[2] - p[0])) / 2;
  }
  if (area > 0) sheet.density = std::sqrt(texels / area);
  return sheet;
}

Mipmaps mipmaps_within_apron(const Painting& painted, Fourth fourth) {
  if (painted.colors.empty()) return {};
  Painting tile{glm::ivec2(tile_side), {}, {}};
  for (int y = tile_apron; y < tile_apron + tile_side; ++y) {
    const std::size_t first = index_of({tile_apron, y}, painted_side);
    tile.colors.insert(tile.colors.end(), &painted.colors[first],
                       &painted.colors[first + tile_side]);
    tile.weights.insert(tile.weights.end(), &painted.weights[first],
                        &painted.weights[first + tile_side]);
  }
  return mean_mipmaps_of(std::move(tile), fourth);
}

PaintedTile tile_of(const PaintedSheet& painted) {
  AtlasPage page{};
  page.width = page.height = tile_side;
  page.colors = mipmaps_within_apron(painted.colors, Fourth::opacity);
  page.normals = mipmaps_within_apron(painted.normals, Fourth::number);
  page.lighting_shares = mipmaps_within_apron(painted.lighting_shares, Fourth::number);
  return {std::move(page), roughness_of(painted)};
}

/// What GL takes for a tile besides running its plans: making them, and reading back both which
/// texels the triangles cover and what each plan has drawn. A bump has four plans of its own.
Cost cost_beside_plans(int plans) {
  Cost cost;
  cost.draws = cost.read_backs = 1 + plans;
  cost.read = cost.read_backs * tile_texels;
  cost.own_time = 7e5 + 3e5 * plans;
  return cost;
}

}  // namespace

TilePainter::TilePainter(const ChartedMesh& mesh, PaintJob job, const gl::Features& features)
    : mesh_(mesh),
      job_(std::move(job)),
      evaluator_(job_.material),
      filter_width_(filter_width_for(job_.material)),
      brushes_(core_count()),
      cpu_ms_(frame_ms(cost_of_evaluating(job_.material, tile_texels), machine_of(features))) {
  if (const std::string reason = why_not_by_gl(job_); !reason.empty()) {
    give_up_gl(reason);
  } else if (job_.by == BakedBy::automatic &&
             cpu_ms_ <= frame_ms(cost_beside_plans(1), machine_of(features))) {
    give_up_gl("that is faster than any plan");
  }
}

std::string TilePainter::note() const {
  return tries_gl() ? gl_note_ : "worked out by the CPU: " + why_by_the_cpu_;
}

CpuBrush& TilePainter::brush_at(double seconds, std::size_t thread) {
  std::optional<CpuBrush>& brush = brushes_[thread];
  if (!brush) brush.emplace(job_.material, evaluator_, filter_width_);
  brush->move_to(at_time(job_.material, seconds));
  return *brush;
}

/// Only a square's first tile is looked at so, since the time is not in any budget.
void TilePainter::look_between_texels(const Node& node, double seconds, std::size_t thread,
                                      double& roughness) {
  if (roughness > smooth || node.roughness || !any_material(job_.material, has_sharp_marks)) return;
  CpuBrush& brush = brush_at(seconds, thread);
  Sheet sheet = sheet_of(mesh_, node);
  // To the texels' corners, and then to the middles of their sides.
  for (const glm::dvec2& step : {glm::dvec2(0.5, 0.5), {-0.5, 0}, {0.5, -0.5}}) {
    for (SheetTriangle& triangle : sheet.triangles)
      triangle.texels += glm::dmat3x2(step, step, step);
    roughness = std::max(roughness, roughness_of(paint_in_one_tile(brush, sheet, job_)));
    if (roughness > smooth) return;
  }
}

PaintedTile TilePainter::paint_by_the_cpu(const Node& node, double seconds, std::size_t thread) {
  PaintedTile tile =
      tile_of(paint_in_one_tile(brush_at(seconds, thread), sheet_of(mesh_, node), job_));
  look_between_texels(node, seconds, thread, tile.roughness);
  return tile;
}

PaintedTile TilePainter::paint_by_gl(const Node& node, double seconds, Painter& painter,
                                     const TileTarget& target) {
  if (target.side() < painted_side) throw Error("the viewport is too small to draw a tile in");
  PaintJob job = job_;
  job.material = at_time(job.material, seconds);
  const std::vector<Sheet> sheets{sheet_of(mesh_, node)};
  if (sheets[0].triangles.empty()) return paint_by_the_cpu(node, seconds, 0);
  const gl::Features& features = painter.capabilities().features;
  Cost of_plans;
  int plans = 0;
  const auto vet = [&](const Plan& plan, double /*texels*/) {
    if (plan.cost.held > static_cast<double>(features.cache_bytes))
      throw Error("its passes need more memory than the surface cache can spare");
    if (job.by == BakedBy::gl) return;
    refuse_a_shortfall(plan);
    of_plans += plan.cost;
    Cost spent = cost_beside_plans(++plans);
    spent += of_plans;
    const double ms =
        frame_ms(spent, machine_of(features)) + baking_ms(spent, machine_of(features));
    if (ms > cpu_ms_) throw Error("GL would take longer, at " + milliseconds_text(ms) + " a tile");
  };
  PlanBrush brush(painter, target, sampled_bounds(sheets, job.material), job.plan, vet);
  PaintedTile tile = tile_of(paint_in_one_tile(brush, sheets[0], job));
  gl_note_ = brush.note();
  look_between_texels(node, seconds, 0, tile.roughness);
  return tile;
}

void TilePainter::give_up_gl(const std::string& reason) {
  if (job_.by == BakedBy::gl)
    throw Error("GL cannot fill these tiles, though the CPU can: " + reason);
  why_by_the_cpu_ = reason;
}

}  // namespace ffnoise::cache
