// Tables that pair keywords or punctuation with token kinds:
//
//     constexpr Spelling<TokenKind> kKeywords[] = {{"if", TokenKind::If}, ...};
#pragma once

#include <cstddef>
#include <string_view>

namespace quintet {

template <typename Kind>
struct Spelling {
  std::string_view text;
  Kind kind;
};

// The kind of the entry spelled `text`, or `otherwise`.
template <typename Kind, size_t kCount>
constexpr Kind kind_of(const Spelling<Kind> (&table)[kCount], std::string_view text, Kind otherwise) {
  for (const Spelling<Kind>& entry : table) {
    if (entry.text.size() == text.size() && entry.text[0] == text[0] && entry.text == text) return entry.kind;
  }
  return otherwise;
}

// The first spelling of `kind`; empty if it has none.
template <typename Kind, size_t kCount>
constexpr std::string_view spelling_of(const Spelling<Kind> (&table)[kCount], Kind kind) {
  for (const Spelling<Kind>& entry : table) {
    if (entry.kind == kind) return entry.text;
  }
  return {};
}

}  // namespace quintet
