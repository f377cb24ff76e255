// The C API: making and changing materials.
#include <algorithm>
#include <cmath>
#include <new>

#include "api/c_material.hpp"
#include "ffnoise/material_files.hpp"
#include "materials/keys.hpp"
#include "materials/material_text.hpp"
#include "noise/layers.hpp"
#include "noise/validate.hpp"

namespace ffnoise {
namespace {

/// Numbers or a name, on their way into the member that has this key.
struct Assignment {
  std::string key;
  std::vector<double> numbers;
  const char* name = nullptr;
  std::string prefix{};  ///< Of the layer whose members these are.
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
    const bool found = key == prefix + std::string(table) + (table == top_table ? "" : ".") +
                                  std::string(member_key);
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

/// The innermost layer that a key such as "layer.0.noise.seed" names, or null. `prefix` becomes the
/// part of the key that names it.
Layer* layer_of(Material& material, std::string_view key, std::string& prefix) {
  for (std::size_t i = 0; i < material.layers.size(); ++i) {
    const std::string longer = prefix + layer_prefix(i);
    if (key.substr(0, longer.size()) != longer) continue;
    Layer* inner = layer_of(material.layers[i].material, key, prefix = longer);
    return inner != nullptr ? inner : &material.layers[i];
  }
  return nullptr;
}

void assign_key(Material& whole, const char* key, std::vector<double> numbers, const char* name) {
  if (key == nullptr) throw InputError("a key is NULL; give one such as \"noise.octaves\"");
  Assignment assignment{lower_case(key), std::move(numbers), name};
  Layer* layer = layer_of(whole, assignment.key, assignment.prefix);
  Material& material = layer != nullptr ? layer->material : whole;
  if (layer != nullptr) {
    assignment(top_table, "blend", layer_blends, layer->blend);
    assignment(top_table, "opacity", layer->opacity);
  }
  assignment("noise", "kernel", kernels, material.noise.kernel);
  for_each_key(material, assignment);
  if (!assignment.done)
    throw InputError("unknown key \"" + assignment.key + "\"; see docs/materials.md");
}

void assign_image(Material& whole, std::string_view written, const Image& image) {
  const std::string key = lower_case(written);
  std::string prefix;
  Layer* layer = layer_of(whole, key, prefix);
  Material& material = layer != nullptr ? layer->material : whole;
  if (key == prefix + "pattern.image") {
    material.pattern.image = image;
    return;
  }
  if (key != prefix + "noise.kernel")
    throw InputError("a picture goes under noise.kernel or pattern.image");
  material.noise.kernel = Kernel::image;
  material.noise.kernel_image = image;
}

Image image_from(int width, int height, const unsigned char* rgba) {
  const Rect rect{0, 0, width, height};
  const std::size_t bytes = rgba == nullptr || rect.empty() ? 0 : 4 * rect.area();
  return {width, height, {rgba, rgba + bytes}};
}

Files files_from(const ffnoise_files* c) {
  Files files;
  if (c != nullptr && c->text != nullptr) {
    files.text = [c](const std::string& path) {
      std::size_t size = 0;
      const char* bytes = c->text(c->user, path.c_str(), &size);
      return bytes != nullptr ? std::optional(std::string(bytes, size)) : std::nullopt;
    };
  }
  if (c != nullptr && c->picture != nullptr) {
    files.picture = [c](const std::string& path) {
      glm::ivec2 size(0);
      const unsigned char* rgba = c->picture(c->user, path.c_str(), &size.x, &size.y);
      return rgba != nullptr ? image_from(size.x, size.y, rgba) : Image();
    };
  }
  return files;
}

template <class Function>
ffnoise_material* made_by(const Function& make) noexcept {
  ffnoise_material* made = ffnoise_material_new();
  ffnoise_material::change(made, [&](Material& material) { material = make(); });
  return made;
}

}  // namespace
}  // namespace ffnoise

ffnoise_material* ffnoise_material_new() { return new (std::nothrow) ffnoise_material; }

void ffnoise_material_free(ffnoise_material* material) { delete material; }

ffnoise_material* ffnoise_material_preset(const char* name) {
  return ffnoise::made_by(
      [&] { return ffnoise::preset_material(&ffnoise::given(name, "the name")); });
}

ffnoise_material* ffnoise_material_parse(const char* toml) {
  return ffnoise_material_parse_with(toml, nullptr);
}

ffnoise_material* ffnoise_material_load(const char* path) {
  return ffnoise_material_load_with(path, nullptr);
}

ffnoise_material* ffnoise_material_parse_with(const char* toml, const ffnoise_files* files) {
  using namespace ffnoise;
  return made_by([&] { return parse_material(&given(toml, "the text"), files_from(files)); });
}

ffnoise_material* ffnoise_material_load_with(const char* path, const ffnoise_files* files) {
  using namespace ffnoise;
  return made_by([&] { return load_material(&given(path, "the path"), files_from(files)); });
}

ffnoise_material* ffnoise_material_copy(const ffnoise_material* material) {
  return ffnoise::made_by([&] { return ffnoise_material::sound(material); });
}

ffnoise_material* ffnoise_material_at_time(const ffnoise_material* material, double seconds) {
  return ffnoise::made_by([&] { return at_time(ffnoise_material::sound(material), seconds); });
}

const char* ffnoise_preset_name(size_t number) {
  const char* name = nullptr;
  ffnoise::Ending().attempt([&] {
    static const std::vector<std::string> names = ffnoise::preset_names();
    if (number < names.size()) name = names[number].c_str();
  });
  return name;
}

const char* ffnoise_material_text(const ffnoise_material* material) {
  const char* text = nullptr;
  ffnoise_material::consult(material, [&] {
    text = material
               ->derived(&ffnoise_material::Derived::text,
                         [](const ffnoise::Material& m) { return material_text(m); })
               .c_str();
  });
  return text;
}

const unsigned char* ffnoise_material_picture(const ffnoise_material* material, size_t number,
                                              int* width, int* height) {
  using namespace ffnoise;
  const unsigned char* rgba = nullptr;
  ffnoise_material::consult(material, [&] {
    std::size_t count = 0;
    write_material(ffnoise_material::sound(material), [&](const Image& image) {
      if (count++ == number) {
        given(width, "the place for the width") = image.width();
        given(height, "the place for the height") = image.height();
        rgba = image.rgba();
      }
      return image.name();
    });
  });
  return rgba;
}

const char* ffnoise_material_error(const ffnoise_material* material) {
  return material != nullptr ? material->error() : "the material is NULL";
}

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
    ffnoise::assign_image(m, key != nullptr ? key : "", ffnoise::image_from(width, height, rgba));
  });
}

ffnoise_status ffnoise_add_color(ffnoise_material* material, double at, double red, double green,
                                 double blue, double alpha) {
  return ffnoise_material::change(material, [&](ffnoise::Material& m) {
    m.colormap.push_back({at, {red, green, blue, alpha}});
  });
}

ffnoise_status ffnoise_add_layer(ffnoise_material* material, const ffnoise_material* layer,
                                 const char* blend, double opacity) {
  using namespace ffnoise;
  return ffnoise_material::change(material, [&](Material& m) {
    m.layers.push_back({ffnoise_material::sound(layer),
                        value_named(layer_blends, "the blend", blend != nullptr ? blend : "over"),
                        opacity});
    // At once, since a material that is laid on itself again and again doubles each time.
    require_layer_limit(m);
  });
}
