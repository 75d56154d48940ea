// What lies behind the API's Script and Handle, and the engine's way to it.
#pragma once

#include <memory>
#include <optional>
#include <utility>

#include "engine/instance.h"

namespace quintet::detail {

// Members are destroyed from the last, and each needs those before it.
struct ScriptState {
  std::shared_ptr<EngineCore> core;
  std::shared_ptr<Instance> instance;
  bool standalone = false;
  std::optional<int> exit_status = {};
};

struct HandleState {
  HandleState(std::shared_ptr<EngineCore> engine, std::shared_ptr<Instance> owner, Value value)
      : core(std::move(engine)), instance(std::move(owner)), root(instance->session().vm().heap(), value) {}

  std::shared_ptr<EngineCore> core;
  std::shared_ptr<Instance> instance;
  Rooted root;
};

struct Bridge {
  static Handle wrap(std::shared_ptr<HandleState> state) { return Handle(std::move(state)); }
  static Script wrap(std::shared_ptr<ScriptState> state) { return Script(std::move(state)); }
  static HandleState& state(const Handle& handle) { return *handle.state_; }
  static ScriptState& state(const Script& script) { return *script.state_; }
  static const std::shared_ptr<EngineCore>& core(const Engine& engine) { return engine.core_; }
};

}  // namespace quintet::detail
