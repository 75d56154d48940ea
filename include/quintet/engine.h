// An engine loads scripts in any of the languages, and decides what they may do. Engines share nothing, so each thread
// may have its own; one engine is for one thread at a time, but for `cancel`.
#pragma once

#include <chrono>
#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "quintet/script.h"

namespace quintet {

// "0.1.0"
std::string_view version();

// What scripts may reach. By default, nothing.
struct Grants {
  // Folders, with everything beneath them.
  std::vector<std::string> read = {};
  std::vector<std::string> write = {};
  // Each is HOST or HOST:PORT.
  std::vector<std::string> network = {};
  bool environment = false;
  // No sandbox at all: scripts have the rights of the process, and may load native modules.
  bool everything = false;
};

// Zero is no limit.
struct Limits {
  // For each load, run or call that the host makes, by the wall clock.
  std::chrono::duration<double> time = {};
  // In bytes, for the values of each script together with the files that its `polyglot` loads.
  size_t memory = 0;
};

struct Settings {
  Grants grants = {};
  Limits limits = {};
  // Takes what scripts print, in pieces of any size. By default that goes to standard output.
  std::function<void(std::string_view)> output = {};
  // Gives scripts some more input, or "" at its end. By default that comes from standard input.
  std::function<std::string()> input = {};
  // What scripts see as their command-line arguments.
  std::vector<std::string> arguments = {};
  // The shared library of each native module.
  std::map<std::string, std::string> native_modules = {};
  // Whether hot functions are compiled to machine code.
  bool native_code = true;
};

// Something to load.
struct Program {
  // A file or a project's folder, which needs no grant. With `text`, it is only what messages call the program.
  std::string path = {};
  std::optional<std::string> text = {};
  // If empty, the path's extension or a #! line decides.
  std::string language = {};
  // The language's own command-line options, without dashes. A flag has an empty value.
  std::map<std::string, std::string> options = {};
  // Run it as the command line does: it may be faster and may show its values, but nothing in it can be found by name.
  bool standalone = false;
};

namespace detail {

struct Function {
  size_t parameters = 0;
  bool has_result = false;
  std::function<Argument(const std::vector<Handle>&)> call;
};

// A view parameter needs a string to look at.
template <typename T>
using Owned = std::conditional_t<std::is_same_v<std::decay_t<T>, std::string_view>, std::string, std::decay_t<T>>;

template <typename Result, typename... Parameters, size_t... kPositions>
Argument call_with(const std::function<Result(Parameters...)>& function,
                   [[maybe_unused]] const std::vector<Handle>& arguments,
                   std::index_sequence<kPositions...> /*positions*/) {
  if constexpr (std::is_void_v<Result>) {
    function(arguments[kPositions].as<Owned<Parameters>>()...);
    return Data();
  } else {
    return to_argument(function(arguments[kPositions].as<Owned<Parameters>>()...));
  }
}

template <typename Result, typename... Parameters>
Function erase_types(std::function<Result(Parameters...)> function) {
  return {sizeof...(Parameters), !std::is_void_v<Result>, [function = std::move(function)](const auto& arguments) {
            return call_with(function, arguments, std::index_sequence_for<Parameters...>());
          }};
}

}  // namespace detail

class EngineCore;

class Engine {
 public:
  // Throws Error if a grant or a limit makes no sense.
  explicit Engine(Settings settings = {});
  // Scripts and handles may outlive it, but the functions that it defined are gone.
  ~Engine();
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;

  // Gives the scripts that are loaded from now on a function. Its parameters are Handles, string views or types that
  // Data::as gives; its result is void, a Handle or anything that a Data can be made from. What it throws becomes an
  // error in the script.
  template <typename Callable>
  void define(std::string name, Callable callable) {
    add_function(std::move(name), detail::erase_types(std::function(std::move(callable))));
  }

  // Compiles a program without running it. Each script has variables of its own.
  Script load(const Program& program);
  // These load and run, both within one time limit.
  Script run_program(const Program& program);
  Script run(std::string_view language, std::string_view text);
  Script run_file(std::string_view path);

  // Makes the load, run or call that is under way throw Error. Any thread may call it. When idle it does nothing.
  void cancel();

 private:
  friend struct detail::Bridge;

  void add_function(std::string name, detail::Function function);

  std::shared_ptr<EngineCore> core_;
};

}  // namespace quintet
