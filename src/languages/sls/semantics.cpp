// Compiling texts, the objects behind definitions, and admission. The hooks for operators are in operators.cpp.
#include "languages/sls/semantics.h"

#include "languages/sls/checker.h"
#include "languages/sls/lexer.h"
#include "languages/sls/lowering.h"
#include "languages/sls/parser.h"
#include "languages/sls/printing.h"
#include "library/evaluation.h"

namespace quintet::sls {
namespace {

constexpr Traits kTraits = {
    .overflow = Traits::Overflow::Wrap64,
    .division = Traits::Division::Truncate,
    .counts_holders = true,
    .indexes_chars = true,
    .orders_text = true,
    .refuses_float_indices = true,
    .equal_by_identity = tag_set(Tag::Record),
    .bitwise = kIntegerTags | tag_set(Tag::Bool),
    .measurable = tag_set(Tag::String, Tag::Array),
    .always_true = tag_set(Tag::Foreign, Tag::Record),
    .true_unless_zero = kIntegerTags | tag_set(Tag::Char),
    .true_unless_empty = tag_set(Tag::String, Tag::Array),
};

// A program that builds its texts may never repeat one.
constexpr size_t kMostCompiledTexts = 512;
constexpr size_t kMostCompiledTextBytes = size_t{1} << 20;

// For its entry in the table. The identifier and its name are on the heap.
constexpr size_t kBytesPerIdentifier = 96;

template <typename T>
T*& slot_at(std::vector<T*>& objects, size_t index) {
  if (objects.size() <= index) objects.resize(index + 1);
  return objects[index];
}

}  // namespace

Runtime::Runtime(Host& host, const VmOptions& options) : Semantics(kTraits), vm_(*this, host, options) {}

Closure* Runtime::compile(const SourceRef& source, Origin origin, Outline* outline) {
  return compile(source, whole_text(*source), origin, 0, outline);
}

Closure* Runtime::compile(const SourceRef& source, Span part, Origin origin, size_t arguments, Outline* outline) {
  const size_t version = definitions_.version();
  try {
    Unit unit = parse(definitions_, source, part, origin, outline);
    check(definitions_, unit);
    may_have_narrow_numbers_ = may_have_narrow_numbers_ || unit.mentions_narrow_numbers || origin == Origin::Prompt;
    Closure* top_level = lower(*this, unit, arguments);
    return origin == Origin::Evaluated ? vm_.call(top_level).as<Closure>() : top_level;
  } catch (ScriptError& error) {
    definitions_.roll_back(version);
    // No further line at a prompt can complete an evaluated text.
    if (origin == Origin::Evaluated) error.incomplete = false;
    throw;
  }
}

// Null if it has to be compiled.
Closure*& Runtime::code_in(Compiled& compiled, size_t arguments) const {
  if (compiled.definitions_version != definitions_.version())
    compiled = {.definitions_version = definitions_.version()};
  return compiled.by_arguments[arguments];
}

Closure* Runtime::code_of(Block& block, size_t arguments, bool may_define) {
  Closure*& code = code_in(block.compiled, arguments);
  if (code != nullptr) return code;
  const size_t version = definitions_.version();
  Closure* compiled = compile(block.source, block.contents, Origin::Evaluated, arguments, nullptr);
  if (definitions_.version() == version) return code = compiled;
  if (may_define) return compiled;
  definitions_.roll_back(version);
  fail("a block that holds definitions can be run only by 'eval'");
}

Runtime::CompiledText& Runtime::compiled_text(std::string_view text) {
  if (const auto found = compiled_texts_.find(text); found != compiled_texts_.end()) return found->second;
  if (compiled_texts_.size() == kMostCompiledTexts || compiled_text_bytes_ > kMostCompiledTextBytes) {
    compiled_texts_.clear();
    compiled_text_bytes_ = 0;
  }
  heap().charge(text.size());
  SourceRef source = source_to_evaluate(vm_, text);
  compiled_text_bytes_ += text.size();
  CompiledText& entry = compiled_texts_[source->text()];
  entry.source = std::move(source);
  return entry;
}

Closure* Runtime::code_of(std::string_view text, size_t arguments) {
  CompiledText& entry = compiled_text(text);
  Closure*& code = code_in(entry.compiled, arguments);
  if (code != nullptr) return code;
  const size_t version = definitions_.version();
  const size_t bytes_before = definitions_.estimated_bytes();
  code = compile(entry.source, whole_text(*entry.source), Origin::Evaluated, arguments, nullptr);
  if (definitions_.version() != version) defining_text_bytes_ += entry.source->text().size();
  heap().charge(definitions_.estimated_bytes() - bytes_before);
  return code;
}

Shape* Runtime::shape_of(const Variant& variant) {
  Shape*& shape = slot_at(shapes_, variant.index);
  if (shape != nullptr) return shape;
  std::vector<Value> names;
  for (size_t i = 0; i < variant.payload.size(); ++i) {
    names.emplace_back(intern(heap(), variant.field_names.empty() ? payload_name(i) : variant.field_names[i]));
  }
  shape = new_shape(heap(), tag_of(variant.owner->kind), intern(heap(), qualified_name(variant)),
                    {names.data(), names.size()});
  shape->details = Value::integer(static_cast<int64_t>(variant.index));
  return shape;
}

Value Runtime::construct(const Variant& variant, Values payload) {
  if (!payload.empty()) return new_record(heap(), shape_of(variant), payload);
  Record*& instance = slot_at(sole_instances_, variant.index);
  if (instance == nullptr) {
    instance = new_record(heap(), shape_of(variant));
    instance->holders = kManyHolders;
  }
  return instance;
}

Cell* Runtime::cell_at(std::vector<Cell*>& cells, size_t index) {
  Cell*& cell = slot_at(cells, index);
  if (cell == nullptr) cell = new_cell(heap());
  return cell;
}

Identifier* Runtime::identifier(std::string_view name) {
  if (const auto found = identifiers_.find(name); found != identifiers_.end()) return found->second;
  String* interned = intern(heap(), name);
  return identifiers_.emplace(interned->view(), heap().make<Identifier>(interned)).first->second;
}

Value Runtime::try_admit(Value value, const Type* declared) const {
  if (declared->is_unknown()) return value;
  const OuterType& type = type_of(value);
  if (declared->parameter != nullptr) {
    for (const Trait* bound : declared->parameter->bounds) {
      if (!definitions_.implements(type, *bound)) return {};
    }
    return value;
  }
  if (&type == declared->outer || (type.kind == Kind::Callable && declared->is(Kind::TokenString))) return value;
  if (!is_number(type.kind) || !declared->is_number()) return {};
  const Number number = number_of(value);
  const Kind target = declared->outer->kind;
  if (is_integer(target) && !(is_integer(number.kind) && number.fits(target))) return {};
  return value_of(number.converted(target));
}

Value Runtime::admit(Value value, const Type* declared, std::string_view place) {
  const Value admitted = try_admit(value, declared);
  if (!admitted.is(Tag::Undefined)) return admitted;
  const bool is_out_of_range = declared->is_integer() && value.is_any(kIntegerTags);
  fail(place, " must be ", describe(declared), ", but is ", describe_value(*this, value),
       is_out_of_range ? ", which is out of range" : "");
}

Value Runtime::call_function(const Function& function, Values arguments) {
  for (size_t i = 0; i < arguments.size(); ++i) {
    const Type* declared = function.effect.inputs[i];
    const Value admitted = try_admit(arguments[i], declared);
    arguments[i] = admitted.is(Tag::Undefined) ? admit(arguments[i], declared, input_of(function.name)) : admitted;
  }
  return vm_.apply(cell_of(function)->value, arguments);
}

void Runtime::trace(Tracer& tracer) const {
  stack_.trace(tracer);
  for (const Shape* shape : shapes_) tracer.mark(shape);
  for (const Record* instance : sole_instances_) tracer.mark(instance);
  for (const std::vector<Cell*>* cells : {&function_cells_, &constant_cells_, &result_cells_}) {
    for (const Cell* cell : *cells) tracer.mark(cell);
  }
  for (const auto& [name, identifier] : identifiers_) tracer.mark(identifier);
  for (const auto& [text, entry] : compiled_texts_) entry.compiled.trace(tracer);
  tracer.count_bytes(definitions_.estimated_bytes() + identifiers_.size() * kBytesPerIdentifier + compiled_text_bytes_ +
                     defining_text_bytes_);
}

// SLS has no maps, so no key ever gets to these two.
uint32_t Runtime::hash_key(Value key) { return static_cast<uint32_t>(key.payload()); }
bool Runtime::same_key(Value left, Value right) { return left.is_identical(right); }

Value Runtime::call(Vm& /*vm*/, Value callee, Values arguments) {
  const Closure* function = callee.to<Closure>();
  if (function == nullptr) fail("this is not a function");
  fail("'", function->name(), "' takes ", counted(function->signature().parameters, "value"), ", not ",
       arguments.size());
}

void Runtime::fail_undefined(Vm& /*vm*/, String* name) {
  fail("the constant '", name->view(), "' is used before its definition has run");
}

}  // namespace quintet::sls
