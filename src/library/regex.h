// Regular expressions in Perl's syntax, over code points. `$` matches only at the very end, and \d, \w and \s follow
// Unicode, and classes such as [:alpha:] do not. Patterns and subjects must be valid UTF-8.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace quintet {

class Vm;

// Without any, a pattern matches nothing but its own text.
inline bool has_regex_syntax(std::string_view pattern) {
  return pattern.find_first_of("\\^$.[|()?*+{") != std::string_view::npos;
}

struct RegexOptions {
  bool ignore_case = false;
  bool multiline = false;        // ^ and $ match at line ends too
  bool dot_matches_all = false;  // also a line feed
  bool lazy = false;             // swaps greedy and lazy repetition
  bool extended = false;         // blanks in the pattern mean nothing
  bool whole = false;            // a match must cover all of the subject
  // Backreferences and look-around are invalid. In return `Regex::test` copes with patterns that backtrack badly.
  bool regular = false;

  bool operator==(const RegexOptions&) const = default;
};

// Where a pattern matched. Group 0 is the whole match. Reuse one for a series of searches: then they allocate nothing.
class RegexMatch {
 public:
  size_t begin() const { return offsets_[0]; }
  size_t end() const { return offsets_[1]; }
  std::string_view text() const { return subject_.substr(begin(), end() - begin()); }
  // Nothing for a group that took no part.
  std::optional<std::string_view> group(size_t number) const;

 private:
  friend class Regex;

  std::string_view subject_;
  std::vector<size_t> offsets_;
};

class Regex {
 public:
  // The pattern, compiled or taken from the program's cache. One that is not valid is returned too: ask it.
  static std::shared_ptr<Regex> get(Vm& vm, std::string_view pattern, RegexOptions options = {});

  Regex(std::string_view pattern, RegexOptions options, bool interruptible);
  ~Regex();
  Regex(const Regex&) = delete;
  Regex& operator=(const Regex&) = delete;

  bool is_valid() const { return problem_.empty(); }
  // Fails, saying what is wrong with the pattern, unless it is valid. So do `find` and `test`.
  void require_valid() const;

  // Not counting group 0.
  size_t group_count() const { return group_count_; }
  std::optional<size_t> group_number(std::string_view name) const;

  // The first match that starts at or after the byte `from`, which is at the start of a character or at the end. Fails
  // if the pattern backtracks beyond reason.
  bool find(Vm& vm, std::string_view subject, size_t from, RegexMatch& match);
  // Whether there is any match.
  bool test(Vm& vm, std::string_view subject);

 private:
  class Program;

  size_t find_plain_text(std::string_view subject, size_t from) const;
  // Whether a result of PCRE2 means a match. Fails if it means an error.
  bool is_match(int result) const;

  std::string pattern_;
  RegexOptions options_;
  std::string problem_;
  size_t group_count_ = 0;
  // Null for a pattern that is plain text, or not valid.
  std::unique_ptr<Program> program_;
};

}  // namespace quintet
