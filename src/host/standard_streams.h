// A script's standard output and input: the process's own, or an embedder's functions.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "host/watchdog.h"

namespace quintet {

// Standard output could not be written. It is no ScriptError: a script that caught it could only fail again.
struct OutputFailure {
  std::string message;
  // The reader went away, as `head` does. That is no fault of anyone's.
  bool pipe_closed = false;
};

class Output {
 public:
  // Without a sink, bytes go to the process's standard output.
  using Sink = std::function<void(std::string_view)>;
  Output(Sink sink, Watchdog& watchdog);

  void write(std::string_view bytes);
  void flush();
  bool is_terminal() const { return is_terminal_; }

 private:
  void deliver(std::string_view bytes);

  Sink sink_;
  Watchdog& watchdog_;
  bool is_terminal_;
  std::string buffer_;
};

class Input {
 public:
  // Gives some more bytes, or none at the end. Without a supplier they come from the process's standard input.
  using Supplier = std::function<std::string()>;
  // `prompts` is flushed before each wait.
  Input(Supplier supplier, Output& prompts, Watchdog& watchdog);

  std::optional<std::string> read_line();
  std::string read_remaining();
  bool is_terminal() const;

 private:
  bool fill();
  void decode_start();

  Supplier supplier_;
  Output& prompts_;
  Watchdog& watchdog_;
  std::string buffer_;
  size_t taken_ = 0;
  bool started_ = false;
};

}  // namespace quintet
