// Joins the stages (parser, resolver, lowering), and finds imported files.
#include "languages/lowscript/language.h"

#include <unordered_set>

#include "base/path.h"
#include "languages/lowscript/library/library.h"
#include "languages/lowscript/lowering.h"
#include "languages/lowscript/outline.h"
#include "languages/lowscript/parser.h"
#include "languages/lowscript/plain.h"
#include "runtime/host.h"

namespace quintet::lowscript {
namespace {

constexpr std::string_view kExtensions[] = {".ls", ".lowscript"};

class FileImporter final : public Importer {
 public:
  FileImporter(Host& host, const Source& main, std::unordered_set<std::string> loaded)
      : host_(host), main_(main), loaded_(std::move(loaded)) {}

  SourceRef import(const Source& importing, std::string_view path) override {
    // Not before the first import, so that a program without any never asks the host.
    if (&importing == &main_) loaded_.insert(host_.file_identity(main_.name()));
    const std::string whole_path = join_path(parent_path(importing.name()), path);
    return loaded_.insert(host_.file_identity(whole_path)).second ? host_.read_source(whole_path) : nullptr;
  }

  std::unordered_set<std::string>& loaded() { return loaded_; }

 private:
  Host& host_;
  const Source& main_;
  std::unordered_set<std::string> loaded_;
};

class LowScriptSession final : public Session {
 public:
  LowScriptSession(Host& host, const VmOptions& vm_options, const SessionOptions& options)
      : vm_(semantics_, host, vm_options),
        options_{.top_level = options.interactive ? TopLevel::Open : TopLevel::Closed,
                 .globals_by_name = options.interactive || options.as_library,
                 .warnings = options.outline != nullptr ? &options.outline->warnings : nullptr},
        outline_(options.outline) {}

  Vm& vm() override { return vm_; }

  Closure* compile(const SourceRef& source) override {
    FileImporter importer(vm_.host(), *source, imported_);
    Program program = parse(source, importer);
    resolve(program, options_.top_level);
    if (outline_ != nullptr) add_declarations(program, *outline_);
    Closure* main = lower(vm_, program, options_);
    imported_ = std::move(importer.loaded());
    return main;
  }

  void define(std::string_view name, const HostFunction& function) override {
    semantics_.add_built_in(vm_.heap(), name, function.function);
  }

  Value find(std::string_view name) override { return semantics_.find_global(vm_.heap(), name); }

  Plain to_plain(Value value) override { return lowscript::to_plain(vm_, value); }
  Value from_plain(const Plain& plain) override { return lowscript::from_plain(vm_, plain); }

 private:
  LowScriptSemantics semantics_;
  Vm vm_;
  LoweringOptions options_;
  Outline* outline_;
  // By the entries of a prompt that have compiled.
  std::unordered_set<std::string> imported_;
};

}  // namespace

std::unique_ptr<Language> make_language() {
  const LanguageFacts facts = {.name = "lowscript",
                               .title = "LowScript",
                               .extensions = kExtensions,
                               .library = library_topics(),
                               .keywords = keywords()};
  return std::make_unique<Language>(facts, LanguageEntries{start_session<LowScriptSession>, classify_tokens});
}

}  // namespace quintet::lowscript
