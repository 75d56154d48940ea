// SDL_image has no way to ask for a size alone.
#include "host/image_header.h"

#include <cstdlib>

namespace quintet {
namespace {

uint32_t big_endian(std::string_view bytes) {
  uint32_t number = 0;
  for (const char byte : bytes) number = number << 8 | static_cast<uint8_t>(byte);
  return number;
}

uint32_t little_endian(std::string_view bytes) {
  uint32_t number = 0;
  for (size_t i = bytes.size(); i > 0; --i) number = number << 8 | static_cast<uint8_t>(bytes[i - 1]);
  return number;
}

std::optional<ImageSize> size_of_png(std::string_view bytes) {
  if (bytes.size() < 24) return std::nullopt;
  return ImageSize{big_endian(bytes.substr(16, 4)), big_endian(bytes.substr(20, 4))};
}

// The oldest kind of header has sides of two bytes. In the others, a negative height says that the top row is first.
std::optional<ImageSize> size_of_bmp(std::string_view bytes) {
  constexpr uint32_t kOldestHeaderSize = 12;
  if (bytes.size() < 26) return std::nullopt;
  const size_t length = little_endian(bytes.substr(14, 4)) == kOldestHeaderSize ? 2 : 4;
  const auto side_at = [&](size_t offset) {
    return std::abs(int64_t{static_cast<int32_t>(little_endian(bytes.substr(offset, length)))});
  };
  return ImageSize{side_at(18), side_at(18 + length)};
}

// The size is in the segment that starts the frame. Stray bytes between segments are passed over, as decoders do.
std::optional<ImageSize> size_of_jpeg(std::string_view bytes) {
  for (size_t at = 0; (at = bytes.find('\xFF', at)) != std::string_view::npos && at + 9 <= bytes.size();) {
    const auto marker = static_cast<uint8_t>(bytes[at + 1]);
    const bool starts_frame = (marker & 0xF0) == 0xC0 && marker != 0xC4 && marker != 0xC8 && marker != 0xCC;
    if (starts_frame) return ImageSize{big_endian(bytes.substr(at + 7, 2)), big_endian(bytes.substr(at + 5, 2))};
    const bool has_length = marker > 0x01 && marker != 0xFF && (marker < 0xD0 || marker > 0xD9);
    at += has_length ? 2 + big_endian(bytes.substr(at + 2, 2)) : 1;
  }
  return std::nullopt;
}

}  // namespace

std::optional<ImageSize> stated_image_size(std::string_view bytes) {
  if (bytes.starts_with("\x89PNG")) return size_of_png(bytes);
  if (bytes.starts_with("BM")) return size_of_bmp(bytes);
  return bytes.starts_with("\xFF\xD8") ? size_of_jpeg(bytes) : std::nullopt;
}

}  // namespace quintet
