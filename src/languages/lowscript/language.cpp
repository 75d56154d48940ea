// Joins the stages (parser, resolver, lowering), finds imported files, and converts values for embedding.
#include "languages/lowscript/language.h"

#include <unordered_set>

#include "base/path.h"
#include "languages/lowscript/library/library.h"
#include "languages/lowscript/lowering.h"
#include "languages/lowscript/outline.h"
#include "languages/lowscript/parser.h"
#include "languages/lowscript/sets.h"
#include "runtime/host.h"
#include "runtime/record.h"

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
    Program program = parse_program(source, importer);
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

  Plain to_plain(Value value) override {
    if (value.is_any(kNumberTags | tag_set(Tag::Nil, Tag::Bool, Tag::String))) return {.scalar = value};
    if (value.is(Tag::Record)) value = attributes_of(vm_, value.as<Record>());
    if (!value.is_any(kSetTags)) fail(describe_type(value), " cannot be passed out of LowScript");
    Plain plain{.kind = is_list(vm_.heap(), value) ? Plain::Kind::List : Plain::Kind::Map};
    if (plain.kind == Plain::Kind::List) {
      for_each_value(value, [&](Value item) { plain.items.push_back(item); });
    } else {
      for (const Entry& entry : *in_key_order(value)) plain.items.insert(plain.items.end(), {entry.key(), entry.value});
    }
    return plain;
  }

  Value from_plain(const Plain& plain) override {
    if (plain.kind == Plain::Kind::Scalar) return plain.scalar;
    Heap& heap = vm_.heap();
    if (plain.kind == Plain::Kind::List) {
      List* list = new_list(heap, Tag::Array, plain.items.size());
      for (const Value item : plain.items) push_back(heap, list, item);
      return list;
    }
    Map* table = new_map(heap, Tag::Table, plain.items.size() / 2);
    for (size_t i = 0; i < plain.items.size(); i += 2) put(heap, table, to_key(plain.items[i]), plain.items[i + 1]);
    return table;
  }

 private:
  LowScriptSemantics semantics_;
  Vm vm_;
  LoweringOptions options_;
  Outline* outline_;
  // By the entries of a prompt that have compiled.
  std::unordered_set<std::string> imported_;
};

class LowScript final : public Language {
 public:
  LowScript()
      : Language({.name = "lowscript",
                  .title = "LowScript",
                  .extensions = kExtensions,
                  .library = all_topics(),
                  .keywords = keywords()}) {}

  std::unique_ptr<Session> start(Host& host, const VmOptions& vm_options,
                                 const SessionOptions& options) const override {
    return std::make_unique<LowScriptSession>(host, vm_options, options);
  }

  std::vector<ClassifiedToken> classify(const SourceRef& source) const override { return classify_tokens(source); }
};

}  // namespace

std::unique_ptr<Language> make_language() { return std::make_unique<LowScript>(); }

}  // namespace quintet::lowscript
