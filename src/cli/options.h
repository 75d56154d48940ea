// A table of options, from which both the parsing and the help come.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace quintet {

using Words = std::vector<std::string>;

struct Option {
  std::string name;
  // One letter, or empty.
  std::string_view short_name;
  // Empty for a flag.
  std::string_view value_name;
  std::string help;
  std::function<void(const std::string& value)> apply;
};

using Options = std::vector<Option>;

[[noreturn]] void fail_usage(std::string message, std::string help = {});

// Applies the options in `words`, and gives the other words. They may be mixed up to "--", or up to a first operand for
// which `ends_options` holds.
Words parse_options(const Words& words, const Options& options,
                    const std::function<bool(const std::string&)>& ends_options);

std::string describe_options(const Options& options);

}  // namespace quintet
