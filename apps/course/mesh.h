/* The course's mesh and random numbers. Include a GL header first, for the desktop or for ES. */
#ifndef MESH_H
#define MESH_H

#include <math.h>
#include <stdint.h>

/* From 0 to 255, and the same on every machine, which rand() is not. */
static inline GLubyte random_level(void) {
  static uint32_t state = 1;
  state = state * 1664525U + 1013904223U;
  return (GLubyte)(state >> 24U);
}

/* ---- The mesh: a cube of side 1, with a ball of radius 0.62 that shows through its faces. */

enum { GRID = 32, VERTICES = 6 * (1 + GRID * GRID) * 6 };
static GLfloat positions[VERTICES][3];
static GLfloat normals[VERTICES][3];

/* A square on one of the cube's six faces, from (u, v) on. For the ball it is pushed out. */
static inline void add_square(int face, float u, float v, float size, int on_ball) {
  static int count = 0;
  const int axis = face / 2;
  const float side = face % 2 ? -0.5F : 0.5F;
  for (int vertex = 0; vertex < 6; ++vertex, ++count) {
    const int corner = vertex < 3 ? vertex : (vertex - 1) % 4; /* 0, 1, 2 and 2, 3, 0. */
    GLfloat* p = positions[count];
    p[axis] = side;
    p[(axis + 1) % 3] = corner == 1 || corner == 2 ? u + size : u;
    p[(axis + 2) % 3] = corner > 1 ? v + size : v;
    normals[count][axis] = 2 * side;
    const float length = sqrtf(p[0] * p[0] + p[1] * p[1] + p[2] * p[2]);
    for (int i = 0; on_ball && i < 3; ++i) {
      normals[count][i] = p[i] / length;
      p[i] = 0.62F * normals[count][i];
    }
  }
}

static inline void make_mesh(void) {
  const float step = 1.0F / GRID;
  for (int face = 0; face < 6; ++face) {
    add_square(face, -0.5F, -0.5F, 1, 0);
    for (int i = 0; i < GRID; ++i) {
      for (int j = 0; j < GRID; ++j)
        add_square(face, step * (float)i - 0.5F, step * (float)j - 0.5F, step, 1);
    }
  }
  glEnableClientState(GL_VERTEX_ARRAY);
  glVertexPointer(3, GL_FLOAT, 0, positions);
  glEnableClientState(GL_NORMAL_ARRAY);
  glNormalPointer(GL_FLOAT, 0, normals);
}

static inline void draw_mesh(void) { glDrawArrays(GL_TRIANGLES, 0, VERTICES); }

#endif
