#include "apps/drawing.hpp"
#include "apps/outputs.hpp"

namespace ffnoise {

void render(const Arguments& arguments, std::ostream& out) {
  if ((arguments.baked || arguments.cached) && arguments.engine == EngineKind::cpu)
    throw InputError(std::string(arguments.baked ? "--baked" : "--cached") +
                     " is a textured draw by GL, and --engine cpu has none; leave one out");
  Inputs inputs;
  Drawing drawing(arguments, &inputs);
  Scene& scene = drawing.scene;
  Studio studio(drawing.arguments);
  for_each_output(arguments, inputs, arguments.frames,
                  [&](int frame, const std::string& path, const Progress& progress) {
                    scene.time = time_of_frame(arguments, frame, scene.loop());
                    studio.write(scene, path, progress);
                  });
  out << drawing.fallback << studio.summary;
}

}  // namespace ffnoise
