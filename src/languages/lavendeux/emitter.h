// The Builder, with what both the lowering and its variables emit: tests of types, and errors.
#pragma once

#include <string_view>

#include "compiler/builder.h"
#include "languages/lavendeux/types.h"
#include "library/outline.h"
#include "vm/vm.h"

namespace quintet::lavendeux {

class Emitter : public Builder {
 public:
  // `outline` may be null.
  Emitter(Vm& vm, const SourceRef& source, Outline* outline)
      : Builder(vm.heap(), vm.traits(), source), source_(source), outline_(outline) {}

  Outline* outline() const { return outline_; }
  // Tells the tools, if any is listening, of what will fail when it is reached.
  void warn(Span span, ScriptError error);

  // Jumps if `value is type` gives `when`.
  void branch_on_type(Operand value, Type type, bool when, Label target);
  // Raises an error when it is reached. The result stands for the value that is never made.
  Operand raise(Span span, std::string_view message, std::string_view help = {});
  // An enumerator, as the argument of a primitive.
  template <typename Enumeration>
  Operand code_of(Enumeration enumerator) {
    return integer(static_cast<int64_t>(enumerator));
  }

 private:
  SourceRef source_;
  Outline* outline_;
};

}  // namespace quintet::lavendeux
