// A freeglut and GLEW program with a rotating torus of marble and one of wood.
// Given a file's name, it writes its first frame there as a PPM and ends.
#include <GL/glew.h>
// GLEW comes before any other GL header.
#include <GL/freeglut.h>

#include <cmath>
#include <ffnoise/renderer.hpp>
#include <fstream>
#include <iostream>

namespace {

struct Vertex {
  std::array<float, 3> position;
  std::array<float, 3> normal;
};

struct Program {
  ffnoise::Renderer renderer{glutGetProcAddress};
  std::vector<Vertex> vertices;
  std::vector<std::uint16_t> indices;
  const char* output = nullptr;
};

void make_torus(Program& program) {
  const int steps = 64;
  for (int i = 0; i < steps; ++i) {
    for (int j = 0; j < steps; ++j) {
      const float u = 6.2831853F * static_cast<float>(i) / steps;
      const float v = 6.2831853F * static_cast<float>(j) / steps;
      const std::array<float, 3> n{std::cos(u) * std::cos(v), std::sin(u) * std::cos(v),
                                   std::sin(v)};
      program.vertices.push_back(
          {{0.35F * std::cos(u) + 0.15F * n[0], 0.35F * std::sin(u) + 0.15F * n[1], 0.15F * n[2]},
           n});
      for (const int corner : {0, 1, 3, 0, 3, 2}) {
        program.indices.push_back(static_cast<std::uint16_t>((i + corner % 2) % steps * steps +
                                                             (j + corner / 2) % steps));
      }
    }
  }
}

void draw_objects(Program& program, float seconds) {
  ffnoise::Triangles torus;
  torus.positions = program.vertices[0].position.data();
  torus.normals = program.vertices[0].normal.data();
  torus.position_stride = torus.normal_stride = sizeof(Vertex);
  torus.vertex_count = program.vertices.size();
  torus.short_indices = program.indices.data();
  torus.index_count = program.indices.size();

  ffnoise::Material marble;
  marble.pattern.kind = ffnoise::PatternKind::marble;
  marble.pattern.frequency = {2, 2, 2};
  marble.pattern.amplitude = ffnoise::Vec3{0.7, 0.7, 0.7};
  marble.colormap = {
      {0.4, {0.97, 0.96, 0.94}}, {0.5, {0.35, 0.37, 0.42}}, {0.56, {0.95, 0.94, 0.9}}};

  ffnoise::Material wood;
  wood.pattern.kind = ffnoise::PatternKind::rings;
  wood.pattern.frequency = {16, 16, 16};
  wood.pattern.amplitude = ffnoise::Vec3{2, 2, 2};
  wood.noise.frequency = {5, 1, 5};
  wood.colormap = {{0, {0.5, 0.3, 0.15}}, {0.6, {0.85, 0.64, 0.38}}};

  for (const float side : {-0.55F, 0.55F}) {
    glLoadIdentity();
    glTranslatef(side, 0, -4);
    glRotatef(30 + 20 * seconds, 1, side, 0);
    program.renderer.draw(side < 0 ? marble : wood, torus);
  }
}

void write_ppm(const char* path, int width, int height) {
  std::ofstream file(path, std::ios::binary);
  file << "P6 " << width << ' ' << height << " 255\n";
  std::string row(3 * static_cast<std::size_t>(width), '\0');
  for (int y = height; y-- > 0; file << row)
    glReadPixels(0, y, width, 1, GL_RGB, GL_UNSIGNED_BYTE, row.data());
}

void display() {
  Program& program = *static_cast<Program*>(glutGetWindowData());
  const int width = glutGet(GLUT_WINDOW_WIDTH);
  const int height = glutGet(GLUT_WINDOW_HEIGHT);
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  glMatrixMode(GL_PROJECTION);
  glLoadIdentity();
  glFrustum(-0.17 * width / height, 0.17 * width / height, -0.17, 0.17, 1, 10);
  glMatrixMode(GL_MODELVIEW);
  draw_objects(program, program.output != nullptr
                            ? 0
                            : static_cast<float>(glutGet(GLUT_ELAPSED_TIME)) / 1000);
  if (program.output != nullptr) {
    write_ppm(program.output, width, height);
    glutLeaveMainLoop();
  }
  glutSwapBuffers();
  glutPostRedisplay();
}

}  // namespace

int main(int argc, char** argv) {
  glutInit(&argc, argv);
  glutInitDisplayMode(GLUT_DOUBLE | GLUT_DEPTH | GLUT_STENCIL);
  glutInitWindowSize(640, 360);
  glutSetOption(GLUT_ACTION_ON_WINDOW_CLOSE, GLUT_ACTION_GLUTMAINLOOP_RETURNS);
  glutCreateWindow("marble and wood");
  glewInit();
  glEnable(GL_DEPTH_TEST);
  glEnable(GL_LIGHTING);
  glEnable(GL_LIGHT0);
  try {
    Program program;
    program.renderer.obey_host_state(true);
    program.output = argc > 1 ? argv[1] : nullptr;
    make_torus(program);
    glutSetWindowData(&program);
    glutDisplayFunc(display);
    glutMainLoop();
    program.renderer.context_lost();  // The window has taken it along.
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
