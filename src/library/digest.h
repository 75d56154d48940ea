// Cryptographic hashes of a text, as capital hexadecimal digits.
#pragma once

#include <string>
#include <string_view>

namespace quintet {

class Vm;

std::string md5_digest(Vm& vm, std::string_view text);
std::string sha256_digest(Vm& vm, std::string_view text);
std::string sha512_digest(Vm& vm, std::string_view text);

}  // namespace quintet
