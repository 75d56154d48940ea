// The words of Python and JavaScript that people try first.
#include "languages/lavendeux/hints.h"

#include "base/hints.h"
#include "base/suggestion.h"
#include "languages/lavendeux/types.h"

namespace quintet::lavendeux {
namespace {

constexpr Hint kForeignWords[] = {
    {"def function fn func lambda", "a function is defined as 'double(x) = x * 2'"},
    {"let var const local", "a variable needs no declaration: write 'x = 1'"},
    {"while loop", "there is no 'while': loop over a long range, and leave it with 'break'"},
    {"elif elseif", "write 'else if'"},
    {"switch", "write 'match x { 1 => a, _ => b }'"},
    {"import require", "write include('file.lav')"},
    {"try catch except", "would_err('code') tells whether the code fails"},
    {"throw raise", "write error('message')"},
    {"print println puts echo console", "the value of a top-level line is printed; elsewhere use debug(x)"},
    {"None null undefined", "there is no null: 'nil' is the same as false"},
    {"range", "a range is written 0..9, with both its ends included"},
    {"str String toString", "write 'x as string'"},
    {"int parseInt", "write 'x as int'; from_json(text) reads a number from a string"},
    {"float Number parseFloat", "write 'x as float'; from_json(text) reads a number from a string"},
    {"append", "write push(array, x) or 'array[] = x'"},
    {"length size count", "len(x) gives a length"},
    {"upper toUpperCase", "write uppercase(text)"},
    {"lower toLowerCase", "write lowercase(text)"},
    {"strip", "write trim(text)"},
    {"includes has", "write 'collection contains x'"},
    {"map filter forEach", "a loop gives an array: write 'for x in items do x * 2 if x > 0'"},
    {"pow", "write 'x ** y'"},
    {"type", "write typeof(x)"},
    {"Math math", "functions stand alone, as in sqrt(2)"},
};

constexpr Hint kForeignTypes[] = {
    {"str text char", "string"}, {"list List", "array"},      {"dict map Map", "object"}, {"number num", "numeric"},
    {"integer long", "int"},     {"double f32 f64", "float"}, {"boolean", "bool"},        {"decimal", "fixed"},
};

}  // namespace

std::string_view help_for_foreign_word(std::string_view word) { return find_hint(kForeignWords, word); }

std::string help_for_type(std::string_view name) {
  const std::string_view ours = find_hint(kForeignTypes, name);
  return ours.empty() ? NearestName(name).consider_all(type_names()).help() : did_you_mean(ours);
}

}  // namespace quintet::lavendeux
