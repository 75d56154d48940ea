// What a language gives the engine: a Language, which has no state and is cheap to make, and a Session for each
// program that runs. A language's folder exports nothing else.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.h"
#include "base/source.h"
#include "library/table.h"
#include "vm/vm.h"

namespace quintet {

struct ClassifiedToken;
struct Outline;

// A command-line option that only this language has.
struct LanguageOption {
  // Without dashes: "no-std".
  std::string_view name;
  std::string_view help;
  // What the help calls its value; empty for a flag.
  std::string_view value_name = {};
  // One letter, or empty.
  std::string_view short_name = {};
};

struct LanguageFacts {
  // As on the command line, and as in prose.
  std::string_view name;
  std::string_view title;
  // In lower case, with the dot.
  std::span<const std::string_view> extensions;
  // Everything that `quintet doc` shows, and whose examples the tests run.
  std::span<const Topic> library;
  std::span<const LanguageOption> options = {};
  // If not empty, running a folder means running this file in it, and any YAML file is taken for such a project.
  std::string_view project_file = {};
  // Whether the words after the file are the script's. If not, options may stand there too.
  bool takes_arguments = true;
  // What completion offers beside names.
  std::span<const std::string_view> keywords = {};
  // Whether each line of a program has a value that an editor should show beside it.
  bool has_line_values = false;
};

struct SessionOptions {
  struct Given {
    std::string name;
    std::string value;
  };

  // The value of one of the language's own options, which is empty for a flag; null if it was not given.
  const std::string* find(std::string_view name) const;

  std::vector<Given> given;
  // The program is loaded so that others can call it. Its top-level names must stay reachable by Session::find, and
  // it prints only what it asks to print.
  bool as_library = false;
  // A person is typing. `compile` and `run` are called for each entry; definitions last, also after an error; and
  // values are shown as the language's prompt shows them.
  bool interactive = false;
  // If not null, a tool wants to know what `compile` finds: see library/outline.h. It outlives the session.
  Outline* outline = nullptr;
};

// One level of a value on its way between a language and the outside: C++, or another language.
struct Plain {
  enum class Kind : uint8_t { Scalar, List, Map };

  Kind kind = Kind::Scalar;
  // Nil, a Bool, an Int, a Float or a String.
  Value scalar = Value::nil();
  // The language's own values. In a map, each key is followed by its value.
  std::vector<Value> items = {};
};

// A function of the embedding program. Calling `function` with that many arguments calls it; without a result it gives
// what `from_plain` makes of Nil.
struct HostFunction {
  Value function;
  uint32_t parameters = 0;
  bool has_result = false;
};

// Owns a language's Semantics and the Vm that runs it. It is made, used and destroyed on a MachineStack.
class Session {
 public:
  virtual ~Session() = default;

  virtual Vm& vm() = 0;

  // Gives the top level of a program, whose source is named by its path. Errors are thrown.
  virtual Closure* compile(const SourceRef& source) = 0;
  // Likewise for the project that the file at `path` describes. Only for a language with a project file.
  virtual Closure* compile_project(std::string_view path);
  // Runs what `compile` gave. Override it for what must happen before or after.
  virtual void run(Closure* main) { vm().call(main); }

  // The rest serves embedding and calls between languages. By default each fails.

  // Before `compile`: makes a function callable by that name, unless the program defines the name itself.
  virtual void define(std::string_view name, const HostFunction& function);
  // After `run`, with `as_library`: the function or else the variable of that name at the top level, or Undefined.
  virtual Value find(std::string_view name);
  // Calls what `find` gave. By default it is Vm::apply.
  virtual Value call(Value function, Values arguments) { return vm().apply(function, arguments); }
  // These convert one level, and fail if there is no counterpart. The engine does the nesting, and finds cycles.
  // Neither may call into the VM.
  virtual Plain to_plain(Value value);
  virtual Value from_plain(const Plain& plain);
};

// The code of a language that is reached without a session.
struct LanguageEntries {
  // `start_session` of its Session's class.
  std::unique_ptr<Session> (*start)(Host&, const VmOptions&, const SessionOptions&);
  // The tokens of a source, in order and without overlap. Only the lexer's errors are thrown.
  std::vector<ClassifiedToken> (*classify)(const SourceRef&);
  // The source as highlighted HTML. May be null.
  std::string (*highlight)(const SourceRef&) = nullptr;
};

template <typename OwnSession>
std::unique_ptr<Session> start_session(Host& host, const VmOptions& vm_options, const SessionOptions& options) {
  return std::make_unique<OwnSession>(host, vm_options, options);
}

class Language {
 public:
  Language(const LanguageFacts& facts, const LanguageEntries& entries) : facts_(facts), entries_(entries) {}

  const LanguageFacts& facts() const { return facts_; }

  std::unique_ptr<Session> start(Host& host, const VmOptions& vm_options, const SessionOptions& options) const {
    return entries_.start(host, vm_options, options);
  }
  std::vector<ClassifiedToken> classify(const SourceRef& source) const;
  // Fails if the language has no such thing.
  std::string highlight(const SourceRef& source) const;

 private:
  LanguageFacts facts_;
  LanguageEntries entries_;
};

}  // namespace quintet
