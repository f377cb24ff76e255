#include "atlas/unwrap/layout.hpp"

#include <algorithm>
#include <numeric>

#include "atlas/unwrap/page_meshes.hpp"
#include "core/text.hpp"

namespace ffnoise {
namespace {

constexpr double default_texels_a_diagonal = 700;
constexpr double most_default_texels = 2048.0 * 2048;
constexpr double most_texels = double{largest_page} * largest_page;
/// Of the pages, for the first guess at the density.
constexpr double usual_coverage = 0.65;
/// A gutter is this part of the atlas's side: 6 texels in 1024, to which packing in cells adds 2 on
/// average. Charts are then a texel apart in the mipmap that is 64 wide. It is narrower where the
/// gutters would take more than their share.
constexpr double gutters_a_side = 170;
constexpr double most_gutter_share = 0.15;
/// In texels: the linear filter reads one to each side.
constexpr double contact_margin = 2;

/// Triangles that cutting may add. A well-shaped mesh needs under 150 for a page, and a ribbon some
/// thousands. One that would still be under a texel wide gains little by them.
constexpr double most_pieces_a_page = 8192;
constexpr double most_pieces_if_hair_thin = 256;
constexpr double most_pieces_a_triangle = 4;

Pages next_larger(Pages pages, const LayoutWishes& wishes) {
  if (pages.size.y < pages.size.x) {
    pages.size.y *= 2;
  } else if (pages.size.x < wishes.largest_side) {
    pages.size *= glm::ivec2(2, wishes.square ? 2 : 1);
  } else {
    ++pages.count;
  }
  return pages;
}

/// The least that hold `wanted` texels, unless those are more than `allowed`.
Pages pages_for(double wanted, double allowed, const LayoutWishes& wishes) {
  Pages pages{glm::ivec2(smallest_page)};
  while (pages.texels() < wanted && next_larger(pages, wishes).texels() <= allowed)
    pages = next_larger(pages, wishes);
  return pages;
}

double likely_density(const Pages& pages, double area) {
  return std::sqrt(usual_coverage * pages.texels() / area);
}

int gutter_for(const Charts& charts, const Pages& pages) {
  double border = 0;
  for (const Chart& chart : charts.all) {
    for (const std::uint32_t corner : chart.border) border += charts.skin.edge_length(corner);
  }
  border *= likely_density(pages, charts.skin.area);
  const auto texels_in = [&](double gutter) {
    return gutter * (border + 4 * gutter * static_cast<double>(charts.all.size()));
  };
  int gutter = glm::clamp(static_cast<int>(std::sqrt(pages.texels()) / gutters_a_side), 1,
                          std::max(pages.size.y / 32, 1));
  while (gutter > 1 && texels_in(gutter) > most_gutter_share * pages.texels()) --gutter;
  return gutter;
}

/// The shortest edge that the mesh can be cut down to. Halving takes the square of a triangle's
/// length in pieces, however thin it is. Edges of `wanted` would allow that density.
double shortest_cut(const RestMesh& mesh, double wanted, double area, double density,
                    const Pages& pages) {
  std::vector<double> lengths;
  for (std::uint32_t corner = 0; corner < mesh.corners.size(); ++corner) {
    if (corner % 3 == 0) lengths.push_back(0);
    lengths.back() =
        std::max(lengths.back(), glm::distance(mesh.points[mesh.corners[corner]],
                                               mesh.points[mesh.corners[next_corner(corner)]]));
  }
  const double width = 2 * area * density / std::accumulate(lengths.begin(), lengths.end(), 0.0);
  for (int step = 0;; ++step) {
    const double edge = wanted * std::pow(1.25, step);
    double pieces = 0;
    for (const double length : lengths) pieces += length > edge ? std::pow(length / edge, 2) : 0;
    const double a_page = width * wanted / edge < 1 ? most_pieces_if_hair_thin : most_pieces_a_page;
    if (pieces <=
        a_page * pages.count + most_pieces_a_triangle * static_cast<double>(lengths.size()))
      return edge;
  }
}

/// A mesh, and its charts for pages of some size.
class ChartCutter {
 public:
  ChartCutter(RestMesh mesh, Skin skin, double margin, const Progress& progress)
      : mesh_(std::move(mesh)), margin_(margin), charts_(std::move(skin), margin, progress) {}

  std::optional<Layout> lay_on(const Pages& pages) {
    // One page can lower its density a little to suit a chart. Several fill best with small charts.
    const double share = pages.count == 1 ? 1.25 : 0.6;
    const double density =
        std::min(likely_density(pages, charts_.skin.area), largest_page / charts_.skin.diagonal);
    glm::dvec2 room =
        glm::dvec2(std::max(pages.size.x, pages.size.y), std::min(pages.size.x, pages.size.y)) *
        share / density;
    const double edge =
        charts_.fit(room) ? 0 : shortest_cut(mesh_, room.y / 3, charts_.skin.area, density, pages);
    too_thin_ = edge > room.y / 3;
    if (too_thin_) room *= edge / (room.y / 3);
    if (!charts_.fit(room)) {
      const std::size_t corners = mesh_.corners.size();
      mesh_ = subdivided(std::move(mesh_), edge);
      if (mesh_.corners.size() != corners) charts_ = Charts(Skin(mesh_), margin_);
      charts_.cut_to_fit(room);
      too_thin_ = too_thin_ || (!mesh_.uncut.empty() && !charts_.fit(room));
    }
    charts_.cut_ribbons(room.x / 5);
    const int gutter = gutter_for(charts_, pages);
    const std::optional<Packed> packed = pack(charts_, pages, gutter);
    if (!packed) return std::nullopt;
    return page_meshes(mesh_, charts_, *packed, pages.size, gutter);
  }

  /// Whether the last pages had room for more pieces than the mesh may be cut into.
  [[nodiscard]] bool too_thin() const { return too_thin_; }

  [[nodiscard]] const char* why_not_cut() const {
    return mesh_.uncut.empty()
               ? "the mesh has triangles too long and thin to be cut for more; give it shorter ones"
               : "a skin's triangles are never cut, and one is too long for a page; allow a larger "
                 "page";
  }

  [[noreturn]] void refuse(const Pages& pages) const {
    throw InputError("the mesh falls into " + std::to_string(charts_.all.size()) + " charts, and " +
                     number_text(pages.texels(), 12) +
                     " texels cannot keep that many apart; allow a larger atlas");
  }

 private:
  RestMesh mesh_;
  double margin_;
  Charts charts_;
  bool too_thin_ = false;
};

double wanted_density(const LayoutWishes& wishes, const Skin& skin, double allowed_texels) {
  if (wishes.density > 0) return wishes.density;
  return wishes.most_texels > 0 ? std::sqrt(allowed_texels / skin.area)
                                : default_texels_a_diagonal / skin.diagonal;
}

void require_an_area(double area) {
  if (area == 0)
    throw InputError("no triangle has any area in the material, so there is nothing to bake");
}

/// If it was asked for, with no limit on the texels.
void refuse_a_density(const LayoutWishes& wishes) {
  if (wishes.density == 0 || wishes.most_texels > 0) return;
  throw InputError("a density of " + number_text(wishes.density / wishes.unit) + " needs over " +
                   number_text(most_texels, 12) +
                   " texels on this mesh, which is the limit; lower it");
}

double allowed_texels(const LayoutWishes& wishes) {
  return wishes.most_texels > 0 ? std::min(wishes.most_texels, most_texels) : most_texels;
}

bool is_default(const LayoutWishes& wishes) {
  return wishes.density == 0 && wishes.most_texels == 0;
}

Layout with_a_lower_density(Layout layout, const LayoutWishes& wishes, const char* reason) {
  layout.warning = "the density is lowered to " +
                   number_text(layout.atlas.density / wishes.unit, 3) + ", since " + reason;
  return layout;
}

}  // namespace

Layout lay_out(RestMesh mesh, const LayoutWishes& wishes, const Progress& progress) {
  Skin skin(mesh);
  const double area = skin.area;
  if (mesh.corners.empty()) return {};
  require_an_area(area);
  const double allowed = allowed_texels(wishes);
  const double worth_having = is_default(wishes) ? most_default_texels : allowed;
  const double density = wanted_density(wishes, skin, allowed);
  if (area * density * density > allowed) refuse_a_density(wishes);

  report(progress, 0.1);
  Pages pages = wishes.one_page ? Pages{*wishes.one_page}
                                : pages_for(area * density * density, worth_having, wishes);
  const bool has_uncut = !mesh.uncut.empty();
  ChartCutter cutter(std::move(mesh), std::move(skin), contact_margin / likely_density(pages, area),
                     stage_of(progress, 0.1, 0.7));
  for (int attempt = 1;; ++attempt) {
    report(progress, 1 - 0.3 / attempt);
    std::optional<Layout> layout = cutter.lay_on(pages);
    const double lack = layout ? std::pow(density / layout->atlas.density, 2) : 2;
    const Pages more = pages_for(lack * pages.texels(), layout ? worth_having : allowed, wishes);
    // Longer pages hold longer pieces, but more pages would stay empty.
    const bool thin = layout && cutter.too_thin();
    const bool helps = !thin || more.size != pages.size;
    if (lack > 1 && !wishes.one_page && more.texels() > pages.texels() && helps) {
      pages = thin ? Pages{more.size, pages.count} : more;
      continue;
    }
    if (!layout) cutter.refuse(pages);
    if (thin && (lack > 1 || !has_uncut))
      return with_a_lower_density(std::move(*layout), wishes, cutter.why_not_cut());
    if (lack > 1) refuse_a_density(wishes);
    return std::move(*layout);
  }
}

}  // namespace ffnoise
