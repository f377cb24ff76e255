"""The installed package. It needs a display, and `ffnoise` on the path."""

import copy
import gc
import pickle
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
from OpenGL import GL, GLUT

import ffnoise
from ffnoise import InputError, Material, Mesh

SIDE = 64
SQUARE = np.array([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]])
PLENTY = 1 << 24
GENTLE = "noise.octaves = 2\ncolormap = [{ color = 'navy' }, { color = 'orange' }]"


def picture_of(draw):
    GL.glClear(GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT)
    draw()
    pixels = GL.glReadPixels(0, 0, SIDE, SIDE, GL.GL_RGB, GL.GL_UNSIGNED_BYTE)
    return np.frombuffer(pixels, np.uint8).reshape(SIDE, SIDE, 3).astype(int)


def settled_picture(renderer, cached, seconds=0):
    cached.draw(seconds)
    renderer.refresh(PLENTY)
    return picture_of(lambda: cached.draw(seconds))


def levels_between(one, other):
    return np.sqrt(np.mean((one - other) ** 2))


class WithoutGl(unittest.TestCase):
    def test_a_plane_is_the_commands(self):
        with tempfile.TemporaryDirectory() as folder:
            out = f"{folder}/oak.png"
            subprocess.run(
                f"ffnoise bake oak --engine cpu --size 24x16 -o {out}".split(), check=True
            )
            expected = subprocess.check_output(["convert", out, "-depth", "8", "rgba:-"])
        texels = Material.preset("oak").bake_colors((24, 16))
        self.assertEqual((texels.shape, texels.tobytes()), ((16, 24, 4), expected))

    def test_points_keep_their_shape_whatever_their_type_and_layout(self):
        waves = Material.parse("pattern = { kind = 'marble', ramp = 'sine', amplitude = 0 }")
        points = np.random.default_rng(1).random((3, 5, 4), np.float32).T
        angle = 2 * np.pi * points[..., 0].astype(float)
        np.testing.assert_allclose(waves.field(points), (1 - np.cos(angle)) / 2, atol=1e-12)
        np.testing.assert_allclose(waves.color(points)[..., 1], waves.field(points))
        np.testing.assert_allclose(waves.gradient(points)[..., 0], np.pi * np.sin(angle), atol=1e-5)
        self.assertAlmostEqual(float(waves.field([0.5, 0, 0])), 1)
        volume = waves.bake_fields((8, 2, 3), origin=(-1 / 16, 0, 0))
        self.assertEqual(volume.shape, (3, 2, 8))
        self.assertAlmostEqual(volume[2, 1, 4], 1)

    def test_a_slope_takes_normals(self):
        slope = Material.parse("pattern = { kind = 'slope', amplitude = 0 }")
        points = np.zeros((2, 3))
        np.testing.assert_allclose(slope.field(points, [(3, 4, 0), (0, -1, 0)]), [0.9, 0])
        np.testing.assert_allclose(slope.color(points, (1, 0, 0))[:, 0], [0.5, 0.5])
        with self.assertRaisesRegex(InputError, "the normals have the shape"):
            slope.field(points, np.ones((3, 3)))

    def test_text_files_and_keys(self):
        self.assertIn("oak", ffnoise.preset_names())
        oak = Material.preset("oak")
        oak.set("scale", np.float32(100))
        oak.set("noise.basis", "perlin")
        oak.set("noise.offset", np.array([1, 2, 3]))
        with self.assertRaisesRegex(InputError, "unknown key"):
            oak.set("size", 1)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "é.toml")
            path.write_text(oak.text)
            again = Material.load(path).text
        for line in ("scale = 100\n", 'basis = "perlin"\n', "offset = [1, 2, 3]\n"):
            self.assertIn(line, again)

    def test_a_colour_is_set_by_its_name_or_its_numbers(self):
        plain = Material.parse()
        for value, color in (("red", (1, 0, 0, 1)), ((0, 1, 0, 0.5), (0, 1, 0, 0.5))):
            plain.set("colormap.0.color", value)
            np.testing.assert_array_equal(plain.color([0, 0, 0]), color)
        with self.assertRaisesRegex(InputError, "colormap is a list of 1"):
            plain.set("colormap.5.color", "red")
        np.testing.assert_array_equal(plain.color([0, 0, 0]), color)

    def test_pictures_come_from_the_caller(self):
        toml = "pattern = { kind = 'halftone', image = 'a.png', amplitude = 0 }"
        red = Material.parse(toml, lambda path: np.full((2, 3, 3), (255, 0, 0), np.uint8))
        np.testing.assert_allclose(red.bake_colors((8, 8))[3, 3], (255, 0, 0, 255), atol=1)
        with self.assertRaises(KeyError):
            Material.parse(toml, {}.__getitem__)

    def test_copies_and_pickles_outlive_their_material_and_keep_its_pictures(self):
        def picture(color):
            toml = "pattern = { kind = 'picture', image = 'a.png' }"
            return Material.parse(toml, lambda path: np.full((2, 3, 3), color, np.uint8))

        for twin_of in (copy.copy, copy.deepcopy, lambda one: pickle.loads(pickle.dumps(one))):
            material = picture((255, 0, 0))
            material.add_layer(picture((0, 0, 255)), "over", 0.25)
            text, twin = material.text, twin_of(material)
            material.set("layer.0.opacity", 1)
            del material
            gc.collect()
            lava = Material.preset("lava")
            self.assertEqual(twin.text, text)
            self.assertNotEqual(twin.text, lava.text)
            np.testing.assert_allclose(twin.color([0, 0, 0]), (0.75, 0, 0.25, 1), atol=1e-6)

    def test_a_fitted_material_tiles(self):
        oak = Material.preset("oak")
        with self.assertRaisesRegex(InputError, "`fit`"):
            oak.bake_colors((16, 16), tile=True)
        plank = oak.fit((16, 16))
        beside = plank.bake_fields((16, 16), origin=(1, 1, 0))
        np.testing.assert_allclose(plank.bake_fields((16, 16), tile=True), beside, atol=1e-5)

    def test_a_layer_is_laid_and_a_bad_one_leaves_the_material(self):
        grey = Material.parse("colormap = [{ color = [0.5, 0.5, 0.5] }]")
        grey.add_layer(Material.parse("colormap = [{ color = 'red' }]"), "multiply", 0.5)
        with self.assertRaisesRegex(InputError, "screen"):
            grey.add_layer(grey, "screen")
        np.testing.assert_allclose(grey.color([0, 0, 0]), (0.5, 0.25, 0.25, 1))

    def test_an_atlas_is_baked_with_options_and_saved(self):
        square = Mesh(SQUARE, primitive=GL.GL_QUADS)
        told = []
        atlas = ffnoise.bake_atlas(
            Material.parse(GENTLE), square, density=40, largest_page=32, progress=told.append
        )
        self.assertEqual((told[-1], atlas.by), (1, "definition"))
        self.assertGreater(len(atlas.pages), 1)
        page = pickle.loads(pickle.dumps(atlas)).pages[0]
        self.assertEqual([level.shape for level in page.colors[::5]], [(32, 32, 4), (1, 1, 4)])
        corners = page.vertices[page.indices[:3]]
        u, v = (corners["uv"].mean(axis=0) * 32).astype(int)
        expected = 255 * Material.parse(GENTLE).color(corners["position"].mean(axis=0))
        np.testing.assert_allclose(page.colors[0][v, u], expected, atol=12)
        with self.assertRaisesRegex(InputError, "cut off"):
            ffnoise.read_atlas(ffnoise.atlas_bytes(atlas)[:-1])
        with self.assertRaises(ffnoise.Cancelled):
            ffnoise.bake_atlas(Material.parse(), square, density=16, progress=lambda done: False)
        with self.assertRaises(KeyError):
            ffnoise.bake_atlas(Material.parse(), square, density=16, progress={}.__getitem__)

    def test_bad_input_is_refused(self):
        oak = Material.preset("oak")
        for message, action in {
            'nearest preset is "oak"': lambda: Material.preset("oek"),
            "the text:1:7": lambda: Material.parse("noise.octaves = 99"),
            "NUL": lambda: Material.parse("\0scale = 2"),
            "the last must be 3": lambda: oak.field([1, 2]),
            "nan": lambda: oak.color([np.nan, 0, 0]),
            "the size is": lambda: oak.bake_colors((4, 4, 0)),
            "3 normals for 4": lambda: Mesh(SQUARE, SQUARE[:3]),
            "must be integers": lambda: Mesh(SQUARE, indices=[0, 1, -1]),
        }.items():
            with self.assertRaisesRegex(InputError, message):
                action()


class WithGl(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        GLUT.glutInit()
        GLUT.glutInitDisplayMode(GLUT.GLUT_DOUBLE | GLUT.GLUT_DEPTH | GLUT.GLUT_STENCIL)
        GLUT.glutInitWindowSize(SIDE, SIDE)
        GLUT.glutCreateWindow(b"test")
        GL.glOrtho(0, 1, 0, 1, -1, 1)

    def test_what_belongs_to_a_context_is_not_copied(self):
        renderer = ffnoise.Renderer()
        baked = renderer.bake(Material.parse(), Mesh(SQUARE, primitive=GL.GL_QUADS), density=16)
        cached = renderer.cache(Material.parse(), Mesh(SQUARE[:3]))
        for handle in (renderer, baked, cached):
            for twin_of in (copy.copy, copy.deepcopy, pickle.dumps):
                with self.assertRaisesRegex(TypeError, "one GL context"):
                    twin_of(handle)

    def test_an_uploaded_atlas_draws_as_its_bake_did(self):
        renderer = ffnoise.Renderer()
        square = Mesh(SQUARE, primitive=GL.GL_QUADS)
        baked = renderer.bake(Material.parse(GENTLE), square, density=SIDE, sixteen_bits=True)
        uploaded = renderer.upload(ffnoise.read_atlas(ffnoise.atlas_bytes(baked.atlas())))
        uploaded.release_texels()
        np.testing.assert_array_equal(picture_of(uploaded.draw), picture_of(baked.draw))
        self.check_draws(uploaded.draw, levels=4)
        with self.assertRaisesRegex(InputError, "release_texels"):
            uploaded.atlas()

    def check_draws(self, draw, levels=2):
        expected = Material.parse(GENTLE).bake_colors((SIDE, SIDE))[..., :3]
        self.assertLess(levels_between(picture_of(draw), expected), levels)

    def test_each_way_of_drawing_shows_the_materials_plane(self):
        renderer = ffnoise.Renderer()
        material = Material.parse(GENTLE)
        mesh = Mesh(SQUARE, primitive=GL.GL_QUADS)
        shape = (0, 0, 0), (1, 1, 0), lambda: GL.glRectf(0, 0, 1, 1)
        self.check_draws(lambda: renderer.draw(material, mesh))
        self.check_draws(
            lambda: renderer.draw(material, Mesh(SQUARE, None, [[0, 1, 2], [0, 2, 3]]))
        )
        self.check_draws(lambda: renderer.draw_shape(material, *shape))
        self.check_draws(lambda: renderer.draw(material, renderer.capture(*shape)))
        self.check_draws(renderer.bake(material, mesh, density=200).draw)
        self.assertEqual(renderer.warning, "")
        self.assertEqual(len(renderer.capture(*shape[:2], lambda: None).positions), 0)

    def test_a_feature_is_ruled_out_by_its_name(self):
        renderer = ffnoise.Renderer()
        renderer.rule_out("texture_3d")
        mesh = Mesh(SQUARE, primitive=GL.GL_QUADS)
        self.check_draws(lambda: renderer.draw(Material.parse(GENTLE), mesh))
        with self.assertRaisesRegex(InputError, "texture_3d"):
            renderer.rule_out("volumes")

    def test_uvs_place_a_pattern(self):
        checks = Material.parse("pattern = { kind = 'checks', projection = 'uv' }")
        mesh = Mesh(SQUARE, primitive=GL.GL_QUADS, uvs=SQUARE[:, :2] + (0.5, 0))
        GL.glClear(GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT)
        ffnoise.Renderer().draw(checks, mesh)
        row = GL.glReadPixels(0, SIDE // 4, SIDE, 1, GL.GL_RED, GL.GL_UNSIGNED_BYTE)
        self.assertEqual((row[SIDE // 4], row[3 * SIDE // 4]), (0, 255))

    def test_a_cached_mesh_gets_sharp_within_its_budget_and_its_limit(self):
        renderer = ffnoise.Renderer()
        cached = renderer.cache(Material.parse(GENTLE), Mesh(SQUARE, primitive=GL.GL_QUADS))
        coarse = picture_of(cached.draw)
        self.assertIs(renderer.refresh(0), False)
        self.assertIs(renderer.refresh(2**64), True)
        self.check_draws(cached.draw)
        self.assertGreater(levels_between(picture_of(cached.draw), coarse), 2)
        self.assertEqual(renderer.warning, "")
        renderer.limit_surface_cache(1)
        np.testing.assert_array_equal(settled_picture(renderer, cached), coarse)
        self.assertIn("over the surface cache's limit", renderer.warning)

    def test_a_cached_mesh_moves_and_bends(self):
        renderer = ffnoise.Renderer()
        material = Material.parse(GENTLE + "\nanimation.velocity = 0.1")
        cached = renderer.cache(material, Mesh(SQUARE, primitive=GL.GL_QUADS))
        seen = settled_picture(renderer, cached, 3)
        expected = material.at_time(3).bake_colors((SIDE, SIDE))[..., :3]
        self.assertLess(levels_between(seen, expected), 2)
        cached.bend(Mesh(SQUARE + (0.5, 0, 0), primitive=GL.GL_QUADS))
        left, right = np.hsplit(picture_of(lambda: cached.draw(3)), 2)
        self.assertEqual(left.max(), 0)
        np.testing.assert_allclose(right, seen[:, : SIDE // 2], atol=1)

    def test_each_option_of_a_cached_mesh_changes_its_tiles(self):
        def picture(**options):
            renderer = ffnoise.Renderer()
            renderer.rule_out("combiners")  # Or else the bump follows GL's light.
            bumps = Material.parse(GENTLE + "\nbump.strength = 1")
            mesh = Mesh(SQUARE, [[0, 0, 1]] * 4, primitive=GL.GL_QUADS)
            return settled_picture(renderer, renderer.cache(bumps, mesh, **options))

        GL.glPushAttrib(GL.GL_ENABLE_BIT)
        self.addCleanup(GL.glPopAttrib)
        GL.glEnable(GL.GL_LIGHTING)
        GL.glEnable(GL.GL_LIGHT0)
        plain = picture(by="definition")
        np.testing.assert_array_equal(picture(by="definition"), plain)
        for options in ({"by": "gl"}, {"sixteen_bits": True}, {"light": (1, 2, 3)}):
            with self.subTest(options):
                other = picture(**{"by": "definition", **options})
                self.assertGreater(levels_between(other, plain), 0)

    def test_a_lightmap_acts_on_a_cached_mesh_and_on_a_baked_one_if_asked(self):
        renderer = ffnoise.Renderer()
        white = Material.parse("colormap = [{ color = 'white' }]")
        mesh = Mesh(SQUARE, primitive=GL.GL_QUADS, uvs=[[0.75, 0.5]] * 4)
        cached, baked = renderer.cache(white, mesh), renderer.bake(white, mesh, density=16)
        GL.glPushAttrib(GL.GL_TEXTURE_BIT)
        self.addCleanup(GL.glPopAttrib)
        GL.glActiveTexture(GL.GL_TEXTURE1)
        GL.glTexParameteri(GL.GL_TEXTURE_2D, GL.GL_TEXTURE_MIN_FILTER, GL.GL_NEAREST)
        red_and_green = bytes([255, 0, 0, 0, 255, 0, 0, 0])
        GL.glTexImage2D(
            GL.GL_TEXTURE_2D, 0, GL.GL_RGB, 2, 1, 0, GL.GL_RGB, GL.GL_UNSIGNED_BYTE, red_and_green
        )
        GL.glEnable(GL.GL_TEXTURE_2D)
        GL.glActiveTexture(GL.GL_TEXTURE0)
        np.testing.assert_array_equal(picture_of(cached.draw)[9, 9], (0, 255, 0))
        np.testing.assert_array_equal(picture_of(baked.draw)[9, 9], (255, 255, 255))
        baked.keep_later_units()
        np.testing.assert_array_equal(picture_of(baked.draw)[9, 9], (0, 255, 0))
        baked.keep_later_units(False)
        np.testing.assert_array_equal(picture_of(baked.draw)[9, 9], (255, 255, 255))

    def test_bad_input_to_the_cache_is_refused(self):
        renderer = ffnoise.Renderer()
        material, mesh = Material.parse(), Mesh(SQUARE[:3])
        cached = renderer.cache(material, mesh)
        for message, action in {
            "vertex_count is 4": lambda: renderer.cache(material, Mesh(SQUARE)),
            "by is 'cpu'": lambda: renderer.cache(material, mesh, by="cpu"),
            "light has 2 numbers": lambda: renderer.cache(material, mesh, light=(1, 2)),
            "time": lambda: cached.draw(np.nan),
            "vert": lambda: cached.bend(Mesh(SQUARE[:2])),
            "-1 texels": lambda: renderer.refresh(-1),
            "-1 bytes": lambda: renderer.limit_surface_cache(-1),
            "the profile": lambda: ffnoise.Renderer("gl9").refresh(0),
        }.items():
            with self.assertRaisesRegex(InputError, message):
                action()

    def test_failures_become_exceptions(self):
        renderer = ffnoise.Renderer()
        material = Material.parse()
        with self.assertRaisesRegex(InputError, "index 2 is 9"):
            renderer.draw(material, Mesh(SQUARE, indices=[0, 1, 9]))
        with self.assertRaisesRegex(InputError, "vertex_count is 4"):
            renderer.bake(material, Mesh(SQUARE))
        with self.assertRaises(ZeroDivisionError):
            renderer.draw_shape(material, (0, 0, 0), (1, 1, 1), lambda: 1 / 0)
        with self.assertRaisesRegex(InputError, "the profile"):
            ffnoise.Renderer("gl9").draw(material, Mesh(SQUARE[:3]))

    def test_textures_go_with_their_objects(self):
        def textures():
            return sum(GL.glIsTexture(name) for name in range(1, 300))

        gc.collect()
        before = textures()
        renderer = ffnoise.Renderer()
        bake = Material.parse(), Mesh(SQUARE[:3]), 0, 20
        baked = renderer.bake(*bake)
        cached = renderer.cache(*bake[:2])
        with_one_of_each = textures()
        renderer.bake(*bake)
        renderer.cache(*bake[:2])
        baked.draw()
        self.assertEqual(textures(), with_one_of_each)
        renderer.close()
        self.assertEqual(textures(), before)
        for mesh in (baked, cached):
            with self.assertRaisesRegex(ffnoise.Error, "closed"):
                mesh.draw()
