#include "scenes/files/output_file.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <utility>

#include "ffnoise/error.hpp"

namespace ffnoise {

namespace fs = std::filesystem;

OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
  std::error_code ignored;
  const fs::file_status status = fs::status(path_, ignored);
  if (fs::exists(status) && !fs::is_regular_file(status)) {
    file_ = std::fopen(path_.c_str(), "wb");
    if (file_ == nullptr) fail(errno);
    return;
  }
  // Renaming would get round a read-only file.
  if (fs::exists(status) && access(path_.c_str(), W_OK) != 0) fail(errno);
  fs::path target = path_;
  for (int links = 0; fs::is_symlink(target, ignored); ++links) {
    if (links == 40) fail(ELOOP);
    target = target.parent_path() / fs::read_symlink(target, ignored);
  }
  if (!target.has_filename()) fail(ENOENT);
  target_ = target.string();
  open_temporary();
  if (fs::exists(status)) fs::permissions(temporary_, status.permissions(), ignored);
}

OutputFile::~OutputFile() {
  if (file_ != nullptr) static_cast<void>(std::fclose(file_));
  if (!temporary_.empty()) static_cast<void>(std::remove(temporary_.c_str()));
}

void OutputFile::open_temporary() {
  const fs::path stem = fs::path(target_).parent_path() / (".ffnoise-" + std::to_string(getpid()));
  for (int attempt = 0; file_ == nullptr; ++attempt) {
    temporary_ = stem.string() + "-" + std::to_string(attempt) + ".part";
    file_ = std::fopen(temporary_.c_str(), "wbx");
    if (file_ == nullptr && errno != EEXIST) fail(errno);
  }
}

void OutputFile::write(std::string_view bytes) noexcept {
  if (error_ == 0 && std::fwrite(bytes.data(), 1, bytes.size(), file_) != bytes.size())
    error_ = errno;
}

void OutputFile::check() const {
  if (error_ != 0) fail(error_);
}

void OutputFile::close() {
  check();
  if (file_ != nullptr && std::fclose(std::exchange(file_, nullptr)) != 0) fail(errno);
}

void OutputFile::commit() {
  close();
  if (!temporary_.empty() && std::rename(temporary_.c_str(), target_.c_str()) != 0) fail(errno);
  temporary_.clear();
}

void OutputFile::fail(int error) const {
  const std::string message = path_ + ": cannot be written: " + std::strerror(error);
  if (error == ENOSPC || error == EDQUOT || error == EFBIG || error == EIO || error == EPIPE) {
    throw Error(message + "; make room, or choose another place");
  }
  throw InputError(message + "; name a file in a folder that exists and that you may write to");
}

}  // namespace ffnoise
