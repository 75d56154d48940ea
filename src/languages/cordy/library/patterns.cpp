// Splitting, replacing and searching, by a regular expression or by plain text.
#include <memory>
#include <string>
#include <vector>

#include "base/ascii.h"
#include "base/numbers.h"
#include "languages/cordy/iteration.h"
#include "languages/cordy/library/library.h"
#include "languages/cordy/printing.h"
#include "library/regex.h"
#include "library/text.h"

namespace quintet::cordy {
namespace {

constexpr size_t kNone = std::string_view::npos;

bool is_punctuation(char c) { return c > ' ' && c < '\x7f' && !is_letter(c) && !is_digit(c); }

bool is_special(char c) {
  switch (c) {
    // clang-format off
    case '\\': case '^': case '$': case '.': case '|': case '?': case '*': case '+':
    case '(': case ')': case '[': case '{': return true;
    // clang-format on
    default: return false;
  }
}

// Whether a pattern means nothing but itself, or is a delimiter that nobody would mean as a regular expression.
bool is_plain_text(std::string_view pattern) {
  bool has_special = false;
  for (const char c : pattern) has_special = has_special || is_special(c);
  if (!has_special || pattern.size() == 1) return true;
  if (pattern.size() == 3 && pattern[0] == ' ' && is_punctuation(pattern[1]) && pattern[2] == ' ') return true;
  const size_t first = pattern.find_first_not_of(' ');
  const std::string_view run = pattern.substr(first, pattern.find_last_not_of(' ') + 1 - first);
  return run.find_first_not_of('.') == kNone || run.find_first_not_of('|') == kNone;
}

// Null if the pattern is to be taken as plain text.
std::shared_ptr<Regex> regex_unless_plain(Vm& vm, std::string_view pattern) {
  if (is_plain_text(pattern)) return nullptr;
  std::shared_ptr<Regex> regex = Regex::get(vm, pattern);
  return regex->is_valid() ? regex : nullptr;
}

// Calls `visit(gap, match)` for each match, with the text between it and the one before. An empty match that touches
// the one before does not count. Gives the text after the last.
template <typename Visit>
std::string_view for_each_match(Vm& vm, Regex& regex, std::string_view text, Visit visit) {
  RegexMatch match;
  size_t done = 0;
  bool has_matched = false;
  for (size_t from = 0; from <= text.size() && regex.find(vm, text, from, match);) {
    const bool is_empty = match.begin() == match.end();
    if (!is_empty || !has_matched || match.end() != done) visit(text.substr(done, match.begin() - done), match);
    has_matched = true;
    from = done = match.end();
    if (is_empty) from += from < text.size() ? utf8_length(text[from]) : 1;
  }
  return text.substr(done);
}

// `append(out, match)` writes what takes the place of a match.
template <typename Append>
std::string replace_matches(Vm& vm, Regex& regex, std::string_view text, Append append) {
  std::string out;
  const std::string_view rest = for_each_match(vm, regex, text, [&](std::string_view gap, const RegexMatch& match) {
    append_checked(vm, out, gap);
    append(out, match);
  });
  append_checked(vm, out, rest);
  return out;
}

Value match_value(Heap& heap, const Regex& regex, const RegexMatch& match) {
  if (regex.group_count() == 0) return new_string(heap, match.text());
  Tuple* groups = allocate_tuple(heap, regex.group_count() + 1);
  for (size_t number = 0; number < groups->size; ++number) {
    const std::optional<std::string_view> group = match.group(number);
    groups->items[number] = group ? new_string(heap, *group) : Value::nil();
  }
  return groups;
}

// A replacement string, taken apart once for all the matches.
class Replacement {
 public:
  // Plain text, for which `regex` is null, has no group but the whole match.
  Replacement(Vm& vm, std::string_view text, const Regex* regex) {
    for (size_t dollar = 0, from = 0; (dollar = text.find('$', from)) != kNone; vm.poll()) {
      const std::string_view rest = text.substr(dollar + 1);
      const Reference reference = read_reference(rest);
      const std::optional<size_t> group = group_named(reference.name, regex);
      from = dollar + 1;
      if (!group && !rest.starts_with('$')) continue;
      push_charged(vm.heap(), pieces_, {text.substr(0, group ? dollar : dollar + 1), group});
      text = rest.substr(group ? reference.length : 1);
      from = 0;
    }
    last_ = text;
  }

  // `group(number)` gives the text of a group.
  template <typename Group>
  void append_to(Vm& vm, std::string& out, Group group) const {
    for (const Piece& piece : pieces_) {
      append_checked(vm, out, piece.before);
      if (piece.group) append_checked(vm, out, group(*piece.group));
      vm.poll();
    }
    append_checked(vm, out, last_);
  }

 private:
  struct Piece {
    std::string_view before;
    // None follows the dollar sign that `$$` stands for.
    std::optional<size_t> group;
  };
  struct Reference {
    std::string_view name;
    size_t length;
  };

  // `text` is what follows a dollar sign.
  static Reference read_reference(std::string_view text) {
    const size_t start = text.starts_with('{') ? 1 : 0;
    size_t end = start;
    while (end < text.size() && is_name_part(text[end])) ++end;
    if (start != 0 && !text.substr(end).starts_with('}')) return {};
    return {text.substr(start, end - start), end + start};
  }

  static std::optional<size_t> group_named(std::string_view name, const Regex* regex) {
    if (const std::optional<uint64_t> number = parse_unsigned(name)) {
      return *number <= (regex != nullptr ? regex->group_count() : 0) ? number : std::nullopt;
    }
    return regex != nullptr && !name.empty() ? regex->group_number(name) : std::nullopt;
  }

  std::vector<Piece> pieces_;
  std::string_view last_;
};

List* split(Vm& vm, std::string_view pattern, String* string) {
  if (pattern.empty()) return to_list(vm, string);
  const std::shared_ptr<Regex> regex = regex_unless_plain(vm, pattern);
  if (regex == nullptr) return split_text(vm, Tag::List, string->view(), pattern);
  Heap& heap = vm.heap();
  List* pieces = new_list(heap, Tag::List, 3);
  const auto add = [&](std::string_view piece) { push_back(heap, pieces, new_string(heap, piece)); };
  add(for_each_match(vm, *regex, string->view(), [&](std::string_view gap, const RegexMatch&) { add(gap); }));
  return pieces;
}

std::string replace_by_text(Vm& vm, std::string_view pattern, std::string_view replacer, std::string_view text) {
  const std::shared_ptr<Regex> regex = regex_unless_plain(vm, pattern);
  const Replacement replacement(vm, replacer, regex.get());
  if (regex == nullptr) {
    std::string expanded;
    replacement.append_to(vm, expanded, [&](size_t /*number*/) { return pattern; });
    return replace_all(vm, text, pattern, expanded);
  }
  return replace_matches(vm, *regex, text, [&](std::string& out, const RegexMatch& match) {
    replacement.append_to(vm, out, [&](size_t number) { return match.group(number).value_or(""); });
  });
}

std::string replace(Vm& vm, const Native& self, std::string_view pattern, Value replacer, std::string_view text) {
  if (replacer.is(Tag::String)) return replace_by_text(vm, pattern, replacer.as<String>()->view(), text);
  if (!is_function(replacer) && !replacer.is(Tag::List))
    fail_type(self, "a str or a function as its replacer", replacer);
  const std::shared_ptr<Regex> regex = Regex::get(vm, pattern);
  return replace_matches(vm, *regex, text, [&](std::string& out, const RegexMatch& match) {
    const Value piece = vm.call(replacer, match_value(vm.heap(), *regex, match));
    if (!piece.is(Tag::String)) fail("the function of replace must give a str, not ", a_type(piece));
    append_checked(vm, out, piece.as<String>()->view());
  });
}

List* search(Vm& vm, std::string_view pattern, std::string_view text) {
  const std::shared_ptr<Regex> regex = Regex::get(vm, pattern);
  List* matches = new_list(vm.heap(), Tag::List, 3);
  RegexMatch match;
  for (size_t from = 0; regex->find(vm, text, from, match) && match.end() != from; from = match.end()) {
    push_back(vm.heap(), matches, match_value(vm.heap(), *regex, match));
  }
  return matches;
}

constexpr Native kRows[] = {
    define<split>({
        .name = "split",
        .parameters = "pattern, x",
        .result = "list",
        .summary = "The pieces of `x` between the matches of a regular expression, empty ones too. A lone punctuation "
                   "mark, a run of dots or bars, and an invalid pattern are taken as plain text.",
        .example = "print('1.2.3' . split('.'), 'a,  b;c' . split('[,;] *'))",
        .output = "['1', '2', '3'] ['a', 'b', 'c']",
    }),
    define<replace>({
        .name = "replace",
        .parameters = "pattern, replacer, x",
        .result = "str",
        .summary = "Replaces every match. With a string, in which `$1` or `${name}` stands for a group and `$$` for a "
                   "dollar sign, the pattern is read as by `split`. A function gets each match as `search` gives it.",
        .example = "print('Ada Byron' . replace('(\\w+) (\\w+)', '$2, $1'), 'a-b' . replace('\\w', to_upper))",
        .output = "Byron, Ada A-B",
    }),
    define<search>({
        .name = "search",
        .parameters = "pattern, x",
        .result = "list",
        .summary =
            "The matches of a regular expression, up to the first that makes no progress. If it has groups, each "
            "is a vector of the whole match and the groups.",
        .example = "print('x=3, y=-14' . search('-?\\d+'), 'k:9' . search('(\\w):(\\d)'))",
        .output = "['3', '-14'] [('k:9', 'k', '9')]",
        .details = kDeclarable,
    }),
};

}  // namespace

constexpr Topic kPatternFunctions("Patterns", kRows);

}  // namespace quintet::cordy
