// The files that a command writes, and their names.
#pragma once

#include <deque>
#include <filesystem>

#include "apps/commands.hpp"
#include "apps/inputs.hpp"
#include "core/progress.hpp"
#include "scenes/files/output_file.hpp"

namespace ffnoise {

/// With its dot, and in lower case.
std::string extension_of(const std::string& path);
/// Keeps a slip of the hand from writing over a material or a mesh. No extension will do too.
void require_extension(const std::string& path, const std::string& wanted);

/// Files that appear together or not at all. None may take the place of an input.
class Outputs {
 public:
  OutputFile& open(const std::filesystem::path& path);
  void commit();

  Inputs inputs;

 private:
  std::deque<OutputFile> files_;
};

/// Calls `write(number, path, progress)` for the output; or, with a count, for out-0000.png and so
/// on. If any of those is an input, none is written.
void for_each_output(const Arguments& arguments, const Inputs& inputs, std::optional<int> count,
                     const std::function<void(int, const std::string&, const Progress&)>& write);

}  // namespace ffnoise
