// Media for a real system, through SDL2.
#pragma once

#include <memory>

#include "runtime/media.h"

namespace quintet {

// It loads each of SDL's libraries when that is first needed, so a program without a game neither waits for them nor
// needs them. In a build without SDL's headers this fails.
std::unique_ptr<Media> make_system_media();

}  // namespace quintet
