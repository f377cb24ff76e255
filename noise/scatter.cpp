#include "noise/scatter.hpp"

#include <algorithm>
#include <utility>

namespace ffnoise {

std::pair<Cell, Cell> Scatter::cells_near(const Box& box) const {
  Cell low = cell_of((box.low - reach) / cell_size);
  Cell high = cell_of((box.high + reach) / cell_size);
  if (!solid) low.z = high.z = 0;
  return {low, high};
}

Scatter Scatter::only(const SourceTest& takes) const {
  Scatter some = *this;
  some.append = [all = append, takes](const Cell& cell, std::vector<Source>& sources) {
    all(cell, sources);
    const auto left_out = [&](const Source& source) { return !takes(cell, source); };
    sources.erase(std::remove_if(sources.begin(), sources.end(), left_out), sources.end());
  };
  return some;
}

SourceCache::SourceCache(Scatter scatter, std::size_t most_sources) : scatter_(std::move(scatter)) {
  std::size_t cells = 64;
  while (static_cast<double>(2 * cells) * glm::max(scatter_.per_cell, 8.0) <=
         static_cast<double>(most_sources)) {
    cells *= 2;
  }
  entries_.resize(cells);
}

const std::vector<Source>& SourceCache::in(const Cell& cell) {
  Entry& entry = entries_[slot_of(cell, entries_.size())];
  if (entry.cell != cell) {
    entry.cell = cell;
    entry.sources.clear();
    scatter_.append(cell, entry.sources);
  }
  return entry.sources;
}

}  // namespace ffnoise
