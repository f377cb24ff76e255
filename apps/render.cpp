#include "apps/drawing.hpp"

namespace ffnoise {

void render(const Arguments& arguments, std::ostream& /*out*/) {
  write_picture(scene_of(arguments), arguments);
}

}  // namespace ffnoise
