// The few places where UTF-16 shows through UTF-8.
#include "languages/mewlix/strings.h"

#include "base/unicode.h"
#include "base/utf8.h"
#include "library/limits.h"
#include "library/text.h"

namespace quintet::mewlix {
namespace {

constexpr size_t kSurrogateBytes = 3;
constexpr char32_t kFirstPair = 0x10000;

char32_t code_point_at(std::string_view text, size_t offset) { return decode_utf8(text, offset); }

bool starts_with_low_half(std::string_view text) {
  return text.starts_with('\xED') && is_low_surrogate(code_point_at(text, 0));
}

bool ends_with_high_half(std::string_view text) {
  if (text.size() < kSurrogateBytes) return false;
  const size_t last = text.size() - kSurrogateBytes;
  return text[last] == '\xED' && is_high_surrogate(code_point_at(text, last));
}

// Writes every pair as its two halves. Bytes of this form are ordered, and found, as the units are.
std::string split_pairs(std::string_view text) {
  std::string halves;
  for (size_t offset = 0; offset < text.size();) {
    const char32_t code_point = decode_utf8(text, offset);
    if (code_point >= kFirstPair) append_utf8(halves, high_surrogate(code_point));
    append_utf8(halves, code_point >= kFirstPair ? low_surrogate(code_point) : code_point);
  }
  return halves;
}

// How many bytes of a text that starts with a malformed sequence could still have begun a character; at least one.
size_t malformed_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0xE0 || lead > 0xF4 || text.size() < 2) return 1;
  // The second byte rules out overlong forms, surrogates and what lies beyond Unicode.
  const int least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
  const int most = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
  const auto second = static_cast<unsigned char>(text[1]);
  if (second < least || second > most) return 1;
  return text.size() > 2 && is_continuation_byte(text[2]) ? 3 : 2;
}

// Unlike Unicode's set, it has the byte-order mark and lacks NEL.
bool is_blank(char32_t code_point) {
  return code_point == 0xFEFF || (code_point != 0x85 && unicode::is_space(code_point));
}

}  // namespace

String* slice(Heap& heap, String* string, size_t begin, size_t end) {
  const std::string_view text = string->view();
  if (string->is_ascii() || begin == end) return substring(heap, string, text.substr(begin, end - begin));
  const TextPosition first = locate(heap, string, begin);
  const TextPosition last = locate(heap, string, end);
  const size_t start = first.second_half ? first.offset + first.bytes : first.offset;
  const std::string_view whole = text.substr(start, last.offset - start);
  if (!first.second_half && !last.second_half) return substring(heap, string, whole);
  std::string part;
  if (first.second_half) append_utf8(part, low_surrogate(code_point_at(text, first.offset)));
  part += whole;
  if (last.second_half) append_utf8(part, high_surrogate(code_point_at(text, last.offset)));
  return new_string(heap, part);
}

int compare_units(std::string_view left, std::string_view right) {
  const size_t shorter = left.size() < right.size() ? left.size() : right.size();
  size_t same = 0;
  while (same < shorter && left[same] == right[same]) ++same;
  if (same == shorter) return static_cast<int>(left.size() > shorter) - static_cast<int>(right.size() > shorter);
  // Bytes are ordered as units are, unless a pair meets another kind of character. Two characters then decide.
  if (utf8_length(left[same]) < 4 && utf8_length(right[same]) < 4) {
    return static_cast<unsigned char>(left[same]) - static_cast<unsigned char>(right[same]);
  }
  const auto units_from_here = [&](std::string_view text) {
    return split_pairs(first_code_points(text.substr(same), 2));
  };
  return units_from_here(left).compare(units_from_here(right));
}

bool contains_units(Vm& vm, std::string_view text, std::string_view part) {
  if (!starts_with_low_half(part) && !ends_with_high_half(part)) return contains_text(text, part);
  check_text_size(vm, part.size());
  std::string wanted;
  append_by_blocks(vm, wanted, part, [&](std::string_view block) { wanted += split_pairs(block); });
  // The text passes through a window, which keeps enough of what came before to find a match across two blocks.
  std::string window;
  bool is_found = false;
  for_each_block(vm, text, [&](std::string_view block) {
    if (is_found) return;
    if (window.size() > wanted.size()) window.erase(0, window.size() - wanted.size());
    window += split_pairs(block);
    is_found = contains_text(window, wanted);
  });
  return is_found;
}

void append_units(std::string& text, std::string_view more) {
  if (splits_surrogate_pair(text, more)) {
    const size_t last = text.size() - kSurrogateBytes;
    const char32_t pair = join_surrogates(code_point_at(text, last), code_point_at(more, 0));
    text.resize(last);
    append_utf8(text, pair);
    more.remove_prefix(kSurrogateBytes);
  }
  text += more;
}

std::string join_halves(std::string text) {
  size_t kept = text.find('\xED');
  if (kept == std::string::npos) return text;
  for (size_t offset = kept; offset < text.size();) {
    const std::string_view rest = std::string_view(text).substr(offset);
    if (ends_with_high_half(rest.substr(0, kSurrogateBytes)) && starts_with_low_half(rest.substr(kSurrogateBytes))) {
      kept += encode_utf8(join_surrogates(code_point_at(rest, 0), code_point_at(rest, kSurrogateBytes)), &text[kept]);
      offset += 2 * kSurrogateBytes;
    } else {
      text[kept++] = text[offset++];
    }
  }
  text.resize(kept);
  return text;
}

std::string decode_foreign_text(std::string_view bytes) {
  std::string text;
  for (size_t invalid = 0; (invalid = find_invalid_utf8(bytes)) != std::string_view::npos;) {
    text += bytes.substr(0, invalid);
    append_utf8(text, kReplacementCharacter);
    bytes.remove_prefix(invalid + malformed_length(bytes.substr(invalid)));
  }
  text += bytes;
  return text;
}

std::string_view trim_blanks(std::string_view text) { return unicode::trim(text, is_blank); }

}  // namespace quintet::mewlix
