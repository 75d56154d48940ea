// Types, boxes, cat trees and the making of shelves.
#include "languages/mewlix/values.h"

#include <optional>
#include <string>
#include <vector>

#include "base/ascii.h"
#include "base/numbers.h"
#include "languages/mewlix/errors.h"
#include "languages/mewlix/semantics.h"
#include "library/merge_sort.h"
#include "library/table.h"

namespace quintet::mewlix {
namespace {

struct TypeWords {
  std::string_view name;
  std::string_view phrase;
};

constexpr TypeWords kTypeWords[kTypeCount] = {
    {"nothing", "nothing"},     {"boolean", "a boolean"},     {"number", "a number"},
    {"string", "a string"},     {"shelf", "a shelf"},         {"box", "a box"},
    {"function", "a function"}, {"clowder", "a clowder"},     {"clowder instance", "a clowder instance"},
    {"cat tree", "a cat tree"}, {"cat fruit", "a cat fruit"}, {"yarnball", "a yarn ball"},
};

// The number of a key that JavaScript takes for an array index.
std::optional<uint64_t> index_of_key(std::string_view key) {
  constexpr uint64_t kLastIndex = 4294967294;
  if (key.empty() || !is_digit(key[0]) || (key[0] == '0' && key.size() > 1)) return std::nullopt;
  const std::optional<uint64_t> number = parse_unsigned(key);
  return number && *number <= kLastIndex ? number : std::nullopt;
}

Shape* new_frozen_shape(Heap& heap, Type type, String* name, Values field_names) {
  Shape* shape = new_shape_of(heap, type, name, field_names);
  shape->frozen = true;
  return shape;
}

Value make_cat_tree(Vm& vm, String* name, Tuple* fruit_names) {
  Heap& heap = vm.heap();
  Shape* fruit_shape = runtime_of(vm).keep<Shape>(Kept::FruitShape, [&] {
    Value keys[] = {intern(heap, "key"), intern(heap, "value")};
    return new_frozen_shape(heap, Type::CatFruit, nullptr, {keys, 2});
  });
  Tuple* fruits = allocate_tuple(heap, fruit_names->size);
  for (size_t i = 0; i < fruits->size; ++i) {
    Value fields[] = {(*fruit_names)[i], Value::floating(static_cast<double>(i))};
    (*fruits)[i] = new_record(heap, fruit_shape, {fields, 2});
  }
  return new_record(heap, new_frozen_shape(heap, Type::CatTree, name, fruit_names->values()), fruits->values());
}

}  // namespace

Type type_of(Value value) {
  switch (value.tag()) {
    case Tag::Bool: return Type::Boolean;
    case Tag::Float: return Type::Number;
    case Tag::String: return Type::String;
    case Tag::Link: return Type::Shelf;
    case Tag::Closure:
    case Tag::Partial:
    case Tag::Native: return Type::Function;
    case Tag::Shape: return Type::Clowder;
    case Tag::Record: {
      const Value details = value.as<Record>()->shape->details;
      return details.is(Tag::Int) ? static_cast<Type>(details.as_int()) : Type::Instance;
    }
    case Tag::Foreign:
      return static_cast<ForeignKind>(value.as()->size) == ForeignKind::View ? Type::Instance : Type::YarnBall;
    default: return Type::Nothing;
  }
}

std::string_view type_name(Type type) { return kTypeWords[static_cast<size_t>(type)].name; }

std::string_view type_phrase(Type type) { return kTypeWords[static_cast<size_t>(type)].phrase; }

Shape* new_shape_of(Heap& heap, Type type, String* name, Values field_names) {
  Shape* shape = new_shape(heap, Tag::Record, name, field_names);
  shape->details = Value::integer(static_cast<int64_t>(type));
  return shape;
}

Shape* box_shape(Vm& vm, Values keys) {
  Heap& heap = vm.heap();
  std::string all_keys;
  for (const Value key : keys) all_keys.append(key.as<String>()->view()) += kHiddenMark;
  Map* shapes = runtime_of(vm).keep<Map>(Kept::BoxShapes, [&] { return new_map(heap, Tag::Dict); });
  Value& known = find_or_add(heap, shapes, new_string(heap, all_keys))->value;
  if (known.is(Tag::Nil)) {
    known = new_shape_of(heap, Type::Box, nullptr, keys);
    known.as<Shape>()->extensible = true;
  }
  return known.as<Shape>();
}

Record* new_box(Vm& vm, std::initializer_list<Field> fields) {
  std::vector<Value> keys;
  std::vector<Value> values;
  for (const Field& field : fields) {
    keys.emplace_back(intern(vm.heap(), field.key));
    values.push_back(field.value);
  }
  return new_record(vm.heap(), box_shape(vm, {keys.data(), keys.size()}), {values.data(), values.size()});
}

Sequence* ordered_fields(Heap& heap, const Record* record) {
  struct Numbered {
    uint64_t index;
    size_t slot;
  };
  const auto key_at = [&](size_t slot) { return record->shape->field_name(slot).as<String>()->view(); };
  std::vector<Numbered> numbered;
  for (size_t slot = 0; slot < record->size; ++slot) {
    if (const std::optional<uint64_t> index = index_of_key(key_at(slot))) numbered.push_back({*index, slot});
  }
  merge_sort(std::span(numbered), [](Numbered left, Numbered right) { return left.index < right.index; });

  List* fields = new_list(heap, Tag::List, 2 * size_t{record->size});
  const auto add = [&](size_t slot) {
    push_back(heap, fields, record->shape->field_name(slot));
    push_back(heap, fields, (*record)[slot]);
  };
  for (const Numbered& field : numbered) add(field.slot);
  for (size_t slot = 0; slot < record->size; ++slot) {
    if (!key_at(slot).starts_with(kHiddenMark) && !index_of_key(key_at(slot))) add(slot);
  }
  return fields;
}

constexpr Native kMakeCatTree = define<make_cat_tree>({.name = "cat tree"});

Tuple* items_as_tuple(Heap& heap, const Link* shelf) {
  Tuple* tuple = allocate_tuple(heap, shelf->size);
  Value* slot = tuple->end();
  for (const Value item : Items(shelf)) *--slot = item;
  return tuple;
}

ShelfBuilder::ShelfBuilder(Heap& heap, size_t most) : heap_(heap), top_(heap), room_(static_cast<uint32_t>(most)) {
  if (most > kMaxElements) raise(ErrorId::InvalidOperation, "a shelf can hold at most ", kMaxElements, " items");
}

Link* ShelfBuilder::finish(Link* below) {
  if (bottom_ == nullptr) return below != nullptr ? below : empty_shelf(heap_);
  if (const uint32_t unused = room_ - (below != nullptr ? below->size : 0); unused > 0) {
    for (Link* link = top_.as<Link>(); link != nullptr; link = link->rest) link->size -= unused;
  }
  bottom_->rest = below;
  return top_.as<Link>();
}

}  // namespace quintet::mewlix
