// The one exception that the API throws. The engine and its scripts stay usable after it.
#pragma once

#include <exception>
#include <string>
#include <utility>
#include <vector>

namespace quintet {

class Error : public std::exception {
 public:
  enum class Kind {
    // The script is at fault, when compiled or when run.
    Script,
    // The caller is: an unknown language or name, a file that can't be read, a value of another type.
    Usage,
    // The limit on time or on memory was passed.
    Limit,
    Cancelled,
    // A function that was called asked for the program to end, and so has no result.
    Exit,
    // Standard output could not be written.
    Output,
  };

  // Lines and columns count from 1, the latter in code points. Line 0 is nowhere.
  struct Position {
    std::string file;
    unsigned line = 0;
    unsigned column = 0;
  };

  struct Call {
    // Empty for the top level.
    std::string function;
    Position position;
  };

  Error(Kind error_kind, std::string text) : kind(error_kind), message(std::move(text)) {}

  const char* what() const noexcept override { return report.empty() ? message.c_str() : report.c_str(); }

  Kind kind;
  std::string message;
  // A hint at the fix. May be empty.
  std::string help;
  Position position;
  // Innermost first. Of a deep stack only both ends are here.
  std::vector<Call> calls;
  // All of the above as the command line shows it, with the source line; plain, and with a terminal's colours. Both are
  // empty if there is only a message.
  std::string report;
  std::string colored_report;
};

}  // namespace quintet
