// The built-in functions, by topic, and the ways to find one.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "languages/lowscript/values.h"
#include "library/table.h"
#include "runtime/record.h"

namespace quintet::lowscript {

// Functions that are called by their own name.
extern const Topic kConsoleTopic;
extern const Topic kConversionTopic;
// Methods. Their first parameter is the receiver, and a `Value&` if they change it.
extern const Topic kStringTopic;
extern const Topic kSetTopic;
extern const Topic kInstanceTopic;
// Members of namespaces, named in full: "math.sqrt".
extern const Topic kMathTopic;
extern const Topic kFilesTopic;
extern const Topic kSystemTopic;

// Further values of Native::details, beside kTakesReceiver. The row is an attribute: reading the member calls it, and
// a constant one may be read when compiling.
inline constexpr uint32_t kAttribute = 2;
inline constexpr uint32_t kConstant = 3;

// `files.write` for a caller that ignores the result, and so needs no file read back.
extern const Native kWriteFileOnly;
// `pop(0)`, which native code does in line.
extern const Native kPopFirst;

// A new Table of an instance's attributes.
Map* attributes_of(Vm& vm, Record* instance);

std::span<const Topic> library_topics();

// Null, empty or Undefined if there is none of that name.
const Native* find_library_function(std::string_view name);
const Native* find_method_of(Tag receiver, std::string_view name);
std::string_view find_namespace(std::string_view name);
const Native* find_in_namespace(std::string_view space, std::string_view name);
Value namespace_member(Vm& vm, std::string_view space, std::string_view name);

// For suggestions.
std::vector<std::string_view> built_in_names();
std::vector<std::string_view> names_in_namespace(std::string_view space);
// Null for a value without methods.
const Topic* methods_of(Tag receiver);

// Fails because an argument has none of the `wanted` tags.
[[noreturn]] void fail_argument(const Native& function, size_t index, Value argument, TagSet wanted);

// A parameter that takes either kind of number as it is.
using AnyNumber = OneOf<kNumberTags>;

}  // namespace quintet::lowscript
