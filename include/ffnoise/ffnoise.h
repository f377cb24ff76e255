/* The C API. It includes no GL header, and no exception leaves it. See docs/library.md. */
#ifndef FFNOISE_H
#define FFNOISE_H

/* NOLINTBEGIN(modernize-*): this is C. */
#include <stddef.h>
#include <stdint.h>

#include "ffnoise/export.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
  FFNOISE_OK = 0,
  FFNOISE_FAILED = 1,
  FFNOISE_BAD_INPUT = 2,
  FFNOISE_CANCELLED = 3 /* By the progress function of an ffnoise_bake_job. */
} ffnoise_status;

/* ---- Materials. Keys and names are those of a material file: "noise.octaves", "marble".
 * The first failure sticks, and ffnoise_draw reports it, so one check there covers them all. */

typedef struct ffnoise_material ffnoise_material;

/* NULL if memory has run out; every function takes that as bad input. */
FFNOISE_API ffnoise_material* ffnoise_material_new(void);
FFNOISE_API void ffnoise_material_free(ffnoise_material* material);

/* The twins of material_files.hpp. A failure sticks to the result, as any other does. */
FFNOISE_API ffnoise_material* ffnoise_material_preset(const char* name);
FFNOISE_API ffnoise_material* ffnoise_material_parse(const char* toml);
FFNOISE_API ffnoise_material* ffnoise_material_load(const char* path);
/* The presets count from 0. NULL after the last. */
FFNOISE_API const char* ffnoise_preset_name(size_t number);

/* Supplies what a material names; either function may be NULL. Each gives NULL if there is no such
 * file. What it gives is copied before the next call, and stays the caller's. */
typedef struct {
  const char* (*text)(void* user, const char* path, size_t* size);
  const unsigned char* (*picture)(void* user, const char* path, int* width, int* height);
  void* user;
} ffnoise_files;

FFNOISE_API ffnoise_material* ffnoise_material_parse_with(const char* toml,
                                                          const ffnoise_files* files);
FFNOISE_API ffnoise_material* ffnoise_material_load_with(const char* path,
                                                         const ffnoise_files* files);

/* Its TOML, which lasts until it is changed or freed; or NULL after a failure. */
FFNOISE_API const char* ffnoise_material_text(const ffnoise_material* material);
/* The pictures that its text names, in that order and counted from 0; NULL after the last. The
 * pixels are as ffnoise_set_image takes them, and last as long as the text does. */
FFNOISE_API const unsigned char* ffnoise_material_picture(const ffnoise_material* material,
                                                          size_t number, int* width, int* height);
/* A new material, the same as this one. */
FFNOISE_API ffnoise_material* ffnoise_material_copy(const ffnoise_material* material);
/* A new material: this one, `seconds` into its animation. */
FFNOISE_API ffnoise_material* ffnoise_material_at_time(const ffnoise_material* material,
                                                       double seconds);
/* The failure that has stuck; or else this thread's latest since the material last changed; or "".
 */
FFNOISE_API const char* ffnoise_material_error(const ffnoise_material* material);

/* A number; 0 or 1 for false or true; or one number for all three. */
FFNOISE_API ffnoise_status ffnoise_set(ffnoise_material* material, const char* key, double value);
FFNOISE_API ffnoise_status ffnoise_set3(ffnoise_material* material, const char* key, double x,
                                        double y, double z);
/* A name, or other text as the command's --set takes it: "colormap.0.color" and "red". */
FFNOISE_API ffnoise_status ffnoise_set_name(ffnoise_material* material, const char* key,
                                            const char* name);
/* Four bytes a pixel, rows from the top. They are copied. */
FFNOISE_API ffnoise_status ffnoise_set_image(ffnoise_material* material, const char* key, int width,
                                             int height, const unsigned char* rgba);
/* Adds a key to the colour map. */
FFNOISE_API ffnoise_status ffnoise_add_color(ffnoise_material* material, double at, double red,
                                             double green, double blue, double alpha);
/* Lays a copy of another material on it. `blend` is "over", "multiply" or "add"; NULL is "over".
 * The first layer's keys are then "layer.0.opacity", "layer.0.noise.seed" and so on. */
FFNOISE_API ffnoise_status ffnoise_add_layer(ffnoise_material* material,
                                             const ffnoise_material* layer, const char* blend,
                                             double opacity);

/* ---- Sampling, with no GL, as sampler.hpp describes it. Any number of threads may sample a
 * material at once, while none changes it. */

FFNOISE_API ffnoise_status ffnoise_sample_field(const ffnoise_material* material, double x,
                                                double y, double z, double* field);
FFNOISE_API ffnoise_status ffnoise_sample_color(const ffnoise_material* material, double x,
                                                double y, double z, double rgba[4]);
FFNOISE_API ffnoise_status ffnoise_sample_gradient(const ffnoise_material* material, double x,
                                                   double y, double z, double gradient[3]);

FFNOISE_API ffnoise_status ffnoise_sample_fields(const ffnoise_material* material,
                                                 const double* points, size_t count,
                                                 double* fields);
FFNOISE_API ffnoise_status ffnoise_sample_colors(const ffnoise_material* material,
                                                 const double* points, size_t count, double* rgba);
FFNOISE_API ffnoise_status ffnoise_sample_gradients(const ffnoise_material* material,
                                                    const double* points, size_t count,
                                                    double* gradients);

/* On a surface, with a normal for each point. */
FFNOISE_API ffnoise_status ffnoise_sample_fields_on(const ffnoise_material* material,
                                                    const double* points, const double* normals,
                                                    size_t count, double* fields);
FFNOISE_API ffnoise_status ffnoise_sample_colors_on(const ffnoise_material* material,
                                                    const double* points, const double* normals,
                                                    size_t count, double* rgba);

/* As ffnoise::TexelGrid. A depth of 0 is 1. */
typedef struct {
  int width, height, depth;
  double origin[3];
  double step;
  int tile;
} ffnoise_texel_grid;

FFNOISE_API ffnoise_status ffnoise_bake_fields(const ffnoise_material* material,
                                               const ffnoise_texel_grid* grid, float* fields);
FFNOISE_API ffnoise_status ffnoise_bake_colors(const ffnoise_material* material,
                                               const ffnoise_texel_grid* grid, unsigned char* rgba);

/* A new material: the nearest that tiles the grid. */
FFNOISE_API ffnoise_material* ffnoise_material_fit(const ffnoise_material* material,
                                                   const ffnoise_texel_grid* grid);

/* ---- Drawing. A renderer belongs to one context, which must be current for each call. */

typedef struct ffnoise_renderer ffnoise_renderer;
typedef void (*ffnoise_gl_function)(void);
typedef ffnoise_gl_function (*ffnoise_loader)(const char* name);

/* As ffnoise::Triangles. Set what is not used to zero. */
typedef struct {
  const float* positions;
  const float* normals;
  size_t vertex_count;
  const void* indices;
  size_t index_count;
  size_t index_size; /* 2 or 4 bytes. */
  const float* coordinates;
  size_t position_stride, normal_stride, coordinate_stride;
} ffnoise_triangles;

/* For the functions that end in _as. The values are GL's, so GL_QUADS will do too. */
enum {
  FFNOISE_TRIANGLES = 4,
  FFNOISE_TRIANGLE_STRIP,
  FFNOISE_TRIANGLE_FAN,
  FFNOISE_QUADS,
  FFNOISE_QUAD_STRIP
};

/* Triangles with UVs, as pattern.projection "uv" and a lightmap need, for ffnoise_cache and the
 * functions that end in _mapped. `uvs` may be NULL. */
typedef struct {
  ffnoise_triangles triangles;
  int primitive;
  const float* uvs;
  size_t uv_stride;
} ffnoise_mapped_triangles;

/* As ffnoise::Bounds, and the callback that goes with them. */
typedef struct {
  double low[3], high[3];
  void (*draw)(void* user);
  void* user;
} ffnoise_shape;

/* `profile` is "auto", "gl11", "es11" and so on; NULL is "auto". The driver is tested at the first
 * draw, which reports a failure. By way of loaders.h it also takes SDL's, GLX's and WGL's loaders.
 */
FFNOISE_API ffnoise_renderer* ffnoise_renderer_new(ffnoise_loader loader, const char* profile);
FFNOISE_API void ffnoise_renderer_free(ffnoise_renderer* renderer);

/* The material as it is `seconds` into its animation. */
FFNOISE_API ffnoise_status ffnoise_draw(ffnoise_renderer* renderer,
                                        const ffnoise_material* material,
                                        const ffnoise_triangles* triangles, double seconds);
FFNOISE_API ffnoise_status ffnoise_draw_as(ffnoise_renderer* renderer,
                                           const ffnoise_material* material,
                                           const ffnoise_triangles* triangles, int primitive,
                                           double seconds);
FFNOISE_API ffnoise_status ffnoise_draw_mapped(ffnoise_renderer* renderer,
                                               const ffnoise_material* material,
                                               const ffnoise_mapped_triangles* mesh,
                                               double seconds);
FFNOISE_API ffnoise_status ffnoise_draw_shape(ffnoise_renderer* renderer,
                                              const ffnoise_material* material,
                                              const ffnoise_shape* shape, double seconds);
/* Points `captured` to the shape's triangles, to be drawn, baked and then freed; or to NULL. */
FFNOISE_API ffnoise_status ffnoise_capture(ffnoise_renderer* renderer, const ffnoise_shape* shape,
                                           const ffnoise_triangles** captured);
FFNOISE_API void ffnoise_capture_free(const ffnoise_triangles* captured);
/* Why the last live draw, capture or refresh failed, in one line, or "". It lasts until the next
 * call on the renderer. */
FFNOISE_API const char* ffnoise_error(const ffnoise_renderer* renderer);

/* As the members of ffnoise::Renderer. */
FFNOISE_API const char* ffnoise_warning(const ffnoise_renderer* renderer);
FFNOISE_API void ffnoise_obey_host_state(ffnoise_renderer* renderer, int obey);
FFNOISE_API void ffnoise_lend_stencil_bit(ffnoise_renderer* renderer, int bit);
FFNOISE_API void ffnoise_limit_texture_cache(ffnoise_renderer* renderer, size_t bytes);
/* The name of a GlFeature, such as "texture_3d". */
FFNOISE_API ffnoise_status ffnoise_rule_out(ffnoise_renderer* renderer, const char* feature);
FFNOISE_API void ffnoise_context_lost(ffnoise_renderer* renderer);

/* ---- Baking. The structures are those of baked_mesh.hpp, which says what their members mean. */

typedef struct ffnoise_baked_mesh ffnoise_baked_mesh;

typedef enum { FFNOISE_BY_AUTOMATIC, FFNOISE_BY_GL, FFNOISE_BY_DEFINITION } ffnoise_baked_by;

/* A member that is zero takes its default. */
typedef struct {
  double density;
  size_t most_bytes;
  int largest_page;
  int by; /* An ffnoise_baked_by. */
  double light[3];
} ffnoise_bake_options;

/* `options` may be NULL. A failure sticks to the result, and each later call on that reports it.
 * The result is NULL only if memory has run out. The second needs no context, and cannot be drawn.
 */
FFNOISE_API ffnoise_baked_mesh* ffnoise_bake(ffnoise_renderer* renderer,
                                             const ffnoise_material* material,
                                             const ffnoise_triangles* triangles, double seconds,
                                             const ffnoise_bake_options* options);
FFNOISE_API ffnoise_baked_mesh* ffnoise_bake_atlas(const ffnoise_material* material,
                                                   const ffnoise_triangles* triangles,
                                                   double seconds,
                                                   const ffnoise_bake_options* options);
FFNOISE_API ffnoise_baked_mesh* ffnoise_bake_as(ffnoise_renderer* renderer,
                                                const ffnoise_material* material,
                                                const ffnoise_triangles* triangles, int primitive,
                                                double seconds,
                                                const ffnoise_bake_options* options);
FFNOISE_API ffnoise_baked_mesh* ffnoise_bake_atlas_as(const ffnoise_material* material,
                                                      const ffnoise_triangles* triangles,
                                                      int primitive, double seconds,
                                                      const ffnoise_bake_options* options);
FFNOISE_API ffnoise_baked_mesh* ffnoise_bake_mapped(ffnoise_renderer* renderer,
                                                    const ffnoise_material* material,
                                                    const ffnoise_mapped_triangles* mesh,
                                                    double seconds,
                                                    const ffnoise_bake_options* options);
FFNOISE_API ffnoise_baked_mesh* ffnoise_bake_atlas_mapped(const ffnoise_material* material,
                                                          const ffnoise_mapped_triangles* mesh,
                                                          double seconds,
                                                          const ffnoise_bake_options* options);

/* All of ffnoise::BakeOptions. A member that is zero takes its default. */
typedef struct {
  ffnoise_bake_options options;
  int sixteen_bits;
  int (*progress)(void* user, double done); /* It returns 1 to go on, or 0 to cancel. */
  void* user;
} ffnoise_bake_job;

/* As ffnoise_bake_mapped; or, if `renderer` is NULL, as ffnoise_bake_atlas_mapped. */
FFNOISE_API ffnoise_baked_mesh* ffnoise_bake_with(ffnoise_renderer* renderer,
                                                  const ffnoise_material* material,
                                                  const ffnoise_mapped_triangles* mesh,
                                                  double seconds, const ffnoise_bake_job* job);

/* Points `bytes` to the saved form of its atlas, to be freed; or to NULL. */
FFNOISE_API ffnoise_status ffnoise_atlas_bytes(ffnoise_baked_mesh* baked, unsigned char** bytes,
                                               size_t* size);
FFNOISE_API void ffnoise_bytes_free(unsigned char* bytes);
/* It needs no context, and its result cannot be drawn. Failures are as for ffnoise_bake. */
FFNOISE_API ffnoise_baked_mesh* ffnoise_read_atlas(const void* bytes, size_t size);
/* A new mesh that can be drawn, with a copy of the atlas of `baked` or with its failure. */
FFNOISE_API ffnoise_baked_mesh* ffnoise_upload(ffnoise_renderer* renderer,
                                               const ffnoise_baked_mesh* baked);

FFNOISE_API void ffnoise_baked_mesh_free(ffnoise_baked_mesh* baked);

FFNOISE_API ffnoise_status ffnoise_baked_draw(ffnoise_baked_mesh* baked);
FFNOISE_API ffnoise_status ffnoise_baked_bend(ffnoise_baked_mesh* baked,
                                              const ffnoise_triangles* moved);
FFNOISE_API ffnoise_status ffnoise_baked_keep_later_units(ffnoise_baked_mesh* baked, int keep);
FFNOISE_API ffnoise_status ffnoise_baked_release_texels(ffnoise_baked_mesh* baked);
/* Why baking or the last call failed, in one line, or "". */
FFNOISE_API const char* ffnoise_baked_error(const ffnoise_baked_mesh* baked);

typedef struct {
  size_t page_count;
  double ambient, diffuse, specular, shininess;
  int translucent, has_normals;
  double density, coverage;
  int charts;
  int by;
  const char* note;
} ffnoise_atlas;

typedef struct {
  float position[3], normal[3], uv[2], tangent[4];
} ffnoise_baked_vertex;

typedef struct {
  uint32_t vertices[3];
  float weights[3];
} ffnoise_vertex_source;

typedef struct {
  int width, height;
  const unsigned char* colors[16]; /* One for each mipmap, then NULL. */
  const unsigned char* normals[16];
  size_t vertex_count;
  const ffnoise_baked_vertex* vertices;
  const ffnoise_vertex_source* sources;
  size_t index_count;
  const uint32_t* indices;
} ffnoise_atlas_page;

/* What they point to lasts as long as the baked mesh; the mipmaps, until its texels are released.
 */
FFNOISE_API ffnoise_status ffnoise_baked_atlas(ffnoise_baked_mesh* baked, ffnoise_atlas* atlas);
FFNOISE_API ffnoise_status ffnoise_baked_page(ffnoise_baked_mesh* baked, size_t number,
                                              ffnoise_atlas_page* page);

/* ---- Caching, as cached_mesh.hpp and renderer.hpp describe it. */

typedef struct ffnoise_cached_mesh ffnoise_cached_mesh;

/* A member that is zero takes its default. */
typedef struct {
  int sixteen_bits;
  int by; /* An ffnoise_baked_by. */
  double light[3];
} ffnoise_cache_options;

/* It copies the material and the mesh. `options` and failures are as for ffnoise_bake. */
FFNOISE_API ffnoise_cached_mesh* ffnoise_cache(ffnoise_renderer* renderer,
                                               const ffnoise_material* material,
                                               const ffnoise_mapped_triangles* mesh,
                                               const ffnoise_cache_options* options);
FFNOISE_API void ffnoise_cached_mesh_free(ffnoise_cached_mesh* cached);

FFNOISE_API ffnoise_status ffnoise_cached_draw(ffnoise_cached_mesh* cached, double seconds);
FFNOISE_API ffnoise_status ffnoise_cached_bend(ffnoise_cached_mesh* cached,
                                               const ffnoise_triangles* moved);
/* Why caching or the last call failed, in one line, or "". */
FFNOISE_API const char* ffnoise_cached_error(const ffnoise_cached_mesh* cached);

/* Once a frame, before the clear. Unless `sharp` is NULL, it is set to 1 if no texel is left to
 * make, and to 0 if some are or the call fails. ffnoise_error explains a failure. */
FFNOISE_API ffnoise_status ffnoise_refresh(ffnoise_renderer* renderer, size_t texels, int* sharp);
FFNOISE_API void ffnoise_limit_surface_cache(ffnoise_renderer* renderer, size_t bytes);

FFNOISE_API const char* ffnoise_version(void);

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*) */

#include "ffnoise/loaders.h"

#endif
