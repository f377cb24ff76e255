#include "atlas/paint/tile.hpp"

#include "core/texels.hpp"

namespace ffnoise {
namespace {

/// In texels. The filter reads no further than this from a chart, at the full size.
constexpr float near_gutter = 1.5F;
constexpr int merged_side = 4;

}  // namespace

Tile::Tile(const Sheet& sheet, const Indices& numbers, const Rect& area, double reach)
    : rect(area),
      density(sheet.density),
      owners(area.area(), nothing),
      distances(area.area(), static_cast<float>(reach)),
      contested(area.area()) {
  for (const std::uint32_t number : numbers) {
    frames.emplace_back(*triangles.emplace_back(&sheet.triangles[number]));
    if (contested_count < owners.size()) cover(static_cast<std::uint32_t>(triangles.size() - 1));
  }
  // UVs that tile a picture many times leave no gutter, and nothing for later triangles to change.
  if (contested_count == owners.size()) return;
  for (std::uint32_t number = 0; number < triangles.size(); ++number) {
    const SheetTriangle& triangle = *triangles[number];
    for (int k = 0; k < 3; ++k) {
      if (triangle.on_border[k])
        line(number, triangle.texels[k], triangle.texels[(k + 1) % 3], reach);
    }
  }
  for (glm::ivec2 corner(0); corner.y < rect.height; corner.y += merged_side) {
    for (corner.x = 0; corner.x < rect.width; corner.x += merged_side) merge_far_owners(corner);
  }
}

void Tile::keep_only(std::uint32_t group) {
  Indices numbers(triangles.size(), nothing);
  std::uint32_t kept = 0;
  for (std::size_t i = 0; i < triangles.size(); ++i) {
    if (triangles[i]->group != group) continue;
    triangles[kept] = triangles[i];
    frames[kept] = frames[i];
    numbers[i] = kept++;
  }
  triangles.resize(kept);
  frames.erase(frames.begin() + static_cast<std::ptrdiff_t>(kept), frames.end());
  for (std::uint32_t& owner : owners) owner = owner == nothing ? nothing : numbers[owner];
}

void Tile::merge_far_owners(const glm::ivec2& corner) {
  const glm::ivec2 end = glm::min(corner + merged_side, {rect.width, rect.height});
  std::uint32_t shared = nothing;
  for (glm::ivec2 texel = corner; texel.y < end.y; ++texel.y) {
    for (texel.x = corner.x; texel.x < end.x; ++texel.x) {
      const std::size_t i = index_of(texel, rect.width);
      if (owners[i] == nothing || distances[i] <= near_gutter) continue;
      if (shared == nothing) shared = owners[i];
      const double moved =
          glm::distance(frames[shared].point_at(centre(i)), frames[owners[i]].point_at(centre(i)));
      if (moved * density < near_gutter) owners[i] = shared;
    }
  }
}

std::size_t Tile::index(const glm::ivec2& texel) const {
  return index_of(texel - glm::ivec2(rect.x, rect.y), rect.width);
}

glm::dvec2 Tile::centre(std::size_t index) const {
  const auto width = static_cast<std::size_t>(rect.width);
  return glm::dvec2(index % width, index / width) + glm::dvec2(rect.x, rect.y) + 0.5;
}

std::pair<glm::ivec2, glm::ivec2> Tile::within(const glm::dvec2& low,
                                               const glm::dvec2& high) const {
  const glm::dvec2 first(rect.x, rect.y);
  const glm::dvec2 end = first + glm::dvec2(rect.width, rect.height);
  return {glm::clamp(glm::ceil(low - 0.5), first, end),
          glm::clamp(glm::floor(high - 0.5), first - 1.0, end - 1.0)};
}

void Tile::cover(std::uint32_t number) {
  const glm::dmat3x2& t = triangles[number]->texels;
  const double winding = triangles[number]->area() < 0 ? -1 : 1;
  const auto [first, last] =
      within(glm::min(t[0], glm::min(t[1], t[2])), glm::max(t[0], glm::max(t[1], t[2])));
  for (glm::ivec2 texel = first; texel.y <= last.y; ++texel.y) {
    for (texel.x = first.x; texel.x <= last.x; ++texel.x) {
      const std::size_t i = index(texel);
      if (contested[i]) continue;
      // A neighbour gets exactly the negative for a shared edge, so no texel falls between the two.
      const glm::dvec2 at = glm::dvec2(texel) + 0.5;
      if (largest(-winding * opposite_areas(t, at)) > 0) continue;
      if (owners[i] == nothing) {
        owners[i] = number;
        distances[i] = 0;
      } else if (glm::distance(frames[owners[i]].point_at(at), frames[number].point_at(at)) *
                     density >
                 1) {
        contested[i] = true;
        ++contested_count;
      }
    }
  }
}

void Tile::line(std::uint32_t number, const glm::dvec2& from, const glm::dvec2& to, double reach) {
  // In pieces, so that a long edge aslant does not visit the whole box round it.
  const double pieces = glm::clamp(std::ceil(glm::distance(from, to) / (4 * reach)), 1.0, 1e4);
  for (int piece = 0; piece < pieces; ++piece) {
    const glm::dvec2 start = glm::mix(from, to, piece / pieces);
    const glm::dvec2 end = glm::mix(from, to, (piece + 1) / pieces);
    const auto [first, last] = within(glm::min(start, end) - reach, glm::max(start, end) + reach);
    for (glm::ivec2 texel = first; texel.y <= last.y; ++texel.y) {
      for (texel.x = first.x; texel.x <= last.x; ++texel.x) {
        const std::size_t i = index(texel);
        if (distances[i] == 0) continue;
        const glm::dvec2 at = glm::dvec2(texel) + 0.5;
        const auto distance =
            static_cast<float>(glm::distance(at, glm::mix(from, to, nearest_share(at, from, to))));
        if (distance >= distances[i]) continue;
        distances[i] = distance;
        owners[i] = number;
      }
    }
  }
}

}  // namespace ffnoise
