/* An OpenGL ES 1.1 program that draws two blocks, of marble and of wood, and writes them as a PPM.
 *
 *   cc marble.c $(pkg-config --cflags --libs ffnoise egl glesv1_cm) -o marble && ./marble > out.ppm
 */
#include <ffnoise/ffnoise.h>

#include "off_screen.h"

enum { width = 480, height = 270 };

/* Six faces of two triangles, with no indices. */
static ffnoise_triangles make_cube(float positions[36][3], float normals[36][3]) {
  static const int corners[6] = {0, 1, 3, 0, 3, 2};
  ffnoise_triangles cube = {0};
  for (int i = 0; i < 36; ++i) {
    const int axis = i / 12;
    const float side = i / 6 % 2 ? 1.0F : -1.0F;
    for (int k = 0; k < 3; ++k) normals[i][k] = k == axis ? side : 0;
    positions[i][axis] = side / 2;
    positions[i][(axis + 1) % 3] = side * (corners[i % 6] % 2 ? 0.5F : -0.5F);
    positions[i][(axis + 2) % 3] = corners[i % 6] > 1 ? 0.5F : -0.5F;
  }
  cube.positions = positions[0];
  cube.normals = normals[0];
  cube.vertex_count = 36;
  return cube;
}

static ffnoise_material* make_marble(void) {
  ffnoise_material* marble = ffnoise_material_new();
  ffnoise_set_name(marble, "pattern.kind", "marble");
  ffnoise_set(marble, "pattern.frequency", 2);
  ffnoise_set(marble, "pattern.amplitude", 0.7);
  ffnoise_add_color(marble, 0.40, 0.97, 0.96, 0.94, 1);
  ffnoise_add_color(marble, 0.50, 0.35, 0.37, 0.42, 1);
  ffnoise_add_color(marble, 0.56, 0.95, 0.94, 0.90, 1);
  return marble;
}

static ffnoise_material* make_wood(void) {
  ffnoise_material* wood = ffnoise_material_new();
  ffnoise_set_name(wood, "pattern.kind", "rings");
  ffnoise_set(wood, "pattern.frequency", 12);
  ffnoise_set(wood, "pattern.amplitude", 2);
  ffnoise_set3(wood, "noise.frequency", 5, 1, 5);
  ffnoise_add_color(wood, 0.0, 0.50, 0.30, 0.15, 1);
  ffnoise_add_color(wood, 0.6, 0.85, 0.64, 0.38, 1);
  return wood;
}

int main(void) {
  float positions[36][3];
  float normals[36][3];
  const ffnoise_triangles cube = make_cube(positions, normals);
  if (!open_context(width, height)) {
    (void)fputs("EGL gave no ES 1.1 context\n", stderr);
    return 1;
  }
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  glEnable(GL_DEPTH_TEST);
  glEnable(GL_LIGHTING);
  glEnable(GL_LIGHT0);
  glMatrixMode(GL_PROJECTION);
  glFrustumf(-0.32F, 0.32F, -0.18F, 0.18F, 1, 10);
  glMatrixMode(GL_MODELVIEW);

  ffnoise_renderer* renderer = ffnoise_renderer_new(eglGetProcAddress, "es11");
  ffnoise_obey_host_state(renderer, 1);
  int failed = 0;
  for (int i = 0; i < 2 && !failed; ++i) {
    ffnoise_material* material = i == 0 ? make_marble() : make_wood();
    glLoadIdentity();
    glTranslatef(i == 0 ? -0.8F : 0.8F, 0, -5.5F);
    glRotatef(45, 0.7F, 1, 0);
    failed = ffnoise_draw(renderer, material, &cube, 0) != FFNOISE_OK;
    if (failed) (void)fprintf(stderr, "%s\n", ffnoise_error(renderer));
    ffnoise_material_free(material);
  }
  ffnoise_renderer_free(renderer);
  return failed || !write_ppm(width, height);
}
