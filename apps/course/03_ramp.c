/* The field of marble:  f(p) = (1 - A) ramp(P x) + A t(p)
 *
 * Veins are planes across x, which noise has pushed about. A colour cannot hold x itself, which has
 * no bounds, so a ramp that goes up and down between 0 and 1 stands in for it. */
#include "course.h"

enum { CELLS = 16 };
static const float frequency = 3;    /* Of the noise's first octave. */
static const float periods = 1.5F;   /* P: of the ramp, in one unit of length. */
static const float amplitude = 0.6F; /* A: the noise's share. */

/* As in 01_octave.c. */
static void make_noise(void) {
  static GLubyte levels[CELLS * CELLS * CELLS];
  for (size_t i = 0; i < sizeof levels; ++i) levels[i] = random_level();
  glTexImage3D(GL_TEXTURE_3D, 0, GL_LUMINANCE8, CELLS, CELLS, CELLS, 0, GL_LUMINANCE,
               GL_UNSIGNED_BYTE, levels);
  glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  glEnableClientState(GL_TEXTURE_COORD_ARRAY);
  glTexCoordPointer(3, GL_FLOAT, 0, positions);
}

/* Two texels, filtered and repeated, are a triangle wave. It is 0 at the middle of the first, where
 * the coordinate is 1/4, and 1 at the middle of the second. */
static void make_ramp(void) {
  const GLubyte ends[] = {0, 255};
  glTexImage1D(GL_TEXTURE_1D, 0, GL_LUMINANCE8, 2, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, ends);
  glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
}

static void prepare(void) {
  make_noise();
  make_ramp();
}

/* A 1D texture reads only the first coordinate, which this matrix makes P x + 1/4. */
static void draw_ramp(void) {
  glEnable(GL_TEXTURE_1D);
  glMatrixMode(GL_TEXTURE);
  glLoadIdentity();
  glTranslatef(0.25F, 0, 0);
  glScalef(periods, 1, 1);
  glColor3f(1 - amplitude, 1 - amplitude, 1 - amplitude);
  draw_mesh();
  glDisable(GL_TEXTURE_1D);
}

/* As in 02_octaves.c. The four weights are 8/15, 4/15, 2/15 and 1/15 of A. */
static void add_octaves(void) {
  glEnable(GL_TEXTURE_3D);
  glMatrixMode(GL_TEXTURE);
  glLoadIdentity();
  glScalef(frequency / CELLS, frequency / CELLS, frequency / CELLS);
  for (int fifteenths = 8; fifteenths > 0; fifteenths /= 2) {
    const float weight = amplitude * (float)fifteenths / 15;
    glColor3f(weight, weight, weight);
    draw_mesh();
    glScalef(2, 2, 2);
  }
  glDisable(GL_TEXTURE_3D);
}

static void draw(void) {
  /* The ramp is not blended, so it can also be the pass that finds the visible pixels. */
  glEnable(GL_DEPTH_TEST);
  draw_ramp();

  glDepthFunc(GL_EQUAL);
  glEnable(GL_BLEND);
  glBlendFunc(GL_ONE, GL_ONE);
  add_octaves();
}

int main(int argc, char** argv) { return run(argc, argv, prepare, draw); }
