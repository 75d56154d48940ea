// Room for decoding that refuses nothing.
#pragma once

#include "runtime/media.h"

namespace quintet {

struct AmpleRoom final : DecodingRoom {
  void require(size_t /*bytes*/) override {}
};

}  // namespace quintet
