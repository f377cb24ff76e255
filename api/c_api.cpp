#include <algorithm>
#include <cmath>
#include <new>

#include "api/c_handles.hpp"
#include "ffnoise/version.hpp"
#include "legacy_gl/capabilities.hpp"
#include "materials/keys.hpp"
#include "noise/validate.hpp"

namespace ffnoise {
namespace {

template <class Table>
auto value_named(const Table& table, const std::string& key, std::string_view name) {
  std::string choices;
  for (const auto& row : table) {
    if (row.name == name) return row.value;
    choices += (choices.empty() ? "" : ", ") + std::string(row.name);
  }
  throw InputError(key + " is \"" + std::string(name) + "\"; use one of " + choices);
}

/// Numbers or a name, on their way into the member that has this key.
struct Assignment {
  std::string key;
  std::vector<double> numbers;
  const char* name = nullptr;
  mutable bool done = false;

  template <class Member>
  void operator()(std::string_view table, std::string_view member_key, Member& member) const {
    if (is(table, member_key)) assign(member);
  }

  template <class Table, class Member>
  void operator()(std::string_view table, std::string_view member_key, const Table& choices,
                  Member& member) const {
    if (!is(table, member_key)) return;
    if (name == nullptr) throw InputError(key + " takes a name; call ffnoise_set_name");
    member = value_named(choices, key, name);
  }

  bool is(std::string_view table, std::string_view member_key) const {
    const bool found =
        key == std::string(table) + (table == top_table ? "" : ".") + std::string(member_key);
    done = done || found;
    return found;
  }

  void assign(Vec3& member) const {
    if (numbers.empty()) throw InputError(key + " takes numbers; call ffnoise_set or ffnoise_set3");
    member = {numbers.front(), numbers[numbers.size() / 2], numbers.back()};
  }

  template <class Value>
  void assign(std::optional<Value>& member) const {
    Value value{};
    assign(value);
    member = value;
  }

  template <class Number>
  void assign(Number& member) const {
    if (numbers.size() != 1) throw InputError(key + " takes one number; call ffnoise_set");
    if constexpr (std::is_integral_v<Number>) {
      require_range(key, numbers[0], std::numeric_limits<Number>::min(),
                    std::numeric_limits<Number>::max());
      if (numbers[0] != std::floor(numbers[0])) throw InputError(key + " must be a whole number");
    }
    member = static_cast<Number>(numbers[0]);
  }
};

void assign_key(Material& material, const char* key, std::vector<double> numbers,
                const char* name) {
  if (key == nullptr) throw InputError("a key is NULL; give one such as \"noise.octaves\"");
  const Assignment assignment{key, std::move(numbers), name};
  assignment("noise", "kernel", kernels, material.noise.kernel);
  for_each_key(material, assignment);
  if (!assignment.done)
    throw InputError("unknown key \"" + assignment.key + "\"; see docs/materials.md");
}

void assign_image(Material& material, std::string_view key, const Image& image) {
  if (key == "pattern.image") {
    material.pattern.image = image;
    return;
  }
  if (key != "noise.kernel") throw InputError("a picture goes under noise.kernel or pattern.image");
  material.noise.kernel = Kernel::image;
  material.noise.kernel_image = image;
}

}  // namespace
}  // namespace ffnoise

ffnoise_material* ffnoise_material_new() { return new (std::nothrow) ffnoise_material; }

void ffnoise_material_free(ffnoise_material* material) { delete material; }

ffnoise_status ffnoise_set(ffnoise_material* material, const char* key, double value) {
  return ffnoise_material::change(
      material, [&](ffnoise::Material& m) { ffnoise::assign_key(m, key, {value}, nullptr); });
}

ffnoise_status ffnoise_set3(ffnoise_material* material, const char* key, double x, double y,
                            double z) {
  return ffnoise_material::change(material, [&](ffnoise::Material& m) {
    ffnoise::assign_key(m, key, {x, y, z}, nullptr);
  });
}

ffnoise_status ffnoise_set_name(ffnoise_material* material, const char* key, const char* name) {
  return ffnoise_material::change(
      material, [&](ffnoise::Material& m) { ffnoise::assign_key(m, key, {}, name); });
}

ffnoise_status ffnoise_set_image(ffnoise_material* material, const char* key, int width, int height,
                                 const unsigned char* rgba) {
  return ffnoise_material::change(material, [&](ffnoise::Material& m) {
    const ffnoise::Rect rect{0, 0, width, height};
    const std::size_t bytes = rgba == nullptr || rect.empty() ? 0 : 4 * rect.area();
    ffnoise::assign_image(m, key != nullptr ? key : "", {width, height, {rgba, rgba + bytes}});
  });
}

ffnoise_status ffnoise_add_color(ffnoise_material* material, double at, double red, double green,
                                 double blue, double alpha) {
  return ffnoise_material::change(material, [&](ffnoise::Material& m) {
    m.colormap.push_back({at, {red, green, blue, alpha}});
  });
}

#undef ffnoise_renderer_new
ffnoise_renderer* ffnoise_renderer_new(ffnoise_loader loader, const char* profile) {
  auto* made = new (std::nothrow) ffnoise_renderer;
  if (made == nullptr) return nullptr;
  made->loader = loader;
  made->creation.attempt([&] {
    made->profile = ffnoise::value_named(ffnoise::gl::profiles, "the profile",
                                         profile != nullptr ? profile : "auto");
  });
  return made;
}

void ffnoise_renderer_free(ffnoise_renderer* renderer) { delete renderer; }

ffnoise_status ffnoise_draw(ffnoise_renderer* renderer, const ffnoise_material* material,
                            const ffnoise_triangles* triangles, double seconds) {
  if (renderer == nullptr) return FFNOISE_BAD_INPUT;
  ffnoise::Ending& ending = renderer->last_draw = renderer->creation;
  if (ending.status == FFNOISE_OK && material != nullptr) ending = material->first_failure;
  if (ending.status != FFNOISE_OK) return ending.status;
  return ending.attempt([&] {
    if (material == nullptr || triangles == nullptr)
      throw ffnoise::InputError("the material or the triangles are NULL");
    if (renderer->stencil_bit) renderer->started().lend_stencil_bit(*renderer->stencil_bit);
    renderer->started().obey_host_state(renderer->obeys);
    renderer->started().draw(at_time(material->material, seconds),
                             ffnoise::triangles_from(*triangles));
  });
}

const char* ffnoise_error(const ffnoise_renderer* renderer) {
  return renderer != nullptr ? renderer->last_draw.message.data() : "the renderer is NULL";
}

const char* ffnoise_warning(const ffnoise_renderer* renderer) {
  return renderer != nullptr && renderer->renderer ? renderer->renderer->warning().c_str() : "";
}

void ffnoise_obey_host_state(ffnoise_renderer* renderer, int obey) {
  if (renderer != nullptr) renderer->obeys = obey != 0;
}

void ffnoise_lend_stencil_bit(ffnoise_renderer* renderer, int bit) {
  if (renderer != nullptr) renderer->stencil_bit = bit;
}

void ffnoise_context_lost(ffnoise_renderer* renderer) {
  if (renderer != nullptr && renderer->renderer) renderer->renderer->context_lost();
}

const char* ffnoise_version() { return ffnoise::version; }
