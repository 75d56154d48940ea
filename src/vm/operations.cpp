// Each instruction in full: first the cases that semantics.h promises, then the language's hook. The interpreter and
// native code do the commonest cases in line and come here for the rest, so this file is what an instruction means.
#include <cmath>

#include "runtime/arithmetic.h"
#include "runtime/point_keys.h"
#include "runtime/record.h"
#include "vm/join.h"
#include "vm/machine.h"

namespace quintet {
namespace {

// An instruction while it runs.
class Step {
 public:
  Step(Vm& machine, Value* frame, const Instruction* pc) : vm(machine), heap(machine.heap()), frame_(frame), pc_(pc) {
    Machine::leave_script(vm, frame, pc);
  }

  Semantics& semantics() const { return vm.semantics(); }
  const Instruction& instruction() const { return *pc_; }
  Value& a() const { return slot_at(frame_, pc_->a); }
  Value& b() const { return operand_b(frame_, pc_); }
  Value& c() const { return operand_c(frame_, pc_); }
  Values window(size_t count) const { return {&slot_at(frame_, pc_->c), count}; }
  Site& site(int32_t operand) const { return pc_->relative<Site>(operand); }

  // Takes a count on a borrowed operand that doesn't die here. Then every such operand ends by being released, and a
  // container with one holder is one that a hook may change.
  Value hold_b() { return held_b_ = pc_->has(Instruction::kDiesB) ? b() : retain(b()); }
  Value hold_c() { return held_c_ = pc_->has(Instruction::kDiesC) ? c() : retain(c()); }

  bool finish(bool outcome = false) const {
    release(held_b_);
    release(held_c_);
    return outcome;
  }
  bool give(Value result) const {
    a() = retain(result);
    return finish();
  }

  Vm& vm;
  Heap& heap;

 private:
  Value* frame_;
  const Instruction* pc_;
  Value held_b_;
  Value held_c_;
};

// The slot that holds the container which an instruction changes.
Value& holder(Value& operand) { return operand.is(Tag::Place) ? *operand.as_place() : operand; }

Value count_of(const Traits& traits, size_t count) {
  return traits.only_floats ? Value::floating(static_cast<double>(count)) : Value::integer(static_cast<int64_t>(count));
}

// Operators.

Value operate_on_object(Vm& vm, Operator operation, Value left, Value right) {
  Heap& heap = vm.heap();
  const Link* link = left.to<Link>();
  switch (operation) {
    case Operator::HasKey:
      if (!left.is_any(Map::kTags) || !right.is_any(kSimpleKeyTags)) return {};
      return Value::boolean(find(heap, left.as<Map>(), right) != nullptr);
    case Operator::Prepend: return right.is(Tag::Link) ? new_link(heap, left, right.as<Link>()) : Value();
    case Operator::Length:
      if (!left.is_any(vm.traits().measurable)) return {};
      return count_of(vm.traits(), left.is(Tag::String) ? length_of(heap, left.as<String>()) : left.as()->size);
    case Operator::Top: return link != nullptr && link->size != 0 ? link->top : Value();
    case Operator::Rest: return link != nullptr && link->rest != nullptr ? link->rest : Value();
    default:
      return left.is_object() || right.is_object() ? Value() : plain_operation(vm.traits(), operation, left, right);
  }
}

bool operate(Step& step) {
  const auto operation = static_cast<Operator>(step.instruction().d);
  const Value left = step.hold_b();
  const Value right = step.hold_c();
  const Value result = operate_on_object(step.vm, operation, left, right);
  return step.give(result.is(Tag::Undefined) ? step.semantics().operate(step.vm, operation, left, right) : result);
}

bool compare(Step& step) {
  const auto comparison = static_cast<Comparison>(step.instruction().d);
  const Value left = step.hold_b();
  const Value right = step.hold_c();
  const Value known = plain_comparison(step.vm.traits(), comparison, left, right);
  const bool outcome =
      known.is(Tag::Bool) ? known.as_bool() : step.semantics().compare(step.vm, comparison, left, right);
  return step.instruction().opcode == Opcode::Compare ? step.give(Value::boolean(outcome)) : step.finish(outcome);
}

bool test_truth(Step& step) {
  const bool truth = step.vm.is_true(step.hold_b());
  return step.instruction().opcode == Opcode::Not ? step.give(Value::boolean(!truth)) : step.finish(truth);
}

// Variables.

bool fail_undefined(Step& step) {
  step.semantics().fail_undefined(step.vm, step.c().as<String>());
  fail("'", step.c().as<String>()->view(), "' has no value");
}

bool make_cell(Step& step) { return step.give(new_cell(step.heap, step.hold_c())); }

// Literals, which take over the counts of their windows.

bool give_literal(const Step& step, Value literal, Values window) {
  if (step.vm.traits().counts_holders) {
    for (const Value value : window) disown(value);
  }
  return step.give(literal);
}

bool make_closure(Step& step) {
  Closure* closure = allocate_closure(step.heap, step.b().as<Code>());
  Value* capture = closure->captures();
  for (const Value value : step.window(closure->size)) *capture++ = value;
  return step.give(closure);
}

bool make_list(Step& step) {
  const ListLayout layout = ListLayout::unpack(step.instruction().b);
  const Values items = step.window(layout.count);
  if (layout.tag == Tag::Link) return step.give(new_links(step.heap, items));
  if (layout.tag == Tag::Tuple) return give_literal(step, new_tuple(step.heap, items), items);
  return give_literal(step, new_list(step.heap, layout.tag, items), items);
}

bool make_map(Step& step) {
  Map* map = copy_map(step.heap, step.b().as<Map>());
  Entry* entry = map->entries;
  for (const Value value : step.window(map->tag == Tag::Set ? 0 : map->size)) entry++->value = value;
  return step.give(map);
}

bool make_record(Step& step) {
  auto* shape = step.b().as<Shape>();
  const Values fields = step.window(shape->field_count());
  return give_literal(step, new_record(step.heap, shape, fields), fields);
}

bool join(Step& step) {
  const Values parts = step.window(step.instruction().d);
  const String* text = join_texts(step.vm, parts);
  release_all(parts);
  return step.give(text);
}

// Elements.

// The position that a key means in a sequence of that size; beyond any if it is not a plain one.
uint64_t position_of(const Traits& traits, Value key, size_t size) {
  int64_t index = key.as_int();
  if (key.is(Tag::Float)) {
    if (traits.refuses_float_indices || !(std::fabs(key.as_float()) < kMaxElements)) return UINT64_MAX;
    index = static_cast<int64_t>(key.as_float());
    if (static_cast<double>(index) != key.as_float()) return UINT64_MAX;
  } else if (!key.is_any(kNarrowIntegerTags | tag_set(Tag::Int))) {
    return UINT64_MAX;
  }
  return index < 0 && traits.indexes_from_end ? index + size : index;
}

// Null where the language has to be asked.
Value* find_element(Vm& vm, Value container, Value key) {
  if (const auto* sequence = container.to<Sequence>()) {
    const uint64_t position = position_of(vm.traits(), key, sequence->size);
    return position < sequence->size ? sequence->items + position : nullptr;
  }
  if (!container.is_any(kKeyedTags) || !key.is_any(kSimpleKeyTags)) return nullptr;
  Entry* entry = find(vm.heap(), container.as<Map>(), key);
  return entry != nullptr ? &entry->value : nullptr;
}

Value* find_writable_element(Vm& vm, Value& container, Value key) {
  Value* element = find_element(vm, container, key);
  if (element == nullptr || container.as()->holders <= 1) return element;
  make_writable<Object>(vm.heap(), container);
  return find_element(vm, container, key);
}

bool get_index(Step& step) {
  const Value container = step.hold_b();
  const Value key = step.hold_c();
  if (const Value* element = find_element(step.vm, container, key)) return step.give(*element);
  if (const String* text = container.to<String>(); text != nullptr && key.is(Tag::Int)) {
    if (step.vm.traits().indexes_text) {
      const size_t length = length_of(step.heap, text);
      const uint64_t position = position_of(step.vm.traits(), key, length);
      if (position < length) return step.give(character_at(step.heap, text, position));
    }
    if (step.vm.traits().indexes_chars && text->is_ascii() && key.payload() < text->size) {
      return step.give(Value::character(text->data[key.payload()]));
    }
  }
  return step.give(step.semantics().get_index(step.vm, container, key));
}

// Whether the VM adds that key to a map itself.
bool can_add(Value map, Value key) {
  if (key.is(Tag::String)) return true;
  return !map.is(Tag::Table) &&
         (key.is(Tag::Int) || (key.is(Tag::Tuple) && hash_of_point(key.as<Tuple>()->values()) != 0));
}

bool set_index(Step& step) {
  Value& container = holder(step.a());
  const Value key = step.hold_b();
  const Value value = step.hold_c();
  if (container.is_any(kKeyedTags) && can_add(container, key)) {
    put(step.heap, make_writable<Map>(step.heap, container), key, value);
  } else if (Value* element = find_writable_element(step.vm, container, key)) {
    store(*element, value);
  } else if (const List* list = container.to<List>(); list != nullptr && step.vm.traits().appends_at_end &&
                                                      position_of(step.vm.traits(), key, list->size) == list->size) {
    push_back(step.heap, make_writable<List>(step.heap, container), value);
  } else {
    step.semantics().set_index(step.vm, container, key, value);
  }
  return step.finish();
}

bool place_of_index(Step& step) {
  Value& container = holder(step.b());
  const Value key = step.hold_c();
  Value* element = find_writable_element(step.vm, container, key);
  return step.give(
      Value::place(element != nullptr ? element : step.semantics().place_of_index(step.vm, container, key)));
}

bool append(Step& step) {
  Value& container = holder(step.a());
  const Value value = step.hold_c();
  if (container.is_any(List::kTags)) {
    push_back(step.heap, make_writable<List>(step.heap, container), value);
  } else if (container.is(Tag::Set) && can_add(container, value)) {
    find_or_add(step.heap, container.as<Map>(), value);
  } else {
    step.semantics().append(step.vm, container, value);
  }
  return step.finish();
}

Value next_item(Vm& vm, Value subject, Value& position) {
  size_t cursor = position.payload();
  if (const auto* sequence = subject.to<Sequence>()) {
    position = Value(Tag::Int, cursor + 1);
    return cursor < sequence->size ? sequence->items[cursor] : Value();
  }
  if (const String* text = subject.to<String>(); text != nullptr && text->is_ascii() && vm.traits().walks_text) {
    position = Value(Tag::Int, cursor + 1);
    return cursor < text->size ? byte_string(vm.heap(), text->data[cursor]) : Value();
  }
  if (subject.is(Tag::Set)) {
    const Entry* entry = subject.as<Map>()->next_entry(cursor);
    position = Value(Tag::Int, cursor);
    return entry != nullptr ? entry->key() : Value();
  }
  if (subject.is(Tag::Link)) {
    // The position is the rest of the stack, or Nil.
    const Link* link = position.is(Tag::Int) ? subject.as<Link>() : position.to<Link>();
    if (link == nullptr || link->size == 0) return {};
    position = link->rest != nullptr ? link->rest : Value::nil();
    return link->top;
  }
  return vm.semantics().next(vm, subject, position);
}

bool walk(Step& step) { return step.give(next_item(step.vm, step.b(), step.c())); }

// Fields.

// Null unless the object is a record with that field. The site remembers it.
Value* find_field_at(Heap& heap, Site& site, Value object) {
  const Record* record = object.to<Record>();
  if (record == nullptr) return nullptr;
  if (record->shape == site.shape && site.found.is(Tag::Int)) return record->items + site.found.payload();
  Value* field = find_field(heap, record, site.name);
  if (field != nullptr) site = {site.name, record->shape, Value::integer(field - record->items)};
  return field;
}

Value* find_writable_field(Heap& heap, Site& site, Value& object) {
  if (!object.is_any(Record::kTags) || object.as<Record>()->shape->frozen) return nullptr;
  return find_field_at(heap, site, make_writable<Record>(heap, object));
}

bool get_field(Step& step) {
  Site& site = step.site(step.instruction().c);
  const Value object = step.hold_b();
  const Value* field = find_field_at(step.heap, site, object);
  return step.give(field != nullptr ? *field : step.semantics().get_field(step.vm, object, site.name));
}

bool set_field_at(Step& step) {
  Site& site = step.site(step.instruction().b);
  Value& object = holder(step.a());
  const Value value = step.hold_c();
  if (Value* field = find_writable_field(step.heap, site, object)) {
    store(*field, value);
  } else if (Record* record = object.to<Record>();
             record != nullptr && record->shape->extensible && !record->shape->frozen) {
    Shape* before = record->shape;
    set_field(step.heap, record, site.name, value);
    if (!record->shape->unique) site = {site.name, before, record->shape};
  } else {
    step.semantics().set_field(step.vm, object, site.name, value);
  }
  return step.finish();
}

bool place_of_field(Step& step) {
  Site& site = step.site(step.instruction().c);
  Value& object = holder(step.b());
  Value* field = find_writable_field(step.heap, site, object);
  return step.give(
      Value::place(field != nullptr ? field : step.semantics().place_of_field(step.vm, object, site.name)));
}

bool get_method(Step& step) {
  Site& site = step.site(step.instruction().c);
  const Value object = step.b();
  if (const Value* field = find_field_at(step.heap, site, object)) return step.give(*field);
  if (const Record* record = object.to<Record>()) {
    if (const Value* method = find_method(step.heap, record->shape, site.name)) {
      // A unique shape may yet get a field of that name.
      if (!record->shape->unique) site = {site.name, record->shape, Value::method(*method)};
      return step.give(Value::method(*method));
    }
  }
  return step.give(step.semantics().get_method(step.vm, object, site.name));
}

template <bool (*kBody)(Step&)>
bool as_operation(Vm& vm, Value* frame, const Instruction* pc) {
  Step step(vm, frame, pc);
  return kBody(step);
}

constexpr Operation operation_of(Opcode opcode) {
  if (opcode >= Opcode::Operate && opcode <= Opcode::Length) return as_operation<operate>;
  if (opcode >= Opcode::JumpIfLess && opcode <= Opcode::JumpIfEqual) return as_operation<compare>;
  switch (opcode) {
    case Opcode::CheckDefined:
    case Opcode::GetCell: return as_operation<fail_undefined>;
    case Opcode::NewCell: return as_operation<make_cell>;
    case Opcode::Compare: return as_operation<compare>;
    case Opcode::Not:
    case Opcode::JumpIf: return as_operation<test_truth>;
    case Opcode::Walk: return as_operation<walk>;
    case Opcode::NewClosure: return as_operation<make_closure>;
    case Opcode::NewList: return as_operation<make_list>;
    case Opcode::NewMap: return as_operation<make_map>;
    case Opcode::NewRecord: return as_operation<make_record>;
    case Opcode::Join: return as_operation<join>;
    case Opcode::GetIndex: return as_operation<get_index>;
    case Opcode::SetIndex: return as_operation<set_index>;
    case Opcode::Append: return as_operation<append>;
    case Opcode::GetField: return as_operation<get_field>;
    case Opcode::SetField: return as_operation<set_field_at>;
    case Opcode::GetMethod: return as_operation<get_method>;
    case Opcode::PlaceOfIndex: return as_operation<place_of_index>;
    case Opcode::PlaceOfField: return as_operation<place_of_field>;
    default: return nullptr;
  }
}

}  // namespace

constinit const Operation kOperations[] = {
#define QUINTET_OPERATION(name, a, b, c) operation_of(Opcode::name),
    QUINTET_OPCODES(QUINTET_OPERATION)
#undef QUINTET_OPERATION
};

}  // namespace quintet
