// The C API: making and changing materials.
#include <new>

#include "api/c_material.hpp"
#include "ffnoise/material_files.hpp"
#include "materials/layers.hpp"
#include "materials/text/material_text.hpp"
#include "materials/validate.hpp"

namespace ffnoise {
namespace {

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
  ffnoise_material* copy = ffnoise_material_new();
  ffnoise_material::change(copy, [&](ffnoise::Material& m) {
    m = ffnoise_material::sound(material);
    copy->colormaps = material->colormaps;
  });
  return copy;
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
    text = material->derived(&ffnoise_material::Derived::text, ffnoise::material_text).c_str();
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
  return ffnoise_material::change(material, [&](ffnoise::Material& m) {
    assign_key(m, material->colormaps, key, {value}, nullptr);
  });
}

ffnoise_status ffnoise_set3(ffnoise_material* material, const char* key, double x, double y,
                            double z) {
  return ffnoise_material::change(material, [&](ffnoise::Material& m) {
    assign_key(m, material->colormaps, key, {x, y, z}, nullptr);
  });
}

ffnoise_status ffnoise_set_name(ffnoise_material* material, const char* key, const char* name) {
  return ffnoise_material::change(
      material, [&](ffnoise::Material& m) { assign_key(m, material->colormaps, key, {}, name); });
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
    material->colormaps.erase("");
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
