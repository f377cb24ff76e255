/* Wood:  C(sqrt((u^2 + v^2) / 2))
 *
 *   u = (1 - A) ramp(x) + A t1(p)      v = (1 - A) ramp(y) + A t2(p)
 *
 * u and v are a point's two distances from the trunk, bent by noise. They are drawn in red and in
 * green, squared by blending, and added by a matrix that mixes the channels. The table takes the
 * square root, and its stripes are the rings. */
#include "course.h"

enum { CELLS = 16 };
static const float frequency = 3;     /* Of the noise's first octave. */
static const float amplitude = 0.08F; /* A: the noise's share. */
static const float rings = 7;

/* As in 01_octave.c, but each channel has random levels of its own: t1 is red, and t2 green. */
static void make_noise(void) {
  static GLubyte levels[CELLS * CELLS * CELLS * 3];
  for (size_t i = 0; i < sizeof levels; ++i) levels[i] = random_level();
  glTexImage3D(GL_TEXTURE_3D, 0, GL_RGB8, CELLS, CELLS, CELLS, 0, GL_RGB, GL_UNSIGNED_BYTE, levels);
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

static void prepare(void) {
  make_noise();
  make_ramp();
  puts(GLEW_ARB_imaging ? "by the imaging subset" : "by core GL, since there is no imaging subset");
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

/* Each ramp is 0 in the middle of the mesh, and rises to 1 at 0.625 on either side. The trunk is
 * where both are 0: along the z axis. */
static void draw_u_and_v(void) {
  glEnable(GL_DEPTH_TEST);
  glEnable(GL_TEXTURE_1D);
  glMatrixMode(GL_TEXTURE);
  glLoadIdentity();
  glTranslatef(0.25F, 0, 0);
  glScalef(0.8F, 0.8F, 0.8F);
  glColor3f(1 - amplitude, 0, 0);
  draw_mesh();

  glDepthFunc(GL_EQUAL);
  glEnable(GL_BLEND);
  glBlendFunc(GL_ONE, GL_ONE);
  glRotatef(-90, 0, 0, 1); /* The first coordinate now follows y. */
  glColor3f(0, 1 - amplitude, 0);
  draw_mesh();
  glDisable(GL_TEXTURE_1D);

  add_octaves();
  glDisable(GL_DEPTH_TEST);
}

/* Each pixel is copied onto itself, and multiplied by what is there. */
static void square(void) {
  glBlendFunc(GL_DST_COLOR, GL_ZERO);
  glCopyPixels(0, 0, width, height, GL_COLOR);
  glDisable(GL_BLEND);
}

/* One channel of the table's entry for a mean of squares. */
static float wood_color(int level, int channel) {
  const float light[] = {0.85F, 0.65F, 0.40F};
  const float dark[] = {0.50F, 0.30F, 0.15F};
  const float radius = sqrtf((float)level / 255);
  const float wave = 0.5F - 0.5F * cosf(6.2831853F * rings * radius);
  return light[channel] + wave * wave * (dark[channel] - light[channel]);
}

/* With ARB_imaging, one copy goes through a matrix and then a table. */
static void mix_and_look_up_by_imaging(void) {
  /* Column by column: red and green each give a half to all three channels. */
  const GLfloat mean[] = {0.5F, 0.5F, 0.5F, 0, 0.5F, 0.5F, 0.5F, 0, 0, 0, 0, 0, 0, 0, 0, 1};
  const GLfloat identity[] = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
  GLubyte table[256][4];
  for (int level = 0; level < 256; ++level) {
    for (int channel = 0; channel < 3; ++channel)
      table[level][channel] = (GLubyte)lroundf(255 * wood_color(level, channel));
    table[level][3] = 255;
  }
  glColorTable(GL_POST_COLOR_MATRIX_COLOR_TABLE, GL_RGBA8, 256, GL_RGBA, GL_UNSIGNED_BYTE, table);
  glEnable(GL_POST_COLOR_MATRIX_COLOR_TABLE);
  glMatrixMode(GL_COLOR);
  glLoadMatrixf(mean);
  glCopyPixels(0, 0, width, height, GL_COLOR);
  glLoadMatrixf(identity);
  glDisable(GL_POST_COLOR_MATRIX_COLOR_TABLE);
}

/* Without it, one row of a matrix is still to be had: a pixel that is read as GL_LUMINANCE is the
 * sum of its red, green and blue, each times a scale. The table is as in 04_color_table.c. */
static void mix_and_look_up_by_core_gl(void) {
  glPixelTransferf(GL_RED_SCALE, 0.5F);
  glPixelTransferf(GL_GREEN_SCALE, 0.5F);
  glPixelTransferf(GL_BLUE_SCALE, 0);
  glReadPixels(0, 0, width, height, GL_LUMINANCE, GL_UNSIGNED_BYTE, pixels);
  glPixelTransferf(GL_RED_SCALE, 1);
  glPixelTransferf(GL_GREEN_SCALE, 1);
  glPixelTransferf(GL_BLUE_SCALE, 1);

  const GLenum maps[] = {GL_PIXEL_MAP_I_TO_R, GL_PIXEL_MAP_I_TO_G, GL_PIXEL_MAP_I_TO_B};
  for (int channel = 0; channel < 3; ++channel) {
    GLfloat entries[256];
    for (int level = 0; level < 256; ++level) entries[level] = wood_color(level, channel);
    glPixelMapfv(maps[channel], 256, entries);
  }
  glDrawPixels(width, height, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, pixels);
}

static void draw(void) {
  glEnable(GL_STENCIL_TEST);
  glStencilFunc(GL_ALWAYS, 1, 1);
  glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
  draw_u_and_v();

  glStencilFunc(GL_EQUAL, 1, 1);
  glWindowPos2i(0, 0);
  square();
  if (GLEW_ARB_imaging) {
    mix_and_look_up_by_imaging();
  } else {
    mix_and_look_up_by_core_gl();
  }
}

int main(int argc, char** argv) { return run(argc, argv, prepare, draw); }
