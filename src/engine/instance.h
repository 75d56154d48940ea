// One program inside an engine: a language's session, joined to the engine's limits, to the host's functions and to the
// other languages. It is made and used only within EngineCore::enter.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/engine_core.h"
#include "library/polyglot.h"

namespace quintet {

// Throws a usage Error for an option that the language doesn't have.
SessionOptions session_options(const Program& program, const LanguageFacts& facts);

class Instance final : public std::enable_shared_from_this<Instance>, private OtherLanguages {
 public:
  Instance(EngineCore& core, const Language& language, const SessionOptions& options);
  ~Instance();
  Instance(const Instance&) = delete;
  Instance& operator=(const Instance&) = delete;

  const Language& language() const { return language_; }
  Session& session() { return *session_; }

  // Counts memory that it keeps outside its heap against the limit, for as long as it lives.
  void reserve(size_t bytes);

  void compile(ProgramInput input);
  void compile(const SourceRef& source);
  // What was compiled and has not been run, or null.
  Closure* compiled() const { return compiled_ ? compiled_->as<Closure>() : nullptr; }
  void run();
  // Before a script that shares its memory limit goes on: collects, if much of that is taken by garbage.
  void rest();

  Handle make_handle(Value value);
  // A handle from another script is copied.
  Value value_of(const detail::Argument& argument);

 private:
  struct Defined {
    std::string name;
    // The engine owns it: it may hold handles, which hold this.
    std::weak_ptr<const detail::Function> function;
  };

  void define_host_functions();
  static Value call_host_function(Vm& vm, int64_t index, Values arguments);
  Value call(std::string_view path, std::string_view name, Value arguments) override;

  EngineCore& core_;
  const Language& language_;
  const SessionOptions options_;
  std::unique_ptr<Session> session_;
  std::optional<Rooted> reserved_;
  std::optional<Rooted> compiled_;
  std::vector<Defined> defined_;
};

}  // namespace quintet
