// Joins strings, characters and integers into a message. It is all the formatting that most files need, and costs
// next to nothing to compile.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <type_traits>

namespace quintet {

// One part of a message, as text. It lives only for the call that joins it.
class MessagePart {
 public:
  explicit MessagePart(std::string_view text) : text_(text) {}
  explicit MessagePart(char character);
  template <typename Integer>
  requires std::is_integral_v<Integer>
  explicit MessagePart(Integer number) {
    if constexpr (std::is_signed_v<Integer>) {
      write(static_cast<long long>(number));
    } else {
      write(static_cast<unsigned long long>(number));
    }
  }
  MessagePart(const MessagePart&) = delete;
  MessagePart& operator=(const MessagePart&) = delete;

  std::string_view text() const { return text_; }

 private:
  void write(long long number);
  void write(unsigned long long number);

  std::string_view text_;
  char digits_[24] = {};
};

std::string join_parts(std::initializer_list<MessagePart> parts);

template <typename... Parts>
std::string concat(const Parts&... parts) {
  return join_parts({MessagePart(parts)...});
}

}  // namespace quintet
