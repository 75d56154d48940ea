#include "library/text.h"

#include <cstring>

#include "base/error.h"
#include "runtime/string.h"
#include "vm/vm.h"

namespace quintet {
namespace {

// `base + count * each`, or SIZE_MAX if that overflows.
size_t total_size(size_t base, uint64_t count, size_t each) {
  size_t total = 0;
  return __builtin_mul_overflow(count, each, &total) || __builtin_add_overflow(total, base, &total) ? SIZE_MAX : total;
}

char escape_letter(char byte) {
  switch (byte) {
    case '\n': return 'n';
    case '\r': return 'r';
    case '\t': return 't';
    case '\0': return '0';
    default: return byte;
  }
}

}  // namespace

size_t find_text(std::string_view text, std::string_view pattern, size_t from) {
  if (from > text.size() || pattern.size() > text.size() - from) return std::string_view::npos;
  // For a short pattern the worst case is linear anyway, and memmem would spend longer on building its table.
  if (pattern.size() <= 4) return text.find(pattern, from);
  const void* found = memmem(text.data() + from, text.size() - from, pattern.data(), pattern.size());
  return found == nullptr ? std::string_view::npos : static_cast<size_t>(static_cast<const char*>(found) - text.data());
}

std::string reverse_characters(std::string_view text) {
  std::string reversed(text.size(), 0);
  size_t place = text.size();
  for_each_character(text, [&](std::string_view character) {
    place -= character.size();
    for (size_t index = 0; index < character.size(); ++index) reversed[place + index] = character[index];
  });
  return reversed;
}

void append_escaped(std::string& out, std::string_view text, std::string_view special) {
  for (size_t at = 0; (at = text.find_first_of(special)) != std::string_view::npos; text.remove_prefix(at + 1)) {
    out += text.substr(0, at);
    out += '\\';
    out += escape_letter(text[at]);
  }
  out += text;
}

void check_text_size(Vm& vm, size_t bytes) {
  if (bytes >= kMaxStringBytes) fail("out of memory: a string cannot be longer than ", kMaxStringBytes >> 30, " GB");
  // The text is built outside the heap, and then copied into it.
  vm.heap().check_room(2 * bytes);
}

void TextGrowth::check_now() {
  vm_.poll();
  check_text_size(vm_, text_.size());
  checked_size_ = text_.size();
}

String* join_strings(Vm& vm, Values parts, std::string_view separator) {
  size_t bytes = 0;
  for (const Value& part : parts) {
    if (!part.is(Tag::String)) return nullptr;
    bytes += part.as()->size + separator.size();
  }
  if (parts.size() <= 1) return parts.empty() ? new_string(vm.heap(), {}) : parts[0].as<String>();
  String* joined = allocate_string(vm.heap(), bytes - separator.size());
  char* out = joined->data;
  const auto write = [&out](std::string_view text) {
    // Most parts are single characters, for which a call of memcpy would dominate.
    if (text.size() == 1) {
      *out++ = text[0];
    } else {
      out += text.copy(out, text.size());
    }
  };
  write(parts[0].as<String>()->view());
  for (const Value& part : parts.from(1)) {
    write(separator);
    write(part.as<String>()->view());
  }
  return finish_string(joined);
}

std::string replace_all(Vm& vm, std::string_view text, std::string_view from, std::string_view to) {
  // Counting the matches is worth it only where the result could be large.
  constexpr size_t kSurelySmall = size_t{1} << 20;
  if (to.size() > from.size() && total_size(0, text.size(), to.size()) > kSurelySmall) {
    size_t pieces = 0;
    for_each_piece(text, from, [&](std::string_view /*piece*/) { ++pieces; });
    check_text_size(vm, total_size(text.size(), from.empty() ? pieces + 1 : pieces - 1, to.size() - from.size()));
  }
  std::string replaced;
  replaced.reserve(text.size());
  bool follows_match = from.empty();
  for_each_piece(text, from, [&](std::string_view piece) {
    if (follows_match) replaced += to;
    replaced += piece;
    follows_match = true;
  });
  if (from.empty()) replaced += to;
  return replaced;
}

void append_repeated(Vm& vm, std::string& out, std::string_view text, uint64_t count) {
  if (text.empty() || count == 0) return;
  const size_t start = out.size();
  const size_t end = total_size(start, count, text.size());
  check_text_size(vm, end);
  out.reserve(end);
  out += text;
  // The copies double in length, up to one after which it is time to poll.
  constexpr size_t kLongCopy = size_t{1} << 20;
  for (size_t length = text.size(); out.size() < end; length *= length < kLongCopy ? 2 : 1) {
    out.append(out, start, length < end - out.size() ? length : end - out.size());
    vm.poll();
  }
}

void append_padded(Vm& vm, std::string& out, std::string_view text, uint64_t width, Padding side,
                   std::string_view fill) {
  const size_t length = count_code_points(text);
  if (side == Padding::After) out += text;
  if (width > length) append_repeated(vm, out, fill, width - length);
  if (side == Padding::Before) out += text;
}

}  // namespace quintet
