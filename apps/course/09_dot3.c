/* Bumps, lit at every pixel:  grey = ((1 - B) N + B (2 t(p) - 1)) . L
 *
 * t is three noises, which tilt the normal N. One combiner blends the two vectors, and the next
 * takes their dot product with L, the way to the light. A colour c stands for the vector 2 c - 1.
 */
#include "course.h"

enum { CELLS = 16 };
static const float frequency = 20;
static const float bumpiness = 0.3F;               /* B */
static const float light[] = {0.6F, 0.48F, 0.64F}; /* L. It rotates with the mesh. */

/* As in 05_wood.c. */
static void make_noise(void) {
  static GLubyte levels[CELLS * CELLS * CELLS * 3];
  for (size_t i = 0; i < sizeof levels; ++i) levels[i] = random_level();
  glTexImage3D(GL_TEXTURE_3D, 0, GL_RGB8, CELLS, CELLS, CELLS, 0, GL_RGB, GL_UNSIGNED_BYTE, levels);
  glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  glEnableClientState(GL_TEXTURE_COORD_ARRAY);
  glTexCoordPointer(3, GL_FLOAT, 0, positions);
}

static float as_color(float component) { return (component + 1) / 2; }

/* Each vertex's colour is its normal, which GL then blends across the triangle. */
static void prepare(void) {
  static GLfloat colors[VERTICES][3];
  for (int i = 0; i < VERTICES; ++i) {
    for (int axis = 0; axis < 3; ++axis) colors[i][axis] = as_color(normals[i][axis]);
  }
  glColorPointer(3, GL_FLOAT, 0, colors);
  make_noise();
}

/* The active unit is to work out `function` of two colours. GL skips a unit with no texture. */
static void combine(GLint function, GLint first, GLint second, const GLfloat* constant) {
  glEnable(GL_TEXTURE_3D);
  glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
  glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, function);
  glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE0_RGB, first);
  glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE1_RGB, second);
  glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, constant);
}

/* GL_INTERPOLATE is  a first + (1 - a) second. By default, a is the constant's alpha. */
static void tilt_the_normal(void) {
  const GLfloat share[] = {0, 0, 0, bumpiness};
  glActiveTexture(GL_TEXTURE0);
  glMatrixMode(GL_TEXTURE);
  glLoadIdentity();
  glScalef(frequency / CELLS, frequency / CELLS, frequency / CELLS);
  combine(GL_INTERPOLATE, GL_TEXTURE, GL_PRIMARY_COLOR, share);
}

/* GL_DOT3_RGB is  (2 first - 1) . (2 second - 1), in all three channels. */
static void dot_with_the_light(void) {
  const GLfloat way[] = {as_color(light[0]), as_color(light[1]), as_color(light[2]), 1};
  glActiveTexture(GL_TEXTURE1);
  combine(GL_DOT3_RGB, GL_PREVIOUS, GL_CONSTANT, way);
}

static void draw(void) {
  tilt_the_normal();
  dot_with_the_light();
  glEnable(GL_DEPTH_TEST);
  glEnableClientState(GL_COLOR_ARRAY);
  draw_mesh();
  glDisableClientState(GL_COLOR_ARRAY);
}

int main(int argc, char** argv) { return run(argc, argv, prepare, draw); }
