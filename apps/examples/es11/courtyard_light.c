/* The courtyard's lightmaps: the sun, the sky and the lava, each with its shadows. Rays are marched
 * through a distance field, and a ray that passes near something is in its penumbra. */
#include <math.h>

#include "courtyard.h"

const Point way_to_sun = {-0.25F, 0.5F, 0.829F};

static const Point sun_color = {0.84F, 0.72F, 0.52F};
static const Point sky_color = {0.44F, 0.49F, 0.62F};
static const Point lava_color = {1, 0.4F, 0.04F};

static float length(float x, float y) { return sqrtf(x * x + y * y); }

/* To a rectangle about the origin, with these half sides. */
static float distance_to_rectangle(float x, float y, float half_width, float half_height) {
  return length(fmaxf(fabsf(x) - half_width, 0), fmaxf(fabsf(y) - half_height, 0));
}

/* To the nearest thing that casts a shadow. Each is a plainer shape, inside the one that is drawn.
 */
static float clearance(Point p) {
  const float radius = length(p.x, p.z);
  const float sector = full_circle / column_count;
  const float angle = remainderf(atan2f(p.x, p.z), sector);
  const float from_axis = length(radius * sinf(angle), radius * cosf(angle) - colonnade_radius);
  const float column = distance_to_rectangle(from_axis, p.y, 0.31F - 0.02F * fminf(p.y, 4), 4);
  const float beam = distance_to_rectangle(radius - colonnade_radius, p.y - 4.3F, 0.34F, 0.29F);
  const float basin = distance_to_rectangle(radius - 3.27F, p.y, 0.18F, 0.2F);
  const float from_wall = fmaxf(fabsf(p.x), fabsf(p.z)) - wall_distance - 0.3F;
  const float wall = distance_to_rectangle(from_wall, p.y, 0.3F, 3.15F);
  return fminf(fminf(column, beam), fminf(basin, wall));
}

/* The share of a light that reaches p. `spread` is the angle of its penumbra, in radians. */
static float unshadowed(Point p, Point way, float reach, float spread) {
  float share = 1;
  float gone = 0.15F;
  while (gone < reach && share > 0) {
    const float clear = clearance(plus(p, gone, way));
    share = fminf(share, clear / (spread * gone));
    gone += fmaxf(clear / 2, 0.03F);
  }
  return share * share * (3 - 2 * share);
}

/* The share of the sky that is not hidden by what stands near, or by the floor. */
static float openness(Point p, Point normal) {
  float open = 1;
  for (int i = 1; i <= 4; ++i) {
    const float away = 0.1F * (float)(i * i);
    open -= 0.17F * fmaxf(1 - clearance(plus(p, away, normal)) / away, 0);
  }
  return open * (0.85F + 0.15F * normal.y);
}

/* The pool counts as a lamp in the glowing air above it. */
static float glow(Point p, Point normal) {
  const Point to_lamp = plus((Point){0, 1.6F, 0}, -1, p);
  const float distance = sqrtf(dot(to_lamp, to_lamp));
  const Point way = plus((Point){0, 0, 0}, 1 / distance, to_lamp);
  const float facing = dot(normal, way);
  if (facing <= 0) return 0;
  return 22 * facing / (distance * distance) * unshadowed(p, way, distance, 0.15F);
}

static Point light_at(Point p, Point normal) {
  const Point lifted = plus(p, 0.03F, normal);
  const float facing = dot(normal, way_to_sun);
  Point light = plus((Point){0, 0, 0}, openness(p, normal), sky_color);
  if (facing > 0)
    light = plus(light, sqrtf(facing) * unshadowed(lifted, way_to_sun, 9, 0.035F), sun_color);
  return plus(light, glow(lifted, normal), lava_color);
}

static unsigned char byte_of(float light) { return (unsigned char)fminf(128 * light, 255); }

const unsigned char* lightmap_of(const Part* part, int copy) {
  static unsigned char texels[256 * 256 * 3];
  unsigned char* next = texels;
  for (int y = 0; y < part->lightmap_height; ++y) {
    for (int x = 0; x < part->lightmap_width; ++x) {
      const float u = ((float)x + 0.5F) / (float)part->lightmap_width;
      const float v = ((float)y + 0.5F) / (float)part->lightmap_height;
      const Point light =
          light_at(plus(place_of(part, copy), 1, point_on(part, u, v)), normal_on(part, u, v));
      *next++ = byte_of(light.x);
      *next++ = byte_of(light.y);
      *next++ = byte_of(light.z);
    }
  }
  return texels;
}
