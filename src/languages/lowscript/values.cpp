// Types and their names.
#include "languages/lowscript/values.h"

#include <cmath>

#include "base/ascii.h"
#include "base/concat.h"
#include "base/spelling.h"
#include "runtime/record.h"

namespace quintet::lowscript {
namespace {

constexpr Spelling<TagSet> kTypes[] = {
    {"number", kNumberTags},
    {"string", tag_set(Tag::String)},
    {"bool", tag_set(Tag::Bool)},
    {"null", tag_set(Tag::Nil)},
    {"set", kSetTags},
    {"function", kFunctionTags},
};

}  // namespace

bool is_hidden_member(std::string_view name) { return !is_name_start(name.front()); }

std::optional<int64_t> as_integer(Value value) {
  if (value.is(Tag::Float)) value = integer_if_possible(value.as_float());
  return value.is(Tag::Int) ? std::optional(value.as_int()) : std::nullopt;
}

bool is_whole(Value value) {
  if (!value.is(Tag::Float)) return value.is(Tag::Int);
  return std::isfinite(value.as_float()) && value.as_float() == std::trunc(value.as_float());
}

Value integer_if_possible(double number) {
  if (number >= -0x1p63 && number < 0x1p63) {
    const auto whole = static_cast<int64_t>(number);
    if (static_cast<double>(whole) == number) return Value::integer(whole);
  }
  return Value::floating(number);
}

std::string_view type_name(Value value) {
  if (value.is(Tag::Record)) return value.as<Record>()->shape->name->view();
  if (value.is(Tag::Shape)) return value.as<Shape>()->name->view();
  for (const Spelling<TagSet>& type : kTypes) {
    if (value.is_any(type.kind)) return type.text;
  }
  return value.to<File>() != nullptr ? "file" : "namespace";
}

std::string describe_type(Value value) {
  switch (value.tag()) {
    case Tag::Nil: return "null";
    case Tag::Record: return concat("an instance of '", type_name(value), "'");
    case Tag::Shape: return concat("the class '", type_name(value), "'");
    default: return concat("a ", type_name(value));
  }
}

TagSet tags_of_type(std::string_view name) { return name == "any" ? ~TagSet{0} : kind_of(kTypes, name, TagSet{0}); }

bool fits(Value value, std::string_view choice) {
  const std::string_view type = type_name(value);
  while (true) {
    const std::string_view name = choice.substr(0, choice.find('|'));
    if (name == type || name == "any") return true;
    if (name.size() == choice.size()) return false;
    choice.remove_prefix(name.size() + 1);
  }
}

}  // namespace quintet::lowscript
