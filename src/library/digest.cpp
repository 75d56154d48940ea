// The hashes are libmd's.
#include "library/digest.h"

#include <md5.h>
#include <sha2.h>

#include <cstdint>

#include "library/encodings.h"
#include "library/limits.h"

namespace quintet {
namespace {

template <size_t Length, typename Context>
std::string digest(Vm& vm, std::string_view text, void (*start)(Context*),
                   void (*update)(Context*, const uint8_t*, size_t), void (*finish)(uint8_t*, Context*)) {
  Context context;
  uint8_t bytes[Length];
  start(&context);
  for_each_block(vm, text, [&](std::string_view block) {
    update(&context, reinterpret_cast<const uint8_t*>(block.data()), block.size());
  });
  finish(bytes, &context);
  std::string digits;
  for (const uint8_t byte : bytes) append_hex_byte(digits, byte);
  return digits;
}

}  // namespace

std::string md5_digest(Vm& vm, std::string_view text) {
  return digest<MD5_DIGEST_LENGTH>(vm, text, MD5Init, MD5Update, MD5Final);
}

std::string sha256_digest(Vm& vm, std::string_view text) {
  return digest<SHA256_DIGEST_LENGTH>(vm, text, SHA256Init, SHA256Update, SHA256Final);
}

std::string sha512_digest(Vm& vm, std::string_view text) {
  return digest<SHA512_DIGEST_LENGTH>(vm, text, SHA512Init, SHA512Update, SHA512Final);
}

}  // namespace quintet
