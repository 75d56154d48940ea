// The protocol's framing: headers, an empty line, and a body of the stated length.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "lsp/streams.h"

namespace quintet::lsp {

class Channel {
 public:
  explicit Channel(Streams& streams) : streams_(streams) {}

  // The next body, or nothing at the end of the input. Headers that state no length give an empty body.
  std::optional<std::string> receive();
  // Whether more has arrived already.
  bool has_input() const;
  // If the reader has gone, the input counts as ended.
  void send(std::string_view body);

 private:
  std::optional<std::string> read_line();
  bool fill();

  Streams& streams_;
  std::string buffer_;
  bool is_broken_ = false;
};

}  // namespace quintet::lsp
