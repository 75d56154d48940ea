// The tables are Dicts from a name to its cell. Compiled code holds the cells themselves, and never looks a name up.
#include "languages/lavendeux/state.h"

#include "base/suggestion.h"
#include "languages/lavendeux/analysis.h"
#include "languages/lavendeux/hints.h"
#include "languages/lavendeux/language.h"
#include "languages/lavendeux/library/library.h"
#include "library/evaluation.h"
#include "library/lookup.h"

namespace quintet::lavendeux {
namespace {

Value value_of_cell(const Entry& entry) { return entry.value.as<Cell>()->value; }

void consider_names(NearestName& nearest, const Map& cells) {
  for (const Entry& entry : cells) {
    if (!value_of_cell(entry).is(Tag::Undefined)) nearest.consider(entry.key().as<String>()->view());
  }
}

Value library_function(std::string_view name) {
  const Native* function = find_library_function(name);
  return function != nullptr ? Value::native(*function) : Value();
}

ScriptError count_error(std::string_view name, size_t least, size_t most, size_t given, std::string help) {
  const std::string wanted = least == most ? concat(least) : concat(least, least + 1 == most ? " or " : " to ", most);
  ScriptError error(concat(name, " takes ", wanted, wanted == "1" ? " argument" : " arguments", ", but ", given,
                           given == 1 ? " was" : " were", " given"));
  error.help = std::move(help);
  return error;
}

}  // namespace

ScriptError wrong_count(const Native& function, size_t given) {
  const bool takes_array = function.most == 1 && std::string_view(function.parameters).ends_with(":array");
  return count_error(function.name, function.required, function.most, given,
                     takes_array && given > 1
                         ? concat("put the values in an array, as in ", function.name, "([a, b])")
                         : concat("it is called as ", function.name, "(", function.parameters, ")"));
}

ScriptError wrong_count(const FunctionFacts& function, size_t given) {
  const size_t count = function.parameters.size();
  return count_error(function.name, count, count, given, "it is defined as " + function.signature);
}

std::string parameters_of(const Definition& definition) {
  std::string text;
  for (const TypedName& parameter : definition.parameters) {
    text += concat(text.empty() ? "" : ", ", parameter.name);
    if (parameter.type != Type::Any) text += concat(":", type_name(parameter.type));
  }
  return text;
}

std::string signature_of(const Definition& definition) {
  return concat(definition.name, "(", parameters_of(definition), ") -> ", type_name(definition.result));
}

std::string undefined_variable_message(std::string_view name) { return concat("undefined variable '", name, "'"); }

FunctionFacts::FunctionFacts(const Definition& definition)
    : name(definition.name), signature(signature_of(definition)) {
  for (const TypedName& parameter : definition.parameters) parameters.push_back(parameter.name);
}

bool may_be_replaced(const Native& function) {
  const std::string_view name = function.name;
  return name == "to_degrees" || name == "to_radians" || name == "polyglot";
}

State::State(Vm& vm, Outline* outline)
    : vm_(vm),
      outline_(outline),
      globals_(new_map(vm.heap(), Tag::Dict)),
      functions_(new_map(vm.heap(), Tag::Dict)),
      compiled_(new_map(vm.heap(), Tag::Dict)),
      reached_(new_map(vm.heap(), Tag::Set)) {
  store(global(kApiDefinitions)->value, initial_api_definitions(vm));
}

Cell* State::cell_in(Map* cells, std::string_view name) {
  Value& cell = find_or_add(vm_.heap(), cells, intern(vm_.heap(), name))->value;
  if (cell.is(Tag::Nil)) cell = new_cell(vm_.heap());
  return cell.as<Cell>();
}

Value State::value_in(const Map* cells, String* name) const {
  const Entry* entry = find(vm_.heap(), cells, name);
  return entry != nullptr ? value_of_cell(*entry) : Value();
}

Cell* State::function(std::string_view name) {
  Cell* cell = cell_in(functions_, name);
  if (cell->value.is(Tag::Undefined)) cell->value = library_function(name);
  return cell;
}

Value State::find_function(String* name) {
  const Value known = value_in(functions_, name);
  if (!known.is(Tag::Undefined) || find_library_function(name->view()) == nullptr) return known;
  return function(name->view())->value;
}

Value State::existing_function(String* name) {
  const Value found = find_function(name);
  if (found.is(Tag::Undefined)) throw no_function(name->view());
  return found;
}

bool State::has_host_function(std::string_view name) const {
  return value_in(functions_, intern(vm_.heap(), name)).is(Tag::Partial);
}

String* State::delete_function(String* name) {
  const Value found = find_function(name);
  if (found.is(Tag::Undefined)) {
    if (name->view().starts_with('@')) throw no_function(name->view());
    fail_no_variable(name->view());
  }
  if (!found.is(Tag::Closure)) fail("'", name->view(), "' belongs to the library and cannot be deleted");
  function(name->view())->value = library_function(name->view());
  return new_string(vm_.heap(), FunctionFacts::of(found).signature);
}

void State::note_reach(const Survey& survey) {
  is_any_reached_ |= survey.functions_reach_any_global;
  for (const std::string_view name : survey.globals_named_by_functions) {
    find_or_add(vm_.heap(), reached_, intern(vm_.heap(), name));
  }
}

bool State::is_hidden_from_functions(String* global) const {
  return !is_any_reached_ && find(vm_.heap(), reached_, global) == nullptr;
}

Map* State::globals() const {
  Map* object = new_object(vm_.heap());
  for (const Entry& entry : *globals_) {
    if (!value_of_cell(entry).is(Tag::Undefined)) put(vm_.heap(), object, entry.key(), value_of_cell(entry));
  }
  return object;
}

std::vector<Value> State::user_functions() const {
  std::vector<Value> closures;
  for (const Entry& entry : *in_key_order(vm_.heap(), functions_)) {
    if (value_of_cell(entry).is(Tag::Closure)) closures.push_back(value_of_cell(entry));
  }
  return closures;
}

void State::fail_no_variable(std::string_view name) const {
  NearestName nearest(name);
  consider_names(nearest, *globals_);
  const std::string_view habit = help_for_foreign_word(name);
  throw_error(undefined_variable_message(name), {}, habit.empty() ? nearest.help() : std::string(habit));
}

ScriptError State::no_function(std::string_view name, std::span<const std::string_view> defined) const {
  NearestName nearest(name);
  consider_names(nearest.consider_all(defined), *functions_);
  consider_rows(nearest, library_topics());
  ScriptError error(concat("undefined ", name.starts_with('@') ? "decorator" : "function", " '", name, "'"));
  error.help = help_for_foreign_word(name);
  if (error.help.empty()) error.help = nearest.help();
  return error;
}

Closure* State::compiled(String* text) {
  constexpr size_t kMostKept = 64;
  if (const Entry* entry = find(vm_.heap(), compiled_, text)) return entry->value.as<Closure>();
  Closure* code = compile_evaluated(vm_, source_to_evaluate(vm_, text->view()));
  if (compiled_->size == kMostKept) clear(compiled_);
  put(vm_.heap(), compiled_, text, code);
  return code;
}

void State::trace(Tracer& tracer) const {
  tracer.mark(globals_);
  tracer.mark(functions_);
  tracer.mark(compiled_);
  tracer.mark(reached_);
}

}  // namespace quintet::lavendeux
