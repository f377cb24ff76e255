// Baked meshes in a host's own program.
#include "ffnoise/baked_mesh.hpp"
#include "ffnoise/ffnoise.h"
#include "ffnoise/material_files.hpp"
#include "tests/support/baking_host.hpp"

#define EGL_NO_X11
#include <EGL/egl.h>

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

// The textured draw that any program would write.
void draw_plainly(const Rig& rig, const Atlas& atlas) {
  RAW(rig, glPushAttrib)(GL_ALL_ATTRIB_BITS);
  RAW(rig, glLightModeli)(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
  RAW(rig, glMaterialfv)
  (GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE, std::array{1.0F, 1.0F, 1.0F, 1.0F}.data());
  RAW(rig, glMaterialfv)
  (GL_FRONT_AND_BACK, GL_SPECULAR, std::array{0.25F, 0.25F, 0.25F, 1.0F}.data());
  RAW(rig, glMaterialf)(GL_FRONT_AND_BACK, GL_SHININESS, 40);
  RAW(rig, glEnable)(GL_TEXTURE_2D);
  RAW(rig, glTexParameteri)(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  for (const AtlasPage& page : atlas.pages) {
    for (int k = 0; k < static_cast<int>(page.colors.size()); ++k) {
      RAW(rig, glTexImage2D)
      (GL_TEXTURE_2D, k, GL_RGBA8, std::max(page.width / (1 << k), 1),
       std::max(page.height / (1 << k), 1), 0, GL_RGBA, GL_UNSIGNED_BYTE, page.colors[k].data());
    }
    RAW(rig, glBegin)(GL_TRIANGLES);
    for (const std::uint32_t index : page.indices) {
      RAW(rig, glTexCoord2fv)(page.vertices[index].uv.data());
      RAW(rig, glNormal3fv)(page.vertices[index].normal.data());
      RAW(rig, glVertex3fv)(page.vertices[index].position.data());
    }
    RAW(rig, glEnd)();
  }
  RAW(rig, glPopAttrib)();
}

void bind_framebuffer(const Rig& rig, int samples) {
  GLuint name = 0;
  RAW(rig, glGenFramebuffers)(1, &name);
  RAW(rig, glBindFramebuffer)(GL_DRAW_FRAMEBUFFER, name);
  RAW(rig, glGenRenderbuffers)(1, &name);
  RAW(rig, glBindRenderbuffer)(GL_RENDERBUFFER, name);
  RAW(rig, glRenderbufferStorageMultisample)(GL_RENDERBUFFER, samples, GL_RGBA8, 48, 48);
  RAW(rig, glFramebufferRenderbuffer)
  (GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, name);
}

}  // namespace

GL_SUITE(baked_meshes)

BOOST_AUTO_TEST_CASE(a_draw_is_the_hosts_own_textured_draw_under_each_of_its_states) {
  BakingHost host;
  const Rig& rig = host.rig;
  const BakedMesh baked = host.renderer.bake(host.material, host.mesh.triangles(), {40, 0, 32});
  BOOST_CHECK_GT(baked.atlas().pages.size(), 1U);
  const std::array<float, 4> green{0, 0.4F, 0, 1};
  const std::map<std::string, std::function<void()>> states{
      {"lit", [] {}},
      {"colour",
       [&] {
         RAW(rig, glDisable)
         (GL_LIGHTING), RAW(rig, glColor4f)(0.5F, 1, 0.2F, 1);
       }},
      {"colour material",
       [&] {
         RAW(rig, glEnable)
         (GL_COLOR_MATERIAL), RAW(rig, glColor4f)(0.5F, 1, 0.2F, 1);
       }},
      {"emission",
       [&] {
         RAW(rig, glMaterialfv)
         (GL_FRONT_AND_BACK, GL_EMISSION, green.data());
       }},
      {"blending",
       [&] {
         RAW(rig, glEnable)
         (GL_BLEND), RAW(rig, glBlendFunc)(GL_SRC_ALPHA, GL_ONE);
       }},
      {"alpha test",
       [&] {
         RAW(rig, glEnable)
         (GL_ALPHA_TEST), RAW(rig, glAlphaFunc)(GL_GREATER, 0.7F);
       }},
      {"stencil",
       [&] {
         RAW(rig, glEnable)(GL_STENCIL_TEST);
         RAW(rig, glStencilFunc)(GL_EQUAL, 1, 3);
         RAW(rig, glStencilOp)(GL_INCR, GL_KEEP, GL_INCR);
       }},
      {"depth",
       [&] {
         RAW(rig, glDepthFunc)
         (GL_GREATER), RAW(rig, glClearDepth)(0.5);
       }},
      {"fog",
       [&] {
         RAW(rig, glEnable)
         (GL_FOG);
       }},
      {"lines",
       [&] {
         RAW(rig, glPolygonMode)
         (GL_FRONT_AND_BACK, GL_LINE);
       }},
      {"mirrored culling in perspective",
       [&] {
         RAW(rig, glEnable)(GL_CULL_FACE);
         RAW(rig, glMatrixMode)(GL_PROJECTION);
         RAW(rig, glFrustum)(0.3, -0.3, -0.3, 0.3, 0.5, 4);
         RAW(rig, glTranslated)(0, 0, -1.5);
       }},
      {"culling", [&] {
         RAW(rig, glEnable)
         (GL_CULL_FACE), RAW(rig, glCullFace)(GL_FRONT);
       }}};
  const Pixels plain = host.picture(baked);
  for (const auto& [name, set] : states) {
    RAW(rig, glPushAttrib)(GL_ALL_ATTRIB_BITS);
    set();
    const Pixels expected = host.picture([&] { draw_plainly(host.rig, baked.atlas()); });
    const auto stencil = rig.read_stencil(baking_window);
    // A driver may round a blended pixel between two pages, or keep it in floating point.
    check_picture("baked under " + name, expected, host.picture(baked), {0.5, 1});
    BOOST_CHECK(stencil == rig.read_stencil(baking_window));
    BOOST_CHECK_MESSAGE(name == "lit" || difference(plain, expected).rms > 1,
                        name << " changes nothing");
    RAW(rig, glPopAttrib)();
    gl::load_matrix(host.gl, gl::PROJECTION, glm::dmat4(1));
  }
}

BOOST_AUTO_TEST_CASE(a_multisampled_framebuffer_is_baked_beside_and_drawn_in) {
  BakingHost host(Profile::gl12);
  const Rig& rig = host.rig;
  const int samples = host.gl.integer(gl::Enum{GL_MAX_SAMPLES});
  bind_framebuffer(rig, samples);
  const int multisampled = host.gl.integer(gl::DRAW_FRAMEBUFFER_BINDING);
  const BakedMesh baked = host.renderer.bake(host.material, host.mesh.triangles(), small_atlas);
  if (samples > 1) CHECK_CONTAINS(baked.atlas().note, "multisampled");
  const auto resolved = [&](const std::function<void()>& draw) {
    return host.picture([&] {
      draw();
      RAW(rig, glBindFramebuffer)(GL_READ_FRAMEBUFFER, multisampled);
      RAW(rig, glBindFramebuffer)(GL_DRAW_FRAMEBUFFER, 0);
      RAW(rig, glBlitFramebuffer)(0, 0, 48, 48, 0, 0, 48, 48, GL_COLOR_BUFFER_BIT, GL_NEAREST);
      RAW(rig, glBindFramebuffer)(GL_READ_FRAMEBUFFER, 0);
      RAW(rig, glBindFramebuffer)(GL_DRAW_FRAMEBUFFER, multisampled);
    });
  };
  const Pixels seen = resolved([&] { baked.draw(); });
  check_picture("multisampled", resolved([&] { draw_plainly(host.rig, baked.atlas()); }), seen,
                {0.1, 1});
  BOOST_CHECK_GT(spread_of(seen), 10);
  BOOST_CHECK_EQUAL(host.gl.GetError(), 0U);
}

BOOST_AUTO_TEST_CASE(a_page_is_one_draw_with_no_read_back_and_no_stencil) {
  for (const Profile profile : {Profile::automatic, Profile::gl11, Profile::es11}) {
    Rig rig({"", profile}, baking_window);
    Scene scene = scene_of(profile == Profile::es11 ? "from = 'marble'" : "from = 'scales'");
    // Where a highlight cannot be separate, it takes a second draw.
    if (profile != Profile::automatic) scene.objects[0].material.lighting.specular = 0;
    const Shot shot(scene, 1);
    const BakedScene baked(rig.painter, shot, {64});
    rig.engine.show(&baked);
    rig.strict.calls.clear();
    rig.engine.paint(shot, shot.projection, baking_window);
    BOOST_CHECK_EQUAL(rig.strict.calls["glDrawElements"], 1);
    for (const char* name : {"glDrawArrays", "glReadPixels", "glCopyPixels", "glCopyTexSubImage2D",
                             "glTexImage2D", "glStencilFunc"})
      BOOST_CHECK_EQUAL(rig.strict.calls[name], 0);
  }
}

BOOST_AUTO_TEST_CASE(baking_and_drawing_leave_pixels_and_hostile_state_as_they_were) {
  const std::pair<Profile, Profile> cases[] = {{Profile::automatic, Profile::automatic},
                                               {Profile::gl11, Profile::gl11},
                                               {Profile::es11, Profile::es11},
                                               {Profile::automatic, Profile::es11}};
  for (const auto& [asked, context] : cases) {
    BOOST_TEST_INFO_SCOPE(name_of(gl::profiles, asked) + " on " + name_of(gl::profiles, context));
    BakingHost host(asked, context);
    const Rig& rig = host.rig;
    host.material.bump.strength = 1;
    const BakedMesh calm = host.renderer.bake(host.material, host.mesh.triangles(), small_atlas);
    host.gl.ClearStencil(0xb7);
    const Pixels picture = host.picture(calm);
    const auto depth_and_stencil = [&, es = context == Profile::es11] {
      std::vector<GLuint> values(48 * 48);
      if (!es)
        RAW(rig, glReadPixels)(0, 0, 48, 48, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, values.data());
      return values;
    };
    const auto depths = depth_and_stencil();
    be_hostile(rig, context == Profile::es11);
    for (const gl::Enum capability : {gl::SCISSOR_TEST, gl::CULL_FACE, gl::FOG})
      host.gl.Enable(capability);
    host.gl.Scissor(3, 3, 5, 5);
    const HostState before = all_state(rig);
    const BakedMesh baked = host.renderer.bake(host.material, host.mesh.triangles(), small_atlas);
    CHECK_CONTAINS(baked.atlas().note,
                   asked == Profile::automatic ? "framebuffer object" : "draw buffer");
    BOOST_CHECK(baked.atlas().pages[0].colors == calm.atlas().pages[0].colors);
    check_picture("after baking", picture, rig.read(baking_window), exact);
    BOOST_CHECK(depths == depth_and_stencil());
    baked.draw();
    check_state_is(rig, before);
    for (const gl::Enum capability : {gl::SCISSOR_TEST, gl::CULL_FACE, gl::FOG, gl::BLEND,
                                      gl::ALPHA_TEST, gl::STENCIL_TEST, gl::COLOR_MATERIAL})
      host.gl.Disable(capability);
    const HostState milder = all_state(rig);
    check_picture("hostile textures and arrays", picture, host.picture(baked), exact);
    check_state_is(rig, milder);
  }
}

BOOST_AUTO_TEST_CASE(a_display_list_draws_the_same_and_leaves_later_state_alone) {
  for (const Profile profile : {Profile::automatic, Profile::gl11}) {
    BakingHost host(profile);
    const Rig& rig = host.rig;
    host.material.bump.strength = 1;
    const BakedMesh baked = host.renderer.bake(host.material, host.mesh.triangles(), small_atlas);
    const Pixels expected = host.picture(baked);
    RAW(rig, glNewList)(1, GL_COMPILE);
    CHECK_CONTAINS(ERROR_OF(host.renderer.bake(host.material, host.mesh.triangles())),
                   "bake before glNewList");
    baked.draw();
    RAW(rig, glEndList)();
    gl::load_matrix(host.gl, gl::TEXTURE, scaling({3, 2, 1}));
    host.gl.Enable(gl::TEXTURE_3D);
    host.picture([] {});
    const HostState before = all_state(rig);
    check_picture("list", expected, host.picture([&] { RAW(rig, glCallList)(1); }), exact);
    check_state_is(rig, before);
  }
}

BOOST_AUTO_TEST_CASE(a_display_list_is_not_left_to_bind_the_hosts_sampler) {
  BakingHost host;
  const Rig& rig = host.rig;
  const BakedMesh baked = host.renderer.bake(host.material, host.mesh.triangles(), small_atlas);
  GLuint sampler = 0;
  RAW(rig, glGenSamplers)(1, &sampler);
  RAW(rig, glBindSampler)(0, sampler);
  RAW(rig, glNewList)(1, GL_COMPILE);
  CHECK_CONTAINS(ERROR_OF(baked.draw()), "unbind it before glNewList");
  RAW(rig, glEndList)();
  BOOST_CHECK_EQUAL(host.gl.GetError(), 0U);
}

BOOST_AUTO_TEST_CASE(a_bent_mesh_keeps_its_atlas) {
  BakingHost host;
  host.material.bump.strength = 1;
  BakedMesh baked = host.renderer.bake(host.material, host.mesh.triangles(), small_atlas);
  const Pixels expected = host.picture(baked);
  // The mesh is rotated one way, and the matrix rotates it back.
  const glm::mat3 about_z(rotation({0, 0, 90}));
  for (glm::vec3& position : host.mesh.positions) position = about_z * position;
  for (glm::vec3& normal : host.mesh.normals) normal = about_z * normal;
  baked.bend(host.mesh.triangles());
  BOOST_CHECK_GT(difference(expected, host.picture(baked)).rms, 10);
  gl::load_matrix(host.gl, gl::MODELVIEW,
                  gl::current_view(host.gl).modelview * rotation({0, 0, -90}));
  check_picture("bent", expected, host.picture(baked), {0.1, 1});
  Triangles fewer = host.mesh.triangles();
  fewer.vertex_count = 10;
  CHECK_CONTAINS(ERROR_OF(baked.bend(fewer)), "give the same vertices");
  check_picture("not bent", expected, host.picture(baked), {0.1, 1});
}

BOOST_AUTO_TEST_CASE(a_lost_context_needs_no_new_bake_and_the_renderer_may_go_first) {
  std::optional<BakingHost> host(std::in_place);
  std::optional<Renderer> renderer(std::in_place, host->rig.loader);
  const BakedMesh baked = renderer->bake(host->material, host->mesh.triangles(), small_atlas);
  const Pixels expected = host->picture(baked);
  host.emplace();
  for (GLuint name = 1; name < 30; ++name) RAW(host->rig, glBindTexture)(GL_TEXTURE_2D, name);
  renderer->context_lost();
  renderer.reset();
  RAW(host->rig, glNewList)(1, GL_COMPILE);
  CHECK_CONTAINS(ERROR_OF(baked.draw()), "before glNewList");
  RAW(host->rig, glEndList)();
  check_picture("survived", expected, host->picture(baked), exact);
  for (GLuint name = 1; name < 30; ++name) BOOST_CHECK(RAW(host->rig, glIsTexture)(name));
}

BOOST_AUTO_TEST_CASE(the_c_api_bakes_the_same_and_its_failures_stick) {
  BakingHost host;
  const BakedMesh expected = host.renderer.bake(at_time({}, 2), host.mesh.triangles(), small_atlas);
  const Mesh& mesh = host.mesh;
  const ffnoise_triangles triangles{&mesh.positions[0].x,
                                    &mesh.normals[0].x,
                                    mesh.positions.size(),
                                    mesh.indices.data(),
                                    mesh.indices.size(),
                                    4,
                                    nullptr,
                                    0,
                                    0,
                                    0};
  const ffnoise_bake_options options{small_atlas.density, 0, 0, 0, {}};
  using Baked = std::unique_ptr<ffnoise_baked_mesh, decltype(&ffnoise_baked_mesh_free)>;
  ffnoise_material* material = ffnoise_material_new();
  ffnoise_renderer* renderer = ffnoise_renderer_new(eglGetProcAddress, nullptr);
  const Baked baked(ffnoise_bake(renderer, material, &triangles, 2, &options),
                    ffnoise_baked_mesh_free);
  BOOST_CHECK_EQUAL(ffnoise_baked_bend(baked.get(), &triangles), FFNOISE_OK);
  check_picture("baked by C", host.picture(expected),
                host.picture([&] { ffnoise_baked_draw(baked.get()); }), exact);

  ffnoise_atlas atlas{};
  ffnoise_atlas_page page{};
  const AtlasPage& first = expected.atlas().pages[0];
  BOOST_REQUIRE(ffnoise_baked_atlas(baked.get(), &atlas) == FFNOISE_OK &&
                ffnoise_baked_page(baked.get(), 0, &page) == FFNOISE_OK);
  BOOST_CHECK(atlas.by == FFNOISE_BY_GL && atlas.page_count == 1 &&
              atlas.density == expected.atlas().density);
  BOOST_CHECK(std::equal(first.colors[1].begin(), first.colors[1].end(), page.colors[1]));
  BOOST_CHECK(page.colors[first.colors.size()] == nullptr && page.normals[0] == nullptr);
  BOOST_CHECK(page.vertices[7].uv[1] == first.vertices[7].uv[1] &&
              page.sources[7].vertices[0] == first.sources[7].vertices[0]);
  BOOST_CHECK_EQUAL(ffnoise_baked_page(baked.get(), 1, &page), FFNOISE_BAD_INPUT);
  CHECK_CONTAINS(ffnoise_baked_error(baked.get()), "there is no page 1");

  const auto refusal = [](ffnoise_baked_mesh* made) {
    const Baked owned(made, ffnoise_baked_mesh_free);
    BOOST_CHECK_EQUAL(ffnoise_baked_draw(made), FFNOISE_BAD_INPUT);
    return std::string(ffnoise_baked_error(made));
  };
  CHECK_CONTAINS(refusal(ffnoise_bake_atlas(material, &triangles, 0, &options)),
                 "no renderer to draw it");
  CHECK_CONTAINS(refusal(ffnoise_bake(nullptr, material, &triangles, 0, nullptr)),
                 "the renderer is NULL");
  CHECK_CONTAINS(refusal(nullptr), "NULL");
  ffnoise_set(material, "noise.octavs", 3);
  CHECK_CONTAINS(refusal(ffnoise_bake(renderer, material, &triangles, 0, nullptr)), "unknown key");
  ffnoise_renderer_free(renderer);
  ffnoise_material_free(material);
}

BOOST_AUTO_TEST_CASE(a_bake_that_fades_to_one_colour_says_so) {
  BakingHost host;
  const Material marble = preset_material("marble");
  const auto bake_floor = [&](float side) {
    const std::vector<glm::vec3> floor{{0, 0, 0}, {side, 0, 0}, {0, 0, side},
                                       {1, 0, 1}, {2, 0, 1},    {1, 1, 1}};
    BakeOptions options;
    options.most_bytes = 1 << 17;
    return host.renderer.bake(marble, {&floor[0].x, nullptr, floor.size()}, options).atlas().note;
  };
  CHECK_CONTAINS(bake_floor(1000), "faded to one colour");
  CHECK_CONTAINS(host.renderer.warning(), "faded to one colour");
  bake_floor(3);
  BOOST_CHECK_EQUAL(host.renderer.warning(), "");
}

BOOST_AUTO_TEST_CASE(a_very_thin_tube_is_cut_a_little_and_says_what_density_that_leaves) {
  std::vector<glm::vec3> tube;
  for (int i = 0; i <= 8; ++i) {
    const glm::vec2 around(std::cos(pi * (i % 8) / 4), std::sin(pi * (i % 8) / 4));
    tube.insert(tube.end(), {{around, 0}, {around, 1e6}});
  }
  Triangles strip{&tube[0].x, nullptr, tube.size()};
  strip.primitive = Primitive::triangle_strip;
  BakeOptions options;
  options.largest_page = 256;
  options.density = 0.1;
  Material plain;
  plain.colormap = {{0, {1, 0, 0}}};
  const Atlas atlas = bake_atlas(plain, strip, options);
  BOOST_REQUIRE_EQUAL(atlas.pages.size(), 1U);
  BOOST_CHECK_LT(atlas.pages[0].indices.size(), 3 * 2000U);
  BOOST_CHECK_GT(atlas.density * 1e6, 128);
  CHECK_CONTAINS(atlas.note, "the density is lowered to");
  CHECK_CONTAINS(bake_atlas(plain, strip).note, "the density is lowered to");
}

BOOST_AUTO_TEST_SUITE_END()
