// The way into the lowering, and the top level.
#include "languages/lowscript/lowering.h"

#include "base/locating.h"
#include "vm/vm.h"

namespace quintet::lowscript {

Closure* lower(Vm& vm, const Program& program, const LoweringOptions& options) {
  return Lowering(vm, program, options).run();
}

Lowering::Lowering(Vm& vm, const Program& program, const LoweringOptions& options)
    : vm_(vm),
      semantics_(vm.semantics<LowScriptSemantics>()),
      program_(program),
      options_(options),
      builder_(vm.heap(), vm.traits(), program.sections.front().source),
      homes_(program.bindings.size()) {
  for (const ClassNode* node : program.classes) classes_.emplace(node->name, node);
}

Closure* Lowering::run() {
  // Under an open top level, any name may yet become that of a class.
  if (options_.top_level == TopLevel::Closed) check_type_names();
  for (const Section& section : program_.sections) {
    source_ = section.source;
    builder_.set_source(source_);
    for (const Node* statement : section.statements) {
      locate_errors(source_, statement->span, [&] { lower_statement(*statement); });
    }
  }
  return builder_.finish();
}

}  // namespace quintet::lowscript
