// The text of a value. Making it may run an instance's `purr`, and so anything.
#pragma once

#include <string>
#include <string_view>

#include "runtime/function.h"
#include "runtime/string.h"

namespace quintet::mewlix {

// As JavaScript writes it.
void append_number(std::string& text, double number);
std::string number_text(double number);

void append_text(Vm& vm, std::string& text, Value value);
String* text_of(Vm& vm, Value value);

// Writes to standard output, with U+FFFD for each lone surrogate.
void print_line(Vm& vm, std::string_view text);

// What `meow value` does.
String* meow(Vm& vm, Value value);

// (value)
extern const Native kMeow;
extern const Native kText;
// Prints it as it would stand in a shelf, unless it is `nothing`.
extern const Native kEcho;

}  // namespace quintet::mewlix
