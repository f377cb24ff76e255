// Materials seen from afar, at one sample a pixel. Errors are in levels.
#include "evaluate/definition.hpp"
#include "scenes/files/scene_file.hpp"
#include "tests/support/rig.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

const PictureSize floor_picture{{64, 64}};

// Twenty units of a preset, seen from one unit above its near edge.
Scene floor_of(const std::string& preset) {
  Scene scene = scene_of("from = '" + preset + R"('
    camera = { position = [0, 0, 1], target = [0, 3, 0], up = [0, 0, 1], fov = 25, near = 0.1 }
    object = [{ mesh = "quad" }])");
  for (glm::vec3& position : scene.objects[0].mesh.positions)
    position = position * 20.0F + glm::vec3(0, 10, 0);
  scene.lit = false;
  return scene;
}

// 36 samples a pixel.
Pixels averaged(const Scene& scene, const PictureSize& size) {
  return cpu_image(scene, {size.pixels, 6});
}

// 64 samples a pixel of the material itself, with nothing faded. Each is where a ray meets z = 0.
Pixels averaged_floor(const Scene& scene) {
  const Shot shot(scene, floor_picture.aspect());
  const glm::dmat4 from_clip = glm::inverse(shot.projection * shot.order[0].modelview);
  const Definition definition(scene.objects[0].material);
  const glm::ivec2 size = floor_picture.pixels;
  return {size, bake_texels({size, 1}, [&](const glm::ivec3& pixel) {
            glm::dvec4 sum(0);
            for (int i = 0; i < 64; ++i) {
              const glm::dvec2 place =
                  glm::dvec2(pixel) + (glm::dvec2(i, i * 19 % 64) + 0.5) / 64.0;
              const glm::dvec2 clip = (2.0 * place / glm::dvec2(size) - 1.0) * glm::dvec2(1, -1);
              const glm::dvec4 near = from_clip * glm::dvec4(clip, -1, 1);
              const glm::dvec4 far = from_clip * glm::dvec4(clip, 1, 1);
              const glm::dvec4 point = glm::mix(near, far, near.z / (near.z - far.z));
              sum += definition.color(glm::dvec3(point) / point.w);
            }
            return sum / 64.0;
          })};
}

Mask rows_of(Mask mask, int first, int count) {
  for (std::size_t i = 0; i < mask.size(); ++i) {
    const int row = static_cast<int>(i) / floor_picture.pixels.x;
    mask[i] = mask[i] && row >= first && row < first + count;
  }
  return mask;
}

// The flat colour is the mean of these pixels alone, which no draw can know. The whole material's
// is a level or two from it, and the mean of a few veins is a fifth of their contrast away.
Limit as_good_as_flat(const Pixels& truth, const Mask& mask) {
  const double flat = contrast_of(truth, mask);
  return {std::hypot(flat, flat / 5, 2), 255};
}

}  // namespace

GL_SUITE(distance)

BOOST_AUTO_TEST_CASE(
    a_floor_does_better_than_one_flat_colour_where_it_has_contrast_and_nowhere_worse) {
  // With the first row from which it must do better. Granite's grains fade with a pixel's longer
  // side, though its shorter side would still show some: see the limits in docs/distance.md.
  const std::pair<std::string, int> floors[] = {{"wood", 0}, {"marble", 0}, {"granite", 56}};
  for (const auto& [preset, first_sharp_row] : floors) {
    const Scene scene = floor_of(preset);
    const Pixels truth = averaged_floor(scene);
    const Mask inner = inner_pixels(scene, floor_picture);
    std::vector<Pixels> pictures{cpu_image(scene, floor_picture)};
    for (const Profile profile : {Profile::automatic, Profile::gl12, Profile::es11})
      pictures.push_back(Rig({"", profile}).draw(scene, floor_picture));
    const Mask far = rows_of(inner, 0, 16);
    report_figure("far rows of " + preset + ", drawn", difference(truth, pictures[1], far));
    report_figure("far rows of " + preset + ", one flat colour",
                  difference(truth, flattened(truth, far), far));
    for (std::size_t way = 0; way < pictures.size(); ++way) {
      for (int row = 0; row < floor_picture.pixels.y; row += 8) {
        const Mask band = rows_of(inner, row, 8);
        check_picture(preset + " " + std::to_string(way) + ", from row " + std::to_string(row),
                      truth, pictures[way], as_good_as_flat(truth, band), band);
        const double contrast = contrast_of(truth, band);
        if (contrast < 7 || row < first_sharp_row) continue;
        BOOST_TEST_INFO_SCOPE(preset << " " << way << ", from row " << row);
        BOOST_CHECK_GT(contrast_of(pictures[way], band), contrast / 5);
        BOOST_CHECK_LT(difference(truth, pictures[way], band).rms, contrast);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(the_near_rows_of_a_floor_keep_their_contrast) {
  for (const std::string preset : {"wood", "marble"}) {
    Scene scene = floor_of(preset);
    scene.camera = {Camera::Fit::whole, Vec3{0, 0, 0.2}, Vec3{0, 0.5, 0}, {0, 0, 1}, 40, 0.05, {}};
    const Mask near = rows_of(inner_pixels(scene, floor_picture), 48, 16);
    BOOST_CHECK_GT(contrast_of(Rig({"", Profile::automatic}).draw(scene, floor_picture), near),
                   0.95 * contrast_of(cpu_image(scene, {floor_picture.pixels, 3}), near));
  }
}

BOOST_AUTO_TEST_CASE(a_small_ball_is_no_worse_than_one_flat_colour) {
  Rig rig({"", Profile::automatic});
  for (const std::string preset : {"wood", "marble", "oak", "spots", "mosaic"}) {
    Scene scene = load_scene({preset, {}, "sphere"});
    scene.lit = false;
    for (const int side : {16, 24, 48}) {
      const PictureSize size{{side, side}};
      const Pixels truth = averaged(scene, size);
      const Mask inner = inner_pixels(scene, size);
      check_picture(preset + " ball " + std::to_string(side), truth, rig.draw(scene, size),
                    as_good_as_flat(truth, inner), inner);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_fade_is_the_definitions_when_lit_and_when_translucent) {
  Scene lit = floor_of("wood");
  lit.lit = true;
  Scene translucent = floor_of("marble");
  translucent.objects[0].material.colormap = {{0.3, {0.8, 0.5, 0.2, 0.3}},
                                              {0.7, {0.3, 0.4, 0.7, 0.9}}};
  Scene stored = translucent;
  stored.alpha = Alpha::store;
  for (const Profile profile : {Profile::automatic, Profile::gl12}) {
    for (const Scene& scene : {lit, translucent, stored}) {
      check_picture("far", cpu_image(scene, floor_picture),
                    Rig({"", profile}).draw(scene, floor_picture), db33,
                    inner_pixels(lit, floor_picture));
    }
  }
}

BOOST_AUTO_TEST_CASE(far_checks_mix_their_two_colours_and_none_between) {
  const Scene scene = flat_sample(material_of(R"(pattern = { kind = "checks", frequency = 500 }
    colormap = [{ color = "black" }, { color = "red" }, { color = "blue" }])"),
                                  {}, 1);
  const PictureSize size{{16, 16}};
  const Pixels half_blue{size.pixels, Texels(256, {0, 0, 128, 255})};
  check_picture("far checks", half_blue, Rig().draw(scene, size), {1, 1});
  check_picture("far checks by the CPU", half_blue, cpu_image(scene, size), {1, 1});
}

BOOST_AUTO_TEST_SUITE_END()
