// The names of the errors, and their way to a handler and back.
#include "languages/mewlix/errors.h"

#include <utility>

#include "languages/mewlix/printing.h"
#include "languages/mewlix/values.h"
#include "library/table.h"

namespace quintet::mewlix {
namespace {

struct ErrorNames {
  std::string_view key;
  std::string_view name;
};

// In the order of ErrorId.
constexpr ErrorNames kErrorNames[] = {
    {"TypeMismatch", "type mismatch"},
    {"InvalidOperation", "invalid operation"},
    {"InvalidConversion", "invalid conversion"},
    {"CatOnComputer", "cat on computer"},
    {"Console", "console"},
    {"Graphic", "graphic"},
    {"InvalidImport", "invalid import"},
    {"CriticalError", "critical error"},
    {"ExternalError", "external error"},
};

struct KeptError : Foreign {
  static constexpr ForeignKind kKind = ForeignKind::KeptError;

  explicit KeptError(ScriptError caught) : error(std::move(caught)) {}  // NOLINT(*-throw-keyword-missing)
  void trace(Tracer& tracer) const override { tracer.count_bytes(error.message.size()); }

  ScriptError error;
};

Value error_box(Vm& vm, KeptError* kept) {
  const ScriptError& error = kept->error;
  const int id = error.code == ScriptError::kNoCode ? static_cast<int>(ErrorId::External) : error.code;
  return new_box(vm, {{"name", new_string(vm.heap(), kErrorNames[id].name)},
                      {"id", Value::floating(id)},
                      {"message", new_string(vm.heap(), error.message)}});
}

void rethrow(KeptError* kept) { throw ScriptError(kept->error); }

void explode(Vm& vm, Value value, String* place) {
  const String* text = text_of(vm, value);
  raise(ErrorId::CatOnComputer, text->view(), place->view());
}

void fail_name(std::string_view message, std::string_view help) {
  raise_with_help(ErrorId::External, message, std::string(help));
}

}  // namespace

ScriptError make_error(ErrorId id, std::string_view message, std::string help) {
  const int code = static_cast<int>(id);
  ScriptError error(id == ErrorId::External ? std::string(message)
                                            : concat("[", kErrorNames[code].name, "] ", message));
  error.code = code;
  error.help = std::move(help);
  return error;
}

void raise_with_help(ErrorId id, std::string_view message, std::string help) {
  throw make_error(id, message, std::move(help));
}

std::string_view bare_message(const ScriptError& error) {
  const std::string_view message = error.message;
  const bool is_named = error.code != ScriptError::kNoCode && error.code != static_cast<int>(ErrorId::External);
  return is_named ? message.substr(message.find(']') + 2) : message;
}

Value new_error_ids(Vm& vm) {
  Record* box = new_box(vm, {});
  double id = 0;
  for (const ErrorNames& names : kErrorNames) {
    set_field(vm.heap(), box, intern(vm.heap(), names.key), Value::floating(id++));
  }
  return box;
}

Value keep_error(Vm& vm, const ScriptError& error) {
  vm.heap().charge(error.message.size());
  return vm.heap().make<KeptError>(error);
}

constexpr Native kErrorBox = define<error_box>({.name = "pounce on"});
constexpr Native kRethrow = define<rethrow>({.name = "rethrow"});
constexpr Native kExplode = define<explode>({.name = "explode"});
constexpr Native kFailName = define<fail_name>({.name = "name"});

}  // namespace quintet::mewlix
