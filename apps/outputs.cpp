#include "apps/outputs.hpp"

#include "apps/progress.hpp"
#include "ffnoise/error.hpp"
#include "materials/text/words.hpp"

namespace ffnoise {

std::string extension_of(const std::string& path) {
  return lower_case(std::filesystem::path(path).extension().string());
}

void require_extension(const std::string& path, const std::string& wanted) {
  const std::string extension = extension_of(path);
  if (extension.empty() || extension == wanted) return;
  throw InputError(path + ": would not hold what its name says; end its name with " + wanted);
}

OutputFile& Outputs::open(const std::filesystem::path& path) {
  inputs.keep_from(path);
  return files_.emplace_back(path.string());
}

void Outputs::commit() {
  for (OutputFile& file : files_) file.close();
  // The first refers to the others, so it appears last.
  for (auto file = files_.rbegin(); file != files_.rend(); ++file) file->commit();
}

void for_each_output(const Arguments& arguments, const Inputs& inputs, std::optional<int> count,
                     const std::function<void(int, const std::string&, const Progress&)>& write) {
  require_extension(arguments.output, ".png");
  const auto path_of = [&](int i) {
    std::filesystem::path path(arguments.output);
    if (count) {
      const std::string number = std::to_string(10000 + i).substr(1);
      path.replace_filename(path.stem().string() + "-" + number + path.extension().string());
    }
    return path.string();
  };
  const int total = count.value_or(1);
  for (int i = 0; i < total; ++i) inputs.keep_from(path_of(i));
  ProgressLine line;
  for (int i = 0; i < total; ++i)
    write(i, path_of(i), [&](double done) { line.update((i + done) / total); });
}

}  // namespace ffnoise
