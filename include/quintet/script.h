// A loaded program, and handles on its values. Both are cheap to copy, and keep alive whatever they need, the engine's
// insides too. Use and destroy them only where their engine may be used: on one thread at a time.
#pragma once

#include <memory>
#include <optional>
#include <string_view>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "quintet/data.h"
#include "quintet/error.h"

namespace quintet {

class Handle;

namespace detail {

struct HandleState;
struct ScriptState;
struct Bridge;
using Argument = std::variant<Data, Handle>;

template <typename T>
Argument to_argument(const T& value);

}  // namespace detail

// One of a script's values, of any type, a function too. The collector leaves it alone while a handle exists.
class Handle {
 public:
  // A copy of the value, as Data::as gives it.
  template <typename T = Data>
  T as() const {
    if constexpr (std::is_same_v<T, Handle>) {
      return *this;
    } else if constexpr (!std::is_void_v<T>) {
      return to_data().as<T>();
    }
  }

  // Calls the value. An argument is a Handle, or anything that a Data can be made from. `Result` may also be void.
  template <typename Result = Data, typename... Arguments>
  Result call(const Arguments&... arguments) const {
    return apply({detail::to_argument(arguments)...}).template as<Result>();
  }

 private:
  friend struct detail::Bridge;

  explicit Handle(std::shared_ptr<detail::HandleState> state) : state_(std::move(state)) {}
  Data to_data() const;
  Handle apply(const std::vector<detail::Argument>& arguments) const;

  std::shared_ptr<detail::HandleState> state_;
};

class Script {
 public:
  // Runs the top level. It can be run once.
  void run();
  // The status that the top level ended with, if it asked for the program to end.
  std::optional<int> exit_status() const;

  // The function or variable with that name at the top level. `get` throws Error if there is none.
  std::optional<Handle> find(std::string_view name) const;
  Handle get(std::string_view name) const;

  template <typename Result = Data, typename... Arguments>
  Result call(std::string_view name, const Arguments&... arguments) const {
    return get(name).call<Result>(arguments...);
  }

 private:
  friend struct detail::Bridge;

  explicit Script(std::shared_ptr<detail::ScriptState> state) : state_(std::move(state)) {}

  std::shared_ptr<detail::ScriptState> state_;
};

template <typename T>
detail::Argument detail::to_argument(const T& value) {
  if constexpr (std::is_same_v<T, Handle>) {
    return value;
  } else {
    return Data(value);
  }
}

}  // namespace quintet
