// Cryptographic hashes of a text, as capital hexadecimal digits.
#pragma once

#include <string>
#include <string_view>

namespace quintet {

std::string md5_digest(std::string_view text);
std::string sha256_digest(std::string_view text);
std::string sha512_digest(std::string_view text);

}  // namespace quintet
