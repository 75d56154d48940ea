#include "languages/lavendeux/library/patterns.h"

#include "library/regex.h"
#include "library/text.h"

namespace quintet::lavendeux {
namespace {

// Where the body of a /body/flags ends; npos if the pattern doesn't have that form.
size_t end_of_body(std::string_view pattern) {
  if (!pattern.starts_with('/')) return std::string_view::npos;
  size_t end = 1;
  while (end < pattern.size() && pattern[end] != '/') end += pattern[end] == '\\' ? 2 : 1;
  const bool is_literal =
      end < pattern.size() && pattern.find_first_not_of("imsUuxg", end + 1) == std::string_view::npos;
  return is_literal ? end : std::string_view::npos;
}

RegexOptions options_of(std::string_view flags, bool whole) {
  const auto has = [&](char flag) { return flags.find(flag) != std::string_view::npos; };
  return {.ignore_case = has('i'),
          .multiline = has('m'),
          .dot_matches_all = has('s'),
          .lazy = has('U'),
          .extended = has('x'),
          .whole = whole,
          .regular = true};
}

bool test(Vm& vm, std::string_view text, std::string_view pattern, bool whole) {
  if (const size_t end = end_of_body(pattern); end != std::string_view::npos) {
    return Regex::get(vm, pattern.substr(1, end - 1), options_of(pattern.substr(end + 1), whole))->test(vm, text);
  }
  if (whole ? text == pattern : contains_text(text, pattern)) return true;
  if (!has_regex_syntax(pattern)) return false;
  const std::shared_ptr<Regex> regex = Regex::get(vm, pattern, options_of("", whole));
  return regex->is_valid() && regex->test(vm, text);
}

}  // namespace

bool pattern_found(Vm& vm, std::string_view text, std::string_view pattern) { return test(vm, text, pattern, false); }
bool pattern_matches(Vm& vm, std::string_view text, std::string_view pattern) { return test(vm, text, pattern, true); }

}  // namespace quintet::lavendeux
