// A glTF 2.0 file that is being written. It holds all of its data and pictures in one buffer.
#pragma once

#include <json/value.h>
#include <deque>

#include "scenes/gltf/accessor.hpp"
#include "scenes/gltf_output/painted_file.hpp"

namespace ffnoise::gltf {

using Value = ::Json::Value;

/// What an accessor is for. That of positions must give their bounds.
enum class Use { indices, attribute, positions };

inline Value number_of(std::size_t count) { return static_cast<::Json::Int64>(count); }
Value list_of(const std::vector<Value>& items);

class Document {
 public:
  Document();
  /// With all that the file has. `warnings` gets what could not be brought in. The file must
  /// outlive this.
  Document(Asset& source, std::vector<std::string>& warnings);

  /// Each returns the new item's number in its list.
  std::size_t add(const char* list, Value item);
  std::size_t add_accessor(const Accessor& values, const Layout& layout, Use use);
  /// Nothing, unless the bytes are those of a PNG or a JPEG file.
  std::optional<std::size_t> add_texture(std::string picture);

  /// Lists it among those that are used.
  void use_extension(const std::string& name);
  /// Takes it out of the lists of those that are used and required. Says whether it was in one.
  bool drop_extension(const std::string& name);

  /// Throws Error past 4 GiB.
  [[nodiscard]] std::string bytes(Kind kind) const;

  /// Until it is written, the `buffer` of each view is the number of its contents.
  Value root{::Json::objectValue};

 private:
  std::size_t add_view(std::string contents, Value view = Value(::Json::objectValue));
  void bring_in_pictures(const Asset& source, std::vector<std::string>& warnings);

  std::vector<std::string_view> contents_;
  std::deque<std::string> made_;  ///< Those that are not the source's.
  std::optional<std::size_t> sampler_;
};

}  // namespace ffnoise::gltf
