#include "scenes/gltf/accessor.hpp"

#include <algorithm>
#include <unordered_map>

namespace ffnoise::gltf {
namespace {

constexpr std::array<Named<std::size_t>, 5> element_types{
    {{"scalar", 1}, {"vec2", 2}, {"vec3", 3}, {"vec4", 4}, {"mat4", 16}}};

/// By GL's numbers. The specification has neither GL_INT nor GL_DOUBLE, but some exporters do.
constexpr std::array<Named<BinaryType>, 8> component_types{{
    {"5120", {1, Storage::signed_integer}},
    {"5121", {1, Storage::unsigned_integer}},
    {"5122", {2, Storage::signed_integer}},
    {"5123", {2, Storage::unsigned_integer}},
    {"5124", {4, Storage::signed_integer}},
    {"5125", {4, Storage::unsigned_integer}},
    {"5126", {4, Storage::real}},
    {"5130", {8, Storage::real}},
}};

glm::dvec4 column_at(const Layout& layout, std::string_view element, std::size_t column) {
  glm::dvec4 vector(0);
  for (std::size_t k = 0; k < layout.components / layout.columns(); ++k)
    vector[static_cast<int>(k)] =
        read_binary(element.substr((4 * column + k) * layout.type.size), layout.type);
  return layout.one() == 1 ? vector : glm::max(vector / layout.one(), -1.0);
}

/// `place` has a bufferView and a byteOffset. In glTF 1.0 it has the stride too.
Accessor read_elements(Asset& asset, const Field& place, const Layout& layout, std::size_t count) {
  const Field view = asset.get("bufferViews", place["bufferView"]);
  const std::string_view bytes = asset.bytes_of(view);
  const std::size_t size = layout.components * layout.type.size;
  const std::size_t start = place["byteOffset"].whole_or(0);
  const std::size_t given = view["byteStride"].whole_or(place["byteStride"].whole_or(0));
  const std::size_t stride = given == 0 ? size : given;
  if (stride < size)
    place.fail("has elements of " + std::to_string(size) + " bytes, and a shorter byteStride");
  const std::uint64_t end = count == 0 ? 0 : start + std::uint64_t{stride} * (count - 1) + size;
  if (end > bytes.size())
    place.fail("ends at byte " + std::to_string(end) + " of a bufferView that has " +
               std::to_string(bytes.size()));
  return {count * layout.columns(), [=](std::size_t i) {
            return column_at(layout, bytes.substr(start + i / layout.columns() * stride),
                             i % layout.columns());
          }};
}

/// A sparse accessor lists the elements that differ from those of a plain one.
Accessor with_sparse(Asset& asset, const Field& sparse, const Layout& layout,
                     const Accessor& plain) {
  const std::size_t count = sparse["count"].whole();
  const Layout of_indices{sparse["indices"]["componentType"].row_in(component_types).value, 1,
                          false};
  const Accessor indices = read_elements(asset, sparse["indices"], of_indices, count);
  const Accessor values = read_elements(asset, sparse["values"], layout, count);
  const std::size_t columns = layout.columns();
  std::unordered_map<std::size_t, std::size_t> replaced;
  for (std::size_t i = 0; i < values.count; ++i) {
    const std::size_t element =
        checked_index(indices.at(i / columns).x, plain.count / columns, sparse);
    replaced[element * columns + i % columns] = i;
  }
  return {plain.count, [plain, values, replaced = std::move(replaced)](std::size_t i) {
            const auto found = replaced.find(i);
            return found == replaced.end() ? plain.at(i) : values.at(found->second);
          }};
}

}  // namespace

double Layout::one() const {
  if (!normalized || type.storage == Storage::real) return 1;
  const std::size_t bits = 8 * type.size - (type.storage == Storage::signed_integer ? 1 : 0);
  return static_cast<double>((std::uint64_t{1} << bits) - 1);
}

Layout layout_of(const Field& accessor) {
  return {accessor["componentType"].row_in(component_types).value,
          accessor["type"].row_in(element_types).value, accessor["normalized"].truth_or(false)};
}

int code_of(const BinaryType& type) {
  const auto is_it = [&](const Named<BinaryType>& row) {
    return row.value.size == type.size && row.value.storage == type.storage;
  };
  return std::stoi(
      std::string(std::find_if(component_types.begin(), component_types.end(), is_it)->name));
}

Accessor read_accessor(Asset& asset, const Field& reference, std::size_t components) {
  const Field accessor = asset.get("accessors", reference);
  if (accessor["type"].row_in(element_types).value != components)
    reference.fail("names an accessor of " + accessor["type"].text() + ", and needs " +
                   std::to_string(components) + " numbers in each element");
  const Layout layout = layout_of(accessor);
  const std::size_t count = accessor["count"].whole();
  const Accessor plain =
      accessor["bufferView"]
          ? read_elements(asset, accessor, layout, count)
          : Accessor{count * layout.columns(), [](std::size_t) { return glm::dvec4(0); }};
  return accessor["sparse"] ? with_sparse(asset, accessor["sparse"], layout, plain) : plain;
}

std::size_t checked_index(double index, std::size_t count, const Field& owner) {
  if (!(index >= 0 && index < static_cast<double>(count)))
    owner.fail("has an index out of range: " + number_text(index, 12) + ", where there are " +
               std::to_string(count));
  return static_cast<std::size_t>(index);
}

}  // namespace ffnoise::gltf
