#include "materials/text/presets.hpp"

namespace ffnoise {

const std::vector<Preset>& presets() {
  static const std::vector<Preset> table{
#include "presets.inc"
  };
  return table;
}

}  // namespace ffnoise
