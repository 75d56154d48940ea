// Mewlix's run-time errors. Each has an id that a program can test, which travels as the code of a ScriptError.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "base/error.h"
#include "runtime/function.h"

namespace quintet::mewlix {

enum class ErrorId : uint8_t {
  TypeMismatch,
  InvalidOperation,
  InvalidConversion,
  CatOnComputer,
  Console,
  Graphic,
  InvalidImport,
  Critical,
  // Also that of every error which the shared layers raise.
  External,
};

ScriptError make_error(ErrorId id, std::string_view message, std::string help);
[[noreturn]] void raise_with_help(ErrorId id, std::string_view message, std::string help);

template <typename... Parts>
[[noreturn, gnu::cold, gnu::noinline]] void raise(ErrorId id, const Parts&... parts) {
  raise_with_help(id, concat(parts...), {});
}

// The message without the name of its id.
std::string_view bare_message(const ScriptError& error);

// Gives what `work()` gives. An error of the host in it gets the id, and `context` before its message.
template <typename Work>
auto with_error_id(ErrorId id, std::string_view context, Work work) {
  try {
    return work();
  } catch (const ScriptError& error) {
    if (error.code != ScriptError::kNoCode) throw;
    raise_with_help(id, concat(context, error.message), error.help);
  }
}

// The box `std.error`.
Value new_error_ids(Vm& vm);

// What a handler keeps of an error. Programs never see it, so `rethrow` raises the error as it was.
Value keep_error(Vm& vm, const ScriptError& error);

// (kept error): the box that a handler's name stands for.
extern const Native kErrorBox;
// (kept error)
extern const Native kRethrow;
// (value, text that says where)
extern const Native kExplode;
// (message, help): a misuse of a name, which the lowering saw coming.
extern const Native kFailName;

}  // namespace quintet::mewlix
