// The hashes are libmd's.
#include "library/digest.h"

#include <md5.h>
#include <sha2.h>

#include <cstdint>

#include "library/encodings.h"
#include "vm/vm.h"

namespace quintet {
namespace {

constexpr size_t kBytesBetweenPolls = size_t{1} << 18;

template <size_t Length, typename Context>
std::string digest(Vm& vm, std::string_view text, void (*start)(Context*),
                   void (*update)(Context*, const uint8_t*, size_t), void (*finish)(uint8_t*, Context*)) {
  Context context;
  uint8_t bytes[Length];
  start(&context);
  for (size_t offset = 0; offset < text.size(); offset += kBytesBetweenPolls) {
    const std::string_view block = text.substr(offset, kBytesBetweenPolls);
    update(&context, reinterpret_cast<const uint8_t*>(block.data()), block.size());
    vm.poll();
  }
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
