// The letters are those of C.
#include "base/escapes.h"

namespace quintet {

char unescape(char letter, std::string_view controls) {
  constexpr std::string_view kLetters = "0abfnrtv";
  constexpr char kControls[] = "\0\a\b\f\n\r\t\v";
  return controls.find(letter) == std::string_view::npos ? letter : kControls[kLetters.find(letter)];
}

std::string without_escapes(std::string_view text, std::string_view controls) {
  std::string contents;
  contents.reserve(text.size());
  for (size_t i = 0; i < text.size(); ++i) contents += text[i] == '\\' ? unescape(text[++i], controls) : text[i];
  return contents;
}

}  // namespace quintet
