/* The antialiased step:  grey = the share of the pixel in which  f(p) > 1/2
 *
 * The field f is drawn and copied into a texture. That is drawn back 15 times, each moved by a part
 * of a pixel, so that GL's filter gives f between the pixels. The alpha test counts those over 1/2.
 */
#include "course.h"

enum { CELLS = 16, SAMPLES = 15 };   /* 15 divides 255, so the shares add up to white. */
static const float frequency = 6;    /* Of the noise. */
static const float periods = 6;      /* Of the ramp. */
static const float amplitude = 0.4F; /* The noise's share. */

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

/* The ramp is as in 03_ramp.c. */
static void prepare(void) {
  const GLubyte ends[] = {0, 255};
  glTexImage1D(GL_TEXTURE_1D, 0, GL_LUMINANCE8, 2, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, ends);
  glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  make_noise();
}

/* As in 03_ramp.c, with slanted sheets and one octave. */
static void draw_field(void) {
  glEnable(GL_DEPTH_TEST);
  glEnable(GL_TEXTURE_1D);
  glMatrixMode(GL_TEXTURE);
  glLoadIdentity();
  glTranslatef(0.25F, 0, 0);
  glScalef(periods, 1, 1);
  glRotatef(45, 0, 0, 1);
  glColor3f(1 - amplitude, 1 - amplitude, 1 - amplitude);
  draw_mesh();
  glDisable(GL_TEXTURE_1D);

  glDepthFunc(GL_EQUAL);
  glEnable(GL_BLEND);
  glBlendFunc(GL_ONE, GL_ONE);
  glEnable(GL_TEXTURE_3D);
  glLoadIdentity();
  glScalef(frequency / CELLS, frequency / CELLS, frequency / CELLS);
  glColor3f(amplitude, amplitude, amplitude);
  draw_mesh();
  glDisable(GL_TEXTURE_3D);
  glDisable(GL_DEPTH_TEST);
}

/* An intensity texture has the picture's red in all four channels, and so in alpha. Afterwards
 * vertices and texture coordinates are both in pixels. */
static void keep_field(void) {
  int side = 1;
  while (side < width || side < height) side *= 2;
  glTexImage2D(GL_TEXTURE_2D, 0, GL_INTENSITY8, side, side, 0, GL_RED, GL_UNSIGNED_BYTE, NULL);
  glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, width, height);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  glLoadIdentity();
  glScalef(1 / (float)side, 1 / (float)side, 1);
  glMatrixMode(GL_PROJECTION);
  glLoadIdentity();
  glOrtho(0, width, 0, height, -1, 1);
  glMatrixMode(GL_MODELVIEW);
  glLoadIdentity();
}

/* Each pixel reads the texture at (dx, dy) from its own middle. */
static void draw_window(float dx, float dy) {
  glBegin(GL_TRIANGLE_STRIP);
  for (int corner = 0; corner < 4; ++corner) {
    const float x = corner % 2 ? (float)width : 0;
    const float y = corner > 1 ? (float)height : 0;
    glTexCoord2f(x + dx, y + dy);
    glVertex2f(x, y);
  }
  glEnd();
}

/* The samples lie on a slanted grid, so that no two share a row or a column. */
static void count_samples_over(float threshold) {
  glAlphaFunc(GL_GEQUAL, threshold);
  for (int i = 0; i < SAMPLES; ++i)
    draw_window(((float)i + 0.5F) / SAMPLES - 0.5F,
                ((float)(4 * i % SAMPLES) + 0.5F) / SAMPLES - 0.5F);
}

static void draw(void) {
  glEnable(GL_STENCIL_TEST);
  glStencilFunc(GL_ALWAYS, 1, 1);
  glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
  draw_field();
  keep_field();

  glStencilFunc(GL_EQUAL, 1, 1);
  glBlendFunc(GL_ZERO, GL_ZERO); /* The count starts from black. */
  draw_window(0, 0);

  /* What is drawn has the current colour, and the texture's alpha. */
  glEnable(GL_TEXTURE_2D);
  glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
  glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_REPLACE);
  glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE0_RGB, GL_PRIMARY_COLOR);
  glEnable(GL_ALPHA_TEST);
  glBlendFunc(GL_ONE, GL_ONE);
  glColor3f(1.0F / SAMPLES, 1.0F / SAMPLES, 1.0F / SAMPLES);
  count_samples_over(0.5F);
}

int main(int argc, char** argv) { return run(argc, argv, prepare, draw); }
