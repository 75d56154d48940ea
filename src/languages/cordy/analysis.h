// What can be known of a resolved expression before it runs. The lowering asks, to choose faster code that means the
// same.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "languages/cordy/syntax.h"

namespace quintet::cordy::syntax {

// The Function that an expression always gives a closure of, or null.
const Function* known_function(const Expression& expression);
// The declaration of the struct or module that it always gives, or null.
const Variable* known_type(const Expression& expression);
// For `Type->method`, the method's variable; else null.
const Variable* known_method(const Expression& expression);
// It gives something that can be called with one argument or more: a known function, a section and the like.
bool is_known_callable(const Expression& expression);
// It surely gives a function that requires exactly one more argument.
bool is_function_of_one(const Expression& expression);

bool has_spread(const Expression& expression);
// Nil, a bool, a number or a string, written out.
bool is_scalar_literal(const Expression& expression);
// A list, vector or set of scalar literals; with more `levels`, also of such collections.
bool is_collection_literal(const Expression& expression, int levels);
bool surely_gives_bool(const Expression& expression);

// Whether a collection of scalars may be changed or stored by binding it to a target, or by passing it to a function.
bool target_may_keep(const Expression& target);
bool function_may_keep(const Expression& function);

// A function, and the arguments that it is given, however many calls that is written as.
struct Application {
  bool is(std::string_view library_name, size_t count) const;

  const Expression* function = nullptr;
  std::vector<const Expression*> arguments = {};
  // The last argument stands before a dot, and so is evaluated before everything else.
  bool piped = false;
};

// `f(a)(b)` as f with a and b, if f surely still waits for more. Anything else is a function without arguments.
Application as_partial_application(const Expression& expression);
// A Call or Apply, together with the partial application that it completes: `xs . map(f)` is map with f and xs.
// Anything else, and a call with a spread, has no function.
Application as_call(const Expression& expression);

// Evaluating the expression, or evaluating and then calling it, changes nothing and prints nothing. It may fail.
bool is_pure(const Expression& expression, const Program& program);
bool is_pure_function(const Expression& expression, const Program& program);

}  // namespace quintet::cordy::syntax
