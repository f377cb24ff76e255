// PNG output, a band of rows at a time, so that a large picture is never in memory whole.
#pragma once

#include "noise/texels.hpp"
#include "scenes/files/output_file.hpp"

struct png_struct_def;
struct png_info_def;

namespace ffnoise {

class PngWriter {
 public:
  /// Without alpha the file is RGB.
  PngWriter(const std::string& path, int width, int height, bool alpha);

  /// Whole rows, from the top.
  void write(const Texels& rows);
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

  template <class Calls>
  void guarded(const Calls& calls);

  OutputFile file_;
  Handles handles_;
  std::size_t width_;
};

}  // namespace ffnoise
