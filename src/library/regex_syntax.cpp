#include "library/regex_syntax.h"

namespace quintet {
namespace {

struct NamedClass {
  std::string_view name;
  std::string_view members;
};

// Each ends in a range, so that a hyphen after it stays a hyphen.
constexpr NamedClass kNamedClasses[] = {
    {"[:alnum:]", "0-9A-Za-z"},
    {"[:alpha:]", "A-Za-z"},
    {"[:blank:]", R"(\t\x20-\x20)"},
    {"[:cntrl:]", R"(\x7F\x00-\x1F)"},
    {"[:digit:]", "0-9"},
    {"[:graph:]", "!-~"},
    {"[:lower:]", "a-z"},
    {"[:print:]", R"(\x20-~)"},
    {"[:punct:]", R"(!-/:-@\[-`{-~)"},
    {"[:space:]", R"(\x20\t-\r)"},
    {"[:upper:]", "A-Z"},
    {"[:word:]", "0-9_A-Za-z"},
};

const NamedClass* leading_named_class(std::string_view text) {
  for (const NamedClass& named : kNamedClasses) {
    if (text.starts_with(named.name)) return &named;
  }
  return nullptr;
}

}  // namespace

std::string in_pcre2_syntax(std::string_view pattern) {
  std::string spelt;
  bool in_class = false;
  while (!pattern.empty()) {
    size_t length = pattern[0] == '\\' && pattern.size() > 1 ? 2 : 1;
    if (const NamedClass* named = in_class ? leading_named_class(pattern) : nullptr) {
      length = named->name.size();
      spelt += named->members;
    } else {
      if (pattern[0] == '[' || pattern[0] == ']') in_class = pattern[0] == '[';
      spelt += pattern.starts_with("\\u{") ? "\\x" : pattern.substr(0, length);
    }
    pattern.remove_prefix(length);
  }
  return spelt;
}

}  // namespace quintet
