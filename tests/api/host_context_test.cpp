// The host's loader, its errors, its buffers and its display lists.
#include <dlfcn.h>

#include "ffnoise/baked_mesh.hpp"
#include "ffnoise/ffnoise.h"
#include "tests/support/stage.hpp"

#define EGL_NO_X11
#include <EGL/egl.h>

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

void* sdl_loader(const char* name) { return reinterpret_cast<void*>(eglGetProcAddress(name)); }
GlFunction glx_loader(const unsigned char* name) {
  return eglGetProcAddress(reinterpret_cast<const char*>(name));
}

// Another calling convention and another type of result, as WGL's has. It fails with 1.
#if defined(__x86_64__)
#define WINDOWS_CALL __attribute__((ms_abi))
#else
#define WINDOWS_CALL
#endif
using Procedure = std::intptr_t (*)();
WINDOWS_CALL Procedure wgl_loader(const char* /*name*/) {
  return reinterpret_cast<Procedure>(1);  // NOLINT(performance-no-int-to-ptr)
}

GlFunction old_egl_loader(const char* name) {
  return std::isupper(std::string_view(name).rbegin()[1]) != 0 ? eglGetProcAddress(name) : nullptr;
}

}  // namespace

GL_SUITE(host_context)

BOOST_AUTO_TEST_CASE(each_window_systems_loader_is_taken_as_it_is) {
  for (const Profile profile : {Profile::gl12, Profile::es11}) {
    const Stage stage({"", profile});
    const Material material = material_of("from = 'cedar'");
    Renderer usual(eglGetProcAddress);
    const Pixels expected = stage.picture(usual, material);
    const auto check = [&](auto loader) {
      Renderer renderer(loader);
      check_picture("loader", expected, stage.picture(renderer, material), exact);
    };
    check(sdl_loader);
    check(glx_loader);
    // The library that a program would link. libOpenGL's functions serve any kind of context.
    BOOST_REQUIRE(dlopen(profile == Profile::es11 ? "libGLESv1_CM.so.1" : "libOpenGL.so.0",
                         RTLD_NOW) != nullptr);
    check(old_egl_loader);
    if (profile == Profile::gl12) check(wgl_loader);

    ffnoise_material* plain = ffnoise_material_new();
    ffnoise_renderer* renderer = ffnoise_renderer_new(sdl_loader, nullptr);
    const ffnoise_triangles none{};
    BOOST_CHECK_EQUAL(ffnoise_draw(renderer, plain, &none, 0), FFNOISE_OK);
    ffnoise_renderer_free(renderer);
    ffnoise_material_free(plain);
  }
}

BOOST_AUTO_TEST_CASE(the_hosts_pending_error_is_still_there) {
  for (const Profile profile : {Profile::gl12, Profile::es11}) {
    const Stage stage({"", profile});
    const gl::Api& gl = stage.gl;
    gl.MatrixMode(gl::PROJECTION);
    gl.PushMatrix();
    gl::load_matrix(gl, gl::PROJECTION, scaling({0.5, 0.5, -0.1}));
    gl.MatrixMode(gl::TEXTURE);
    const std::pair<unsigned, std::function<void()>> mistakes[] = {
        {GL_INVALID_ENUM, [&] { gl.Enable(gl::RGBA); }},
        {GL_INVALID_VALUE, [&] { gl.Viewport(0, 0, -1, 0); }},
        {GL_INVALID_OPERATION,
         [&] {
           gl.TexSubImage2D(gl::TEXTURE_2D, 0, 0, 0, 1, 1, gl::RGBA, gl::UNSIGNED_BYTE, "abcd");
         }},
        {GL_STACK_UNDERFLOW, [&] { gl.PopMatrix(); }},
        {GL_STACK_OVERFLOW, [&] {
           for (int i = 0; i < 100; ++i) gl.PushMatrix();
         }}};
    Renderer renderer(stage.loader);
    const BakedMesh baked = renderer.bake({}, stage.mesh.triangles(), {10});
    for (const auto& [error, make] : mistakes) {
      const View view = gl::current_view(gl);
      make();
      Renderer fresh(stage.loader);
      fresh.draw({}, stage.mesh.triangles());
      baked.draw();
      BOOST_CHECK_EQUAL(gl.GetError(), error);
      BOOST_CHECK_EQUAL(gl.GetError(), 0U);
      BOOST_CHECK(gl::current_view(gl).projection == view.projection);
      BOOST_CHECK_EQUAL(gl.integer(gl::PROJECTION_STACK_DEPTH), 2);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_host_may_draw_in_both_buffers_in_none_or_upside_down) {
  const Stage stage;
  const Material material = material_of("from = 'cedar'");
  Renderer renderer(stage.loader);
  const Pixels expected = stage.picture(renderer, material);
  shims::Shim watcher(stage.loader);
  watcher.replace("glReadBuffer", [&watcher](GLenum buffer) {
    BOOST_CHECK_NE(buffer, GLenum{GL_FRONT_AND_BACK});
    BELOW(watcher, glReadBuffer)(buffer);
  });
  Renderer watched(watcher.loader());
  RAW(stage, glDrawBuffer)(GL_FRONT_AND_BACK);
  check_picture("both buffers", expected, stage.picture(watched, material), exact);

  const Pixels none = stage.picture([&] {
    RAW(stage, glDrawBuffer)(GL_NONE);
    renderer.draw(material, stage.mesh.triangles());
    RAW(stage, glDrawBuffer)(GL_BACK);
  });
  float depth = 1;
  RAW(stage, glReadPixels)(32, 32, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
  BOOST_CHECK(spread_of(none) == 0 && depth < 1);

  stage.gl.ClipControl(gl::UPPER_LEFT, gl::Enum{GL_NEGATIVE_ONE_TO_ONE});
  gl::load_matrix(stage.gl, gl::PROJECTION,
                  scaling({1, -1, 1}) * gl::current_view(stage.gl).projection);
  check_picture("upside down, twice", expected, stage.hosted_picture(material), exact);
}

BOOST_AUTO_TEST_CASE(a_live_draw_in_a_display_list_is_refused) {
  const Stage stage;
  Renderer renderer(stage.loader);
  RAW(stage, glNewList)(1, GL_COMPILE);
  CHECK_CONTAINS(ERROR_OF(renderer.draw({}, stage.mesh.triangles())), "bake before glNewList");
  CHECK_CONTAINS(ERROR_OF(Renderer(stage.loader)), "bake before glNewList");
  RAW(stage, glEndList)();
  BOOST_CHECK_EQUAL(stage.gl.GetError(), 0U);
}

BOOST_AUTO_TEST_CASE(nothing_succeeds_once_no_context_is_current) {
  for (const Profile profile : {Profile::automatic, Profile::es11}) {
    const Stage stage({"", profile});
    const Triangles triangles = stage.mesh.triangles();
    Renderer renderer(stage.loader);
    const BakedMesh baked = renderer.bake({}, triangles, {10});
    const Pixels expected = stage.picture(renderer, {});
    EGLDisplay display = eglGetCurrentDisplay();
    EGLSurface surface = eglGetCurrentSurface(EGL_DRAW);
    EGLContext context = eglGetCurrentContext();
    eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    for (const std::string& error :
         {ERROR_OF(renderer.draw({}, triangles)), ERROR_OF(baked.draw()),
          ERROR_OF(renderer.bake({}, triangles)), ERROR_OF(renderer.capture({}, [] {}))})
      CHECK_CONTAINS(error, "no GL context is current");
    eglMakeCurrent(display, surface, surface, context);
    check_picture("current again", expected, stage.picture(renderer, {}), exact);
  }
}

BOOST_AUTO_TEST_CASE(a_pending_error_neither_ends_the_hosts_list_nor_goes_into_it) {
  const Stage stage;
  const gl::Api& gl = stage.gl;
  const std::pair<unsigned, std::function<void()>> mistakes[] = {
      {GL_INVALID_ENUM, [&] { gl.Enable(gl::RGBA); }},
      {GL_INVALID_VALUE, [&] { gl.Viewport(0, 0, -1, 0); }},
      {GL_INVALID_OPERATION, [&] { gl.EndList(); }},
      {GL_STACK_UNDERFLOW, [&] { gl.PopMatrix(); }},
      {GL_STACK_OVERFLOW, [&] {
         for (int i = 0; i < 100; ++i) gl.PushMatrix();
       }}};
  for (const auto& [error, make] : mistakes) {
    make();
    gl.NewList(7, gl::COMPILE);
    CHECK_CONTAINS(ERROR_OF(Renderer(stage.loader)), "bake before glNewList");
    BOOST_CHECK_EQUAL(gl.integer(gl::LIST_INDEX), 7);
    gl.EndList();
    BOOST_CHECK_EQUAL(gl.GetError(), error);
    RAW(stage, glCallList)(7);
    BOOST_CHECK_EQUAL(gl.GetError(), 0U);
  }
}

BOOST_AUTO_TEST_CASE(a_baked_meshs_list_leaves_a_full_stack_of_texture_matrices_alone) {
  const Stage stage;
  const gl::Api& gl = stage.gl;
  const BakedMesh baked = Renderer(stage.loader).bake({}, stage.mesh.triangles(), {40});
  const Pixels expected = stage.picture([&] { baked.draw(); });
  const auto compile = [&](unsigned list) {
    gl.NewList(list, gl::COMPILE);
    std::string error = ERROR_OF(baked.draw());
    gl.EndList();
    return error;
  };
  const int most = gl.integer(gl::MAX_TEXTURE_STACK_DEPTH);
  const auto fill_the_stack = [&] {
    gl.MatrixMode(gl::TEXTURE);
    for (int depth = 1; depth < most; ++depth) gl.PushMatrix();
    gl::load_matrix(gl, gl::TEXTURE, scaling({3, 2, 1}));
  };
  BOOST_CHECK_EQUAL(compile(1), "no error");
  fill_the_stack();
  BOOST_CHECK_EQUAL(compile(2), "no error");
  for (const unsigned list : {1, 2}) {
    check_picture("listed", expected, stage.picture([&] { RAW(stage, glCallList)(list); }), exact);
    BOOST_CHECK_EQUAL(gl.integer(gl::TEXTURE_STACK_DEPTH), most);
    BOOST_CHECK(gl::get_matrix(gl, gl::TEXTURE_MATRIX) == scaling({3, 2, 1}));
  }
  gl::select_unit(gl, gl.integer(gl::MAX_TEXTURE_UNITS) - 1);
  fill_the_stack();
  CHECK_CONTAINS(compile(3), "pop one before glNewList");
}

BOOST_AUTO_TEST_CASE(a_deep_framebuffer_is_refused_only_if_it_is_in_floating_point) {
  const Stage stage({"", Profile::automatic, false, {}, shims::Fault::framebuffers_incomplete});
  const Material material = material_of("from = 'marble'");
  const Pixels expected = stage.hosted_picture(material);
  for (const GLenum format : {GL_RGBA12, GL_RGBA16F}) {
    stage.bind_framebuffer(format);
    Renderer renderer(stage.loader);
    if (format == GL_RGBA16F) {
      CHECK_CONTAINS(ERROR_OF(stage.picture(renderer, material)), "in floating point");
      continue;
    }
    BOOST_REQUIRE_GE(stage.gl.integer(gl::RED_BITS), 12);
    check_picture("12 bits", expected, stage.picture(renderer, material), db36);
  }
  // A workstation's window, from before there were floats.
  RAW(stage, glBindFramebuffer)(GL_FRAMEBUFFER, 0);
  shims::Shim old(stage.loader);
  old.change_string(GL_VERSION, [](const std::string&) { return "1.2"; });
  old.change_string(GL_EXTENSIONS, [](const std::string&) { return ""; });
  old.replace("glGetIntegerv", [&old](GLenum name, GLint* values) {
    BELOW(old, glGetIntegerv)(name, values);
    if (name == GL_RED_BITS || name == GL_GREEN_BITS || name == GL_BLUE_BITS) *values = 12;
  });
  Renderer renderer(old.loader());
  check_picture("a window of 12 bits", expected, stage.picture(renderer, material), db36);
}

BOOST_AUTO_TEST_SUITE_END()
