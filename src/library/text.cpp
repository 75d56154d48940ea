#include "library/text.h"

#include <unictype.h>

#include <bitset>
#include <cstring>

#include "base/error.h"
#include "base/unicode.h"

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

template <typename Mapping>
std::string map_blocks(Vm& vm, std::string_view text, Mapping mapping) {
  if (text.size() <= kStepsBetweenPolls) return mapping(text);
  check_text_size(vm, text.size());
  std::string mapped;
  mapped.reserve(text.size());
  for_each_block(vm, text, [&](std::string_view block) { append_checked(vm, mapped, mapping(block)); });
  return mapped;
}

bool is_case_ignorable(char32_t code_point) { return uc_is_property_case_ignorable(code_point); }

// Whether a sigma is final depends on the nearest character to each side that case doesn't ignore. So a block of
// `text` that has one is mapped together with those.
std::string lower_case_within(std::string_view text, std::string_view block) {
  if (block.size() == text.size() || !contains_text(block, "Σ")) return unicode::to_lower(block);
  const auto begin = static_cast<size_t>(block.data() - text.data());
  size_t first = unicode::trim_end(text.substr(0, begin), is_case_ignorable).size();
  while (first > 0 && is_continuation_byte(text[--first])) continue;
  const std::string_view before = text.substr(first, begin - first);

  const std::string_view rest = text.substr(begin + block.size());
  const std::string_view beyond = unicode::trim_start(rest, is_case_ignorable);
  const std::string_view after = rest.substr(0, rest.size() - beyond.size() + first_code_points(beyond, 1).size());

  std::string mapped = unicode::to_lower(text.substr(first, before.size() + block.size() + after.size()));
  mapped.resize(mapped.size() - unicode::to_lower(after).size());
  return mapped.substr(unicode::to_lower(before).size());
}

}  // namespace

size_t find_text(std::string_view text, std::string_view pattern, size_t from) {
  if (from > text.size() || pattern.size() > text.size() - from) return std::string_view::npos;
  // For a short pattern the worst case is linear anyway, and memmem would spend longer on building its table.
  if (pattern.size() <= 4) return text.find(pattern, from);
  const void* found = memmem(text.data() + from, text.size() - from, pattern.data(), pattern.size());
  return found == nullptr ? std::string_view::npos : static_cast<size_t>(static_cast<const char*>(found) - text.data());
}

List* split_text(Vm& vm, Tag tag, std::string_view text, std::string_view separator) {
  constexpr size_t kUsualPieces = 3;
  Heap& heap = vm.heap();
  List* pieces = new_list(heap, tag, separator.empty() ? count_code_points(text) : kUsualPieces);
  for_each_piece(text, separator, [&](std::string_view piece) {
    vm.poll();
    push_back(heap, pieces, new_string(heap, piece));
  });
  return pieces;
}

std::string abbreviated(std::string_view text, size_t most) {
  const std::string_view start = first_code_points(text, most);
  return concat(start, start.size() < text.size() ? "..." : "");
}

std::string reverse_characters(Vm& vm, std::string_view text) {
  if (text.size() > kStepsBetweenPolls) check_text_size(vm, text.size());
  std::string reversed(text.size(), 0);
  size_t place = text.size();
  for_each_block(vm, text, [&](std::string_view block) {
    for_each_character(block, [&](std::string_view character) {
      place -= character.size();
      for (size_t index = 0; index < character.size(); ++index) reversed[place + index] = character[index];
    });
  });
  return reversed;
}

std::string upper_case(Vm& vm, std::string_view text) {
  return map_blocks(vm, text, [](std::string_view block) { return unicode::to_upper(block); });
}

std::string lower_case(Vm& vm, std::string_view text) {
  return map_blocks(vm, text, [text](std::string_view block) { return lower_case_within(text, block); });
}

void append_escaped(Vm& vm, std::string& out, std::string_view text, std::string_view special) {
  std::bitset<256> is_special;
  for (const char byte : special) is_special[static_cast<uint8_t>(byte)] = true;
  append_by_blocks(vm, out, text, [&](std::string_view block) {
    size_t copied = 0;
    for (size_t at = 0; at < block.size(); ++at) {
      if (!is_special[static_cast<uint8_t>(block[at])]) continue;
      out += block.substr(copied, at - copied);
      out += '\\';
      out += escape_letter(block[at]);
      copied = at + 1;
    }
    out += block.substr(copied);
  });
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
  const auto write = [&](std::string_view text) {
    // Most parts are single characters, for which a call of memcpy would dominate.
    if (text.size() == 1) {
      *out++ = text[0];
    } else {
      vm.poll();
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
    for_each_piece(text, from, [&](std::string_view /*piece*/) {
      vm.poll();
      ++pieces;
    });
    check_text_size(vm, total_size(text.size(), from.empty() ? pieces + 1 : pieces - 1, to.size() - from.size()));
  }
  std::string replaced;
  replaced.reserve(text.size());
  bool follows_match = from.empty();
  for_each_piece(text, from, [&](std::string_view piece) {
    vm.poll();
    if (follows_match) append_checked(vm, replaced, to);
    append_checked(vm, replaced, piece);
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
  if (side == Padding::After) append_checked(vm, out, text);
  if (width > length) append_repeated(vm, out, fill, width - length);
  if (side == Padding::Before) append_checked(vm, out, text);
}

}  // namespace quintet
