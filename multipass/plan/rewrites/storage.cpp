#include "multipass/plan/rewrites/storage.hpp"

#include <algorithm>
#include <stdexcept>
#include <vector>

namespace ffnoise {
namespace {

struct Use {
  Saved* saved;
  bool writes = false;
};

/// In the order in which the passes run.
void list_uses(std::vector<Pass>& passes, std::vector<Use>& uses) {
  for (Pass& pass : passes) {
    if (auto* save = pass.as<SaveRect>()) uses.push_back({&save->into, true});
    if (auto* copy = pass.as<PixelCopy>(); copy != nullptr && copy->path == TransferPath::read_back)
      uses.push_back({&copy->result, true});
    if (auto* draw = pass.as<DrawSaved>()) uses.push_back({&draw->saved});
    if (auto* draw = pass.as<StepDraw>()) uses.push_back({&draw->field});
    if (auto* draw = pass.as<BandDraw>()) uses.push_back({&draw->field});
    if (auto* draw = pass.as<LitDraw>(); draw != nullptr && draw->colors)
      uses.push_back({&*draw->colors});
    if (auto* draw = pass.as<VectorDraw>()) {
      for (VectorDraw::Unit& unit : draw->units) uses.push_back({&unit.saved});
    }
    if (auto* draw = pass.as<ReducedDraw>()) list_uses(draw->passes, uses);
  }
}

struct Storage {
  gl::Enum format;
  gl::Enum filter;
  std::size_t busy_until;
};

}  // namespace

void assign_storage(Plan& plan) {
  std::vector<Use> uses;
  list_uses(plan.passes, uses);
  const auto index_of_use = [&](std::size_t use) {
    return static_cast<std::size_t>(uses[use].saved->number);
  };
  std::vector<std::size_t> last_uses(static_cast<std::size_t>(plan.snapshots));
  for (std::size_t use = 0; use < uses.size(); ++use) last_uses.at(index_of_use(use)) = use;

  std::vector<Storage> storages;
  std::vector<int> numbers(last_uses.size(), -1);
  for (std::size_t use = 0; use < uses.size(); ++use) {
    Saved& saved = *uses[use].saved;
    int& number = numbers[index_of_use(use)];
    if (uses[use].writes) {
      auto free = std::find_if(storages.begin(), storages.end(), [&](const Storage& storage) {
        return storage.busy_until < use && storage.format == saved.format &&
               storage.filter == saved.filter;
      });
      if (free == storages.end()) free = storages.insert(free, {saved.format, saved.filter, 0});
      free->busy_until = last_uses[index_of_use(use)];
      number = static_cast<int>(free - storages.begin());
    }
    if (number < 0) throw std::logic_error("a snapshot is read before it is saved");
    saved.number = number;
  }
  plan.snapshots = static_cast<int>(storages.size());
}

}  // namespace ffnoise
