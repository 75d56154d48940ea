// Joins the stages, for a program and for the texts that it evaluates or includes.
#include "languages/lavendeux/language.h"

#include "languages/lavendeux/library/library.h"
#include "languages/lavendeux/lowering.h"
#include "languages/lavendeux/outline.h"
#include "languages/lavendeux/parser.h"
#include "languages/lavendeux/plain.h"
#include "languages/lavendeux/semantics.h"

namespace quintet::lavendeux {
namespace {

Purpose purpose_of(const SessionOptions& options) {
  if (options.as_library) return Purpose::Library;
  return options.interactive ? Purpose::Entry : Purpose::Program;
}

class LavendeuxSession final : public Session {
 public:
  LavendeuxSession(Host& host, const VmOptions& vm_options, const SessionOptions& options)
      : vm_(semantics_, host, vm_options), purpose_(purpose_of(options)) {
    semantics_.start(vm_, options.outline);
  }

  Vm& vm() override { return vm_; }

  Closure* compile(const SourceRef& source) override { return lower(vm_, parse(source), purpose_); }

  void define(std::string_view name, const HostFunction& function) override {
    semantics_.state().function(name)->value = function.function;
  }

  Value find(std::string_view name) override {
    String* key = intern(vm_.heap(), name);
    const Value function = semantics_.state().find_function(key);
    return function.is(Tag::Closure) ? function : semantics_.state().find_global(key);
  }

  Plain to_plain(Value value) override { return lavendeux::to_plain(vm_, value); }
  Value from_plain(const Plain& plain) override { return lavendeux::from_plain(vm_, plain); }

 private:
  LavendeuxSemantics semantics_;
  Vm vm_;
  Purpose purpose_;
};

constexpr std::string_view kExtensions[] = {".lav"};

}  // namespace

std::unique_ptr<Language> make_language() {
  const LanguageFacts facts = {.name = "lavendeux",
                               .title = "Lavendeux",
                               .extensions = kExtensions,
                               .library = library_topics(),
                               .takes_arguments = false,
                               .keywords = keywords(),
                               .has_line_values = true};
  return std::make_unique<Language>(facts, LanguageEntries{start_session<LavendeuxSession>, classify_tokens});
}

Closure* compile_evaluated(Vm& vm, const SourceRef& source) { return lower(vm, parse(source), Purpose::Eval); }
Closure* compile_included(Vm& vm, const SourceRef& source) { return lower(vm, parse(source), Purpose::Include); }

}  // namespace quintet::lavendeux
