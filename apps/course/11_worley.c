/* Worley noise:  grey = the least, over all points c, of  |p - c| / R
 *
 * One 3D texture holds the distance from its own middle. Each pass moves that middle to a point,
 * and the blend keeps the least so far. The texture repeats, so a pass draws a point in every unit
 * cube. */
#include "course.h"

enum { TEXELS = 64, POINTS = 60 };
static const float reach = 0.25F; /* R: the distance that is white. */
static float points[POINTS][3];

static float from_the_middle(int texel) { return ((float)texel + 0.5F) / TEXELS - 0.5F; }

static void make_distances(void) {
  static GLubyte levels[TEXELS * TEXELS * TEXELS];
  for (int i = 0; i < TEXELS * TEXELS * TEXELS; ++i) {
    const float x = from_the_middle(i % TEXELS);
    const float y = from_the_middle(i / TEXELS % TEXELS);
    const float z = from_the_middle(i / TEXELS / TEXELS);
    levels[i] = (GLubyte)lroundf(255 * fminf(sqrtf(x * x + y * y + z * z) / reach, 1));
  }
  glTexImage3D(GL_TEXTURE_3D, 0, GL_LUMINANCE8, TEXELS, TEXELS, TEXELS, 0, GL_LUMINANCE,
               GL_UNSIGNED_BYTE, levels);
  glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  glEnableClientState(GL_TEXTURE_COORD_ARRAY);
  glTexCoordPointer(3, GL_FLOAT, 0, positions);
}

static void prepare(void) {
  for (int i = 0; i < POINTS; ++i) {
    for (int axis = 0; axis < 3; ++axis) points[i][axis] = (float)random_level() / 256;
  }
  make_distances();
}

static void draw(void) {
  /* A search for the least starts from white, which is the current colour. */
  glEnable(GL_DEPTH_TEST);
  draw_mesh();
  glDepthFunc(GL_EQUAL);

  glEnable(GL_BLEND);
  glBlendEquation(GL_MIN); /* It takes no notice of glBlendFunc. */
  glEnable(GL_TEXTURE_3D);
  glMatrixMode(GL_TEXTURE);
  for (int i = 0; i < POINTS; ++i) {
    glLoadIdentity();
    glTranslatef(0.5F - points[i][0], 0.5F - points[i][1], 0.5F - points[i][2]);
    draw_mesh();
  }
  glDisable(GL_TEXTURE_3D);
}

int main(int argc, char** argv) { return run(argc, argv, prepare, draw); }
