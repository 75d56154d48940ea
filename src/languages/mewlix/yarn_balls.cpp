// Finding yarn balls by name, and running each once.
#include "languages/mewlix/yarn_balls.h"

#include <string>

#include "base/suggestion.h"
#include "languages/mewlix/errors.h"
#include "languages/mewlix/library/library.h"
#include "languages/mewlix/semantics.h"

namespace quintet::mewlix {
namespace {

Map* known_yarn_balls(Vm& vm) {
  return runtime_of(vm).keep<Map>(Kept::YarnBalls, [&] { return new_map(vm.heap(), Tag::Dict); });
}

List* running_yarn_balls(Vm& vm) {
  return runtime_of(vm).keep<List>(Kept::RunningYarnBalls, [&] { return new_list(vm.heap(), Tag::List); });
}

[[noreturn]] void fail_circular(Vm& vm, const YarnBall* ball) {
  std::string circle;
  for (const Value running : *running_yarn_balls(vm)) {
    if (!circle.empty() || running.as<YarnBall>() == ball)
      circle += concat(running.as<YarnBall>()->name->view(), " -> ");
  }
  raise_with_help(ErrorId::InvalidImport, concat("circular import: ", circle, ball->name->view()),
                  "move one of these imports into the function that needs it");
}

void fail_import(Vm& vm, std::string_view name) { throw unknown_yarn_ball(vm, name, "to import"); }

}  // namespace

YarnBall::YarnBall(Heap& heap, std::string_view ball_name)
    : name(intern(heap, ball_name)), exports(new_map(heap, Tag::Dict)) {}

void YarnBall::trace(Tracer& tracer) const {
  tracer.mark(name);
  tracer.mark(exports);
  tracer.mark(top_level);
}

Cell* YarnBall::find_export(Heap& heap, String* export_name) const {
  const Entry* entry = find(heap, exports, export_name);
  return entry != nullptr ? entry->value.as<Cell>() : nullptr;
}

void YarnBall::add_export(Heap& heap, std::string_view export_name, Value value) const {
  put(heap, exports, intern(heap, export_name), new_cell(heap, value));
}

YarnBall* find_yarn_ball(Vm& vm, std::string_view name) {
  if (const Entry* known = find(vm.heap(), known_yarn_balls(vm), intern(vm.heap(), name))) {
    return known->value.as<YarnBall>();
  }
  YarnBall* ball = new_built_in_yarn_ball(vm, name);
  if (ball != nullptr) add_yarn_ball(vm, ball);
  return ball;
}

void add_yarn_ball(Vm& vm, YarnBall* ball) { put(vm.heap(), known_yarn_balls(vm), ball->name, ball); }

void forget_yarn_ball(Vm& vm, const YarnBall* ball) {
  Entry* known = find(vm.heap(), known_yarn_balls(vm), ball->name);
  if (known != nullptr && known->value.as<YarnBall>() == ball) remove(known_yarn_balls(vm), known);
}

void run_yarn_ball(Vm& vm, YarnBall* ball) {
  if (ball->state == YarnBall::State::Ready) return;
  if (ball->state == YarnBall::State::Running) fail_circular(vm, ball);
  if (ball->state == YarnBall::State::Failed) {
    raise(ErrorId::InvalidImport, "the yarn ball '", ball->name->view(), "' failed when it was first imported");
  }
  struct Run {
    ~Run() {
      pop_back(running);
      ball->state = outcome;
    }
    List* running;
    YarnBall* ball;
    YarnBall::State outcome;
  };
  List* running = running_yarn_balls(vm);
  push_back(vm.heap(), running, ball);
  ball->state = YarnBall::State::Running;
  Run run{running, ball, YarnBall::State::Failed};
  vm.call(ball->top_level);
  run.outcome = YarnBall::State::Ready;
}

ScriptError unknown_yarn_ball(Vm& vm, std::string_view name, std::string_view role) {
  NearestName nearest(name);
  for (const Entry& known : *known_yarn_balls(vm)) nearest.consider(known.key().as<String>()->view());
  nearest.consider_all(kBuiltInYarnBalls);
  return make_error(
      ErrorId::InvalidImport, concat("there is no yarn ball '", name, "' ", role),
      nearest.name().empty() ? concat("its file must start with 'yarn ball ", name, "'") : nearest.help());
}

constexpr Native kImport = define<run_yarn_ball>({.name = "takes"});
constexpr Native kFailImport = define<fail_import>({.name = "takes"});

}  // namespace quintet::mewlix
