// Exported C is compiled as C89, loaded, and run in a context of its profile.
#include <dlfcn.h>

#include <set>

#include "tests/support/command.hpp"
#include "tests/support/rig.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

// Large enough for no octave to fade, since an exported plan cannot know the size of a pixel.
const glm::ivec2 export_size(300, 160);

const GlLoader* export_loader = nullptr;
GlFunction load_for_export(const char* name) { return (*export_loader)(name); }

// A header that sends each GL call of `code` through a loader, so that the imaging layer sees it.
std::string redirections(const std::string& code, bool es) {
  std::set<std::string> names;
  for (std::size_t at = code.find(" gl"); at != std::string::npos; at = code.find(" gl", at + 1)) {
    const std::string word = code.substr(at + 1, code.find_first_of("(;\n ", at + 1) - at - 1);
    if (std::isupper(word[2]) != 0) names.insert(word.substr(0, word.find(')')));
  }
  std::string header = std::string("#include <") + (es ? "GLES" : "GL") +
                       "/gl.h>\nvoid (*(*find)(const char *))(void);\n";
  for (const std::string& name : names)
    header += "#define " + name + " ((__typeof__(&" + name + "))find(\"" + name + "\"))\n";
  return header;
}

// Of the names that the project lists; the compiler refuses any that its header lacks.
void check_within_profile(const std::string& code, Profile profile) {
  const std::pair<const char*, gl::Origin> listed[] = {
#define FUNCTION(feature, es, Result, name, parameters, arguments) \
  {"gl" #name "(", {gl::Feature::feature, gl::InEs::es}},
#include "legacy_gl/functions.inc"
#undef FUNCTION
#define ENUM(feature, es, name, value)                     \
  {"GL_" #name ",", {gl::Feature::feature, gl::InEs::es}}, \
      {"GL_" #name ")", {gl::Feature::feature, gl::InEs::es}},
#include "legacy_gl/enums.inc"
#undef ENUM
  };
  for (const auto& [name, origin] : listed) {
    BOOST_CHECK_MESSAGE(gl::allows(profile, origin) || code.find(name) == std::string::npos,
                        name << " is outside the profile");
  }
}

struct Exporter : Shell {
  int count = 0;

  void* build(const std::string& toml, Profile profile, const std::string& flags = "") {
    write("m.toml", toml);
    BOOST_REQUIRE_EQUAL(
        run("export m.toml -o m.c --profile " + name_of(gl::profiles, profile) + flags).err, "");
    check_within_profile(contents_of(path("m.c")), profile);
    write("calls.h", redirections(contents_of(path("m.c")), profile == Profile::es11));
    const std::string library = std::to_string(++count) + ".so";
    const Outcome built =
        run("--version && cc -std=c89 -pedantic -Wall -Wextra -Werror -fsyntax-only m.c && "
            "cc -std=c89 -O1 -shared -fPIC -Wl,--no-undefined -include calls.h m.c -o " +
            library);
    BOOST_REQUIRE_MESSAGE(built.status == 0, built.err);
    void* handle = dlopen(path(library).c_str(), RTLD_NOW);
    *static_cast<decltype(&load_for_export)*>(dlsym(handle, "find")) = load_for_export;
    return handle;
  }

  void check_export(const std::string& toml, Profile profile) {
    const std::string name = toml + ", " + name_of(gl::profiles, profile);
    BOOST_TEST_INFO_SCOPE(name);
    Setup setup = without_volumes({"", profile, profile == Profile::imaging});
    if (profile == Profile::gl11) setup.options.color_stage = TransferPath::pixel_maps;
    Rig rig(setup, export_size);
    const Scene scene = scene_of(toml + "\nobject = [{ mesh = 'cube' }]");
    const Pixels expected = rig.draw(scene, {export_size});
    void* handle = build(toml, profile);
    export_loader = &rig.loader;
    rig.gl.Clear(gl::color_buffer_bit | gl::depth_buffer_bit);
    const Mesh& mesh = scene.objects[0].mesh;
    const std::vector<GLushort> shorts(mesh.indices.begin(), mesh.indices.end());
    BOOST_CHECK(reinterpret_cast<int (*)(decltype(&load_for_export))>(dlsym(handle, "m_create"))(
        load_for_export));
    BOOST_CHECK(reinterpret_cast<int (*)(const void*, const void*, const void*, int)>(
        dlsym(handle, "m_draw"))(
        mesh.positions.data(), mesh.normals.data(),
        profile == Profile::es11 ? static_cast<const void*>(shorts.data()) : mesh.indices.data(),
        static_cast<int>(shorts.size())));
    reinterpret_cast<void (*)()>(dlsym(handle, "m_destroy"))();
    BOOST_CHECK_EQUAL(rig.gl.GetError(), 0U);
    check_picture("exported " + name, expected, rig.read(export_size), {1, 1});
    dlclose(handle);
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(exporting, Exporter)

BOOST_AUTO_TEST_CASE(the_rest_is_refused_by_name) {
  check_refused("export cells -o m.c", 2, "basis worley cannot be exported");
  check_refused("export marble -o m.c --set bump.strength=1", 2, "bump cannot be exported");
  check_refused("export marble -o m.c --set lighting.metal=1", 2, "metal cannot be exported");
  check_refused("export marble -o m.c --set pattern.kind=slope", 2, "slope cannot be exported");
  check_refused("export rose-marble -o m.c --set noise.period=0", 2, "noise that repeats");
  check_refused("export marble -o out.png", 2, "end its name with .c");
}

BOOST_AUTO_TEST_CASE(file_names_stay_text) {
  write("a?\?*\n#error\\.toml", "");
  const Outcome outcome = run(
      "export a*.toml -o '9 *é.c' && cc -std=c89 -pedantic -Wall -Werror -c 9*.c -o m.o && nm m.o");
  BOOST_CHECK_EQUAL(outcome.err, "");
  CHECK_CONTAINS(outcome.out, "T m9_____draw");
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_FIXTURE_TEST_SUITE(exported_code, Exporter, *boost::unit_test::label("gl"))

BOOST_AUTO_TEST_CASE(a_baked_mesh_draws_the_librarys_picture_for_any_material) {
  for (const auto& [profile, sixteen_bits] : {std::pair(Profile::gl12, false),
                                              {Profile::gl12, true},
                                              {Profile::gl11, false},
                                              {Profile::gl11, true},
                                              {Profile::es11, false},
                                              {Profile::es11, true}}) {
    // On ES the library has combiners for bumps and highlights, which the file does without.
    const std::string toml =
        profile == Profile::es11 ? "from = 'moss'\nlighting.emission = 0.4" : "from = 'scales'";
    Setup setup{"", profile};
    setup.max_texture_size = 64;
    Rig rig(setup, {64, 64});
    const Scene scene = scene_of(toml + "\nobject = [{ mesh = 'cube' }]");
    const BakedScene baked(rig.painter, Shot(scene, 1),
                           {128, BakedBy::definition, {}, sixteen_bits});
    rig.engine.show(&baked);
    const Pixels expected = rig.draw(scene, {{64, 64}});
    void* handle = build(toml, profile,
                         std::string(" --baked --mesh cube --atlas 128 --max-texture 64") +
                             (sixteen_bits ? " --atlas-16" : ""));
    export_loader = &rig.loader;
    rig.gl.Clear(gl::color_buffer_bit | gl::depth_buffer_bit);
    BOOST_CHECK(reinterpret_cast<int (*)(void*)>(dlsym(handle, "m_create"))(nullptr));
    for (const char* name : {"m_draw", "m_destroy"})
      reinterpret_cast<void (*)()>(dlsym(handle, name))();
    BOOST_CHECK_EQUAL(rig.gl.GetError(), 0U);
    check_picture("exported baked mesh", expected, rig.read({64, 64}), {1, 1});
    dlclose(handle);
  }
}

BOOST_AUTO_TEST_CASE(a_driver_or_framebuffer_that_is_too_small_is_told_of) {
  void* handle =
      build("noise.octaves = 1\ncolormap = [{ color = 'red' }, { color = 'blue' }]", Profile::gl12);
  const auto create =
      reinterpret_cast<int (*)(decltype(&load_for_export))>(dlsym(handle, "m_create"));
  const auto draw = reinterpret_cast<int (*)(const void*, const void*, const void*, int)>(
      dlsym(handle, "m_draw"));
  const Mesh mesh = scene_of("object = [{ mesh = 'cube' }]").objects[0].mesh;
  const Setup short_maps{"", Profile::gl12, false, {}, shims::Fault::pixel_maps_have_32_entries};
  const Setup no_stencil{"", Profile::gl12, false, {}, {}, {true, false}};
  for (const Setup& setup : {short_maps, no_stencil}) {
    const Rig rig(setup, {8, 8});
    export_loader = &rig.loader;
    BOOST_CHECK_EQUAL(create(load_for_export), setup.fault ? 0 : 1);
    BOOST_CHECK_EQUAL(draw(mesh.positions.data(), nullptr, mesh.indices.data(), 3), 0);
  }
  dlclose(handle);
}

// Each profile meets each basis, and each basis each pattern.
BOOST_AUTO_TEST_CASE(draws_the_librarys_picture_within_a_level) {
  const std::array<const char*, 3> noises{"'value', frequency = 2", "'perlin', frequency = 1.5",
                                          "'mnoise', frequency = 1.5"};
  const std::array<const char*, 4> kinds{"'marble'", "'wood'", "'none'", "'rings', frequency = 8"};
  const bool sound_volumes = works(Rig().painter.capabilities().quirks.wide_texture_3d);
  std::size_t trial = 0;
  for (const Profile profile :
       {Profile::imaging, Profile::gl12, Profile::gl13, Profile::gl11, Profile::es11}) {
    for (std::size_t basis = 0; basis < noises.size(); ++basis, ++trial) {
      // Exported code runs no self-test, so softpipe would get Perlin noise's volume wrong.
      const bool flat =
          basis == 1 && !sound_volumes && profile != Profile::gl11 && profile != Profile::es11;
      check_export(std::string("noise = { octaves = 2, basis = ") + noises[basis] +
                       (flat ? ", dimensions = 2" : "") +
                       (trial % 5 == 3 ? ", sum = 'turbulence'" : "") +
                       " }\npattern = { kind = " + kinds[trial % 4] +
                       " }\ncolormap = [{ color = '#402818' }, { color = '#c0c8d0' }]",
                   profile);
    }
  }
  for (const Profile profile : {Profile::gl12, Profile::es11})
    check_export("noise = { octaves = 2, frequency = 2, sum = 'ridged' }\npattern.low = 0.2",
                 profile);
}

BOOST_AUTO_TEST_SUITE_END()
