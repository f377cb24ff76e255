"""Each picture of the course, worked out from its chapter's equation, with no GL.

A ray through each pixel finds the cube or the ball, and the equation is evaluated at that point.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
SIDE = 384
BACKGROUND = np.array([0.125, 0.14, 0.16])


def random_levels(count: int) -> Floats:
    state, levels = 1, []
    for _ in range(count):
        state = (state * 1664525 + 1013904223) % 2**32
        levels.append(state >> 24)
    return np.array(levels, float)


def eye_to_mesh() -> Floats:
    """Row vectors of the eye's space are multiplied by this."""
    angles = np.radians([25, -35])
    (cp, cy), (sp, sy) = np.cos(angles), np.sin(angles)
    pitch = np.array([[1, 0, 0], [0, cp, -sp], [0, sp, cp]])
    return np.asarray(pitch @ np.array([[cy, 0, sy], [0, 1, 0], [-sy, 0, cy]]), float)


@dataclass
class Surface:
    """For each pixel, in rows from the top."""

    points: Floats
    normals: Floats
    parts: NDArray[np.int64]  # 0 is the background, 1 the ball, and 2 to 4 the cube's faces.


def cast_rays(width: int, height: int) -> Surface:
    pixel = 1.7 / min(width, height)
    across, down = ((np.arange(count) + 0.5 - count / 2) * pixel for count in (width, height))
    x, y = np.meshgrid(across, -down)
    starts = np.stack([x, y, 0 * x], -1) @ eye_to_mesh()
    to_eye = eye_to_mesh()[2]
    # Depths grow towards the eye. A ray is in the cube while between all three pairs of faces.
    fronts = (0.5 * np.sign(to_eye) - starts) / to_eye
    backs = (-0.5 * np.sign(to_eye) - starts) / to_eye
    cube = np.where(fronts.min(-1) > backs.max(-1), fronts.min(-1), -9)
    inside = 0.62**2 - x * x - y * y
    ball = np.where(inside > 0, np.sqrt(abs(inside)), -9)
    points = starts + np.maximum(cube, ball)[..., None] * to_eye
    faces = fronts.argmin(-1)
    normals = np.where((ball > cube)[..., None], points / 0.62, np.diag(np.sign(to_eye))[faces])
    return Surface(points, normals, np.where(ball > cube, 1, np.where(cube > -9, 2 + faces, 0)))


def over_corners(p: Floats, term: Callable[[NDArray[np.int64], Floats], Floats]) -> Floats:
    """The sum of term(node, p - node) over the eight nodes of the lattice round each point."""
    nodes = [np.floor(p).astype(np.int64) + corner for corner in np.ndindex(2, 2, 2)]
    return np.asarray(sum(term(node, p - node) for node in nodes), float)


def octave(p: Floats, channel: int = 0, channels: int = 1) -> Floats:
    levels = random_levels(16**3 * channels)[channel::channels].reshape(16, 16, 16) / 255

    def term(node: NDArray[np.int64], offset: Floats) -> Floats:
        x, y, z = np.moveaxis(node % 16, -1, 0)
        return np.asarray(levels[z, y, x] * (1 - abs(offset)).prod(-1), float)

    return over_corners(p - 0.5, term)  # A texel's value is at its middle.


def octaves(p: Floats, channel: int = 0, channels: int = 1) -> Floats:
    return np.asarray(sum(octave(p * 2**i, channel, channels) / 2**i for i in range(4)) / 1.875)


def marble_field(p: Floats) -> Floats:
    periods = 1.5 * p[..., 0]
    return np.asarray(0.4 * 2 * abs(periods - np.round(periods)) + 0.6 * octaves(3 * p))


def grey(field: Floats) -> Floats:
    return np.repeat(field[..., None], 3, -1)


def blend(share: Floats, first: list[float], second: list[float]) -> Floats:
    return np.asarray(np.array(first) + grey(share) * np.subtract(second, first), float)


def marble(surface: Surface) -> Floats:
    away = np.minimum(abs(marble_field(surface.points) - 0.5) / 0.1, 1)
    return blend(away, [0.20, 0.27, 0.33], [0.93, 0.91, 0.86])


def wood(surface: Surface) -> Floats:
    p = surface.points
    u = 0.92 * abs(p[..., 0]) / 0.625 + 0.08 * octaves(3 * p, 0, 3)
    v = 0.92 * abs(p[..., 1]) / 0.625 + 0.08 * octaves(3 * p, 1, 3)
    radius = np.hypot(u, v) / np.sqrt(2)
    return blend(np.sin(np.pi * 7 * radius) ** 4, [0.85, 0.65, 0.40], [0.50, 0.30, 0.15])


def lit_marble(surface: Surface) -> Floats:
    light = np.array([0.5, 0.6, 0.6]) / np.linalg.norm([0.5, 0.6, 0.6])
    halfway = (light + (0, 0, 1)) / np.linalg.norm(light + (0, 0, 1))
    diffuse, specular = (
        grey(np.maximum(surface.normals @ (way @ eye_to_mesh()), 0)) for way in (light, halfway)
    )
    return np.asarray(marble(surface) * (0.4 + 0.55 * diffuse) + 0.5 * specular**40, float)


def sprites() -> Floats:
    field = np.full((SIDE + 96, SIDE + 96), 0.5)  # With a border of two radii.
    for i, (x, y, value) in enumerate(random_levels(81 * 30 * 3).reshape(-1, 3)):
        row, column = divmod(i // 30, 9)
        across = np.arange(96) + 0.5 - 24
        dx, dy = np.meshgrid(across - 48 * (x + 0.5) / 256, across - 48 * (y + 0.5) / 256)
        spot = np.maximum(1 - (dx * dx + dy * dy) / 24**2, 0) ** 3
        window = field[48 * row : 48 * row + 96, 48 * column : 48 * column + 96]
        window += (value / 127.5 - 1) / (2 * np.sqrt(30)) * spot
    return grey(field[48:-48, 48:-48][::-1])


def mnoise(p: Floats) -> Floats:
    """Gradient noise over eight corners, as Perlin has it. It knows nothing of planes."""

    def term(node: NDArray[np.int64], offset: Floats) -> Floats:
        x, y, z = np.moveaxis(node, -1, 0)
        bits = (x + (y + z**2 % 61) ** 2 % 61) ** 2 % 61
        gradient = 1 - 2 * (bits[..., None] >> np.arange(3) & 1)
        near = 1 - abs(offset)
        return np.asarray(
            (3 * near**2 - 2 * near**3).prod(-1) * (gradient * offset).sum(-1), float
        )

    return 0.5 + over_corners(p, term) / 3


def bumps(surface: Surface) -> Floats:
    tilts = np.stack([2 * octave(20 * surface.points, channel, 3) - 1 for channel in range(3)], -1)
    return grey((0.7 * surface.normals + 0.3 * tilts) @ [0.6, 0.48, 0.64])


def turbulence(p: Floats) -> Floats:
    return np.asarray(sum(abs(2 * octave(p * 2**i) - 1) / 2**i for i in range(4)) / 1.875)


def worley(p: Floats) -> Floats:
    offsets = (p - point for point in random_levels(60 * 3).reshape(-1, 3) / 256)
    distances = [np.linalg.norm(offset - np.round(offset), axis=-1) for offset in offsets]
    return np.asarray(np.min(distances, 0) / 0.25, float)


def step(surface: Surface) -> Floats:
    """The share of each pixel, by 4 x 4 rays through it. It knows nothing of filters."""
    height, width = surface.parts.shape
    p = cast_rays(4 * width, 4 * height).points
    periods = 6 * (p[..., 0] - p[..., 1]) / np.sqrt(2)
    over = 0.6 * 2 * abs(periods - np.round(periods)) + 0.4 * octave(6 * p) > 0.5
    return grey(over.reshape(height, 4, width, 4).mean((1, 3)))


ON_THE_MESH: dict[str, Callable[[Surface], Floats]] = {
    "01_octave": lambda surface: grey(octave(6 * surface.points)),
    "02_octaves": lambda surface: grey(octaves(6 * surface.points)),
    "03_ramp": lambda surface: grey(marble_field(surface.points)),
    "04_color_table": marble,
    "05_wood": wood,
    "06_light": lit_marble,
    "08_mnoise": lambda surface: grey(mnoise(5 * surface.points)),
    "09_dot3": bumps,
    "10_turbulence": lambda surface: grey(turbulence(4 * surface.points)),
    "11_worley": lambda surface: grey(worley(surface.points)),
    "12_step": step,
    "13_es_marble": marble,
}


def picture(program: str, width: int, height: int) -> tuple[Floats, NDArray[np.int64]]:
    """Colours from 0 to 1, and the part of the scene that each pixel shows."""
    if program == "07_sprites":
        return sprites(), np.ones((SIDE, SIDE), np.int64)
    surface = cast_rays(width, height)
    colors = np.clip(ON_THE_MESH[program](surface), 0, 1)
    return np.where(surface.parts[..., None] > 0, colors, BACKGROUND), surface.parts
