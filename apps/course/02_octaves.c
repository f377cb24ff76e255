/* A sum of octaves:  t(p) = (s(F p) + s(2 F p) / 2 + s(4 F p) / 4 + ...) / (1 + 1/2 + 1/4 + ...)
 *
 * The mesh is drawn once for each octave, and blending adds them up in the framebuffer. */
#include "course.h"

enum { CELLS = 16, OCTAVES = 4 };
static const float frequency = 6; /* F */
static const float gain = 0.5F;   /* An octave's weight over that of the one before. */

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

/* Blending would add hidden faces too. So first find the nearest face at each pixel, and make it
 * black. After this only that face passes the depth test. */
static void find_visible_pixels(void) {
  glEnable(GL_DEPTH_TEST);
  glColor3f(0, 0, 0);
  draw_mesh();
  glDepthFunc(GL_EQUAL);
}

static void add_octaves(void) {
  float total = 0;
  for (int i = 0; i < OCTAVES; ++i) total += powf(gain, (float)i);

  glEnable(GL_BLEND);
  glBlendFunc(GL_ONE, GL_ONE); /* framebuffer = 1 x what is drawn + 1 x framebuffer */
  glEnable(GL_TEXTURE_3D);
  glMatrixMode(GL_TEXTURE);
  glLoadIdentity();
  glScalef(frequency / CELLS, frequency / CELLS, frequency / CELLS);
  for (int i = 0; i < OCTAVES; ++i) {
    /* By default GL multiplies a texel by the current colour, so the colour is the weight. */
    const float weight = powf(gain, (float)i) / total;
    glColor3f(weight, weight, weight);
    draw_mesh();
    glScalef(2, 2, 2);
  }
}

static void draw(void) {
  find_visible_pixels();
  add_octaves();
}

int main(int argc, char** argv) { return run(argc, argv, make_noise, draw); }
