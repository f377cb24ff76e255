#include "legacy_gl/scroll.hpp"

namespace ffnoise::gl {
namespace {

/// Cuts the box where it would run over the texture's edges.
void fill_in_pieces(const TexelBox& box, const Cell& size,
                    const std::function<void(const TexelBox&)>& fill) {
  const Cell edge = glm::min(box.low - wrap(box.low, size) + size, box.high);
  for_each_cell(Cell(0), Cell(1), [&](const Cell& side) {
    const glm::bvec3 beyond(side);
    const TexelBox piece{glm::mix(box.low, edge, beyond), glm::mix(edge, box.high, beyond)};
    if (glm::all(glm::lessThan(piece.low, piece.high))) fill(piece);
  });
}

}  // namespace

bool contains(const TexelBox& outer, const TexelBox& inner) {
  return glm::min(outer.low, inner.low) == outer.low &&
         glm::max(outer.high, inner.high) == outer.high;
}

bool fit_together(const TexelBox& a, const TexelBox& b, const glm::ivec3& size) {
  return glm::all(
      glm::lessThanEqual(glm::max(a.high, b.high) - glm::min(a.low, b.low), Cell(size)));
}

void scroll(TexelBox& held, const TexelBox& needed, const glm::ivec3& size,
            const std::function<void(const TexelBox&)>& fill) {
  const Cell room(size);
  const TexelBox shared{glm::max(held.low, needed.low), glm::min(held.high, needed.high)};
  if (!glm::all(glm::lessThan(shared.low, shared.high))) {
    held = {};
    fill_in_pieces(needed, room, fill);
    held = needed;
    return;
  }
  for (int axis = 0; axis < 3; ++axis) {
    TexelBox slab = held;
    if (needed.low[axis] < held.low[axis]) {
      slab.low[axis] = needed.low[axis];
      slab.high[axis] = held.low[axis];
      held.high[axis] = glm::min(held.high[axis], needed.low[axis] + room[axis]);
      fill_in_pieces(slab, room, fill);
      held.low[axis] = needed.low[axis];
    }
    if (needed.high[axis] > held.high[axis]) {
      slab.low[axis] = held.high[axis];
      slab.high[axis] = needed.high[axis];
      held.low[axis] = glm::max(held.low[axis], needed.high[axis] - room[axis]);
      fill_in_pieces(slab, room, fill);
      held.high[axis] = needed.high[axis];
    }
  }
}

}  // namespace ffnoise::gl
