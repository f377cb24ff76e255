/* Solid gradient noise from 2D textures, by Olano's mNoise:
 *
 *   s(x, y, z) = the sum over whole k of  w(d) (N(x, y + h(k)) + d G(x, y + h(k)) / 3),  d = z - k
 *
 * The lattice's planes z = k are all one flat noise N, moved along y by a hash h. G is the slope of
 * that plane along z, and the weight w falls from 1 in the plane to 0 at the next. */
#include "course.h"

enum { PERIOD = 61, TEXELS = 512, WEIGHTS = 256 };
static const float frequency = 5; /* Cells in one unit of length. */

/* G and d may be negative, and a texel may not, so each has a texture for either sign. */
enum Texture { NOISE = 1, RISING, FALLING, WEIGHT, ABOVE, BELOW };

static int hash(int x) { return x * x % PERIOD; }

static float weight(float d) { return 1 - d * d * (3 - 2 * fabsf(d)); }

/* The nodes round (x, y) each have a gradient of (+-1, +-1, +-1), by three bits of their hash. */
static float plane_texel(enum Texture which, float x, float y) {
  float noise = 0;
  float slope = 0;
  for (int j = (int)y; j <= (int)y + 1; ++j) {
    for (int i = (int)x; i <= (int)x + 1; ++i) {
      const int bits = hash(i + hash(j));
      const float dx = x - (float)i;
      const float dy = y - (float)j;
      noise += weight(dx) * weight(dy) * ((bits & 1 ? -dx : dx) + (bits & 2 ? -dy : dy));
      slope += weight(dx) * weight(dy) * (bits & 4 ? -1.0F : 1.0F);
    }
  }
  if (which == NOISE) return 0.5F + noise / 3;
  return which == RISING ? slope : -slope;
}

static float weight_texel(enum Texture which, float d) {
  if (which == WEIGHT) return weight(d);
  return weight(d) * (which == ABOVE ? d : -d) / 3;
}

/* GL clamps the negative texels to 0. */
static void make_plane(enum Texture which) {
  static GLfloat texels[TEXELS][TEXELS];
  const float step = (float)PERIOD / TEXELS;
  for (int j = 0; j < TEXELS; ++j) {
    for (int i = 0; i < TEXELS; ++i)
      texels[j][i] = plane_texel(which, step * ((float)i + 0.5F), step * ((float)j + 0.5F));
  }
  glBindTexture(GL_TEXTURE_2D, which);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE8, TEXELS, TEXELS, 0, GL_LUMINANCE, GL_FLOAT, texels);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
}

/* It spans d from -1 to 1. Beyond that the last texel holds, which is 0. */
static void make_weight(enum Texture which) {
  GLfloat texels[WEIGHTS];
  for (int i = 0; i < WEIGHTS; ++i)
    texels[i] = weight_texel(which, (2 * (float)i + 1) / WEIGHTS - 1);
  glBindTexture(GL_TEXTURE_1D, which);
  glTexImage1D(GL_TEXTURE_1D, 0, GL_LUMINANCE8, WEIGHTS, 0, GL_LUMINANCE, GL_FLOAT, texels);
  glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
}

static void prepare(void) {
  for (enum Texture which = NOISE; which <= FALLING; ++which) make_plane(which);
  for (enum Texture which = WEIGHT; which <= BELOW; ++which) make_weight(which);
  for (GLenum unit = GL_TEXTURE0; unit <= GL_TEXTURE1; ++unit) {
    glClientActiveTexture(unit);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glTexCoordPointer(3, GL_FLOAT, 0, positions);
  }
}

/* The first texture unit reads the plane, and the second multiplies that by the weight. */
static void add_plane(int k, enum Texture plane, enum Texture weights) {
  glMatrixMode(GL_TEXTURE);

  glActiveTexture(GL_TEXTURE0);
  glEnable(GL_TEXTURE_2D);
  glBindTexture(GL_TEXTURE_2D, plane);
  glLoadIdentity();
  glTranslatef(0, (float)hash(k) / PERIOD, 0);
  glScalef(frequency / PERIOD, frequency / PERIOD, 1);

  glActiveTexture(GL_TEXTURE1);
  glEnable(GL_TEXTURE_1D);
  glBindTexture(GL_TEXTURE_1D, weights);
  glLoadIdentity(); /* The coordinate is to be (d + 1) / 2. */
  glTranslatef((float)(1 - k) / 2, 0, 0);
  glScalef(frequency / 2, 1, 1);
  glRotatef(90, 0, 1, 0);

  draw_mesh();
  glDisable(GL_TEXTURE_1D);
  glActiveTexture(GL_TEXTURE0);
  glDisable(GL_TEXTURE_2D);
}

/* Every plane within a cell of the mesh, whose radius is 0.62. */
static void add_planes(enum Texture plane, enum Texture weights) {
  const int last = (int)ceilf(0.62F * frequency);
  glBlendFunc(GL_ONE, GL_ONE);
  for (int k = -last; k <= last; ++k) add_plane(k, plane, weights);
}

/* White times (1 - framebuffer). */
static void invert(void) {
  glBlendFunc(GL_ONE_MINUS_DST_COLOR, GL_ZERO);
  draw_mesh();
}

static void draw(void) {
  glEnable(GL_DEPTH_TEST);
  glColor3f(0, 0, 0);
  draw_mesh();
  glDepthFunc(GL_EQUAL);
  glEnable(GL_BLEND);
  glColor3f(1, 1, 1);

  add_planes(NOISE, WEIGHT);

  /* Where G and d have the same sign, their product is added. */
  add_planes(RISING, ABOVE);
  add_planes(FALLING, BELOW);

  /* Elsewhere it is taken away, with no blend equation:  a - b = 1 - ((1 - a) + b). */
  invert();
  add_planes(RISING, BELOW);
  add_planes(FALLING, ABOVE);
  invert();
}

int main(int argc, char** argv) { return run(argc, argv, prepare, draw); }
