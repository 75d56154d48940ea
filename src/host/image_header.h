// Reads the size that an image file states, without decoding it.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace quintet {

struct ImageSize {
  bool operator==(const ImageSize&) const = default;

  int64_t width = 0;
  int64_t height = 0;
};

// Nothing unless `bytes` are a PNG, JPEG or BMP file that reaches as far as its size.
std::optional<ImageSize> stated_image_size(std::string_view bytes);

}  // namespace quintet
