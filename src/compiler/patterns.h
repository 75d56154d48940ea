// The shapes of branching code that several lowerings emit. The callbacks emit what goes inside.
#pragma once

#include "compiler/builder.h"

namespace quintet {

// A Bool that is false if `test` jumps to the label that it is given.
template <typename Test>
Operand truth_of(Builder& builder, Test test) {
  const Operand result = builder.copy(builder.boolean(false));
  const Label done = builder.new_label();
  test(done);
  builder.move(result, builder.boolean(true));
  builder.place(done);
  return result;
}

// The value itself if it has one of the tags, or else the operand that `replacement` makes of it.
template <typename Replacement>
Operand keep_or(Builder& builder, Operand value, TagSet tags, Replacement replacement) {
  const Operand result = builder.copy(value);
  const Label done = builder.new_label();
  builder.branch_on_tags(result, tags, true, done);
  builder.move(result, replacement(result));
  builder.place(done);
  return result;
}

// Emits `usual` for a value with one of the tags, and `otherwise` for any other. The usual way runs no jump.
template <typename Usual, typename Otherwise>
void choose(Builder& builder, Operand value, TagSet tags, Usual usual, Otherwise otherwise) {
  const Label fits = builder.new_label();
  const Label done = builder.new_label();
  builder.branch_on_tags(value, tags, true, fits);
  otherwise();
  builder.jump(done);
  builder.place(fits);
  usual();
  builder.place(done);
}

// The same, where each way gives an operand.
template <typename Usual, typename Otherwise>
Operand choose_value(Builder& builder, Operand value, TagSet tags, Usual usual, Otherwise otherwise) {
  const Operand result = builder.new_register();
  choose(
      builder, value, tags, [&] { builder.move(result, usual()); }, [&] { builder.move(result, otherwise()); });
  return result;
}

}  // namespace quintet
