// SDL belongs to the process, but each engine has a Media of its own.
#include <gtest/gtest.h>

#include <thread>
#include <vector>

#include "host/system_media.h"
#include "support/ample_room.h"

namespace quintet {
namespace {

void use_media(uint8_t shade) {
  const std::unique_ptr<Media> media = make_system_media();
  AmpleRoom room;
  Image image(3, 2);
  image.pixels[4] = {shade, 1, 2, 255};
  for (int round = 0; round < 3; ++round) {
    const std::unique_ptr<Speakers> speakers = media->open_speakers(2, Media::Audible::No);
    EXPECT_TRUE(media->decode_image(media->encode_png(image), room).pixels == image.pixels);
    speakers->set_gain(1, 0.5);
  }
}

TEST(Media, SeveralThreadsUseItAtOnce) {
  std::vector<std::jthread> threads;
  for (uint8_t shade = 0; shade < 8; ++shade) threads.emplace_back(use_media, shade);
}

}  // namespace
}  // namespace quintet
