/* The C API. It includes no GL header, and no exception leaves it. See docs/library.md. */
#ifndef FFNOISE_H
#define FFNOISE_H

/* NOLINTBEGIN(modernize-*): this is C. */
#include <stddef.h>

#include "ffnoise/export.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum { FFNOISE_OK = 0, FFNOISE_FAILED = 1, FFNOISE_BAD_INPUT = 2 } ffnoise_status;

/* ---- Materials. Keys and names are those of a material file: "noise.octaves", "marble".
 * The first failure sticks, and ffnoise_draw reports it, so one check there covers them all. */

typedef struct ffnoise_material ffnoise_material;

/* NULL if memory has run out; every function takes that as bad input. */
FFNOISE_API ffnoise_material* ffnoise_material_new(void);
FFNOISE_API void ffnoise_material_free(ffnoise_material* material);

/* A number; 0 or 1 for false or true; or one number for all three. */
FFNOISE_API ffnoise_status ffnoise_set(ffnoise_material* material, const char* key, double value);
FFNOISE_API ffnoise_status ffnoise_set3(ffnoise_material* material, const char* key, double x,
                                        double y, double z);
FFNOISE_API ffnoise_status ffnoise_set_name(ffnoise_material* material, const char* key,
                                            const char* name);
/* Four bytes a pixel, rows from the top. They are copied. */
FFNOISE_API ffnoise_status ffnoise_set_image(ffnoise_material* material, const char* key, int width,
                                             int height, const unsigned char* rgba);
/* Adds a key to the colour map. */
FFNOISE_API ffnoise_status ffnoise_add_color(ffnoise_material* material, double at, double red,
                                             double green, double blue, double alpha);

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

/* `profile` is "auto", "gl11", "es11" and so on; NULL is "auto". The driver is tested at the first
 * draw, which reports a failure. */
FFNOISE_API ffnoise_renderer* ffnoise_renderer_new(ffnoise_loader loader, const char* profile);
FFNOISE_API void ffnoise_renderer_free(ffnoise_renderer* renderer);

/* The material as it is `seconds` into its animation. */
FFNOISE_API ffnoise_status ffnoise_draw(ffnoise_renderer* renderer,
                                        const ffnoise_material* material,
                                        const ffnoise_triangles* triangles, double seconds);
/* Why the last draw failed, in one line, or "". It lasts until the next call on the renderer. */
FFNOISE_API const char* ffnoise_error(const ffnoise_renderer* renderer);

/* As the members of ffnoise::Renderer. */
FFNOISE_API void ffnoise_lend_stencil_bit(ffnoise_renderer* renderer, int bit);
FFNOISE_API void ffnoise_context_lost(ffnoise_renderer* renderer);

FFNOISE_API const char* ffnoise_version(void);

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*) */

#endif
