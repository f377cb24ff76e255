"""A mossy island whose heights are noise, under a marble teapot, with PyOpenGL and GLUT.

Given a file's name, it writes its first frame there as a PPM and ends.
"""

import sys
from pathlib import Path

import numpy as np
from OpenGL import GL, GLU, GLUT

import ffnoise

WIDTH, HEIGHT = 640, 400


def make_island(side: int = 96) -> ffnoise.Mesh:
    hills = ffnoise.Material.parse("noise = { basis = 'perlin', frequency = 1, octaves = 3 }")
    x, z = np.meshgrid(np.linspace(-2, 2, side), np.linspace(-2, 2, side))
    points = np.stack([x, np.zeros_like(x), z], axis=-1)
    normals = -1.5 * hills.gradient(points)
    normals[..., 1] = 1
    normals /= np.linalg.norm(normals, axis=-1, keepdims=True)
    points[..., 1] = 1.5 * (hills.field(points) - 0.5)
    grid = np.arange(side * side).reshape(side, side)
    quads = np.stack([grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]], axis=-1)
    return ffnoise.Mesh(points, normals, quads, GL.GL_QUADS)


def save_picture(path: str) -> None:
    pixels = GL.glReadPixels(0, 0, WIDTH, HEIGHT, GL.GL_RGB, GL.GL_UNSIGNED_BYTE)
    rows = np.frombuffer(pixels, np.uint8).reshape(HEIGHT, -1)[::-1]
    Path(path).write_bytes(f"P6 {WIDTH} {HEIGHT} 255\n".encode() + rows.tobytes())


def main() -> None:
    GLUT.glutInit()
    GLUT.glutInitDisplayMode(GLUT.GLUT_DOUBLE | GLUT.GLUT_DEPTH | GLUT.GLUT_STENCIL)
    GLUT.glutInitWindowSize(WIDTH, HEIGHT)
    GLUT.glutCreateWindow(b"a teapot on an island")
    GL.glEnable(GL.GL_LIGHTING)
    GL.glEnable(GL.GL_LIGHT0)
    GL.glLightfv(GL.GL_LIGHT0, GL.GL_POSITION, (-1, 2, 2, 0))
    GL.glMatrixMode(GL.GL_PROJECTION)
    GLU.gluPerspective(30, WIDTH / HEIGHT, 1, 20)
    GL.glMatrixMode(GL.GL_MODELVIEW)
    GLU.gluLookAt(2.5, 3, 5.5, 0, 0.1, 0, 0, 1, 0)

    renderer = ffnoise.Renderer()
    island = make_island()
    moss = ffnoise.Material.parse("from = 'moss'\nscale = 2")
    marble = ffnoise.Material.parse("from = 'marble'\nscale = 2")

    def teapot() -> None:
        GL.glTranslatef(0, 0.6, 0)
        GLUT.glutSolidTeapot(0.6)

    def display() -> None:
        GL.glClear(GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT)
        renderer.draw(moss, island)
        renderer.draw_shape(marble, (-1, 0, -1), (1.2, 1.2, 1), teapot)
        if len(sys.argv) > 1:
            save_picture(sys.argv[1])
            GLUT.glutLeaveMainLoop()
        GL.glRotatef(0.5, 0, 1, 0)
        GLUT.glutSwapBuffers()
        GLUT.glutPostRedisplay()

    GLUT.glutDisplayFunc(display)
    GLUT.glutMainLoop()


if __name__ == "__main__":
    main()
