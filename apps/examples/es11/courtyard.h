/* The courtyard's shapes, materials and light. None of it needs GL. Lengths are metres, y is up,
 * and the pool is at the origin. */
#ifndef COURTYARD_H
#define COURTYARD_H

#include <ffnoise/ffnoise.h>

enum { part_count = 10, column_count = 10, most_copies = column_count };

static const float full_circle = 6.2831853F;
static const float wall_distance = 14;
static const float colonnade_radius = 5.4F;

typedef struct {
  float x, y, z;
} Point;

/* A point of an outline that is swept round the y axis. A surface faces outwards where its outline
 * rises, and up where it comes inwards. */
typedef struct {
  float radius, height, flute_depth;
} ProfilePoint;

/* A grid of quads, whose UVs go from 0 to 1. */
typedef struct {
  const char* material; /* TOML. */
  int columns, rows;
  const ProfilePoint* profile; /* It has rows + 1 points. With none, the part is a level square. */
  float half_side, height;     /* Of the square. One with a negative side faces down. */
  int copies;                  /* More than one stand round the colonnade. */
  int lightmap_width, lightmap_height; /* Powers of two up to 256; or 0 for none. */
  int lit_by_gl;
} Part;

/* ---- courtyard_parts.c */

extern const Part parts[part_count];

Point place_of(const Part* part, int copy);
Point point_on(const Part* part, float u, float v);
Point normal_on(const Part* part, float u, float v);
/* Its arrays last until the next call. */
ffnoise_mapped_triangles mesh_of(const Part* part);

/* ---- courtyard_light.c */

extern const Point way_to_sun;

/* Three bytes a texel, in which 128 leaves a colour as it is. They last until the next call. */
const unsigned char* lightmap_of(const Part* part, int copy);

/* a + times b */
static inline Point plus(Point a, float times, Point b) {
  return (Point){a.x + times * b.x, a.y + times * b.y, a.z + times * b.z};
}

static inline float dot(Point a, Point b) { return a.x * b.x + a.y * b.y + a.z * b.z; }

#endif
