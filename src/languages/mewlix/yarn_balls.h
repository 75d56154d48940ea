// Yarn balls at run time. All of a program's own exist before any is compiled, so the lowering knows which one an
// import means, and reaches its exports without a lookup.
#pragma once

#include <cstdint>
#include <string_view>

#include "base/error.h"
#include "languages/mewlix/values.h"

namespace quintet::mewlix {

struct YarnBall : Foreign {
  static constexpr ForeignKind kKind = ForeignKind::YarnBall;

  enum class State : uint8_t { Waiting, Running, Ready, Failed };

  YarnBall(Heap& heap, std::string_view ball_name);
  void trace(Tracer& tracer) const override;

  // Null if there is none.
  Cell* find_export(Heap& heap, String* export_name) const;
  void add_export(Heap& heap, std::string_view export_name, Value value = {}) const;

  String* name;
  // From name to Cell.
  Map* exports;
  Closure* top_level = nullptr;
  // Then it is ready from the start, and its exports never change.
  bool is_built_in = false;
  State state = State::Waiting;
};

// A built-in one, or else one that was added; null if there is none.
YarnBall* find_yarn_ball(Vm& vm, std::string_view name);
// It takes the place of an earlier one of its name.
void add_yarn_ball(Vm& vm, YarnBall* ball);
void forget_yarn_ball(Vm& vm, const YarnBall* ball);

// Runs its top level, unless that has been done.
void run_yarn_ball(Vm& vm, YarnBall* ball);

// `role` is what it was wanted for.
ScriptError unknown_yarn_ball(Vm& vm, std::string_view name, std::string_view role);

// (yarn ball)
extern const Native kImport;
// (name)
extern const Native kFailImport;

}  // namespace quintet::mewlix
