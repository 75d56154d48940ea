// The way into the lowering, the top level, and the definitions of functions.
#include "languages/lavendeux/lowering.h"

#include "base/locating.h"
#include "compiler/patterns.h"
#include "languages/lavendeux/library/library.h"
#include "languages/lavendeux/outline.h"
#include "languages/lavendeux/primitives.h"

namespace quintet::lavendeux {

Closure* lower(Vm& vm, const SyntaxTree& tree, Purpose purpose) { return Lowering(vm, tree, purpose).run(); }

Lowering::Lowering(Vm& vm, const SyntaxTree& tree, Purpose purpose)
    : vm_(vm),
      state_(state_of(vm)),
      tree_(tree),
      purpose_(purpose),
      survey_(tree, purpose != Purpose::Program),
      emit_(vm, tree.source, has_own_scope(purpose) ? nullptr : state_.outline()) {}

Closure* Lowering::run() {
  if (emit_.outline() != nullptr) add_declarations(tree_, *emit_.outline());
  state_.note_reach(survey_);
  enter_definitions();
  Function top_level{Variables(emit_, survey_, has_own_scope(purpose_) ? nullptr : &state_)};
  function_ = &top_level;
  lower_statements();
  function_ = nullptr;
  return emit_.finish();
}

void Lowering::enter_definitions() {
  for (const auto& [expression, definition] : tree_.statements) {
    if (definition == nullptr) continue;
    const Native* library = find_library_function(definition->name);
    if (library != nullptr && !may_be_replaced(*library)) {
      throw_error(concat("'", definition->name, "' belongs to the library and cannot be replaced"),
                  {tree_.source, definition->name_span}, "choose another name");
    }
    closures_[definition] = emit_.global();
    if (survey_.is_settled_function(definition->name)) settled_functions_[definition->name] = definition;
  }
  for (const auto& [expression, definition] : tree_.statements) {
    if (definition == nullptr) continue;
    const Operand closure = lower_function(*definition);
    emit_.initialize(closures_[definition], closure);
    emit_.write(emit_.global(state_.function(definition->name)), closure);
  }
}

Operand Lowering::lower_function(const Definition& definition) {
  const auto count = static_cast<uint32_t>(definition.parameters.size());
  emit_.at(definition.name_span);
  emit_.begin_function(definition.name, {.parameters = count, .required = count},
                       emit_.heap().make<FunctionFacts>(definition));
  Function function{Variables(emit_, survey_, nullptr), &definition};
  function_ = &function;
  std::vector<std::string_view> names;
  for (const TypedName& parameter : definition.parameters) names.emplace_back(parameter.name);
  variables().open_scope({definition.body}, names);
  for (uint32_t index = 0; index < count; ++index) {
    const TypedName& parameter = definition.parameters[index];
    emit_.at(parameter.span);
    const std::string what = concat("argument '", parameter.name, "' of ", definition.name);
    variables().assign_innermost(parameter.name, converted(emit_.parameter(index), parameter.type, what));
  }
  locate_errors(tree_.source, definition.name_span, [&] { lower_to(*definition.body, {Sink::Kind::Return}); });
  function_ = nullptr;
  return emit_.end_function();
}

Operand Lowering::converted(Operand value, Type type, std::string_view what) {
  if (type == Type::Any) return value;
  // Of the collections only an array stays as it is.
  return keep_or(emit_, value, tags_of(type == Type::Collection ? Type::Array : type), [&](Operand other) {
    const auto convert = [&](Operand given) {
      return emit_.call(primitives::kConvert, {given, emit_.code_of(type), emit_.string(what)});
    };
    if (type != Type::Float) return convert(other);
    // An i64 where a float is wanted is common, and cannot fail.
    return emit_.call(*primitives::inline_cast_to(type), {keep_or(emit_, other, tag_set(Tag::Int), convert)});
  });
}

void Lowering::emit_return(Operand value, Span span) {
  emit_.at(span);
  if (const Definition* definition = function_->definition) {
    value = converted(value, definition->result, concat("the result of ", definition->name));
  } else if (!has_own_scope(purpose_)) {
    emit_.raise(span, "'return' stands outside a function");
  }
  emit_.return_value(value);
}

void Lowering::lower_statements() {
  std::vector<const Node*> code;
  for (const Statement& statement : tree_.statements) {
    if (statement.expression != nullptr) code.push_back(statement.expression);
  }
  variables().open_scope(code);
  if (purpose_ == Purpose::Eval && tree_.statements.size() == 1) {
    return lower_statement(tree_.statements[0], {Sink::Kind::Return});
  }
  const Sink sink = purpose_ == Purpose::Eval ? Sink{Sink::Kind::Append, emit_.new_list(Tag::Array, {})} : Sink{};
  const bool prints = purpose_ == Purpose::Program || purpose_ == Purpose::Entry;
  for (const Statement& statement : tree_.statements) {
    if (prints && statement.expression != nullptr) {
      lower_printed(*statement.expression);
    } else {
      lower_statement(statement, sink);
    }
  }
  if (sink.is_wanted()) emit_.return_value(sink.target);
}

void Lowering::lower_printed(const Node& node) {
  Operand value;
  locate_errors(tree_.source, node.span, [&] { value = lower(node); });
  emit_.at(node.span);
  if (emit_.outline() != nullptr && emit_.outline()->wants_values) {
    emit_.call(primitives::kNoteValue, {value, emit_.integer(node.span.begin), emit_.integer(node.span.end)});
  } else {
    emit_.call(primitives::kPrint, {value});
  }
}

void Lowering::lower_statement(const Statement& statement, Sink sink) {
  const Definition* definition = statement.definition;
  if (definition == nullptr) {
    return locate_errors(tree_.source, statement.expression->span, [&] { lower_to(*statement.expression, sink); });
  }
  if (!settled_functions_.contains(definition->name)) {
    emit_.write(emit_.global(state_.function(definition->name)), emit_.read(closures_[definition]));
  }
  if (sink.is_wanted()) deliver(emit_.string(signature_of(*definition)), sink, definition->name_span);
}

}  // namespace quintet::lavendeux
