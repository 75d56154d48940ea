// Runs a Lavendeux program for a test.
#pragma once

#include <string>
#include <string_view>

#include "quintet/engine.h"

namespace quintet::lavendeux {

// What it prints, followed by "error" if it fails.
inline std::string output_of(const std::string& program) {
  std::string output;
  Engine engine({.output = [&](std::string_view text) { output += text; }});
  try {
    engine.load({.text = program, .language = "lavendeux", .standalone = true}).run();
  } catch (const Error&) {
    output += "error\n";
  }
  return output;
}

}  // namespace quintet::lavendeux
