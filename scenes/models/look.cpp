#include "scenes/models/look.hpp"

#include "ffnoise/error.hpp"
#include "materials/text/text_file.hpp"
#include "materials/text/words.hpp"
#include "scenes/files/named_file.hpp"
#include "scenes/meshes/mesh_input.hpp"

namespace ffnoise::model {
namespace {

/// A picture's name comes after any options, and may have spaces in it.
LibraryLine line_at(const WordLines& lines, const std::string& folder) {
  LibraryLine line{std::string(lines.words()[0]), lines.words_from(1), {}};
  for (std::size_t i = 1; i < lines.words().size() && line.names_a_picture(); ++i) {
    const std::string name = lines.words_from(i);
    if (const std::optional<std::string> file = find_named_file(folder, name))
      return {line.keyword, line.words.substr(0, line.words.size() - name.size()), *file};
  }
  return line;
}

/// From 0 to 1. A missing one repeats the first, as in `Kd 0.5`.
double share_in(const WordLines& lines, std::size_t word, double absent) {
  if (lines.words().size() < 2) return absent;
  const std::optional<double> number =
      parse_number(lines.words()[word < lines.words().size() ? word : 1]);
  return number && std::isfinite(*number) ? glm::clamp(*number, 0.0, 1.0) : absent;
}

void obey(const std::string& keyword, const WordLines& lines, Look& look) {
  for (int k = 0; k < 3 && keyword == "kd"; ++k)
    look.color[k] = share_in(lines, static_cast<std::size_t>(k) + 1, look.color[k]);
  if (keyword == "d") look.color.a = share_in(lines, 1, 1);
  look.textured = look.textured || keyword == "map_kd";
  look.opaque = look.opaque && look.color.a == 1 && keyword != "map_d";
}

}  // namespace

bool LibraryLine::names_a_picture() const {
  const std::string word = lower_case(keyword);
  return starts_with(word, "map_") || word == "bump" || word == "norm" || word == "disp" ||
         word == "decal" || word == "refl";
}

Library::Library(const std::vector<std::string>& names, const std::string& path) {
  for (const std::string& line : names) {
    // It is one name with spaces in it, or several.
    std::vector<std::string> tried{line};
    if (WordLines words(line, path); !find_named_file(folder_of(path), line) && words.next())
      tried.assign(words.words().begin(), words.words().end());
    for (const std::string& name : tried) {
      if (const auto file = find_named_file(folder_of(path), name)) read(*file);
    }
  }
}

void Library::read(const std::string& path) {
  if (std::count(files_.begin(), files_.end(), path) > 0) return;
  files_.push_back(path);
  std::string text;
  try {
    text = clean_text(read_mesh_bytes(path), path);
  } catch (const InputError&) {
    return;
  }
  Look* look = nullptr;
  for (WordLines lines(text, path); lines.next();) {
    const std::string keyword = lower_case(lines.words()[0]);
    if (keyword == "newmtl") look = &(looks_[lines.words_from(1)] = {lines.words_from(1)});
    if (keyword == "newmtl" || look == nullptr) continue;
    obey(keyword, lines, *look);
    const LibraryLine& line = look->lines.emplace_back(line_at(lines, folder_of(path)));
    if (!line.file.empty()) files_.push_back(line.file);
  }
}

Look Library::look_of(const std::string& name) const {
  if (const auto found = looks_.find(name); found != looks_.end()) return found->second;
  Look plain{name};
  plain.known = name.empty();
  return plain;
}

}  // namespace ffnoise::model
