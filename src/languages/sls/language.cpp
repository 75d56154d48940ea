// The session of an SLS program: running it, the prompt, and calls from C++ and from other languages.
#include "languages/sls/language.h"

#include "languages/sls/library/library.h"
#include "languages/sls/outline.h"
#include "languages/sls/plain.h"
#include "languages/sls/printing.h"
#include "languages/sls/syntax.h"
#include "runtime/host.h"

namespace quintet::sls {
namespace {

constexpr std::string_view kExtensions[] = {".sls"};

class SlsSession final : public Session {
 public:
  SlsSession(Host& host, const VmOptions& vm_options, const SessionOptions& options)
      : runtime_(host, vm_options), interactive_(options.interactive), outline_(options.outline) {}

  Vm& vm() override { return runtime_.vm(); }

  Closure* compile(const SourceRef& source) override {
    if (outline_ != nullptr) outline_->chains_statements = true;
    return runtime_.compile(source, interactive_ ? Origin::Prompt : Origin::File, outline_);
  }

  void run(Closure* main) override {
    guarding_stack([&] {
      vm().call(main);
      if (interactive_) show_stack();
      return Value();
    });
  }

  void define(std::string_view name, const HostFunction& host_function) override {
    Definitions& definitions = runtime_.definitions();
    Function& function = definitions.add_function(name);
    function.effect.inputs.assign(host_function.parameters, definitions.types().unknown());
    function.effect.outputs.assign(host_function.has_result ? 1 : 0, definitions.types().unknown());
    store(runtime_.cell_of(function)->value, host_function.function);
    definitions.add_library_word(name, {.function = &function});
  }

  Value find(std::string_view name) override {
    Definitions& definitions = runtime_.definitions();
    if (!definitions.is_defined_by_program(name)) return {};
    const Symbol& symbol = *definitions.find_word(name);
    if (symbol.function != nullptr) return runtime_.cell_of(*symbol.function)->value;
    return symbol.constant != nullptr ? runtime_.cell_of(*symbol.constant)->value : Value();
  }

  Value call(Value callee, Values arguments) override {
    const Closure* closure = callee.to<Closure>();
    const Symbol* symbol = closure != nullptr ? runtime_.definitions().find_word(closure->name()) : nullptr;
    if (symbol == nullptr || symbol->function == nullptr) fail(describe_value(runtime_, callee), " is not a function");
    const Function& function = *symbol->function;
    if (arguments.size() != function.effect.inputs.size()) {
      fail("'", function.name, "' takes ", counted(function.effect.inputs.size(), "value"), ", not ", arguments.size());
    }
    std::vector<Value> inputs(arguments.begin(), arguments.end());
    const Value first = guarding_stack([&] {
      return runtime_.call_function(function, {inputs.data(), inputs.size()});
    });
    return results_as_one(first, function.effect.outputs.size());
  }

  Plain to_plain(Value value) override { return sls::to_plain(runtime_, value); }
  Value from_plain(const Plain& plain) override { return sls::from_plain(runtime_, plain); }

 private:
  Value results_as_one(Value first, size_t count) {
    if (count <= 1) return count == 0 ? from_plain({}) : first;
    List* results = new_list(runtime_.heap(), Tag::Array, Values(&first, 1));
    for (size_t i = 1; i < count; ++i) {
      Value& result = runtime_.cell_of_result(i)->value;
      push_back(runtime_.heap(), results, result);
      store(result, Value());
    }
    return results;
  }

  // The session outlives an error, so the operand stack is put back as it was.
  template <typename Work>
  Value guarding_stack(Work work) {
    OperandStack& stack = runtime_.stack();
    const size_t nesting = stack.nesting();
    const Rooted values(runtime_.heap(), new_list(runtime_.heap(), Tag::Array, stack.consumable()));
    try {
      return work();
    } catch (...) {
      stack.go_back(runtime_.heap(), nesting, values.as<List>()->values());
      throw;
    }
  }

  void show_stack() {
    const Rooted values(runtime_.heap(), new_list(runtime_.heap(), Tag::Array, runtime_.stack().consumable()));
    std::string line;
    for (const Value value : *values.as<List>()) {
      append_printed(runtime_, line, value, Quoting::AsInContainers);
      line += ' ';
    }
    if (line.empty()) return;
    line.back() = '\n';
    vm().host().write(line);
  }

  Runtime runtime_;
  const bool interactive_;
  Outline* const outline_;
};

}  // namespace

std::unique_ptr<Language> make_language() {
  const LanguageFacts facts = {.name = "sls",
                               .title = "YREA SLS",
                               .extensions = kExtensions,
                               .library = library_topics(),
                               .takes_arguments = false,
                               .keywords = keywords()};
  return std::make_unique<Language>(facts, LanguageEntries{start_session<SlsSession>, classify_tokens});
}

}  // namespace quintet::sls
