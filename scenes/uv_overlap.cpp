#include "scenes/uv_overlap.hpp"

#include <functional>
#include <set>

#include "atlas/paint/tile.hpp"
#include "materials/text/words.hpp"
#include "scenes/own_uvs.hpp"

namespace ffnoise {
namespace {

constexpr int coarse_side = 128;

/// From a triangle's first corner to the label of its group.
using Grouping = std::function<std::string(std::size_t)>;

/// Those that share a texel with another, in the order of the file.
std::vector<std::string> groups_that_meet(const OwnUvs& uvs, const Grouping& group_of) {
  std::map<std::string, std::size_t> numbers;
  std::vector<std::pair<std::string, Indices>> groups;
  for (std::uint32_t i = 0; i < uvs.firsts.size(); ++i) {
    const auto [entry, is_new] = numbers.try_emplace(group_of(uvs.firsts[i]), groups.size());
    if (is_new) groups.emplace_back(entry->first, Indices());
    groups[entry->second].second.push_back(i);
  }
  const Rect whole{0, 0, coarse_side, coarse_side};
  Indices first_comers(whole.area(), nothing);
  std::set<std::uint32_t> met;
  for (std::uint32_t group = 0; group < groups.size(); ++group) {
    const Tile tile(uvs.sheet, groups[group].second, whole, 1);
    for (std::size_t texel = 0; texel < first_comers.size(); ++texel) {
      if (tile.distances[texel] > 0) continue;
      if (first_comers[texel] == nothing) first_comers[texel] = group;
      if (first_comers[texel] != group) met.insert({first_comers[texel], group});
    }
  }
  std::vector<std::string> labels;
  labels.reserve(met.size());
  for (const std::uint32_t group : met) labels.push_back(groups[group].first);
  return labels;
}

}  // namespace

int udim_tile(const Soup& soup, std::size_t first) {
  const glm::vec2* uv = &soup.uvs[first];
  const glm::vec2 tile = glm::floor((uv[0] + uv[1] + uv[2]) / 3.0F);
  for (int k = 0; k < 3; ++k) {
    if (glm::any(glm::greaterThan(glm::abs(uv[k] - tile - 0.5F), glm::vec2(0.501F)))) return 0;
  }
  const bool numbered = tile.x >= 0 && tile.x < 10 && tile.y >= 0 && tile.y < 100;
  return numbered ? 1001 + static_cast<int>(tile.x + 10 * tile.y) : 0;
}

std::string overlapping_groups(const Soup& soup) {
  const OwnUvs uvs = sheet_of_uvs(soup, glm::ivec2(coarse_side), "the mesh");
  const auto is_in_a_tile = [&](std::size_t first) { return udim_tile(soup, first) != 0; };
  if (std::all_of(uvs.firsts.begin(), uvs.firsts.end(), is_in_a_tile)) {
    const std::vector<std::string> tiles = groups_that_meet(
        uvs, [&](std::size_t first) { return std::to_string(udim_tile(soup, first)); });
    if (!tiles.empty()) return "the UDIM tiles " + list_text(tiles);
  }
  const std::vector<std::string> parts = groups_that_meet(uvs, [&](std::size_t first) {
    const auto next = soup.parts.upper_bound(first);
    return next != soup.parts.begin() ? quote(std::prev(next)->second.label()) : "";
  });
  return parts.empty() ? "" : "the parts " + list_text(parts);
}

}  // namespace ffnoise
