/* An OpenGL ES 1.1 program that walks through a courtyard, and writes its last frame as a PPM.
 * The surfaces come from the surface cache; the fog and the lightmaps are the program's own.
 *
 *   cc -O2 courtyard*.c $(pkg-config --cflags --libs ffnoise egl glesv1_cm) -lm -o courtyard
 *   ./courtyard [--no-fog | --no-lightmap] > out.ppm
 */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "courtyard.h"
#include "off_screen.h"

enum { width = 640, height = 400 };
enum { frames_a_second = 30, walking_frames = 45, most_frames = 90, texels_a_frame = 131072 };

static ffnoise_cached_mesh* meshes[part_count];
static GLuint lightmaps[part_count][most_copies];

static void fail(const char* why) {
  (void)fprintf(stderr, "%s\n", why);
  exit(1);
}

static ffnoise_cached_mesh* cache_part(ffnoise_renderer* renderer, const Part* part) {
  const ffnoise_cache_options options = {.sixteen_bits = 1};
  ffnoise_material* material = ffnoise_material_parse(part->material);
  const ffnoise_mapped_triangles mesh = mesh_of(part);
  ffnoise_cached_mesh* cached = ffnoise_cache(renderer, material, &mesh, &options);
  ffnoise_material_free(material);
  if (*ffnoise_cached_error(cached)) fail(ffnoise_cached_error(cached));
  return cached;
}

static GLuint make_lightmap(const Part* part, int copy) {
  GLuint name = 0;
  glGenTextures(1, &name);
  glBindTexture(GL_TEXTURE_2D, name);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, part->profile ? GL_REPEAT : GL_CLAMP_TO_EDGE);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, part->lightmap_width, part->lightmap_height, 0, GL_RGB,
               GL_UNSIGNED_BYTE, lightmap_of(part, copy));
  return name;
}

static void set_state(void) {
  static const GLfloat haze[] = {0.80F, 0.84F, 0.89F, 1};
  static const GLfloat sky_light[] = {0.42F, 0.45F, 0.52F, 1};
  static const GLfloat sunlight[] = {0.75F, 0.62F, 0.42F, 1};
  glEnable(GL_DEPTH_TEST);
  glEnable(GL_CULL_FACE);
  glClearColor(haze[0], haze[1], haze[2], 1);
  glFogfv(GL_FOG_COLOR, haze);
  glFogf(GL_FOG_DENSITY, 0.003F);
  glEnable(GL_LIGHT0);
  glLightfv(GL_LIGHT0, GL_DIFFUSE, sunlight);
  glLightModelfv(GL_LIGHT_MODEL_AMBIENT, sky_light);
  glMatrixMode(GL_PROJECTION);
  glFrustumf(-0.4F, 0.4F, -0.22F, 0.28F, 0.5F, 1000);
  glMatrixMode(GL_MODELVIEW);

  /* The first unit is the cache's, so the second stays active. It doubles its product, which lets
   * a lightmap brighten as well as darken. */
  glActiveTexture(GL_TEXTURE1);
  glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
  glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_MODULATE);
  glTexEnvi(GL_TEXTURE_ENV, GL_RGB_SCALE, 2);
}

/* The eye goes round the pool. */
static void place_eye(float seconds) {
  const GLfloat to_sun[] = {way_to_sun.x, way_to_sun.y, way_to_sun.z, 0};
  glLoadIdentity();
  glRotatef(3, 1, 0, 0);
  glRotatef(4, 0, 1, 0);
  glTranslatef(0, -2.4F, -12.4F);
  glRotatef(-44.5F - 6 * seconds, 0, 1, 0);
  glLightfv(GL_LIGHT0, GL_POSITION, to_sun);
}

static void set_enabled(GLenum capability, int on) { (on ? glEnable : glDisable)(capability); }

static void draw_frame(float seconds) {
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  place_eye(seconds);
  for (int i = 0; i < part_count; ++i) {
    set_enabled(GL_LIGHTING, parts[i].lit_by_gl);
    set_enabled(GL_TEXTURE_2D, lightmaps[i][0] != 0);
    /* The copies of a part share its tiles, and each has a lightmap of its own. */
    for (int copy = 0; copy < parts[i].copies; ++copy) {
      const Point place = place_of(&parts[i], copy);
      glBindTexture(GL_TEXTURE_2D, lightmaps[i][copy]);
      glPushMatrix();
      glTranslatef(place.x, place.y, place.z);
      if (ffnoise_cached_draw(meshes[i], seconds) != FFNOISE_OK)
        fail(ffnoise_cached_error(meshes[i]));
      glPopMatrix();
    }
  }
}

/* After the walk the eye and the clock stand, until the last frame's tiles are all there. */
static void walk(ffnoise_renderer* renderer) {
  int sharp = 0;
  for (int frame = 0; frame <= walking_frames + 1 || !sharp; ++frame) {
    if (frame == most_frames) fail("the picture does not get sharp");
    if (ffnoise_refresh(renderer, texels_a_frame, &sharp) != FFNOISE_OK)
      fail(ffnoise_error(renderer));
    draw_frame(fminf((float)frame, walking_frames) / frames_a_second);
  }
  if (*ffnoise_warning(renderer)) (void)fprintf(stderr, "%s\n", ffnoise_warning(renderer));
}

int main(int count, char** arguments) {
  const int has_fog = count < 2 || strcmp(arguments[1], "--no-fog") != 0;
  const int has_lightmaps = count < 2 || strcmp(arguments[1], "--no-lightmap") != 0;
  if (count > (has_fog && has_lightmaps ? 1 : 2)) fail("use: courtyard [--no-fog | --no-lightmap]");
  if (!open_context(width, height)) fail("EGL gave no ES 1.1 context");
  set_state();
  set_enabled(GL_FOG, has_fog);

  ffnoise_renderer* renderer = ffnoise_renderer_new(eglGetProcAddress, "es11");
  ffnoise_limit_surface_cache(renderer, 8 << 20);
  for (int i = 0; i < part_count; ++i) {
    meshes[i] = cache_part(renderer, &parts[i]);
    if (!has_lightmaps || parts[i].lightmap_width == 0) continue;
    for (int copy = 0; copy < parts[i].copies; ++copy)
      lightmaps[i][copy] = make_lightmap(&parts[i], copy);
  }
  walk(renderer);
  for (int i = 0; i < part_count; ++i) ffnoise_cached_mesh_free(meshes[i]);
  ffnoise_renderer_free(renderer);
  return !write_ppm(width, height);
}
