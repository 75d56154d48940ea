// Every question here looks at a bounded part of the tree and answers "not known" beyond it, so asking at each node
// keeps compiling linear.
#include "languages/cordy/analysis.h"

#include "runtime/function.h"

namespace quintet::cordy::syntax {
namespace {

constexpr size_t kLongestCurrying = 8;
constexpr int kDeepestCondition = 16;
constexpr int kPurityBudget = 300;

// Those that change no argument, call none, and don't reach outside.
constexpr std::string_view kPureLibrary[] = {
    "abs",  "bin",      "bool", "char",    "concat",   "count_ones", "enumerate", "gcd",   "hex",  "imag",
    "int",  "join",     "keys", "lcm",     "len",      "list",       "max",       "min",   "ord",  "range",
    "real", "rational", "repr", "reverse", "search",   "set",        "sort",      "split", "sqrt", "str",
    "sum",  "to_lower", "trim", "typeof",  "to_upper", "values",     "vector",    "zip",
};

const Variable* fixed_variable(const Expression& expression) {
  return expression.kind == Kind::Name && !expression.variable->reassigned ? expression.variable : nullptr;
}

// Zero if it is not known.
size_t required_arguments(const Expression& function) {
  if (function.kind == Kind::Library) return function.library->required;
  if (function.kind == Kind::BareOperator) return function.op < Operator::Negate ? 2 : 1;
  const Function* known = known_function(function);
  return known != nullptr ? known->required : 0;
}

bool gives_bool(const Expression& expression, int depth) {
  switch (expression.kind) {
    case Kind::Bool:
    case Kind::Chain: return true;
    case Kind::Unary: return expression.op == Operator::Not;
    case Kind::Binary: return is_test(expression.op);
    case Kind::Logical:
      return depth > 0 && gives_bool(expression[1], depth - 1) && gives_bool(expression[0], depth - 1);
    default: return false;
  }
}

class Purity {
 public:
  explicit Purity(const Program& program) : program_(program) {}

  bool of(const Expression& expression) {
    if (--budget_ < 0) return false;
    switch (expression.kind) {
      case Kind::Assign:
      case Kind::Exit: return false;
      case Kind::Index: return !program_.uses_defaults && of_operands(expression, 0);
      case Kind::Call: return of_calling(expression[0]) && of_operands(expression, 1);
      case Kind::Apply: return of(expression[0]) && of_calling(expression[1]);
      default: return of_operands(expression, 0);
    }
  }

  bool of_calling(const Expression& callee) {
    if (--budget_ < 0 || !is_known_callable(callee)) return false;
    const Application partial = as_partial_application(callee);
    for (const Expression* argument : partial.arguments) {
      if (!of(*argument)) return false;
    }
    const Expression& function = *partial.function;
    if (const Function* known = known_function(function)) return of(*known);
    if (function.kind == Kind::Library) return is_pure_library(function.text);
    if (function.kind == Kind::List && program_.uses_defaults) return false;
    return of_operands(function, 0);
  }

 private:
  bool of(const Function& function) {
    for (const Parameter& parameter : function.parameters) {
      if (parameter.default_value != nullptr && !of(*parameter.default_value)) return false;
    }
    return !function.native && of(function.body);
  }

  bool of(const Block& block) {
    for (const Statement* statement : block) {
      if (!of(*statement)) return false;
    }
    return true;
  }

  bool of(const Statement& statement) {
    if (statement.kind == StatementKind::Let || statement.kind == StatementKind::Return) return of(*statement.value);
    if (statement.kind != StatementKind::If) return false;
    for (const Arm& arm : statement.arms) {
      if (!of(*arm.condition) || !of(arm.body)) return false;
    }
    return of(statement.otherwise);
  }

  bool of_operands(const Expression& expression, size_t first) {
    for (size_t i = first; i < expression.operands.size(); ++i) {
      if (expression.operands[i] != nullptr && !of(expression[i])) return false;
    }
    return true;
  }

  static bool is_pure_library(std::string_view name) {
    for (const std::string_view pure : kPureLibrary) {
      if (pure == name) return true;
    }
    return false;
  }

  const Program& program_;
  int budget_ = kPurityBudget;
};

}  // namespace

const Function* known_function(const Expression& expression) {
  const Variable* variable = expression.kind == Kind::Member ? known_method(expression) : fixed_variable(expression);
  const Expression* value = variable != nullptr ? variable->value : &expression;
  return value != nullptr && value->kind == Kind::Function ? value->function : nullptr;
}

const Variable* known_type(const Expression& expression) {
  const Variable* variable = fixed_variable(expression);
  return variable != nullptr && variable->type != nullptr ? variable : nullptr;
}

const Variable* known_method(const Expression& expression) {
  const Variable* type = expression.kind == Kind::Member ? known_type(expression[0]) : nullptr;
  if (type == nullptr) return nullptr;
  for (const Method& method : type->type->methods) {
    if (method.name->text == expression.text) return method.name->variable;
  }
  return nullptr;
}

bool is_known_callable(const Expression& expression) {
  switch (expression.kind) {
    case Kind::Library:
    case Kind::Accessor:
    case Kind::BareOperator:
    case Kind::LeftSection:
    case Kind::RightSection:
    case Kind::SliceLiteral: return true;
    case Kind::List: return expression.operands.size() == 1 && !has_spread(expression);
    case Kind::Call: return as_partial_application(expression).function != &expression;
    default: return known_function(expression) != nullptr || known_type(expression) != nullptr;
  }
}

bool is_function_of_one(const Expression& expression) {
  const Kind kind = expression.kind;
  if (kind == Kind::LeftSection || kind == Kind::RightSection || kind == Kind::Accessor) return true;
  const Application partial = as_partial_application(expression);
  return required_arguments(*partial.function) == partial.arguments.size() + 1;
}

bool has_spread(const Expression& expression) {
  for (const Expression* operand : expression.operands) {
    if (operand->kind == Kind::Spread) return true;
  }
  return false;
}

bool is_scalar_literal(const Expression& expression) { return expression.kind <= Kind::String; }

bool is_collection_literal(const Expression& expression, int levels) {
  if (expression.kind != Kind::List && expression.kind != Kind::Vector && expression.kind != Kind::Set) return false;
  for (const Expression* item : expression.operands) {
    if (!is_scalar_literal(*item) && (levels == 1 || !is_collection_literal(*item, levels - 1))) return false;
  }
  return true;
}

bool surely_gives_bool(const Expression& expression) { return gives_bool(expression, kDeepestCondition); }

bool target_may_keep(const Expression& target) { return target.kind == Kind::Name && target.variable->kept; }

bool function_may_keep(const Expression& function) {
  if (function.kind == Kind::LeftSection || function.kind == Kind::RightSection) return false;
  const Function* known = known_function(function);
  if (known == nullptr || known->native || known->required != 1) return true;
  return target_may_keep(*known->parameters[0].target);
}

bool Application::is(std::string_view library_name, size_t count) const {
  return function != nullptr && function->kind == Kind::Library && arguments.size() == count &&
         function->text == library_name;
}

Application as_partial_application(const Expression& expression) {
  Application partial{&expression};
  for (size_t calls = 0; partial.function->kind == Kind::Call; ++calls) {
    const Expression& call = *partial.function;
    if (calls == kLongestCurrying || has_spread(call)) return {&expression};
    partial.arguments.insert(partial.arguments.begin(), call.operands.begin() + 1, call.operands.end());
    partial.function = &call[0];
  }
  return partial.arguments.size() < required_arguments(*partial.function) ? partial : Application{&expression};
}

Application as_call(const Expression& expression) {
  if (expression.kind == Kind::Apply) {
    Application call = as_partial_application(expression[1]);
    call.arguments.push_back(&expression[0]);
    call.piped = true;
    return call;
  }
  if (expression.kind != Kind::Call || has_spread(expression)) return {};
  Application call = as_partial_application(expression[0]);
  call.arguments.insert(call.arguments.end(), expression.operands.begin() + 1, expression.operands.end());
  return call;
}

bool is_pure(const Expression& expression, const Program& program) { return Purity(program).of(expression); }

bool is_pure_function(const Expression& expression, const Program& program) {
  return Purity(program).of_calling(expression);
}

}  // namespace quintet::cordy::syntax
