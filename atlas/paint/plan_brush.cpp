#include "atlas/paint/plan_brush.hpp"

#include <algorithm>

#include "materials/bump.hpp"
#include "multipass/run/mesh_draw.hpp"

namespace ffnoise {
namespace {

/// A texel is seldom wider than this, over its mean width.
constexpr double widest_texel = 1.25;
/// Levels for each triangle over a texel.
constexpr int counting_step = 64;
/// Of a tile. A sliver that GL's rounding flips spoils a texel now and then.
constexpr double most_doubly_covered = 0.002;

[[noreturn]] void refuse_overlap() {
  throw Error("triangles lie on each other in the texture, where passes would add twice");
}

}  // namespace

void refuse_a_shortfall(const Plan& plan) {
  if (const std::optional<Shortfall> shortfall = plan.forecast.shortfall())
    throw Error(shortfall->cause);
}

PlanBrush::PlanBrush(Painter& painter, const TileTarget& target, const Box& bounds,
                     PlanOptions options, Vetting vetting)
    : painter_(painter),
      target_(target),
      bounds_(bounds),
      options_(std::move(options)),
      vetting_(std::move(vetting)) {
  options_.alpha = Alpha::store;
  options_.priced = bool(vetting_);
}

void PlanBrush::add_vertex(const Tile& tile, std::uint32_t owner, const glm::dvec2& texel) {
  positions_.emplace_back(texel - glm::dvec2(tile.rect.x, tile.rect.y), 0);
  points_.push_back(tile.frames[owner].point_at(texel));
  owners_.push_back(owner);
}

std::vector<int> PlanBrush::count_cover(const Tile& tile) const {
  const gl::Api& gl = painter_.gl();
  const Rect rect = target_.clear({tile.rect.width, tile.rect.height}).viewport;
  gl.Enable(gl::BLEND);
  gl.BlendFunc(gl::ONE, gl::ONE);
  gl::set_color(gl, glm::dvec4(counting_step / 255.0));
  set_positions(gl, {&positions_[0].x});
  gl.DrawArrays(gl::TRIANGLES, 0, static_cast<int>(positions_.size()));
  gl.Disable(gl::BLEND);
  std::vector<int> counts;
  for (const Rgba8& pixel : gl::read_pixels(gl, rect))
    counts.push_back((pixel.r + counting_step / 2) / counting_step);
  return counts;
}

/// `wanted` holds the owner of each texel that is to be covered.
void PlanBrush::add_gutters(const Tile& tile, Indices wanted) {
  const int width = tile.rect.width;
  for (std::size_t first = 0; first < wanted.size(); ++first) {
    const std::uint32_t owner = wanted[first];
    if (owner == nothing) continue;
    const glm::dvec2 low = tile.centre(first) - 0.5;
    const auto is_owners = [&](std::uint32_t other) { return other == owner; };
    auto row = wanted.begin() + static_cast<std::ptrdiff_t>(first);
    const auto length =
        std::find_if_not(row, row + (tile.rect.x + width - static_cast<int>(low.x)), is_owners) -
        row;
    const int rows_left = tile.rect.y + tile.rect.height - static_cast<int>(std::floor(low.y));
    int rows = 1;
    std::fill_n(row, length, nothing);
    for (; rows < rows_left && std::all_of(row + width, row + width + length, is_owners); ++rows)
      std::fill_n(row += width, length, nothing);
    const glm::dvec2 high = low + glm::dvec2(length, rows);
    for (const glm::dvec2& corner : {low, {high.x, low.y}, high, low, high, {low.x, high.y}})
      add_vertex(tile, owner, corner);
  }
}

void PlanBrush::start(Tile& tile) {
  if (tile.contested_count > 0) refuse_overlap();
  positions_.clear();
  points_.clear();
  owners_.clear();
  for (std::uint32_t owner = 0; owner < tile.triangles.size(); ++owner) {
    for (int k = 0; k < 3; ++k) add_vertex(tile, owner, tile.triangles[owner]->texels[k]);
  }
  const std::vector<int> counts = count_cover(tile);
  Indices wanted = tile.owners;
  double doubly_covered = 0;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    if (counts[i] > 0) wanted[i] = nothing;
    if (counts[i] < 2) continue;
    tile.owners[i] = nothing;
    ++doubly_covered;
  }
  if (doubly_covered > 2 + most_doubly_covered * static_cast<double>(counts.size()))
    refuse_overlap();
  add_gutters(tile, std::move(wanted));
}

TileColors PlanBrush::paint(const Tile& tile, const Material& material,
                            const TriangleOffsets& offsets) {
  std::vector<glm::vec3> coordinates(points_.begin(), points_.end());
  for (std::size_t i = 0; i < points_.size() && !offsets.empty(); ++i)
    coordinates[i] = points_[i] + offsets[owners_[i]];
  Triangles triangles{&positions_[0].x, nullptr, positions_.size()};
  triangles.coordinates = &coordinates[0].x;
  std::vector<glm::vec2> uvs(needs_uvs(material) ? points_.size() : 0);
  for (std::size_t i = 0; i < uvs.size(); ++i)
    uvs[i] = apply(tile.triangles[owners_[i]]->to_own_uvs(), points_[i]);
  if (!uvs.empty()) triangles.uvs = &uvs[0].x;
  std::vector<glm::vec3> normals(needs_normals(material) ? points_.size() : 0);
  for (std::size_t i = 0; i < normals.size(); ++i) {
    normals[i] = tile.triangles[owners_[i]]->normal_at(glm::dvec2(positions_[i]) +
                                                       glm::dvec2(tile.rect.x, tile.rect.y));
  }
  if (!normals.empty()) triangles.normals = &normals[0].x;
  const View view = target_.clear({tile.rect.width, tile.rect.height});
  const Surface surface(triangles, view, view.viewport);

  // All tiles are planned alike, so that they share their textures and meet with no seam.
  Subject subject;
  subject.bounds = bounds_;
  subject.pixel = 1 / tile.density;
  subject.widest_pixel = widest_texel / tile.density;
  subject.surface = &surface;
  subject.alone = subject.unwrapped = true;
  const Plan plan = painter_.plan(material, subject, options_);
  if (vetting_) vetting_(plan, static_cast<double>(tile.owners.size()));
  if (const std::optional<Shortfall> shortfall = plan.forecast.shortfall())
    shortfall_ = "; " + shortfall->cause;
  painter_.run(plan, surface);
  passes_ = std::max(passes_, plan.passes.size());
  TileColors colors;
  colors.reserve(tile.owners.size());
  for (const Rgba8& pixel : gl::read_pixels(painter_.gl(), view.viewport))
    colors.push_back(glm::vec4(pixel) / 255.0F);
  painter_.gl().check_calls();
  return colors;
}

TileColors PlanBrush::heights(const Tile& tile, const Material& material,
                              const TriangleOffsets& offsets) {
  return paint(tile, height_as_grey(material), offsets);
}

std::string PlanBrush::note() const {
  return "drawn by GL in " + std::to_string(passes_) +
         (passes_ == 1 ? " pass, in " : " passes, in ") + target_.name() + shortfall_;
}

}  // namespace ffnoise
