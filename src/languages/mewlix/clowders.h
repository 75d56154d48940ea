// Clowders, and the views that `outside` gives.
//
// A clowder is a root Shape that holds its ancestors' methods with its own, so the VM finds any of them in one step.
// The constructor is among them under a hidden name, and every clowder has one.
#pragma once

#include <string_view>

#include "languages/mewlix/values.h"
#include "library/table.h"

namespace quintet::mewlix {

constexpr std::string_view kHiddenConstructor = "\xFFwake";

// An instance, seen as one of an ancestor of its clowder.
struct View : Foreign {
  static constexpr ForeignKind kKind = ForeignKind::View;

  View(Record* seen, Shape* seen_as) : instance(seen), clowder(seen_as) {}
  void trace(Tracer& tracer) const override;

  Record* instance;
  Shape* clowder;
};

// Of an instance or a view.
Shape* clowder_of(Value instance);
// The `purr` that the clowder itself defines, or Undefined.
Value own_purr(const Shape* clowder);

// A clowder of the library. `constructor` takes the new instance first, as the methods do.
Shape* new_library_clowder(Heap& heap, std::string_view name, const Native& constructor, const Topic& methods);

// (name, parent, tuple of the methods' names and functions in turn). A method's details are a List of the names that
// it reads or calls on `home`, with a Nil among them if it does anything else with `home` but assign fields.
extern const Native kMakeClowder;
// (value): fails, for `new` on what is no clowder.
extern const Native kFailNew;
// (instance, clowder)
extern const Native kIs;

// These take `home` and the parent of the method's clowder. The first gives `outside`. The second, with a name, gives
// what `outside.name(...)` calls. The third, with a method of the parent, gives the receiver to call that with.
extern const Native kOutside;
extern const Native kOutsideMethod;
extern const Native kOutsideReceiver;
// (parent): the method that `look outside` calls.
extern const Native kConstructorOf;

}  // namespace quintet::mewlix
