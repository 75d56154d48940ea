// The API's classes. Each call checks its use, and enters the engine's core.
#include "quintet/engine.h"

#include "engine/bridge.h"
#include "engine/conversion.h"

namespace quintet {
namespace {

using detail::Bridge;

[[noreturn]] void fail_usage(std::string message) { throw Error(Error::Kind::Usage, std::move(message)); }

// No script has been seen yet, so what a language refuses now is the value of an option.
std::shared_ptr<Instance> start_instance(EngineCore& core, const Language& language, const Program& program) {
  try {
    return std::make_shared<Instance>(core, language, session_options(program, language.facts()));
  } catch (const ScriptError& error) {
    fail_usage(error.message);
  }
}

// For work that is of no use unless it comes to its end.
void enter_for_result(EngineCore& core, const std::function<void()>& work) {
  if (core.enter(work)) throw Error(Error::Kind::Exit, "the script ended before it gave a result");
}

}  // namespace

std::string_view version() { return QUINTET_VERSION; }

Engine::Engine(Settings settings) : core_(std::make_shared<EngineCore>(std::move(settings))) {}

// A function may hold handles, and through them the core that holds it.
Engine::~Engine() { core_->functions().clear(); }

void Engine::add_function(std::string name, detail::Function function) {
  const auto [entry, is_new] = core_->functions().try_emplace(std::move(name));
  if (!is_new) fail_usage(concat("the function '", entry->first, "' is already defined"));
  entry->second = std::make_shared<const detail::Function>(std::move(function));
}

Script Engine::load(const Program& program) {
  ProgramInput input;
  enter_for_result(*core_, [&] { input = core_->read_entry(program); });
  auto state = std::make_shared<detail::ScriptState>(detail::ScriptState{core_, nullptr, program.standalone});
  enter_for_result(*core_, [&] {
    state->instance = start_instance(*core_, *input.language, program);
    state->instance->compile(std::move(input));
  });
  return Bridge::wrap(std::move(state));
}

Script Engine::run_program(const Program& program) {
  const Supervisor::Shift one_deadline(core_->supervisor());
  Script script = load(program);
  script.run();
  return script;
}

Script Engine::run(std::string_view language, std::string_view text) {
  return run_program({.text = std::string(text), .language = std::string(language)});
}

Script Engine::run_file(std::string_view path) { return run_program({.path = std::string(path)}); }

void Engine::cancel() { core_->supervisor().cancel(); }

void Script::run() {
  // A host function may drop the last Script while it runs.
  const std::shared_ptr<detail::ScriptState> state = state_;
  Instance& instance = *state->instance;
  if (instance.compiled() == nullptr) fail_usage("the script has already been run");
  state->exit_status = state->core->enter([&] { instance.run(); });
}

std::optional<int> Script::exit_status() const { return state_->exit_status; }

std::optional<Handle> Script::find(std::string_view name) const {
  Instance& instance = *state_->instance;
  if (state_->standalone) fail_usage("a standalone script keeps no names");
  if (instance.compiled() != nullptr) fail_usage("the script has not been run");
  std::optional<Handle> found;
  enter_for_result(*state_->core, [&] {
    const Value value = instance.session().find(name);
    if (!value.is(Tag::Undefined)) found = instance.make_handle(value);
  });
  return found;
}

Handle Script::get(std::string_view name) const {
  std::optional<Handle> found = find(name);
  if (!found) fail_usage(concat("the script has no function or variable '", name, "'"));
  return *std::move(found);
}

Data Handle::to_data() const {
  Instance& instance = *state_->instance;
  Data data;
  enter_for_result(*state_->core, [&] { data = quintet::to_data(instance.session(), state_->root.get()); });
  return data;
}

Handle Handle::apply(const std::vector<detail::Argument>& arguments) const {
  // A host function may drop this handle while it is being called.
  const std::shared_ptr<detail::HandleState> state = state_;
  Instance& instance = *state->instance;
  std::optional<Handle> result;
  enter_for_result(*state->core, [&] {
    std::vector<Value> values;
    for (const detail::Argument& argument : arguments) values.push_back(instance.value_of(argument));
    result = instance.make_handle(instance.session().call(state->root.get(), {values.data(), values.size()}));
  });
  return *std::move(result);
}

}  // namespace quintet
