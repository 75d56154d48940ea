// The exceptions that end a script. Whoever finds a fault says only what is wrong: the VM adds where it happened,
// and the calls that led there, as it unwinds.
#pragma once

#include <cstddef>
#include <exception>
#include <string>
#include <utility>
#include <vector>

#include "base/concat.h"
#include "base/source.h"

namespace quintet {

// One active call: the function, which is nameless at the top level, and the place that it had reached.
struct CallRecord {
  std::string function;
  Location location;
};

// A fault of the script, found when compiling or when running.
struct ScriptError : std::exception {
  static constexpr int kNoCode = -1;

  explicit ScriptError(std::string text, Location where = {}) : message(std::move(text)), location(std::move(where)) {}
  const char* what() const noexcept override { return message.c_str(); }

  std::string message;
  Location location;
  // A hint at the fix, such as the nearest known name. May be empty.
  std::string help;
  // For a language that numbers its errors. Those that the shared layers raise have none.
  int code = kNoCode;
  // The text ended where more was needed: a prompt would ask for another line.
  bool incomplete = false;
  // Innermost first. Of a deep stack only both ends are kept: `omitted_calls` are missing after `kInnermostCalls`.
  static constexpr size_t kInnermostCalls = 12;
  static constexpr size_t kOutermostCalls = 4;
  std::vector<CallRecord> calls;
  size_t omitted_calls = 0;
};

// The script asked to stop. Nothing in a script can catch it.
struct ScriptExit {
  int status = 0;
};

// A limit on time or memory was passed, or the run was cancelled. It is no ScriptError, so that nothing in a script
// can catch it; `error` says which, and where.
struct LimitExceeded {
  ScriptError error;
};

[[noreturn]] void throw_error(std::string message, Location location = {}, std::string help = {});

// Raises a run-time error whose message is the parts, joined.
template <typename... Parts>
[[noreturn, gnu::cold, gnu::noinline]] void fail(const Parts&... parts) {
  throw_error(concat(parts...));
}

// Raises an error at a known place, as a front end does.
template <typename... Parts>
[[noreturn, gnu::cold, gnu::noinline]] void fail_at(const SourceRef& source, Span span, const Parts&... parts) {
  throw_error(concat(parts...), {source, span});
}

}  // namespace quintet
