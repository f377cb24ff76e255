#include "apps/drawing.hpp"

namespace ffnoise {

void render(const Arguments& arguments, std::ostream& /*out*/) {
  Scene scene = scene_of(arguments);
  Studio studio(arguments);
  for_each_output(arguments, arguments.frames,
                  [&](int frame, const std::string& path, const Progress& progress) {
                    scene.time = time_of_frame(arguments, frame, scene.loop());
                    studio.write(scene, path, progress);
                  });
}

}  // namespace ffnoise
