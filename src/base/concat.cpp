// Turns the parts of a message into text.
#include "base/concat.h"

#include <charconv>
#include <iterator>

namespace quintet {

MessagePart::MessagePart(char character) : text_(digits_, 1), digits_{character} {}

void MessagePart::write(long long number) { text_ = {digits_, std::to_chars(digits_, std::end(digits_), number).ptr}; }

void MessagePart::write(unsigned long long number) {
  text_ = {digits_, std::to_chars(digits_, std::end(digits_), number).ptr};
}

std::string join_parts(std::initializer_list<MessagePart> parts) {
  size_t size = 0;
  for (const MessagePart& part : parts) size += part.text().size();
  std::string result;
  result.reserve(size);
  for (const MessagePart& part : parts) result += part.text();
  return result;
}

}  // namespace quintet
