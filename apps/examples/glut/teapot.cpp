// Oak on GLUT's teapot. `draw_teapot` is all that ffnoise asks for.
// Given a file's name, it writes its first frame there as a PPM and ends.
#include <GL/freeglut.h>

#include <ffnoise/ffnoise.hpp>
#include <fstream>
#include <iostream>

namespace {

constexpr int width = 640, height = 400;
const char* output = nullptr;

void draw_teapot() {
  // It is never destroyed, since GLUT ends the program after its context has gone.
  static ffnoise::Renderer& renderer = *new ffnoise::Renderer(glutGetProcAddress);
  static const ffnoise::Material oak = ffnoise::parse_material("from = 'oak'\nscale = 3");
  renderer.draw_shape(oak, {{-2, -1, -1}, {2, 1, 1}}, [] { glutSolidTeapot(1); });
}

void save_picture() {
  std::ofstream file(output, std::ios::binary);
  file << "P6 " << width << ' ' << height << " 255\n";
  std::string row(std::size_t{3} * width, '\0');
  for (int y = height; y-- > 0; file << row)
    glReadPixels(0, y, width, 1, GL_RGB, GL_UNSIGNED_BYTE, row.data());
}

void display() {
  const float seconds =
      output != nullptr ? 0 : static_cast<float>(glutGet(GLUT_ELAPSED_TIME)) / 1000;
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  glLoadIdentity();
  glTranslatef(0, 0, -8);
  glRotatef(20, 1, 0, 0);
  glRotatef(20 * seconds - 25, 0, 1, 0);
  draw_teapot();
  if (output != nullptr) {
    save_picture();
    glutLeaveMainLoop();
  }
  glutSwapBuffers();
  glutPostRedisplay();
}

}  // namespace

int main(int argc, char** argv) {
  glutInit(&argc, argv);
  glutInitDisplayMode(GLUT_DOUBLE | GLUT_DEPTH | GLUT_STENCIL);
  glutInitWindowSize(width, height);
  glutCreateWindow("an oak teapot");
  glutDisplayFunc(display);
  output = argc > 1 ? argv[1] : nullptr;
  glMatrixMode(GL_PROJECTION);
  glFrustum(-0.24, 0.24, -0.15, 0.15, 1, 20);
  glMatrixMode(GL_MODELVIEW);
  glEnable(GL_LIGHTING);
  glEnable(GL_LIGHT0);
  try {
    glutMainLoop();
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
