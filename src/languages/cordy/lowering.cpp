// The way into the lowering, and the top level.
#include "languages/cordy/lowering.h"

#include "vm/vm.h"

namespace quintet::cordy {

Closure* lower(Vm& vm, const syntax::Program& program, SharedGlobals shared) {
  return Lowering(vm, program, shared).run();
}

Lowering::Lowering(Vm& vm, const syntax::Program& program, SharedGlobals shared)
    : program_(program), builder_(vm.heap(), vm.traits(), program.source), slots_(program.variables.size()) {
  declare_globals(shared);
}

Closure* Lowering::run() {
  for_each_statement(program_, [&](const Statement& each) { statement(each); });
  return builder_.finish();
}

}  // namespace quintet::cordy
