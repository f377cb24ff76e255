#include "surface_cache/filler.hpp"

#include <algorithm>

#include "core/parallel.hpp"

namespace ffnoise::cache {
namespace {

/// For the textures of plans. While a plan runs, its own may come on top of those that are kept.
std::size_t share_for_plans(std::size_t limit) { return limit / 8; }

bool is_for_gl(const Order& order) { return order.surface->painter.tries_gl(); }

}  // namespace

std::size_t Filler::scratch_bytes(std::size_t limit) {
  // The target, the host's pixels under it, and a plan's copies of it.
  const auto side = power_of_two_from(std::size_t{painted_side});
  const std::size_t needed = 2 * share_for_plans(limit) + side * side * 4 * 4;
  return needed <= limit / 2 ? needed : 0;
}

void Filler::paint(std::vector<Order>& orders, const Painter& tested, std::size_t limit) {
  if (std::any_of(orders.begin(), orders.end(), is_for_gl)) paint_by_gl(orders, tested, limit);
  in_turns(orders.size(), core_count(), [&](std::size_t thread, const auto& next) {
    while (const std::optional<std::size_t> i = next()) {
      auto& [surface, square, seconds, painted] = orders[*i];
      if (!painted)
        painted = surface->painter.paint_by_the_cpu(surface->tree.node_at(square), seconds, thread);
    }
  });
}

void Filler::paint_by_gl(std::vector<Order>& orders, const Painter& tested, std::size_t limit) {
  if (!painter_) painter_.emplace(tested, share_for_plans(limit));
  std::optional<TileTarget> target;
  for (Order& order : orders) {
    if (!is_for_gl(order)) continue;
    CachedSurface& surface = *order.surface;
    try {
      if (scratch_bytes(limit) == 0)
        throw Error("the surface cache's limit leaves no room for its passes");
      if (!target) target.emplace(*painter_, painted_side);
      order.painted = surface.painter.paint_by_gl(surface.tree.node_at(order.square), order.seconds,
                                                  *painter_, *target);
    } catch (const Error& refusal) {
      surface.painter.give_up_gl(refusal.what());
    }
  }
}

void Filler::release(bool lost) {
  if (painter_ && lost) painter_->abandon();
  painter_.reset();
}

}  // namespace ffnoise::cache
