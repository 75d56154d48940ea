// The Builder, with the few patterns of instructions that all parts of the lowering use.
#pragma once

#include <string_view>
#include <unordered_map>
#include <unordered_set>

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

  // Emits `usual` for a value with one of the tags, and `otherwise` for any other. The usual way runs no jump.
  template <typename Usual, typename Otherwise>
  void choose(Operand value, TagSet tags, Usual usual, Otherwise otherwise) {
    const Label fits = new_label();
    const Label done = new_label();
    branch_on_tags(value, tags, true, fits);
    otherwise();
    jump(done);
    place(fits);
    usual();
    place(done);
  }

  // The value itself if it has one of the tags, or else the operand that `replacement` gives.
  template <typename Replacement>
  Operand keep_or(Operand value, TagSet tags, Replacement replacement) {
    const Operand result = copy(value);
    const Label done = new_label();
    branch_on_tags(result, tags, true, done);
    move(result, replacement(result));
    place(done);
    return result;
  }

  // A Bool that is false if `test` jumps to the label that it is given.
  template <typename Test>
  Operand truth_of(Test test) {
    const Operand result = copy(boolean(false));
    const Label done = new_label();
    test(done);
    move(result, boolean(true));
    place(done);
    return result;
  }

  // Jumps if `value is type` gives `when`.
  void branch_on_type(Operand value, Type type, bool when, Label target);
  // Raises an error when it is reached. The result stands for the value that is never made.
  Operand raise(Span span, std::string_view message, std::string_view help = {});
  // An enumerator, as the argument of a primitive.
  template <typename Enumeration>
  Operand code_of(Enumeration enumerator) {
    return integer(static_cast<int64_t>(enumerator));
  }
  // The one variable of this text for that cell.
  Variable variable_in(Cell* cell);
  bool is_in_cell(Variable variable) const { return in_cells_.contains(variable.id); }

 private:
  SourceRef source_;
  Outline* outline_;
  std::unordered_map<const Cell*, Variable> cells_;
  std::unordered_set<uint32_t> in_cells_;
};

}  // namespace quintet::lavendeux
