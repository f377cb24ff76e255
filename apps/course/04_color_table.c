/* Marble:  C(f(p))
 *
 * The field f is drawn in grey. Then the picture is drawn again over itself, through a table C that
 * has a colour for each of the 256 levels. The stencil keeps that to the mesh's own pixels. */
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

/* As in 03_ramp.c. */
static void make_ramp(void) {
  const GLubyte ends[] = {0, 255};
  glTexImage1D(GL_TEXTURE_1D, 0, GL_LUMINANCE8, 2, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, ends);
  glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
}

/* C is pale stone, with a dark vein where the field is within 0.1 of 1/2. */
static void make_table(void) {
  const GLenum maps[] = {GL_PIXEL_MAP_I_TO_R, GL_PIXEL_MAP_I_TO_G, GL_PIXEL_MAP_I_TO_B};
  const float stone[] = {0.93F, 0.91F, 0.86F};
  const float vein[] = {0.20F, 0.27F, 0.33F};
  for (int channel = 0; channel < 3; ++channel) {
    GLfloat entries[256];
    for (int level = 0; level < 256; ++level) {
      const float away = fminf(fabsf((float)level / 255 - 0.5F) / 0.1F, 1);
      entries[level] = vein[channel] + away * (stone[channel] - vein[channel]);
    }
    glPixelMapfv(maps[channel], 256, entries);
  }
}

static void prepare(void) {
  make_noise();
  make_ramp();
  make_table();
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

/* As in 03_ramp.c. */
static void draw_field(void) {
  glEnable(GL_DEPTH_TEST);
  glEnable(GL_TEXTURE_1D);
  glMatrixMode(GL_TEXTURE);
  glLoadIdentity();
  glTranslatef(0.25F, 0, 0);
  glScalef(periods, 1, 1);
  glColor3f(1 - amplitude, 1 - amplitude, 1 - amplitude);
  draw_mesh();
  glDisable(GL_TEXTURE_1D);

  glDepthFunc(GL_EQUAL);
  glEnable(GL_BLEND);
  glBlendFunc(GL_ONE, GL_ONE);
  add_octaves();
}

/* While this holds, whatever is drawn writes 1 into the stencil. */
static void mark_pixels(void) {
  glEnable(GL_STENCIL_TEST);
  glStencilFunc(GL_ALWAYS, 1, 1);
  glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
}

static void look_colors_up(void) {
  glReadPixels(0, 0, width, height, GL_RED, GL_UNSIGNED_BYTE, pixels);

  /* Drawn pixels are fragments like any others, so every test and blend applies to them. */
  glDisable(GL_DEPTH_TEST);
  glDisable(GL_BLEND);
  glStencilFunc(GL_EQUAL, 1, 1);

  /* GL_COLOR_INDEX says that each byte is the number of an entry in the pixel maps. */
  glWindowPos2i(0, 0);
  glDrawPixels(width, height, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, pixels);
}

static void draw(void) {
  mark_pixels();
  draw_field();
  look_colors_up();
}

int main(int argc, char** argv) { return run(argc, argv, prepare, draw); }
