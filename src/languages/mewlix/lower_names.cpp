// Lowers declarations, the uses of names, and imports.
#include <limits>
#include <utility>

#include "base/suggestion.h"
#include "languages/mewlix/errors.h"
#include "languages/mewlix/hints.h"
#include "languages/mewlix/lowering.h"
#include "languages/mewlix/semantics.h"

namespace quintet::mewlix {
namespace {

using syntax::StatementKind;

// The name that a statement declares, unless by importing; else null.
const syntax::Name* own_name(const syntax::Statement& statement) {
  switch (statement.kind) {
    case StatementKind::Declaration: return &statement.as<syntax::Declaration>().name;
    case StatementKind::Clowder: return &statement.as<syntax::Clowder>().name;
    case StatementKind::CatTree: return &statement.as<syntax::CatTree>().name;
    default: return nullptr;
  }
}

}  // namespace

void declare_exports(Heap& heap, const syntax::File& file, const YarnBall& ball) {
  for (const syntax::Statement* statement : file.body.statements) {
    const syntax::Name* name = own_name(*statement);
    if (name != nullptr && !name->text.starts_with('_')) ball.add_export(heap, name->text);
  }
}

void Lowering::declare_names(const syntax::Block& block) {
  const auto declare_later = [&](const syntax::Name& name, bool is_constant) {
    Variable& variable = declare(name, is_constant).variable;
    if (scopes_.depth() > 0) {
      variable = builder_.declare();
      return;
    }
    Cell* cell = top_level_cell(name.text, is_constant);
    variable = cell != nullptr ? builder_.global(cell) : builder_.global();
  };
  for (const Statement* statement : block.statements) {
    if (const syntax::Name* name = own_name(*statement)) {
      const bool is_declaration = statement->kind == StatementKind::Declaration;
      declare_later(*name, !is_declaration || statement->as<syntax::Declaration>().is_constant);
    } else if (statement->kind == StatementKind::Import && !is_implicit_std(statement->as<syntax::Import>())) {
      for (const syntax::Name& imported : statement->as<syntax::Import>().names) declare_later(imported, true);
    }
  }
}

Lowering::Meaning& Lowering::declare(const syntax::Name& name, bool is_constant) {
  if (scopes_.find_in_innermost(name.text) != nullptr) {
    const bool is_std = name.text == kStd && scopes_.depth() == 0;
    throw_error(concat("'", name.text, "' is already declared in this scope"), {file_.source, name.span},
                is_std ? "every file starts with an unwritten 'takes std'" : "to change a variable, leave out 'mew'");
  }
  return scopes_.declare(name.text,
                         {.variable = {}, .known = {}, .is_constant = is_constant, .function_depth = function_depth_});
}

void Lowering::bind(const syntax::Name& name, Operand value, bool is_constant) {
  Meaning& meaning = declare(name, is_constant);
  meaning.variable = builder_.bind(value);
  meaning.is_ready = true;
}

void Lowering::initialize(const syntax::Name& name, Operand value) {
  Meaning& meaning = *scopes_.find(name.text);
  builder_.initialize(meaning.variable, value);
  meaning.is_ready = true;
  // A later entry at a prompt may declare the name anew.
  const bool may_change = options_.prompt_names != nullptr && scopes_.depth() == 0;
  if (meaning.is_constant && value.is_constant() && !may_change) meaning.known = value;
}

bool Lowering::is_implicit_std(const syntax::Import& import) const {
  return options_.implicit_std && scopes_.depth() == 0 && !import.takes_exports && import.yarn_ball.text == kStd &&
         import.names.front().text == kStd;
}

// Null if nothing outside the file can reach the name.
Cell* Lowering::top_level_cell(std::string_view name, bool is_constant) {
  String* key = intern(heap_, name);
  if (options_.prompt_names == nullptr) return ball_.find_export(heap_, key);
  put(heap_, options_.prompt_names->attachment().as<Map>(), key, Value::boolean(is_constant));
  Value& cell = find_or_add(heap_, options_.prompt_names, key)->value;
  if (cell.is(Tag::Nil)) cell = new_cell(heap_);
  return cell.as<Cell>();
}

std::optional<Lowering::Meaning> Lowering::find_meaning(std::string_view name) {
  if (const Meaning* meaning = scopes_.find(name)) return *meaning;
  if (options_.prompt_names == nullptr) return std::nullopt;
  // At a prompt the name may be from an earlier entry, and in a function also from one that is still to come.
  const Entry* constant = find(heap_, options_.prompt_names->attachment().as<Map>(), intern(heap_, name));
  const bool is_constant = constant != nullptr && constant->value.as_bool();
  Cell* cell = top_level_cell(name, is_constant);
  const bool is_ready = !cell->value.is(Tag::Undefined);
  if (!is_ready && (function_depth_ == 0 || !predefined(name).is_none())) return std::nullopt;
  return Meaning{.variable = builder_.global(cell), .known = {}, .is_constant = is_constant, .is_ready = is_ready};
}

Operand Lowering::read_name(std::string_view name, Span span) {
  if (const std::optional<Meaning> meaning = find_meaning(name)) return read_meaning(*meaning, name, span);
  const Operand value = predefined(name);
  return value.is_none() ? fail_unknown(name, span, help_for_foreign_word(name)) : value;
}

void Lowering::write_name(std::string_view name, Span span, Operand value) {
  const std::optional<Meaning> meaning = find_meaning(name);
  if (!meaning) {
    fail_unknown(name, span, {});
    return;
  }
  if (!meaning->is_ready) read_meaning(*meaning, name, span);
  if (meaning->is_constant) {
    fail_name(span, concat("'", name, "' is a constant, and cannot be assigned to"));
  } else {
    builder_.write(meaning->variable, value);
  }
}

Operand Lowering::read_meaning(const Meaning& meaning, std::string_view name, Span span) {
  if (meaning.is_ready) return meaning.known.is_none() ? builder_.read(meaning.variable) : meaning.known;
  if (meaning.function_depth < function_depth_) return builder_.at(span).read_checked(meaning.variable, name);
  return fail_name(span, unready_message(name), "a declaration covers its whole block, also the lines above it");
}

Operand Lowering::predefined(std::string_view name) {
  if (name == "NaN") return builder_.floating(std::numeric_limits<double>::quiet_NaN());
  if (name == "Infinity") return builder_.floating(std::numeric_limits<double>::infinity());
  if (name == "undefined") return builder_.nil();
  if (options_.host_functions == nullptr) return {};
  const Entry* function = find(heap_, options_.host_functions, intern(heap_, name));
  return function != nullptr ? builder_.constant(function->value) : Operand();
}

Operand Lowering::fail_unknown(std::string_view name, Span span, std::string help) {
  // Each search looks at every name in sight, so their number is bounded.
  constexpr size_t kMostSuggestions = 100;
  if (help.empty() && find_yarn_ball(vm_, kStd)->find_export(heap_, intern(heap_, name)) != nullptr) {
    help = concat("did you mean 'std.", name, "'?");
  } else if (help.empty() && suggestions_made_++ < kMostSuggestions) {
    help = NearestName(name).consider_all(scopes_.visible_names()).help();
  }
  return fail_name(span, concat("'", name, "' is not declared"),
                   help.empty() ? concat("declare it with 'mew ", name, " = value'") : help);
}

Operand Lowering::fail_name(Span span, std::string_view message, std::string_view help) {
  warn(make_error(ErrorId::External, message, std::string(help)), span);
  return builder_.at(span).call(kFailName, {builder_.string(message), builder_.string(help)});
}

void Lowering::warn(ScriptError error, Span span) const {
  error.location = {file_.source, span};
  if (options_.warnings != nullptr) options_.warnings->push_back(std::move(error));
}

void Lowering::lower_import(const syntax::Import& import) {
  if (is_implicit_std(import)) return;
  builder_.at(import.yarn_ball.span);
  const YarnBall* ball = find_yarn_ball(vm_, import.yarn_ball.text);
  const Operand object = ball != nullptr ? builder_.constant(ball) : builder_.nil();
  if (ball == nullptr) {
    warn(unknown_yarn_ball(vm_, import.yarn_ball.text, "to import"), import.yarn_ball.span);
    builder_.call(kFailImport, {builder_.string(import.yarn_ball.text)});
  } else if (!ball->is_built_in) {
    builder_.call(kImport, {object});
  }
  for (const syntax::Name& name : import.names) {
    const Operand value = import.takes_exports ? known_export(object, name.text) : object;
    initialize(name, value.is_none() ? builder_.nil() : value);
  }
}

// Gives no operand unless `object` is known to be a yarn ball with that export. A program can hold a yarn ball only
// once its top level has finished, so the export has its value.
Operand Lowering::known_export(Operand object, std::string_view name) {
  const auto* ball = builder_.value_of(object).to<YarnBall>();
  Cell* cell = ball != nullptr ? ball->find_export(heap_, intern(heap_, name)) : nullptr;
  if (cell == nullptr) return {};
  return ball->is_built_in ? builder_.constant(cell->value) : builder_.read(builder_.global(cell));
}

}  // namespace quintet::mewlix
