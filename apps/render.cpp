#include "apps/drawing.hpp"

namespace ffnoise {

void render(const Arguments& given, std::ostream& out) {
  Arguments arguments = given;
  if ((arguments.baked || arguments.cached) && arguments.engine == EngineKind::cpu)
    throw InputError(std::string(arguments.baked ? "--baked" : "--cached") +
                     " is a textured draw by GL, and --engine cpu has none; leave one out");
  Inputs inputs;
  Scene scene = scene_of(arguments, &inputs);
  const std::string fallback = fall_back_on_the_cache(arguments, scene);
  Studio studio(arguments);
  for_each_output(arguments, inputs, arguments.frames,
                  [&](int frame, const std::string& path, const Progress& progress) {
                    scene.time = time_of_frame(arguments, frame, scene.loop());
                    studio.write(scene, path, progress);
                  });
  out << fallback << studio.summary;
}

}  // namespace ffnoise
