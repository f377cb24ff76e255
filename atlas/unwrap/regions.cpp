#include "atlas/unwrap/regions.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <queue>

namespace ffnoise {
namespace {

constexpr double broad_cosine = 0.42;
constexpr double narrow_cosine = 0.77;
/// How much longer a step counts onto a face at right angles to the region's axis.
constexpr double steepness_cost = 3;
constexpr int lloyd_rounds = 3;
/// Of the skin's area. A smaller region gives up its seed, so that its neighbours may take its
/// faces.
constexpr double least_seeded_share = 0.004;
/// A region of less than this share of a neighbour's area joins it, unless a face points
/// well away from that one's axis. Relaxing unfolds what overhangs a little.
constexpr double joining_share = 0.2;
constexpr double joining_cosine = -0.3;

/// The owner of a face that no region may take.
constexpr std::uint32_t barred = nothing - 1;

struct Seed {
  std::uint32_t face;
  glm::dvec3 axis;
};

class Partition {
 public:
  Partition(const Skin& skin, const Indices& faces, double cosine)
      : skin_(skin), faces_(faces), cosine_(cosine), owners_(skin.face_count(), barred) {
    grow_from({});
  }

  /// Starts afresh. What these seeds do not reach gets seeds of its own.
  void grow_from(const std::vector<Seed>& seeds) {
    for (const std::uint32_t face : faces_) owners_[face] = nothing;
    axes_.clear();
    flood(seeds);
    for (const std::uint32_t face : faces_) {
      if (owners_[face] == nothing) flood({{face, skin_.normals[face]}});
    }
  }

  [[nodiscard]] std::vector<Region> regions() const {
    std::vector<Region> all;
    all.reserve(axes_.size());
    for (const glm::dvec3& axis : axes_) all.push_back({{}, axis});
    for (const std::uint32_t face : faces_) all[owners_[face]].faces.push_back(face);
    const auto empty = [](const Region& region) { return region.faces.empty(); };
    all.erase(std::remove_if(all.begin(), all.end(), empty), all.end());
    return all;
  }

  void join_small_regions();
  /// A face with two edges on one other region is a tooth in the border, and goes over to it.
  void smooth_borders();

 private:
  [[nodiscard]] std::uint32_t owner_across(std::uint32_t corner) const {
    const std::uint32_t face = skin_.neighbour(corner);
    return face == nothing ? barred : owners_[face];
  }
  void flood(const std::vector<Seed>& seeds);
  /// Of the neighbours that are large enough and that these faces do not point away from, the one
  /// with the longest border on them; or `nothing`.
  [[nodiscard]] std::uint32_t host_for(const Indices& faces,
                                       const std::function<bool(std::uint32_t)>& is_large) const;

  const Skin& skin_;
  const Indices& faces_;
  double cosine_;
  Indices owners_;
  std::vector<glm::dvec3> axes_;
};

/// Dijkstra's search: a face goes to the seed that reaches it by the cheapest way.
void Partition::flood(const std::vector<Seed>& seeds) {
  using Step = std::tuple<double, std::uint32_t, std::uint32_t>;  // Cost, face, region.
  std::priority_queue<Step, std::vector<Step>, std::greater<>> steps;
  for (const Seed& seed : seeds) {
    steps.emplace(0, seed.face, axes_.size());
    axes_.push_back(seed.axis);
  }
  while (!steps.empty()) {
    const auto [cost, face, region] = steps.top();
    steps.pop();
    if (owners_[face] != nothing) continue;
    owners_[face] = region;
    for (const std::uint32_t corner : corners_of(face)) {
      if (owner_across(corner) != nothing) continue;
      const std::uint32_t next = skin_.neighbour(corner);
      const double facing = glm::dot(skin_.normals[next], axes_[region]);
      const double distance = glm::distance(skin_.middles[face], skin_.middles[next]);
      if (facing >= cosine_)
        steps.emplace(cost + distance * (1 + steepness_cost * (1 - facing)), next, region);
    }
  }
}

std::uint32_t Partition::host_for(const Indices& faces,
                                  const std::function<bool(std::uint32_t)>& is_large) const {
  std::map<std::uint32_t, double> borders;
  for (const std::uint32_t face : faces) {
    for (const std::uint32_t corner : corners_of(face)) {
      const std::uint32_t other = owner_across(corner);
      if (other != barred && is_large(other)) borders[other] += skin_.edge_length(corner);
    }
  }
  std::pair<double, std::uint32_t> best(0, nothing);
  for (const auto& [other, length] : borders) {
    const auto faces_it = [&, axis = axes_[other]](std::uint32_t face) {
      return glm::dot(skin_.normals[face], axis) > joining_cosine;
    };
    if (length > best.first && std::all_of(faces.begin(), faces.end(), faces_it))
      best = {length, other};
  }
  return best.second;
}

void Partition::join_small_regions() {
  std::vector<Indices> members(axes_.size());
  std::vector<double> areas(axes_.size());
  for (const std::uint32_t face : faces_) {
    members[owners_[face]].push_back(face);
    areas[owners_[face]] += skin_.areas[face];
  }
  for (const std::uint32_t small : sorted_by(areas.size(), [&](auto i) { return areas[i]; })) {
    const std::uint32_t large = host_for(members[small], [&](std::uint32_t other) {
      return areas[small] < joining_share * areas[other];
    });
    if (large == nothing) continue;
    for (const std::uint32_t face : members[small]) owners_[face] = large;
    members[large].insert(members[large].end(), members[small].begin(), members[small].end());
    areas[large] += areas[small];
  }
}

void Partition::smooth_borders() {
  for (const std::uint32_t face : faces_) {
    for (const std::uint32_t corner : corners_of(face)) {
      const std::uint32_t other = owner_across(corner);
      if (other != barred && other == owner_across(next_corner(corner)) &&
          glm::dot(skin_.normals[face], axes_[other]) > joining_cosine)
        owners_[face] = other;
    }
  }
}

std::vector<Seed> seeds_in_the_middle(const Skin& skin, const std::vector<Region>& regions) {
  std::vector<Seed> seeds;
  for (const Region& region : regions) {
    glm::dvec3 normal(0);
    glm::dvec3 middle(0);
    double area = 0;
    for (const std::uint32_t face : region.faces) {
      normal += skin.normals[face] * skin.areas[face];
      middle += skin.middles[face] * skin.areas[face];
      area += skin.areas[face];
    }
    if (area < least_seeded_share * skin.area) continue;
    const glm::dvec3 axis = glm::normalize(normal);
    const auto remoteness = [&](std::uint32_t face) {
      return std::pair(glm::dot(skin.normals[face], axis) < broad_cosine,
                       glm::distance(skin.middles[face], middle / area));
    };
    const auto nearer = [&](auto a, auto b) { return remoteness(a) < remoteness(b); };
    seeds.push_back({*std::min_element(region.faces.begin(), region.faces.end(), nearer), axis});
  }
  return seeds;
}

}  // namespace

std::vector<Region> broad_regions(const Skin& skin) {
  Indices faces(skin.face_count());
  std::iota(faces.begin(), faces.end(), 0);
  Partition partition(skin, faces, broad_cosine);
  for (int round = 0; round < lloyd_rounds; ++round)
    partition.grow_from(seeds_in_the_middle(skin, partition.regions()));
  partition.join_small_regions();
  partition.smooth_borders();
  partition.smooth_borders();
  return partition.regions();
}

std::vector<Region> narrow_regions(const Skin& skin, const Indices& faces) {
  return Partition(skin, faces, narrow_cosine).regions();
}

}  // namespace ffnoise
