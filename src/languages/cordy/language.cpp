// Joins Cordy's front end to its values: a program is parsed, resolved and lowered, and then runs under CordySemantics.
#include "languages/cordy/language.h"

#include "languages/cordy/highlighting.h"
#include "languages/cordy/lexer.h"
#include "languages/cordy/library/library.h"
#include "languages/cordy/lowering.h"
#include "languages/cordy/outline.h"
#include "languages/cordy/parser.h"
#include "languages/cordy/plain.h"
#include "languages/cordy/resolver.h"
#include "languages/cordy/semantics.h"
#include "library/evaluation.h"

namespace quintet::cordy {
namespace {

constexpr std::string_view kExtensions[] = {".cor"};

// At a prompt, an entry that ends in an expression prints its value.
void echo_last_expression(syntax::Program& program) {
  if (program.statements.empty() || program.statements.back()->kind != syntax::StatementKind::Expression) return;
  syntax::Expression*& value = program.statements.back()->value;
  auto* print = program.arena.make<syntax::Expression>(syntax::Kind::Name, value->span);
  print->text = "print";
  value = program.arena.make<syntax::Expression>(syntax::Kind::Call, value->span, std::vector{print, value});
}

class CordySession final : public Session {
 public:
  CordySession(Host& host, const VmOptions& vm_options, const SessionOptions& options)
      : vm_(semantics_, host, vm_options),
        cells_(vm_.heap()),
        outline_(options.outline),
        interactive_(options.interactive),
        keeps_globals_(options.interactive || options.as_library) {
    semantics_.attach(vm_);
    cells_.set(new_map(vm_.heap(), Tag::Dict));
  }

  Vm& vm() override { return vm_; }

  Closure* compile(const SourceRef& source) override {
    syntax::Program program = syntax::parse(source);
    if (outline_ != nullptr) add_declarations(program, *outline_);
    if (interactive_) echo_last_expression(program);
    syntax::Surroundings surroundings{.members = vm_.state<syntax::MemberNames>(), .open_ended = interactive_};
    for (const Entry& global : *cells()) surroundings.globals.push_back(global.key().as<String>()->view());
    resolve(program, surroundings);
    if (outline_ != nullptr) add_warnings(program, *outline_);
    return lower(vm_, program, {cells(), keeps_globals_});
  }

  void define(std::string_view name, const HostFunction& function) override {
    put(vm_.heap(), cells(), intern(vm_.heap(), name), new_cell(vm_.heap(), function.function));
  }

  Value find(std::string_view name) override {
    const Entry* global = quintet::find(vm_.heap(), cells(), intern(vm_.heap(), name));
    return global != nullptr ? global->value.as<Cell>()->value : Value::undefined();
  }

  Plain to_plain(Value value) override { return cordy::to_plain(vm_, value); }
  Value from_plain(const Plain& plain) override { return cordy::from_plain(vm_, plain); }

 private:
  Map* cells() const { return cells_.as<Map>(); }

  CordySemantics semantics_;
  Vm vm_;
  // From a name to a Cell, for the globals that are reached from outside their program.
  Rooted cells_;
  Outline* outline_;
  bool interactive_;
  bool keeps_globals_;
};

Closure* compile_expression(Vm& vm, std::string_view text) {
  syntax::Program program = syntax::parse_lone_expression(source_to_evaluate(vm, text));
  // A function made here may be given the program's dicts, which may have defaults.
  resolve(program, {.members = vm.state<syntax::MemberNames>(), .open_ended = true});
  program.statements.back()->kind = syntax::StatementKind::Return;
  return lower(vm, program);
}

}  // namespace

std::unique_ptr<Language> make_language() {
  const LanguageFacts facts = {.name = "cordy",
                               .title = "Cordy",
                               .extensions = kExtensions,
                               .library = library_topics(),
                               .keywords = keywords()};
  return std::make_unique<Language>(facts,
                                    LanguageEntries{start_session<CordySession>, classify_tokens, highlighted_html});
}

Value evaluate(Vm& vm, std::string_view text) { return vm.call(compile_expression(vm, text)); }

}  // namespace quintet::cordy
