// The sizes that image files state, also when they are cut short.
#include "host/image_header.h"

#include <gtest/gtest.h>

#include <string>

namespace quintet {
namespace {

using namespace std::string_literals;

TEST(ImageHeader, EachFormatStatesItsSizeUnlessCutShort) {
  const std::string bmp_start = "BM" + std::string(12, '\0');
  const std::string files[] = {
      "\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\1\2\0\0\0\3"s,
      bmp_start + "\x28\0\0\0\2\1\0\0\3\0\0\0"s,
      bmp_start + "\x28\0\0\0\2\1\0\0\xFD\xFF\xFF\xFF"s,
      bmp_start + "\x0C\0\0\0\2\1\3\0\1\0\x18\0"s,
      // A thumbnail's frame inside a segment, a table, and padding come before the frame itself.
      "\xFF\xD8\xFF\xE1\0\x0B\xFF\xC0\0\x11\x08\0\1\0\1\xFF\xC4\0\2\xFF\xFF\xC2\0\x11\x08\0\3\1\2"s,
  };
  for (const std::string& file : files) {
    EXPECT_EQ(stated_image_size(file), (ImageSize{258, 3}));
    for (size_t size = 0; size < file.size(); ++size) EXPECT_EQ(stated_image_size(file.substr(0, size)), std::nullopt);
  }
}

}  // namespace
}  // namespace quintet
