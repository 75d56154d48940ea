// Calls out of a script: to the host's functions, and to functions in other languages.
#include "engine/instance.h"

#include "base/decoding.h"
#include "engine/bridge.h"
#include "engine/conversion.h"
#include "engine/errors.h"

namespace quintet {
namespace {

struct InstanceLink {
  Instance* instance = nullptr;
};

struct Reservation final : Foreign {
  // No language ever sees one, so any number will do.
  static constexpr int kKind = 0;

  explicit Reservation(size_t reserved) : bytes(reserved) {}
  void trace(Tracer& tracer) const override { tracer.count_bytes(bytes); }

  size_t bytes;
};

}  // namespace

SessionOptions session_options(const Program& program, const LanguageFacts& facts) {
  SessionOptions options;
  options.as_library = !program.standalone;
  for (const auto& [name, value] : program.options) {
    bool is_known = false;
    for (const LanguageOption& option : facts.options) is_known = is_known || option.name == name;
    if (!is_known) throw Error(Error::Kind::Usage, concat(facts.title, " has no option --", name));
    options.given.push_back({name, value});
  }
  return options;
}

Instance::Instance(EngineCore& core, const Language& language, const SessionOptions& options)
    : core_(core),
      language_(language),
      options_(options),
      session_(language.start(core.host(), core.vm_options(), options_)) {
  serve(session_->vm());
  define_host_functions();
  core_.supervisor().watch(session_->vm());
}

Instance::~Instance() {
  core_.supervisor().forget(session_->vm());
  core_.stack().run([&] {
    compiled_.reset();
    reserved_.reset();
    session_.reset();
  });
}

void Instance::reserve(size_t bytes) {
  Heap& heap = session_->vm().heap();
  heap.charge(bytes);
  reserved_.emplace(heap, heap.make<Reservation>(bytes));
}

void Instance::compile(ProgramInput input) {
  if (input.bytes) return compile(decode_source(std::move(input.name), *std::move(input.bytes)));
  compiled_.emplace(session_->vm().heap(), session_->compile_project(input.name));
}

void Instance::compile(const SourceRef& source) { compiled_.emplace(session_->vm().heap(), session_->compile(source)); }

void Instance::run() {
  const Rooted main(session_->vm().heap(), compiled());
  compiled_.reset();
  session_->run(main.as<Closure>());
}

void Instance::rest() {
  session_->vm().heap().leave_room();
  session_->vm().safepoint();
}

Handle Instance::make_handle(Value value) {
  return detail::Bridge::wrap(
      std::make_shared<detail::HandleState>(core_.shared_from_this(), shared_from_this(), value));
}

Value Instance::value_of(const detail::Argument& argument) {
  if (const Data* data = std::get_if<Data>(&argument)) return from_data(*session_, *data);
  const detail::HandleState& handle = detail::Bridge::state(std::get<Handle>(argument));
  if (handle.instance.get() == this) return handle.root.get();
  return from_data(*session_, to_data(handle.instance->session(), handle.root.get()));
}

void Instance::define_host_functions() {
  static constexpr Native kHostFunction = define<call_host_function>({.name = "host function"});
  Vm& vm = session_->vm();
  vm.state<InstanceLink>().instance = this;
  for (const auto& [name, function] : core_.functions()) {
    Value index = Value::integer(static_cast<int64_t>(defined_.size()));
    defined_.push_back({name, function});
    session_->define(name, {new_partial(vm.heap(), Value::native(kHostFunction), {&index, 1}),
                            static_cast<uint32_t>(function->parameters), function->has_result});
  }
}

Value Instance::call_host_function(Vm& vm, int64_t index, Values arguments) {
  Instance& self = *vm.state<InstanceLink>().instance;
  const Defined& defined = self.defined_.at(static_cast<size_t>(index));
  const std::shared_ptr<const detail::Function> function = defined.function.lock();
  if (!function) fail("the host no longer has the function '", defined.name, "'");
  if (arguments.size() != function->parameters) {
    fail("'", defined.name, "' takes ", function->parameters, function->parameters == 1 ? " argument" : " arguments",
         ", but got ", arguments.size());
  }
  std::vector<Handle> handles;
  for (const Value& argument : arguments) handles.push_back(self.make_handle(argument));
  // The host may print too, and its lines must come after the script's.
  vm.host().flush();
  detail::Argument result;
  try {
    result = function->call(handles);
  } catch (...) {
    rethrow_into_script(defined.name);
  }
  return self.value_of(result);
}

Value Instance::call(std::string_view given_path, std::string_view given_name, Value arguments) {
  check_machine_stack();
  // The views may lie in strings that the next collection frees.
  const std::string path(given_path);
  const std::string name(given_name);
  const Data sent = to_data(*session_, arguments);
  if (sent.kind() != Data::Kind::List) fail("polyglot needs the arguments for '", name, "' as a list");
  rest();
  try {
    const std::shared_ptr<Instance> other = core_.import(path, session_->vm().heap());
    Session& callee = other->session();
    const Value function = callee.find(name);
    if (function.is(Tag::Undefined)) fail("'", path, "' has no function '", name, "'");
    std::vector<Value> values;
    for (const Data& item : sent.items()) values.push_back(from_data(callee, item));
    const Data result = to_data(callee, callee.call(function, {values.data(), values.size()}));
    other->rest();
    return from_data(*session_, result);
  } catch (ScriptError& error) {
    // One language's numbers mean nothing to another.
    error.code = ScriptError::kNoCode;
    throw;
  }
}

}  // namespace quintet
