/* The marble of 04_color_table.c, on OpenGL ES 1.1:  13_es_marble marble.ppm
 *
 * ES has only 2D textures, and no pixel maps. So the noise is drawn a plane at a time, as in
 * 08_mnoise.c, and the alpha test does the table's work. The field is summed in alpha, where that
 * test can see it. */
#include "apps/examples/es11/off_screen.h"
/* That has brought ES's header, which the mesh needs. */
#include "mesh.h"

enum { SIDE = 384, KEPT_SIDE = 512, CELLS = 16 };
static const float frequency = 3;    /* Of the noise's first octave. */
static const float periods = 1.5F;   /* P: of the ramp, in one unit of length. */
static const float amplitude = 0.6F; /* A: the noise's share. */

enum Texture { RAMP = 1, TENT, KEPT, FIRST_PLANE };

static void make_texture(GLuint name, int width, int height, const GLubyte* levels, GLint wrap) {
  glBindTexture(GL_TEXTURE_2D, name);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_ALPHA, width, height, 0, GL_ALPHA, GL_UNSIGNED_BYTE, levels);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wrap);
}

/* A texture of one row stands in for a 1D one, and each layer of the 3D texture is a texture. */
static void make_textures(void) {
  const GLubyte ends[] = {0, 255};
  const GLubyte tent[] = {0, 255, 0, 0};
  make_texture(RAMP, 2, 1, ends, GL_REPEAT);
  make_texture(TENT, 4, 1, tent, GL_CLAMP_TO_EDGE);
  make_texture(KEPT, KEPT_SIDE, KEPT_SIDE, NULL, GL_REPEAT);
  for (GLuint k = 0; k < CELLS; ++k) {
    GLubyte levels[CELLS * CELLS];
    for (size_t i = 0; i < sizeof levels; ++i) levels[i] = random_level();
    make_texture(FIRST_PLANE + k, CELLS, CELLS, levels, GL_REPEAT);
  }
}

/* Its coordinates are the mesh's positions, under a matrix that starts as the identity. */
static void use_texture(GLenum unit, GLuint name) {
  glClientActiveTexture(unit);
  glEnableClientState(GL_TEXTURE_COORD_ARRAY);
  glTexCoordPointer(3, GL_FLOAT, 0, positions);
  glActiveTexture(unit);
  glEnable(GL_TEXTURE_2D);
  glBindTexture(GL_TEXTURE_2D, name);
  glMatrixMode(GL_TEXTURE);
  glLoadIdentity();
}

/* Plane k is at z = k + 1/2 cells. Its weight is the tent 1 - |d|, where d is the distance from
 * there. The mesh's radius is 0.62. */
static void add_octave(float cells, float weight) {
  const int last = (int)ceilf(0.62F * cells);
  glColor4f(0, 0, 0, weight);
  for (int k = -last - 1; k <= last; ++k) {
    use_texture(GL_TEXTURE0, FIRST_PLANE + (GLuint)k % CELLS);
    glScalef(cells / CELLS, cells / CELLS, 1);
    use_texture(GL_TEXTURE1, TENT); /* The coordinate is to be (d + 3/2) / 4. */
    glTranslatef((float)(1 - k) / 4, 0, 0);
    glScalef(cells / 4, 1, 1);
    glRotatef(90, 0, 1, 0);
    draw_mesh();
  }
  glDisable(GL_TEXTURE_2D);
}

static void draw_field(void) {
  glEnable(GL_DEPTH_TEST);
  use_texture(GL_TEXTURE0, RAMP);
  glTranslatef(0.25F, 0, 0);
  glScalef(periods, 1, 1);
  glColor4f(0, 0, 0, 1 - amplitude);
  draw_mesh();

  glDepthFunc(GL_EQUAL);
  glEnable(GL_BLEND);
  glBlendFunc(GL_ONE, GL_ONE);
  for (int scale = 1; scale <= 8; scale *= 2)
    add_octave(frequency * (float)scale, amplitude * 8 / 15 / (float)scale);
  glDisable(GL_BLEND);
  glDisable(GL_DEPTH_TEST);
}

/* Copies the field into a texture, and makes ready to draw that over the whole picture. */
static void keep_field(void) {
  static const GLfloat corners[] = {0, 0, SIDE, 0, 0, SIDE, SIDE, SIDE};
  use_texture(GL_TEXTURE0, KEPT);
  glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, SIDE, SIDE);
  glScalef(1.0F / KEPT_SIDE, 1.0F / KEPT_SIDE, 1);
  glTexCoordPointer(2, GL_FLOAT, 0, corners);
  glVertexPointer(2, GL_FLOAT, 0, corners);
  glMatrixMode(GL_PROJECTION);
  glLoadIdentity();
  glOrthof(0, SIDE, 0, SIDE, -1, 1);
  glMatrixMode(GL_MODELVIEW);
  glLoadIdentity();
}

/* Paints C(level) wherever the field is at that level or above. */
static void paint_from(int level) {
  const float away = fminf(fabsf((float)level / 255 - 0.5F) / 0.1F, 1);
  glColor4f(0.20F + away * 0.73F, 0.27F + away * 0.64F, 0.33F + away * 0.53F, 1);
  glAlphaFunc(GL_GEQUAL, ((float)level - 0.25F) / 255);
  glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

static void draw(void) {
  glEnable(GL_STENCIL_TEST);
  glStencilFunc(GL_ALWAYS, 1, 1);
  glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
  draw_field();
  keep_field();

  /* The colour changes only in the vein, from level 103 to level 153. */
  glStencilFunc(GL_EQUAL, 1, 1);
  glEnable(GL_ALPHA_TEST);
  paint_from(0);
  for (int level = 103; level <= 153; ++level) paint_from(level);
}

/* As in course.h. */
static void start_frame(void) {
  glMatrixMode(GL_PROJECTION);
  glOrthof(-0.85F, 0.85F, -0.85F, 0.85F, -1, 1);
  glMatrixMode(GL_MODELVIEW);
  glRotatef(25, 1, 0, 0);
  glRotatef(-35, 0, 1, 0);
  glDisable(GL_DITHER);
  glClearColor(0.125F, 0.14F, 0.16F, 1);
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}

static int fail(const char* why) {
  (void)fprintf(stderr, "%s\n", why);
  return 1;
}

int main(int argc, char** argv) {
  if (argc < 2)
    return fail("this program has no window; give it a file's name, such as marble.ppm");
  if (!open_context(SIDE, SIDE)) return fail("EGL gave no ES 1.1 context");
  make_mesh();
  make_textures();
  start_frame();
  draw();
  if (glGetError() != GL_NO_ERROR) return fail("a GL call failed");
  if (freopen(argv[1], "wb", stdout) && write_ppm(SIDE, SIDE) && fflush(stdout) == 0) return 0;
  perror(argv[1]);
  return 1;
}
