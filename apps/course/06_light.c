/* Lit marble:  C(f(p)) (ambient + diffuse N . L) + specular (N . H)^shininess
 *
 * GL lights vertices, before any texture is applied, but our colour is known only at the end. So
 * the light comes last: the mesh is drawn in lit white and multiplied in, and then drawn with its
 * highlight alone and added. */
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

/* As in 04_color_table.c. */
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

/* As in 04_color_table.c. */
static void draw_marble(void) {
  glEnable(GL_STENCIL_TEST);
  glStencilFunc(GL_ALWAYS, 1, 1);
  glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
  draw_field();
  glReadPixels(0, 0, width, height, GL_RED, GL_UNSIGNED_BYTE, pixels);
  glDisable(GL_DEPTH_TEST);
  glDisable(GL_BLEND);
  glStencilFunc(GL_EQUAL, 1, 1);
  glWindowPos2i(0, 0);
  glDrawPixels(width, height, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, pixels);
}

/* The light is placed under an identity matrix, so that it stays with the eye. */
static void switch_light_on(void) {
  const GLfloat towards_light[] = {0.5F, 0.6F, 0.6F, 0};
  const GLfloat white[] = {1, 1, 1, 1};
  glMatrixMode(GL_MODELVIEW);
  glPushMatrix();
  glLoadIdentity();
  glLightfv(GL_LIGHT0, GL_POSITION, towards_light);
  glPopMatrix();
  glLightModelfv(GL_LIGHT_MODEL_AMBIENT, white);
  glEnable(GL_LIGHT0);
  glEnable(GL_LIGHTING);
}

static void set_grey(GLenum term, float level) {
  const GLfloat grey[] = {level, level, level, 1};
  glMaterialfv(GL_FRONT_AND_BACK, term, grey);
}

static void multiply_by_light(void) {
  set_grey(GL_AMBIENT, 0.4F);
  set_grey(GL_DIFFUSE, 0.55F);
  glBlendFunc(GL_DST_COLOR, GL_ZERO); /* framebuffer = framebuffer x what is drawn */
  draw_mesh();
}

static void add_highlight(void) {
  set_grey(GL_AMBIENT, 0);
  set_grey(GL_DIFFUSE, 0);
  set_grey(GL_SPECULAR, 0.5F);
  glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, 40);
  glBlendFunc(GL_ONE, GL_ONE);
  draw_mesh();
}

static void draw(void) {
  draw_marble();

  /* The depth function is still GL_EQUAL, so again only the nearest face counts. */
  glEnable(GL_DEPTH_TEST);
  glEnable(GL_BLEND);
  switch_light_on();
  multiply_by_light();
  add_highlight();
}

int main(int argc, char** argv) { return run(argc, argv, prepare, draw); }
