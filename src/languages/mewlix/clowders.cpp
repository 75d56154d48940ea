// Making clowders, and calling through `outside`.
//
// A method that is reached through `outside` runs with a view as `home`, and a view misses every inline cache. But most
// methods cannot tell a view from its instance: they only use fields, and methods that no descendant overrides. Those
// get the instance itself.
#include "languages/mewlix/clowders.h"

#include <vector>

#include "languages/mewlix/errors.h"
#include "languages/mewlix/library/library.h"
#include "languages/mewlix/properties.h"
#include "languages/mewlix/semantics.h"

namespace quintet::mewlix {
namespace {

struct ClowderDetails : Foreign {
  static constexpr ForeignKind kKind = ForeignKind::ClowderDetails;

  // Whether a method of an ancestor needs a view of this clowder's instances. The ancestor keeps both alive.
  struct Verdict {
    const Shape* ancestor;
    const Closure* method;
    bool needs_view;
  };

  explicit ClowderDetails(Shape* parent_clowder) : parent(parent_clowder) {}
  void trace(Tracer& tracer) const override {
    tracer.mark(parent);
    tracer.mark(purr);
  }

  Shape* parent;
  Value purr;
  std::vector<Verdict> verdicts;
};

ClowderDetails& details_of(const Shape* clowder) { return *clowder->details.as<ClowderDetails>(); }

void do_nothing(Values /*arguments*/) {}
constexpr Native kNoConstructor = define<do_nothing>({.name = "wake"});

Shape* new_clowder(Heap& heap, String* name, Shape* parent) {
  Shape* clowder = new_shape(heap, Tag::Record, name);
  clowder->details = heap.make<ClowderDetails>(parent);
  clowder->extensible = true;
  // The constructor comes first, and keeps its place when it is replaced.
  add_method(heap, clowder, intern(heap, kHiddenConstructor), Value::native(kNoConstructor));
  if (parent == nullptr) return clowder;
  for (const Entry& method : *parent->methods) add_method(heap, clowder, method.key().as<String>(), method.value);
  return clowder;
}

Value make_clowder(Vm& vm, String* name, Value parent, Tuple* methods) {
  if (!parent.is(Tag::Shape) && !parent.is(Tag::Nil)) {
    raise(ErrorId::TypeMismatch, "the parent of ", name->view(), " must be a clowder, not ", type_phrase(parent));
  }
  Shape* clowder = new_clowder(vm.heap(), name, parent.to<Shape>());
  for (const Value* method = methods->begin(); method != methods->end(); method += 2) {
    auto* method_name = method[0].as<String>();
    add_method(vm.heap(), clowder, method_name, method[1]);
    if (method_name->view() == "purr") details_of(clowder).purr = method[1];
  }
  return clowder;
}

void fail_new(Value value) { raise(ErrorId::External, "'new' needs a clowder, not ", type_phrase(value)); }

bool is_instance_of(Value instance, Value clowder) {
  if (type_of(instance) != Type::Instance || !clowder.is(Tag::Shape)) {
    raise(ErrorId::InvalidOperation, "'is' needs a clowder instance and a clowder, not ", type_phrase(instance),
          " and ", type_phrase(clowder));
  }
  for (const Shape* ancestor = clowder_of(instance); ancestor != nullptr; ancestor = details_of(ancestor).parent) {
    if (ancestor == clowder.as<Shape>()) return true;
  }
  return false;
}

// Whether `method`, or one that it calls on `home`, would act otherwise on an instance of `clowder` than on a view.
bool could_tell_view(Heap& heap, const Shape* clowder, const Shape* ancestor, const Closure* method) {
  Map* reached = new_map(heap, Tag::Set);
  find_or_add(heap, reached, method);
  for (size_t position = 0; const Entry* entry = reached->next_entry(position);) {
    for (const Value name : *entry->key().as<Closure>()->details().as<List>()) {
      if (name.is(Tag::Nil)) return true;
      const Value* own = find_method(heap, clowder, name.as<String>());
      if (own == nullptr) continue;
      const Value* inherited = find_method(heap, ancestor, name.as<String>());
      if (inherited == nullptr || !inherited->is_identical(*own)) return true;
      if (own->is(Tag::Closure)) find_or_add(heap, reached, *own);
    }
  }
  return false;
}

bool needs_view(Heap& heap, const Shape* clowder, const Shape* ancestor, const Closure* method) {
  std::vector<ClowderDetails::Verdict>& verdicts = details_of(clowder).verdicts;
  for (const ClowderDetails::Verdict& verdict : verdicts) {
    if (verdict.ancestor == ancestor && verdict.method == method) return verdict.needs_view;
  }
  verdicts.push_back({ancestor, method, could_tell_view(heap, clowder, ancestor, method)});
  return verdicts.back().needs_view;
}

Record* instance_behind(Value home) { return home.is(Tag::Record) ? home.as<Record>() : home.as<View>()->instance; }

Shape* require_parent(Value parent) {
  if (parent.is(Tag::Nil)) raise(ErrorId::External, "there is no outside: this method's clowder has no parent");
  return parent.as<Shape>();
}

Value outside(Vm& vm, Value home, Value parent) {
  return parent.is(Tag::Nil) ? parent : vm.heap().make<View>(instance_behind(home), parent.as<Shape>());
}

Value outside_receiver(Vm& vm, Value home, Value parent, Value method) {
  const Shape* ancestor = require_parent(parent);
  Record* instance = instance_behind(home);
  const bool with_view =
      method.is(Tag::Closure) && needs_view(vm.heap(), instance->shape->root, ancestor, method.as<Closure>());
  return with_view ? outside(vm, home, parent) : instance;
}

Value outside_method(Vm& vm, Value home, Value parent, String* name) {
  const Value* method = find_method(vm.heap(), require_parent(parent), name);
  if (const Value* field = find_field(vm.heap(), instance_behind(home), name)) return *field;
  if (method == nullptr) return missing_method(vm, outside(vm, home, parent), name);
  Value receiver = outside_receiver(vm, home, parent, *method);
  return new_partial(vm.heap(), *method, {&receiver, 1});
}

// A parent that is no clowder fails elsewhere.
Value constructor_of(Value parent) {
  return parent.is(Tag::Shape) ? parent.as<Shape>()->methods->first().value : Value::nil();
}

}  // namespace

void View::trace(Tracer& tracer) const {
  tracer.mark(instance);
  tracer.mark(clowder);
}

Shape* clowder_of(Value instance) {
  return instance.is(Tag::Record) ? instance.as<Record>()->shape->root : instance.as<View>()->clowder;
}

Value own_purr(const Shape* clowder) { return details_of(clowder).purr; }

Shape* new_library_clowder(Heap& heap, std::string_view name, const Native& constructor, const Topic& methods) {
  Shape* clowder = new_clowder(heap, intern(heap, name), nullptr);
  add_method(heap, clowder, intern(heap, kHiddenConstructor), Value::native(constructor));
  add_methods(heap, clowder, methods);
  return clowder;
}

constexpr Native kMakeClowder = define<make_clowder>({.name = "clowder"});
constexpr Native kFailNew = define<fail_new>({.name = "new"});
constexpr Native kIs = define<is_instance_of>({.name = "is"});
constexpr Native kOutside = define<outside>({.name = "outside"});
constexpr Native kOutsideMethod = define<outside_method>({.name = "outside"});
constexpr Native kOutsideReceiver = define<outside_receiver>({.name = "outside"});
constexpr Native kConstructorOf = define<constructor_of>({.name = "look outside"});

}  // namespace quintet::mewlix
