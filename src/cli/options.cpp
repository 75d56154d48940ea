// The parsing is getopt_long's, which costs nothing at start-up and behaves as users of other commands expect.
#include "cli/options.h"

#include <getopt.h>

#include <algorithm>

#include "base/concat.h"
#include "base/suggestion.h"
#include "quintet/error.h"

namespace quintet {
namespace {

// What getopt_long gives for an operand, and for the first of our options.
constexpr int kOperand = 1;
constexpr int kFirstOption = 256;

struct GetoptTables {
  explicit GetoptTables(const Options& options) {
    for (const Option& entry : options) {
      const bool takes_value = !entry.value_name.empty();
      if (!entry.short_name.empty()) letters += concat(entry.short_name, takes_value ? ":" : "");
      const int code = kFirstOption + static_cast<int>(names.size());
      names.push_back({entry.name.c_str(), takes_value ? required_argument : no_argument, nullptr, code});
    }
    names.push_back({});
  }

  // Operands come in their place, and the messages are ours.
  std::string letters = "-:";
  std::vector<option> names;
};

const Option& option_for(int code, const Options& options) {
  if (code >= kFirstOption) return options[static_cast<size_t>(code - kFirstOption)];
  return *std::find_if(options.begin(), options.end(),
                       [&](const Option& entry) { return entry.short_name.starts_with(static_cast<char>(code)); });
}

[[noreturn]] void fail_bad_option(int code, std::string_view word, const Options& options) {
  if (code >= kFirstOption) fail_usage(concat("--", option_for(code, options).name, " takes no value"));
  const std::string name = code != 0 ? concat("-", static_cast<char>(code)) : concat(word.substr(0, word.find('=')));
  NearestName nearest(name);
  if (code == 0) {
    for (const Option& entry : options) nearest.consider("--" + entry.name);
  }
  fail_usage(concat("unknown option '", name, "'"), nearest.name().empty() ? "--help lists them" : nearest.help());
}

}  // namespace

void fail_usage(std::string message, std::string help) {
  Error error(Error::Kind::Usage, std::move(message));
  error.help = std::move(help);
  throw error;
}

Words parse_options(const Words& words, const Options& options,
                    const std::function<bool(const std::string&)>& ends_options) {
  const GetoptTables tables(options);
  Words copies = {""};
  copies.insert(copies.end(), words.begin(), words.end());
  std::vector<char*> pointers;
  for (std::string& word : copies) pointers.push_back(word.data());
  pointers.push_back(nullptr);

  Words operands;
  optind = 0;
  const auto count = static_cast<int>(copies.size());
  for (int code = 0;
       (code = getopt_long(count, pointers.data(), tables.letters.c_str(), tables.names.data(), nullptr)) != -1;) {
    const std::string_view word = pointers[static_cast<size_t>(optind) - 1];
    if (code == '?') fail_bad_option(optopt, word, options);
    if (code == ':') fail_usage(concat(word, " needs a value: ", option_for(optopt, options).value_name));
    if (code != kOperand) {
      option_for(code, options).apply(optarg != nullptr ? optarg : "");
      continue;
    }
    operands.emplace_back(word);
    if (operands.size() == 1 && ends_options(operands[0])) break;
  }
  operands.insert(operands.end(), copies.begin() + optind, copies.end());
  return operands;
}

std::string describe_options(const Options& options) {
  constexpr size_t kHelpColumn = 32;
  std::string text;
  for (const Option& entry : options) {
    std::string line = entry.short_name.empty() ? "      " : concat("  -", entry.short_name, ", ");
    line += concat("--", entry.name, entry.value_name.empty() ? "" : "=", entry.value_name, " ");
    line.resize(std::max(line.size(), kHelpColumn), ' ');
    text += concat(line, entry.help, "\n");
  }
  return text;
}

}  // namespace quintet
