/* What the courtyard is made of. Flat things have 2D noise, which is the faster to work out. */
#include <assert.h>
#include <math.h>

#include "courtyard.h"

/* Unless it is told otherwise, a material moves. */
#define STILL "animation.velocity = 0\n"

static const char flagstones[] = STILL
    "colormap = [{ at = 0, color = '#3c3a2a' }, { at = 0.4, color = '#9c9890' },\n"
    "  { at = 0.6, color = '#c8b49c' }, { at = 0.8, color = '#b4b0a8' },\n"
    "  { at = 1, color = '#dcccb0' }]\n"
    "noise = { basis = 'perlin', dimensions = 2, frequency = 4, octaves = 4, lacunarity = 3 }\n"
    "pattern = { kind = 'bricks', frequency = 0.9, width = 0.025, amplitude = 0.06, "
    "variation = 0.6 }\n"
    "[[layer]]\n" STILL
    "blend = 'multiply'\n"
    "colormap = [{ at = 0.24, color = '#84847a' }, { at = 0.44, color = '#dcd8d0' },\n"
    "  { at = 0.66, color = 'white' }]\n"
    "noise = { dimensions = 2, frequency = 0.7, octaves = 6, gain = 0.97, lacunarity = 2.9, "
    "rotation = [0, 0, 40] }\n";

static const char bricks[] = STILL
    "colormap = [{ at = 0, color = '#b0a690' }, { at = 0.3, color = '#744434' },\n"
    "  { at = 0.5, color = '#a0583c' }, { at = 0.8, color = '#b46c48' },\n"
    "  { at = 1, color = '#d09468' }]\n"
    "noise = { basis = 'perlin', frequency = 5, octaves = 3 }\n"
    "pattern = { kind = 'bricks', projection = 'box', frequency = [1.1, 1.4, 1.1], width = 0.08, "
    "amplitude = 0.06, variation = 0.7 }\n"
    "[[layer]]\n" STILL
    "blend = 'multiply'\n"
    "colormap = [{ at = 0.28, color = '#888078' }, { at = 0.6, color = 'white' }]\n"
    "noise = { frequency = 0.5, octaves = 4, gain = 0.7, rotation = [10, 40, 20] }\n";

static const char limestone[] = STILL
    "colormap = [{ at = 0.3, color = '#948468' }, { at = 0.42, color = '#c4b69c' },\n"
    "  { at = 0.52, color = '#d8ceb8' }, { at = 0.68, color = '#e8e0d0' }]\n"
    "noise = { seed = 4, frequency = [2, 1.2, 2], octaves = 6, gain = 0.75, "
    "rotation = [4, 30, 3] }\n";

static const char basalt[] = STILL
    "colormap = [{ at = 0.34, color = '#302a28' }, { at = 0.5, color = '#645a54' },\n"
    "  { at = 0.66, color = '#a09484' }]\n"
    "noise = { frequency = 3, octaves = 5, gain = 0.9, lacunarity = 2.6, "
    "rotation = [33, 21, 47] }\n";

static const char lava[] =
    "colormap = [{ at = 0.07, color = '#fff0a0' }, { at = 0.15, color = '#ffb020' },\n"
    "  { at = 0.21, color = '#f05a0a' }, { at = 0.27, color = '#981c06' },\n"
    "  { at = 0.33, color = '#38140c' }, { at = 0.6, color = '#201614' }]\n"
    "noise = { seed = 8, frequency = 1.3, octaves = 5, gain = 0.62, sum = 'turbulence', "
    "rotation = [20, 40, 25] }\n"
    "animation.velocity = [0.04, 0.03, 0.02]\n";

/* The rings make a valley for the court, and the colours go by height. */
static const char hills[] = STILL
    "scale = 400\n"
    "colormap = [{ at = 0.25, color = '#94a04c' }, { at = 0.45, color = '#587440' },\n"
    "  { at = 0.65, color = '#7c8054' }, { at = 0.8, color = '#988878' },\n"
    "  { at = 0.97, color = '#c4b8ac' }]\n"
    "noise = { basis = 'perlin', dimensions = 2, seed = 3, frequency = 7, octaves = 6 }\n"
    "pattern = { kind = 'rings', axis = 'z', ramp = 'sine', frequency = 0.9, amplitude = 0.6, "
    "phase = -0.3 }\n"
    "bump.displacement = 0.15\n"
    "lighting.specular = 0\n"
    "[[layer]]\n" STILL
    "blend = 'multiply'\n"
    "colormap = [{ at = 0.3, color = '#587470' }, { at = 0.55, color = '#f8f8f0' }]\n"
    "noise = { dimensions = 2, frequency = 70, octaves = 4, gain = 0.95, rotation = [0, 0, 40] }\n";

static const char sky[] =
    "colormap = [{ at = 0.3, color = '#0848b8' }, { at = 0.5, color = '#246cd4' },\n"
    "  { at = 0.54, color = '#94b8e8' }, { at = 0.58, color = '#fff8ec' },\n"
    "  { at = 0.72, color = '#b8c0d4' }]\n"
    "noise = { seed = 5, frequency = 0.022, octaves = 6, gain = 0.55, rotation = [35, 25, 20] }\n"
    "animation.velocity = [0.8, 0.3, 0.2]\n";

/* `clearance` in courtyard_light.c has their rough sizes again, and must change with them. */
static const ProfilePoint column[] = {
    {0.48F, 0, 0},        {0.48F, 0.14F, 0},    {0.40F, 0.15F, 0},     {0.43F, 0.22F, 0},
    {0.40F, 0.29F, 0},    {0.34F, 0.32F, 0},    {0.34F, 0.38F, 0.03F}, {0.34F, 1.1F, 0.03F},
    {0.33F, 1.8F, 0.03F}, {0.31F, 2.5F, 0.03F}, {0.29F, 3.1F, 0.03F},  {0.27F, 3.62F, 0.025F},
    {0.30F, 3.66F, 0},    {0.28F, 3.72F, 0},    {0.42F, 3.87F, 0},     {0.45F, 3.88F, 0},
    {0.45F, 4, 0}};
static const ProfilePoint beam[] = {{5.05F, 4, 0},    {5.75F, 4, 0},    {5.75F, 4.4F, 0},
                                    {5.92F, 4.5F, 0}, {5.92F, 4.6F, 0}, {4.92F, 4.6F, 0},
                                    {4.92F, 4.5F, 0}, {5.05F, 4.4F, 0}, {5.05F, 4, 0}};
static const ProfilePoint basin[] = {
    {3.5F, 0, 0}, {3.5F, 0.18F, 0}, {3.42F, 0.26F, 0}, {3.1F, 0.26F, 0}, {3, 0.1F, 0}};
static const ProfilePoint pool[] = {{3.1F, 0.16F, 0}, {0, 0.16F, 0}};
static const ProfilePoint wall[] = {{14, 2.9F, 0}, {14, 0.5F, 0}};
static const ProfilePoint plinth[] = {{14, 0.55F, 0}, {13.88F, 0.5F, 0}, {13.88F, 0, 0}};
static const ProfilePoint coping[] = {{13.85F, 3.15F, 0}, {13.85F, 2.9F, 0}, {14, 2.9F, 0}};

#define SWEPT(points, sides) \
  .profile = (points), .columns = (sides), .rows = sizeof(points) / sizeof *(points)-1
#define SQUARE(side, y, cells) \
  .half_side = (side) / 2.0F, .height = (y), .columns = (cells), .rows = (cells)
#define LIGHTMAP(width, height) .lightmap_width = (width), .lightmap_height = (height)

/* Roughly from near to far, so that the depth test spares the most pixels. */
const Part parts[part_count] = {
    {limestone, SWEPT(column, 48), LIGHTMAP(128, 64), .copies = column_count},
    {limestone, SWEPT(beam, 64), LIGHTMAP(128, 64), .copies = 1},
    {basalt, SWEPT(basin, 48), LIGHTMAP(128, 32), .copies = 1},
    {lava, SWEPT(pool, 24), .copies = 1},
    {flagstones, SQUARE(28, 0, 1), LIGHTMAP(256, 256), .copies = 1},
    {limestone, SWEPT(plinth, 4), LIGHTMAP(256, 16), .copies = 1},
    {limestone, SWEPT(coping, 4), LIGHTMAP(256, 16), .copies = 1},
    {bricks, SWEPT(wall, 4), LIGHTMAP(256, 32), .copies = 1},
    {hills, SQUARE(400, 11, 64), .lit_by_gl = 1, .copies = 1},
    {sky, SQUARE(-1200, 70, 1), .copies = 1}};

Point place_of(const Part* part, int copy) {
  const float angle = full_circle * (float)copy / (float)part->copies;
  const float radius = part->copies > 1 ? colonnade_radius : 0;
  return (Point){radius * sinf(angle), 0, radius * cosf(angle)};
}

static Point corner_of(const Part* part, int i, int j) {
  const float columns = (float)part->columns;
  if (!part->profile) {
    return (Point){part->half_side * (2 * (float)i / columns - 1), part->height,
                   fabsf(part->half_side) * (1 - 2 * (float)j / (float)part->rows)};
  }
  /* The radius is to the middle of a side, so that four sides make a square along the axes. */
  const ProfilePoint at = part->profile[j];
  const float radius = (at.radius - (i % 3 ? at.flute_depth : 0)) / cosf(full_circle / 2 / columns);
  const float angle = full_circle * ((float)(i % part->columns) + 0.5F) / columns;
  return (Point){radius * sinf(angle), at.height, radius * cosf(angle)};
}

static Point mix(Point a, Point b, float share) { return plus(a, share, plus(b, -1, a)); }

/* u and v are below 1. */
Point point_on(const Part* part, float u, float v) {
  const int i = (int)(u * (float)part->columns);
  const int j = (int)(v * (float)part->rows);
  const float across = u * (float)part->columns - (float)i;
  return mix(mix(corner_of(part, i, j), corner_of(part, i + 1, j), across),
             mix(corner_of(part, i, j + 1), corner_of(part, i + 1, j + 1), across),
             v * (float)part->rows - (float)j);
}

/* The cross product of the quad's diagonals. */
Point normal_on(const Part* part, float u, float v) {
  const int i = (int)(u * (float)part->columns);
  const int j = (int)(v * (float)part->rows);
  const Point a = plus(corner_of(part, i + 1, j + 1), -1, corner_of(part, i, j));
  const Point b = plus(corner_of(part, i, j + 1), -1, corner_of(part, i + 1, j));
  const Point cross = {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
  return plus((Point){0, 0, 0}, 1 / sqrtf(dot(cross, cross)), cross);
}

ffnoise_mapped_triangles mesh_of(const Part* part) {
  enum { most_vertices = 4 * 64 * 64 };
  static Point positions[most_vertices];
  static Point normals[most_vertices];
  static Point coordinates[most_vertices];
  static float uvs[most_vertices][2];
  const int count = 4 * part->columns * part->rows;
  const float columns = (float)part->columns;
  const float rows = (float)part->rows;
  assert(count <= most_vertices);
  for (int k = 0; k < count; ++k) {
    const int quad_i = k / 4 % part->columns;
    const int quad_j = k / 4 / part->columns;
    const int i = quad_i + (k % 4 == 1 || k % 4 == 2);
    const int j = quad_j + (k % 4 >= 2);
    positions[k] = corner_of(part, i, j);
    normals[k] = normal_on(part, ((float)quad_i + 0.5F) / columns, ((float)quad_j + 0.5F) / rows);
    /* 2D noise and bricks lie in the material's xy plane. */
    coordinates[k] = part->profile ? positions[k] : (Point){positions[k].x, -positions[k].z, 0};
    uvs[k][0] = (float)i / columns;
    uvs[k][1] = (float)j / rows;
  }
  return (ffnoise_mapped_triangles){.triangles = {.positions = &positions[0].x,
                                                  .normals = &normals[0].x,
                                                  .coordinates = &coordinates[0].x,
                                                  .vertex_count = (size_t)count},
                                    .primitive = FFNOISE_QUADS,
                                    .uvs = uvs[0]};
}
