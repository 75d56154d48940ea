// Makes the built-in yarn balls from the tables. A curried one is derived from its plain twin.
#include "languages/mewlix/library/library.h"

#include <string>
#include <vector>

#include "languages/mewlix/yarn_balls.h"
#include "library/text.h"

namespace quintet::mewlix {
namespace {

constexpr std::string_view kCurrySuffix = ".curry";

std::string_view export_name(const Native& row) {
  const std::string_view name = row.name;
  return name.substr(name.rfind('.') + 1);
}

std::vector<Topic> topics_of(std::string_view yarn_ball) {
  if (yarn_ball == "std.console") return {kConsoleTopic};
  if (yarn_ball == "std.graphic") return {kGameTopic, kDrawingTopic, kSoundTopic, kGeometryTopic, kColorTopic};
  return {kStringTopic, kShelfTopic, kCallbackTopic, kCollectionTopic,
          kNumberTopic, kJsonTopic,  kStoreTopic,    kSystemTopic};
}

void add_rows(Vm& vm, const YarnBall& ball) {
  for (const Topic& topic : topics_of(ball.name->view())) {
    for (const Native& row : topic) {
      const bool is_constant = (row.details & kConstant) != 0;
      ball.add_export(vm.heap(), export_name(row),
                      is_constant ? row.function(vm, nullptr, 0, row) : Value::native(row));
    }
  }
}

Value take_argument(Vm& vm, Tuple* so_far, Value argument);
constexpr Native kTakeArgument = define<take_argument>({.name = "curry"});

// `so_far` is a function of the library and the arguments that it has been given.
Value curried(Heap& heap, Tuple* so_far) {
  Value bound = so_far;
  return new_partial(heap, Value::native(kTakeArgument), {&bound, 1});
}

Value take_argument(Vm& vm, Tuple* so_far, Value argument) {
  const Value function = (*so_far)[0];
  Tuple* longer = allocate_tuple(vm.heap(), size_t{so_far->size} + 1);
  for (size_t i = 0; i < so_far->size; ++i) (*longer)[i] = (*so_far)[i];
  (*longer)[so_far->size] = argument;
  const Values arguments = longer->values().from(1);
  const bool is_complete = arguments.size() == (function.as_native().details & kCurriedMask);
  return is_complete ? vm.apply(function, arguments) : curried(vm.heap(), longer);
}

void add_curried_exports(Heap& heap, const YarnBall& ball, const YarnBall& plain) {
  for (const Entry& entry : *plain.exports) {
    const std::string_view name = entry.key().as<String>()->view();
    Value value = entry.value.as<Cell>()->value;
    bool is_curried = value.is(Tag::Native) && (value.as_native().details & kCurriedMask) != 0;
    // The language curries `atan2` under the name `atan`, and leaves it plain under its own.
    if (name == "atan" || name == "atan2") {
      value = plain.find_export(heap, intern(heap, "atan2"))->value;
      is_curried = name == "atan";
    }
    ball.add_export(heap, name, is_curried ? curried(heap, new_tuple(heap, {&value, 1})) : value);
  }
}

std::string phrase_of_tags(TagSet tags) {
  constexpr struct {
    Tag tag;
    Type type;
  } kTypes[] = {{Tag::Float, Type::Number}, {Tag::Link, Type::Shelf},       {Tag::String, Type::String},
                {Tag::Record, Type::Box},   {Tag::Closure, Type::Function}, {Tag::Bool, Type::Boolean}};
  std::string phrase;
  for (const auto& [tag, type] : kTypes) {
    if (has_tag(tags, tag)) phrase += concat(phrase.empty() ? "" : " or ", type_phrase(type));
  }
  return phrase;
}

}  // namespace

YarnBall* new_built_in_yarn_ball(Vm& vm, std::string_view name) {
  bool is_known = false;
  for (const std::string_view built_in : kBuiltInYarnBalls) is_known = is_known || name == built_in;
  if (!is_known) return nullptr;
  auto* ball = vm.heap().make<YarnBall>(vm.heap(), name);
  ball->is_built_in = true;
  ball->state = YarnBall::State::Ready;
  if (name.ends_with(kCurrySuffix)) {
    add_curried_exports(vm.heap(), *ball, *find_yarn_ball(vm, name.substr(0, name.size() - kCurrySuffix.size())));
  } else {
    add_rows(vm, *ball);
  }
  return ball;
}

const Native* uncurried(Value function, size_t calls) {
  auto* partial = function.to<Partial>();
  if (partial == nullptr || !partial->function.is_identical(Value::native(kTakeArgument))) return nullptr;
  const Tuple& so_far = *partial->arguments()[0].as<Tuple>();
  const Native& row = so_far[0].as_native();
  return so_far.size == 1 && (row.details & kCurriedMask) == calls ? &row : nullptr;
}

std::span<const Topic> library_topics() {
  static const Topic kTopics[] = {
      kStringTopic,  kShelfTopic,     kCallbackTopic, kCollectionTopic,  kTableTopic,
      kSetTopic,     kNumberTopic,    kJsonTopic,     kStoreTopic,       kSystemTopic,
      kConsoleTopic, kGameTopic,      kDrawingTopic,  kSoundTopic,       kGeometryTopic,
      kVector2Topic, kRectangleTopic, kColorTopic,    kColorMethodTopic, kPixelCanvasTopic,
  };
  return kTopics;
}

void add_methods(Heap& heap, Shape* shape, const Topic& methods) {
  for (const Native& row : methods) add_method(heap, shape, intern(heap, export_name(row)), Value::native(row));
}

void fail_argument(const Native& function, size_t index, Value argument, TagSet wanted) {
  fail_argument(function, index, argument, phrase_of_tags(wanted));
}

void fail_argument(const Native& function, size_t index, Value argument, std::string_view wanted) {
  size_t position = (function.details & kMethod) != 0 ? 1 : 0;
  std::string_view parameter = "an argument";
  for_each_piece(function.parameters, ", ", [&](std::string_view name) {
    if (position++ == index) parameter = name.substr(0, name.find('?'));
  });
  raise(ErrorId::TypeMismatch, function.name, "(", function.parameters, ") needs ", wanted, " as '", parameter,
        "', not ", type_phrase(argument));
}

}  // namespace quintet::mewlix
