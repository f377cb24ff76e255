// A file that appears whole or not at all.
#pragma once

#include <cstdio>
#include <string>
#include <string_view>

namespace ffnoise {

/// Writes under a temporary name beside the target, and renames in `commit`. Without a commit the
/// target is as it was. A device or a pipe, which cannot be replaced, is written directly.
class OutputFile {
 public:
  /// Throws at once if the target cannot be written, so that no work is wasted.
  explicit OutputFile(std::string path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  /// A failure is kept for `check`, so this is safe to call from C code.
  void write(std::string_view bytes) noexcept;
  void check() const;
  /// Does all that can fail for want of room. Files that belong together are all closed before any
  /// is committed.
  void close();
  void commit();

 private:
  [[noreturn]] void fail(int error) const;
  void open_temporary();

  std::string path_;
  std::string target_;  ///< With links followed.
  std::string temporary_;
  std::FILE* file_ = nullptr;
  int error_ = 0;
};

}  // namespace ffnoise
