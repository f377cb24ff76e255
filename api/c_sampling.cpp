// The C API: a material's values with no GL.
#include "api/c_material.hpp"

namespace ffnoise {
namespace {

template <class Function>
ffnoise_status with_sampler(const ffnoise_material* material, const Function& work) noexcept {
  return ffnoise_material::consult(material, [&] {
    work(material->derived(&ffnoise_material::Derived::sampler,
                           [](const Material& m) { return Sampler(m); }));
  });
}

TexelGrid grid_from(const ffnoise_texel_grid* pointer) {
  const ffnoise_texel_grid& c = given(pointer, "the grid");
  return {c.width, c.height,   c.depth != 0 ? c.depth : 1, {c.origin[0], c.origin[1], c.origin[2]},
          c.step,  c.tile != 0};
}

}  // namespace
}  // namespace ffnoise

ffnoise_status ffnoise_sample_field(const ffnoise_material* material, double x, double y, double z,
                                    double* field) {
  return ffnoise_sample_fields(material, ffnoise::Vec3{x, y, z}.data(), 1, field);
}

ffnoise_status ffnoise_sample_color(const ffnoise_material* material, double x, double y, double z,
                                    double* rgba) {
  return ffnoise_sample_colors(material, ffnoise::Vec3{x, y, z}.data(), 1, rgba);
}

ffnoise_status ffnoise_sample_gradient(const ffnoise_material* material, double x, double y,
                                       double z, double* gradient) {
  return ffnoise_sample_gradients(material, ffnoise::Vec3{x, y, z}.data(), 1, gradient);
}

ffnoise_status ffnoise_sample_fields(const ffnoise_material* material, const double* points,
                                     size_t count, double* fields) {
  return ffnoise::with_sampler(
      material, [&](const ffnoise::Sampler& sampler) { sampler.fields(points, count, fields); });
}

ffnoise_status ffnoise_sample_colors(const ffnoise_material* material, const double* points,
                                     size_t count, double* rgba) {
  return ffnoise::with_sampler(
      material, [&](const ffnoise::Sampler& sampler) { sampler.colors(points, count, rgba); });
}

ffnoise_status ffnoise_sample_gradients(const ffnoise_material* material, const double* points,
                                        size_t count, double* gradients) {
  return ffnoise::with_sampler(material, [&](const ffnoise::Sampler& sampler) {
    sampler.gradients(points, count, gradients);
  });
}

ffnoise_status ffnoise_sample_fields_on(const ffnoise_material* material, const double* points,
                                        const double* normals, size_t count, double* fields) {
  return ffnoise::with_sampler(material, [&](const ffnoise::Sampler& sampler) {
    sampler.fields_on(points, normals, count, fields);
  });
}

ffnoise_status ffnoise_sample_colors_on(const ffnoise_material* material, const double* points,
                                        const double* normals, size_t count, double* rgba) {
  return ffnoise::with_sampler(material, [&](const ffnoise::Sampler& sampler) {
    sampler.colors_on(points, normals, count, rgba);
  });
}

ffnoise_material* ffnoise_material_fit(const ffnoise_material* material,
                                       const ffnoise_texel_grid* grid) {
  return ffnoise::made_by(
      [&] { return fit(ffnoise_material::sound(material), ffnoise::grid_from(grid)); });
}

ffnoise_status ffnoise_bake_fields(const ffnoise_material* material, const ffnoise_texel_grid* grid,
                                   float* fields) {
  return ffnoise::with_sampler(material, [&](const ffnoise::Sampler& sampler) {
    sampler.bake_fields(ffnoise::grid_from(grid), fields);
  });
}

ffnoise_status ffnoise_bake_colors(const ffnoise_material* material, const ffnoise_texel_grid* grid,
                                   unsigned char* rgba) {
  return ffnoise::with_sampler(material, [&](const ffnoise::Sampler& sampler) {
    sampler.bake_colors(ffnoise::grid_from(grid), rgba);
  });
}
