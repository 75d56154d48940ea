// Finds rows in the tables. The lowering does most of this once, when compiling.
#include "languages/lowscript/library/library.h"

#include "languages/lowscript/printing.h"
#include "library/lookup.h"

namespace quintet::lowscript {
namespace {

struct NamespaceTopic {
  std::string_view name;
  const Topic* topic;
};

constexpr const Topic* kFunctionTopics[] = {&kConsoleTopic, &kConversionTopic};
constexpr NamespaceTopic kNamespaces[] = {{"math", &kMathTopic}, {"files", &kFilesTopic}, {"sys", &kSystemTopic}};

const NamespaceTopic* namespace_called(std::string_view name) {
  for (const NamespaceTopic& space : kNamespaces) {
    if (space.name == name) return &space;
  }
  return nullptr;
}

const Native* find_in(const Topic* topic, std::string_view name) {
  return topic != nullptr ? find_row({topic, 1}, name) : nullptr;
}

std::string_view describe_tags(TagSet wanted) {
  if (wanted == tag_set(Tag::Int)) return "a whole number that fits 64 bits";
  if (has_tag(wanted, Tag::Float)) return "a number";
  if (has_tag(wanted, Tag::String)) return "a string";
  if (has_tag(wanted, Tag::Bool)) return "a bool";
  return has_tag(wanted, Tag::Foreign) ? "a file" : "a function";
}

}  // namespace

std::span<const Topic> library_topics() {
  static const Topic topics[] = {kConsoleTopic,  kConversionTopic, kStringTopic, kSetTopic,
                                 kInstanceTopic, kMathTopic,       kFilesTopic,  kSystemTopic};
  return topics;
}

const Native* find_library_function(std::string_view name) {
  for (const Topic* topic : kFunctionTopics) {
    if (const Native* row = find_in(topic, name)) return row;
  }
  return nullptr;
}

const Topic* methods_of(Tag receiver) {
  if (receiver == Tag::String) return &kStringTopic;
  if (receiver == Tag::Record) return &kInstanceTopic;
  return has_tag(kSetTags, receiver) ? &kSetTopic : nullptr;
}

const Native* find_method_of(Tag receiver, std::string_view name) { return find_in(methods_of(receiver), name); }

std::string_view find_namespace(std::string_view name) {
  const NamespaceTopic* space = namespace_called(name);
  return space != nullptr ? space->name : "";
}

const Native* find_in_namespace(std::string_view space, std::string_view name) {
  return find_in(namespace_called(space)->topic, concat(space, '.', name));
}

Value namespace_member(Vm& vm, std::string_view space, std::string_view name) {
  const Native* row = find_in_namespace(space, name);
  if (row == nullptr) return {};
  const bool is_attribute = row->details == kAttribute || row->details == kConstant;
  return is_attribute ? row->function(vm, nullptr, 0, *row) : Value::native(*row);
}

std::vector<std::string_view> built_in_names() {
  std::vector<std::string_view> names;
  for (const Topic* topic : kFunctionTopics) {
    for (const Native& row : *topic) names.emplace_back(row.name);
  }
  for (const NamespaceTopic& space : kNamespaces) names.push_back(space.name);
  return names;
}

std::vector<std::string_view> names_in_namespace(std::string_view space) {
  std::vector<std::string_view> names;
  for (const Native& row : *namespace_called(space)->topic) names.emplace_back(row.name + space.size() + 1);
  return names;
}

void fail_argument(const Native& function, size_t index, Value argument, TagSet wanted) {
  const size_t position = function.details == kTakesReceiver ? index : index + 1;
  const bool wrong_number = wanted == tag_set(Tag::Int) && argument.is(Tag::Float);
  const bool text_for_number = (wanted & kNumberTags) != 0 && argument.is(Tag::String);
  throw_error(concat("argument ", position, " of '", function.name, "' must be ", describe_tags(wanted), ", not ",
                     wrong_number ? text_of(argument) : describe_type(argument)),
              {}, text_for_number ? "num(text) reads a number from a string" : "");
}

}  // namespace quintet::lowscript
