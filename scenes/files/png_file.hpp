// Writing PNG files. That goes a band of rows at a time, so that a large picture is never in memory
// whole.
#pragma once

#include <optional>

#include "core/texels.hpp"
#include "scenes/files/output_file.hpp"

struct png_struct_def;
struct png_info_def;

namespace ffnoise {

struct PngFormat {
  glm::ivec2 size;
  bool alpha = false;  ///< Without it the file is RGB.
  int depth = 8;
  /// The file has one channel, which is the Texels' red. At a depth of 16, green is its low byte.
  bool grey = false;
};

/// A whole file, of four bytes a pixel in rows from the bottom, as GL has them.
std::string png_bytes(const std::uint8_t* rgba, const PngFormat& format);

class PngWriter {
 public:
  PngWriter(const std::string& path, const PngFormat& format);
  friend std::string png_bytes(const std::uint8_t* rgba, const PngFormat& format);

  /// Whole rows, from the top. The first is for a depth of 8, or for grey.
  void write(const Texels& rows);
  void write(const std::vector<glm::vec<4, std::uint16_t>>& rows);
  /// Until this is called, the file at the path is as it was.
  void commit();

 private:
  struct Handles {
    Handles();
    Handles(const Handles&) = delete;
    Handles& operator=(const Handles&) = delete;
    ~Handles();

    png_struct_def* png;
    png_info_def* info;
  };

  /// With no path, into `bytes_`.
  PngWriter(const PngFormat& format, const std::string* path);

  static void take_bytes(png_struct_def* png, unsigned char* data, std::size_t size);
  /// Of four bytes each.
  void write_texels(const std::uint8_t* rgba, std::size_t count);
  void write_rows(const std::uint8_t* bytes, std::size_t pixels);
  template <class Calls>
  void guarded(const Calls& calls);

  std::optional<OutputFile> file_;
  std::string bytes_;
  Handles handles_;
  PngFormat format_;
};

}  // namespace ffnoise
