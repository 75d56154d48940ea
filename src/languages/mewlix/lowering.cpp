// The way into the lowering, and the top level.
#include "languages/mewlix/lowering.h"

#include "base/locating.h"
#include "languages/mewlix/printing.h"

namespace quintet::mewlix {

using syntax::ExpressionKind;
using syntax::StatementKind;

Closure* lower(Vm& vm, const syntax::File& file, const YarnBall& ball, std::string_view path,
               const LoweringOptions& options) {
  return Lowering(vm, file, ball, path, options).run();
}

Lowering::Lowering(Vm& vm, const syntax::File& file, const YarnBall& ball, std::string_view path,
                   const LoweringOptions& options)
    : vm_(vm),
      heap_(vm.heap()),
      file_(file),
      ball_(ball),
      path_(path),
      options_(options),
      builder_(vm.heap(), vm.traits(), file.source) {}

Closure* Lowering::run() {
  if (options_.implicit_std) {
    scopes_.declare(kStd, {.variable = {}, .known = builder_.constant(find_yarn_ball(vm_, kStd)), .is_ready = true});
  }
  declare_names(file_.body);
  for (const Statement* statement : file_.body.statements) {
    const bool is_shown = options_.prompt_names != nullptr && statement == file_.body.statements.back() &&
                          statement->kind == StatementKind::Evaluate;
    locate_errors(file_.source, statement->span, [&] {
      is_shown ? lower_shown(*statement->as<syntax::ValueStatement>().value) : lower_statement(*statement);
    });
  }
  return builder_.finish();
}

// A prompt shows the value of a closing expression, unless `meow` has just done so.
void Lowering::lower_shown(const Expression& last) {
  const Operand value = lower(last);
  const bool is_meow =
      last.kind == ExpressionKind::Unary && last.as<syntax::Unary>().operation == syntax::UnaryOperator::Meow;
  if (!is_meow) builder_.at(last.span).call(kEcho, {value});
}

}  // namespace quintet::mewlix
