// A block of marble on a polished floor of wood, with its reflection and its shadow. Both are made
// in the textbook way, with the stencil: a live draw obeys that as any textured mesh would.
// Given a file's name, it writes its first frame there as a PPM and ends.
#include <GL/freeglut.h>

#include <ffnoise/renderer.hpp>
#include <fstream>
#include <iostream>

namespace {

constexpr std::array<float, 4> to_light{-0.6F, 1, -0.3F, 0};

struct Shape {
  std::vector<float> positions;
  std::vector<float> normals;

  /// A square across an axis, on the side of the origin that `side` gives.
  void add_square(int axis, float side, float distance, float reach) {
    for (const int corner : {0, 1, 3, 0, 3, 2}) {
      const std::array<float, 3> place{side * distance, side * (corner % 2 != 0 ? reach : -reach),
                                       corner > 1 ? reach : -reach};
      for (int k = 0; k < 3; ++k) {
        positions.push_back(place.at(static_cast<std::size_t>((k + 3 - axis) % 3)));
        normals.push_back(k == axis ? side : 0);
      }
    }
  }
  [[nodiscard]] ffnoise::Triangles triangles() const {
    return {positions.data(), normals.data(), positions.size() / 3};
  }
};

struct Program {
  Program() {
    renderer.obey_host_state(true);
    for (int face = 0; face < 6; ++face)
      block.add_square(face / 2, face % 2 != 0 ? 1 : -1, 0.3F, 0.3F);
    floor.add_square(1, 1, 0, 0.9F);
    marble.pattern.kind = ffnoise::PatternKind::marble;
    marble.pattern.frequency = {2, 2, 2};
    marble.pattern.amplitude = ffnoise::Vec3{0.7, 0.7, 0.7};
    marble.colormap = {
        {0.4, {0.97, 0.96, 0.94}}, {0.5, {0.35, 0.37, 0.42}}, {0.56, {0.95, 0.94, 0.9}}};
    wood.pattern.kind = ffnoise::PatternKind::rings;
    wood.pattern.frequency = {7, 7, 7};
    wood.pattern.amplitude = ffnoise::Vec3{2, 2, 2};
    wood.colormap = {{0, {0.5, 0.3, 0.15}}, {0.6, {0.85, 0.64, 0.38}}};
  }

  ffnoise::Renderer renderer{glutGetProcAddress};
  Shape block, floor;
  ffnoise::Material marble, wood;
  float degrees = 30;
  const char* output = nullptr;
};

/// After `matrix`, which mirrors or flattens the world.
void draw_block(Program& program, const std::array<float, 16>& matrix) {
  glPushMatrix();
  glMultMatrixf(matrix.data());
  glLightfv(GL_LIGHT0, GL_POSITION, to_light.data());
  glTranslatef(0, 0.6F, 0);
  glRotatef(program.degrees, 0.3F, 1, 0.2F);
  program.renderer.draw(program.marble, program.block.triangles());
  glPopMatrix();
  glLightfv(GL_LIGHT0, GL_POSITION, to_light.data());
}

void draw_scene(Program& program) {
  // The floor marks its own pixels, and leaves the depth for what lies under it.
  glLightfv(GL_LIGHT0, GL_POSITION, to_light.data());
  glEnable(GL_STENCIL_TEST);
  glStencilFunc(GL_ALWAYS, 1, 0xff);
  glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
  glDepthMask(GL_FALSE);
  program.renderer.draw(program.wood, program.floor.triangles());
  glDepthMask(GL_TRUE);

  // The reflection is faint, and stays within the floor.
  glStencilFunc(GL_EQUAL, 1, 0xff);
  glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
  glEnable(GL_BLEND);
  glEnable(GL_COLOR_MATERIAL);
  glColor4f(1, 1, 1, 0.5F);
  glFrontFace(GL_CW);
  draw_block(program, {1, 0, 0, 0, 0, -1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1});
  glFrontFace(GL_CCW);
  glDisable(GL_COLOR_MATERIAL);

  // The shadow is the block, black and pressed flat. It darkens each pixel of the floor once.
  glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
  glDisable(GL_LIGHTING);
  glColor4f(0, 0, 0, 0.5F);
  draw_block(program, {1, 0, 0, 0, -to_light[0], 0, -to_light[2], 0, 0, 0, 1, 0, 0, 0, 0, 1});
  glEnable(GL_LIGHTING);
  glDisable(GL_BLEND);
  glDisable(GL_STENCIL_TEST);

  draw_block(program, {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1});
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
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
  glMatrixMode(GL_PROJECTION);
  glLoadIdentity();
  glFrustum(-0.25 * width / height, 0.25 * width / height, -0.25, 0.25, 1, 10);
  glMatrixMode(GL_MODELVIEW);
  glLoadIdentity();
  glTranslatef(0, -0.1F, -4);
  glRotatef(28, 1, 0, 0);
  draw_scene(program);
  if (program.output != nullptr) {
    write_ppm(program.output, width, height);
    glutLeaveMainLoop();
  }
  program.degrees = 30 + static_cast<float>(glutGet(GLUT_ELAPSED_TIME)) / 50;
  glutSwapBuffers();
  glutPostRedisplay();
}

}  // namespace

int main(int argc, char** argv) {
  glutInit(&argc, argv);
  glutInitDisplayMode(GLUT_DOUBLE | GLUT_DEPTH | GLUT_STENCIL);
  glutInitWindowSize(480, 360);
  glutSetOption(GLUT_ACTION_ON_WINDOW_CLOSE, GLUT_ACTION_GLUTMAINLOOP_RETURNS);
  glutCreateWindow("a mirror and a shadow");
  for (const GLenum name :
       std::array<GLenum, 4>{GL_DEPTH_TEST, GL_CULL_FACE, GL_LIGHTING, GL_LIGHT0})
    glEnable(name);
  const std::array<float, 4> ambient{0.45F, 0.45F, 0.45F, 1};
  glLightModelfv(GL_LIGHT_MODEL_AMBIENT, ambient.data());
  glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
  try {
    Program program;
    program.output = argc > 1 ? argv[1] : nullptr;
    glutSetWindowData(&program);
    glutDisplayFunc(display);
    glutMainLoop();
    program.renderer.context_lost();  // The window has taken it along.
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
