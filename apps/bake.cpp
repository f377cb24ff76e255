#include "apps/drawing.hpp"

namespace ffnoise {

void bake(const Arguments& arguments, std::ostream& /*out*/) {
  const Material material = load_material(arguments.scene);
  write_picture(flat_sample(material, arguments.origin, arguments.size.aspect()), arguments);
}

}  // namespace ffnoise
