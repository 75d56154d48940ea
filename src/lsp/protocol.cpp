// All text here is valid UTF-8, so a character takes two UTF-16 units exactly if it takes four bytes.
#include "lsp/protocol.h"

#include <algorithm>

#include "base/ascii.h"
#include "base/concat.h"
#include "base/utf8.h"

namespace quintet::lsp {
namespace {

constexpr std::string_view kFileScheme = "file://";

uint32_t units_of(char byte) {
  if (is_continuation_byte(byte)) return 0;
  return utf8_length(byte) == 4 ? 2 : 1;
}

}  // namespace

std::string_view required_text(const Json& object, std::string_view key) {
  if (!object[key].is(Json::Kind::String))
    throw Refusal{Refusal::InvalidParams, concat("'", key, "' must be a string")};
  return object[key].text();
}

uint32_t required_count(const Json& object, std::string_view key) {
  const std::optional<uint32_t> count = object[key].count();
  if (!count) throw Refusal{Refusal::InvalidParams, concat("'", key, "' must be a whole number from 0 up")};
  return *count;
}

uint32_t utf16_length(std::string_view text) {
  uint32_t length = 0;
  for (const char byte : text) length += units_of(byte);
  return length;
}

Lines::Lines(std::string_view text) : text_(text), starts_{0} {
  for (size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n', end + 1)) {
    starts_.push_back(static_cast<uint32_t>(end + 1));
  }
}

uint32_t Lines::offset(const Json& position) const {
  const uint32_t line = required_count(position, "line");
  uint32_t units = required_count(position, "character");
  if (line >= starts_.size()) return static_cast<uint32_t>(text_.size());
  uint32_t offset = starts_[line];
  while (offset < text_.size() && text_[offset] != '\n' && units_of(text_[offset]) <= units) {
    units -= units_of(text_[offset++]);
  }
  return offset;
}

Span Lines::span(const Json& range) const {
  const uint32_t begin = offset(range["start"]);
  return {begin, std::max(begin, offset(range["end"]))};
}

Json Lines::position(uint32_t offset) const {
  const auto start = std::upper_bound(starts_.begin(), starts_.end(), offset) - 1;
  return Json::object({{"line", static_cast<uint32_t>(start - starts_.begin())},
                       {"character", utf16_length(text_.substr(*start, offset - *start))}});
}

Json Lines::range(Span span) const {
  return Json::object({{"start", position(span.begin)}, {"end", position(std::max(span.begin, span.end))}});
}

std::string path_of_uri(std::string_view uri) {
  if (!uri.starts_with(kFileScheme)) return "";
  std::string path;
  for (size_t i = uri.find('/', kFileScheme.size()); i < uri.size(); ++i) {
    if (uri[i] == '%' && i + 2 < uri.size() && is_digit_in(uri[i + 1], 16) && is_digit_in(uri[i + 2], 16)) {
      path += static_cast<char>(digit_value(uri[i + 1]) * 16 + digit_value(uri[i + 2]));
      i += 2;
    } else {
      path += uri[i];
    }
  }
  return path;
}

std::string uri_of_path(std::string_view path) {
  constexpr std::string_view kDigits = "0123456789ABCDEF";
  std::string uri(kFileScheme);
  for (const char c : path) {
    const auto byte = static_cast<unsigned char>(c);
    const bool is_plain = is_name_part(c) || c == '/' || c == '.' || c == '-';
    uri += is_plain ? concat(c) : concat('%', kDigits[byte / 16], kDigits[byte % 16]);
  }
  return uri;
}

}  // namespace quintet::lsp
