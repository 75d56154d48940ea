// Changes a program by whole words, numbers and lines, which it borrows from the other inputs. A change of bytes seldom
// leaves anything that compiles.
#include <algorithm>
#include <cctype>
#include <random>
#include <string>
#include <string_view>
#include <vector>

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" size_t LLVMFuzzerMutate(char* data, size_t size, size_t most);

namespace quintet::fuzz {
namespace {

enum Kind { kWord, kNumber, kQuoted, kSign, kLine, kKindCount };

constexpr size_t kMostKept = 4096;
// clang-format off
constexpr std::string_view kEdges[] = {
    "0", "1", "2", "-1", "63", "64", "255", "256", "65536", "2147483647", "4294967296", "9007199254740993",
    "4611686018427387903", "-4611686018427387904", "9223372036854775807", "-9223372036854775808", "0.5", "-0.0", "1e308"};
// clang-format on

Kind kind_of(char first) {
  const auto byte = static_cast<unsigned char>(first);
  if (std::isdigit(byte) != 0) return kNumber;
  if (std::isalpha(byte) != 0 || byte == '_' || byte >= 0x80) return kWord;
  return first == '"' || first == '\'' ? kQuoted : kSign;
}

// The tokens of no language in particular, without the blanks.
std::vector<std::string_view> split(std::string_view text) {
  std::vector<std::string_view> tokens;
  for (size_t begin = 0, end = 1; begin < text.size(); begin = end++) {
    const Kind kind = kind_of(text[begin]);
    if (kind == kQuoted && text.find(text[begin], end) < begin + 16) end = text.find(text[begin], end) + 1;
    while (kind <= kNumber && end < text.size() && kind_of(text[end]) <= kNumber) ++end;
    if (text[begin] != ' ' && text[begin] != '\n') tokens.push_back(text.substr(begin, end - begin));
  }
  return tokens;
}

class Mutator {
 public:
  std::string mutate(std::string_view text, unsigned seed) {
    random_.seed(seed);
    const std::vector<std::string_view> tokens = split(text);
    if (tokens.empty()) return std::string(text);
    const auto any_token = [&] { return tokens[below(tokens.size())]; };
    const std::string_view sample = any_token();
    keep(kind_of(sample[0]), sample);
    keep(kLine, line_of(text, sample));

    const std::string_view token = any_token();
    const std::string_view line = line_of(text, token);
    const Kind kind = kind_of(token[0]);
    switch (below(8)) {
      case 0: return replace(text, line.substr(0, 0), borrow(kLine));
      case 1: return replace(text, line, "");
      case 2: return replace(text, line.substr(0, 0), line_of(text, sample));
      case 3: return replace(text, token, kind == kSign ? "" : sample);
      case 4: return replace(text, token, kind == kSign ? borrow(kSign) : kEdges[below(std::size(kEdges))]);
      case 5: return replace(text, token, borrow(static_cast<Kind>(below(kSign))));
      default: return replace(text, token, borrow(kind));
    }
  }

 private:
  size_t below(size_t bound) { return random_() % bound; }

  static std::string_view line_of(std::string_view text, std::string_view token) {
    const size_t offset = token.data() - text.data();
    const size_t begin = text.rfind('\n', offset) + 1;
    return text.substr(begin, std::min(text.find('\n', offset), text.size() - 1) + 1 - begin);
  }

  static std::string replace(std::string_view text, std::string_view part, std::string_view by) {
    return std::string(text).replace(part.data() - text.data(), part.size(), by);
  }

  // Only once, so that a common piece crowds out no rare one.
  void keep(Kind kind, std::string_view piece) {
    std::vector<std::string>& pieces = kept_[kind];
    if (std::find(pieces.begin(), pieces.end(), piece) != pieces.end()) return;
    (pieces.size() < kMostKept ? pieces.emplace_back() : pieces[below(kMostKept)]) = piece;
  }

  std::string_view borrow(Kind kind) {
    return kept_[kind].empty() ? std::string_view() : kept_[kind][below(kept_[kind].size())];
  }

  std::mt19937_64 random_;
  std::vector<std::string> kept_[kKindCount];
};

}  // namespace
}  // namespace quintet::fuzz

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" size_t LLVMFuzzerCustomMutator(char* data, size_t size, size_t most, unsigned seed) {
  static quintet::fuzz::Mutator mutator;
  if (seed % 4 == 0) return LLVMFuzzerMutate(data, size, most);
  return mutator.mutate({data, size}, seed).copy(data, most);
}
