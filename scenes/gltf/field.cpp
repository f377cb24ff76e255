#include "scenes/gltf/field.hpp"

#include <json/reader.h>
#include <algorithm>
#include <cmath>
#include <sstream>

#include "scenes/meshes/mesh_input.hpp"

namespace ffnoise::gltf {
namespace {

/// JsonCpp's report starts "* Line 1, Column 29", and has the problem on its next line.
[[noreturn]] void fail_syntax(const std::string& report, const std::string& path) {
  std::istringstream words(report);
  std::string word;
  std::string problem;
  int line = 0;
  int column = 0;
  words >> word >> word >> line >> word >> word >> column >> std::ws;
  std::getline(words, problem);
  mesh_fault(path + ":" + std::to_string(line) + ":" + std::to_string(column),
             "the JSON is not valid: " + problem.substr(0, 100));
}

}  // namespace

struct Field::Document {
  std::string path;
  ::Json::Value root;
};

Field::Field(std::shared_ptr<const Document> document, const ::Json::Value& value, std::string name)
    : document_(std::move(document)), value_(&value), name_(std::move(name)) {}

Field Field::parse(const std::string& text, const std::string& path) {
  ::Json::CharReaderBuilder rules;
  ::Json::CharReaderBuilder::strictMode(&rules.settings_);
  rules["rejectDupKeys"] = false;
  rules["allowSpecialFloats"] = true;  // Exporters write NaN and Infinity as bounds.
  rules["stackLimit"] = 200;
  const std::unique_ptr<::Json::CharReader> reader(rules.newCharReader());
  const auto document = std::make_shared<Document>(Document{path, {}});
  std::string report;
  try {
    if (!reader->parse(text.data(), text.data() + text.size(), &document->root, &report))
      fail_syntax(report, path);
  } catch (const ::Json::Exception&) {
    mesh_fault(path, "its JSON is nested too deeply");
  }
  return {document, document->root, ""};
}

Field::operator bool() const { return !value_->isNull(); }

Field Field::operator[](const std::string& key) const {
  // Some exporters write an empty object as [].
  const bool has_keys = !value_->empty();
  require(!has_keys || value_->isObject(), "an object");
  return {document_, has_keys ? (*value_)[key] : ::Json::Value::nullSingleton(),
          name_.empty() ? key : name_ + "." + key};
}

Field Field::item(std::size_t index) const {
  require(value_->isArray(), "a list");
  return {document_, (*value_)[static_cast<unsigned>(index)],
          name_ + "[" + std::to_string(index) + "]"};
}

Field Field::named_by(const Field& reference) const {
  const std::string key = reference.text();
  Field found = value_->isArray() ? item(reference.whole()) : (*this)[key];
  if (!found) reference.fail("is " + quote(key) + ", and " + name_ + " has no such item");
  return found;
}

std::vector<Field> Field::items() const {
  std::vector<Field> all;
  if (value_->isObject()) {
    for (const std::string& key : value_->getMemberNames()) all.push_back((*this)[key]);
    return all;
  }
  require(value_->isNull() || value_->isArray(), "a list");
  for (unsigned i = 0; i < value_->size(); ++i) all.push_back(item(i));
  return all;
}

std::string Field::text() const {
  require(value_->isString() || value_->isNumeric(), "a name or a number");
  return value_->asString();
}

std::string Field::name_or(const std::string& absent) const {
  if (!value_->isObject() || !(*value_)["name"].isString()) return absent;
  std::string name = (*value_)["name"].asString();
  std::replace_if(
      name.begin(), name.end(), [](unsigned char letter) { return letter < ' '; }, ' ');
  return name.empty() ? absent : name;
}

double Field::number() const {
  require(value_->isNumeric() && std::isfinite(value_->asDouble()), "a finite number");
  return value_->asDouble();
}

std::size_t Field::whole() const {
  require(value_->isUInt(), "a whole number from 0");
  return value_->asUInt();
}

bool Field::truth_or(bool absent) const {
  if (!*this) return absent;
  require(value_->isBool() || value_->isNumeric(), "true or false");
  return value_->asBool();
}

glm::dvec4 Field::vector_or(int size, glm::dvec4 absent) const {
  if (value_->empty()) return absent;
  require(value_->isArray() && value_->size() == static_cast<unsigned>(size),
          std::to_string(size) + " numbers");
  for (int i = 0; i < size; ++i) absent[i] = item(static_cast<unsigned>(i)).number();
  return absent;
}

glm::dmat4 Field::matrix() const {
  glm::dmat4 matrix(1);
  if (value_->empty()) return matrix;
  require(value_->isArray() && value_->size() == 16, "16 numbers");
  for (int i = 0; i < 16; ++i) matrix[i / 4][i % 4] = item(static_cast<unsigned>(i)).number();
  return matrix;
}

void Field::require(bool is_right, const std::string& kind) const {
  if (!is_right) fail(*this ? "is not " + kind : "is missing");
}

void Field::fail(const std::string& problem) const {
  mesh_fault(document_->path, (name_.empty() ? "its JSON" : name_) + " " + problem);
}

}  // namespace ffnoise::gltf
