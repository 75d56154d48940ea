// The hooks of a language that has no use for them.
#include "runtime/semantics.h"

#include "runtime/string.h"

namespace quintet {
namespace {

[[noreturn]] void fail_index() { fail("this value can't be indexed"); }
[[noreturn]] void fail_field(const String* name) { fail("this value has no field '", name->view(), "'"); }

}  // namespace

bool Semantics::is_true(Vm& /*vm*/, Value /*value*/) { fail("this value is neither true nor false"); }
void Semantics::append_text(Vm& /*vm*/, std::string& /*text*/, Value /*value*/) { fail("this value has no text"); }

Value Semantics::get_index(Vm& /*vm*/, Value /*container*/, Value /*key*/) { fail_index(); }
void Semantics::set_index(Vm& /*vm*/, Value& /*container*/, Value /*key*/, Value /*value*/) { fail_index(); }
Value* Semantics::place_of_index(Vm& /*vm*/, Value& /*container*/, Value /*key*/) { fail_index(); }
void Semantics::append(Vm& /*vm*/, Value& /*container*/, Value /*value*/) { fail("this value can't be appended to"); }

Value Semantics::get_field(Vm& /*vm*/, Value /*object*/, String* name) { fail_field(name); }
void Semantics::set_field(Vm& /*vm*/, Value& /*object*/, String* name, Value /*value*/) { fail_field(name); }
Value* Semantics::place_of_field(Vm& /*vm*/, Value& /*object*/, String* name) { fail_field(name); }
Value Semantics::get_method(Vm& vm, Value object, String* name) { return get_field(vm, object, name); }

Value Semantics::next(Vm& /*vm*/, Value /*subject*/, Value& /*position*/) { fail("this value has no items"); }

void Semantics::fail_undefined(Vm& /*vm*/, String* name) { fail("'", name->view(), "' has no value yet"); }
Value Semantics::caught(Vm& /*vm*/, const ScriptError& error) { throw error; }

}  // namespace quintet
