/* One octave of solid noise:  s(F p)
 *
 * s is a small 3D texture of random levels, which GL filters and repeats. A point p of the mesh is
 * its own texture coordinate, so the mesh looks cut from a block of the noise. */
#include "course.h"

enum { CELLS = 16 };              /* Texels along each side of the texture. */
static const float frequency = 6; /* F: cells in one unit of length. */

static void prepare(void) {
  static GLubyte levels[CELLS * CELLS * CELLS];
  for (size_t i = 0; i < sizeof levels; ++i) levels[i] = random_level();
  glTexImage3D(GL_TEXTURE_3D, 0, GL_LUMINANCE8, CELLS, CELLS, CELLS, 0, GL_LUMINANCE,
               GL_UNSIGNED_BYTE, levels);

  /* Between texels, blend the eight nearest. Beyond the last, GL repeats by default. */
  glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
  glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);

  /* The same array gives both the vertices and their texture coordinates. */
  glEnableClientState(GL_TEXTURE_COORD_ARRAY);
  glTexCoordPointer(3, GL_FLOAT, 0, positions);
}

static void draw(void) {
  /* A coordinate of 1 spans the whole texture, so one cell is 1 / CELLS. */
  const float scale = frequency / CELLS;
  glMatrixMode(GL_TEXTURE);
  glLoadIdentity();
  glScalef(scale, scale, scale);

  glEnable(GL_DEPTH_TEST);
  glEnable(GL_TEXTURE_3D);
  draw_mesh();
}

int main(int argc, char** argv) { return run(argc, argv, prepare, draw); }
