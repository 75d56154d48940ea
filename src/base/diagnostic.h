// Lays an error out for a person to read:
//
//     main.cor:2:10: error: unknown name 'lenght'
//      2 |   return lenght(x)
//        |          ^^^^^^
//     help: did you mean 'length'?
//       in size, at main.cor:2:10
//       in the top level, at main.cor:4:1
#pragma once

#include <string>

#include "base/error.h"
#include "base/source.h"

namespace quintet {

enum class Color : bool { Off, On };

// All of the above. Each line ends with an LF.
std::string render_error(const ScriptError& error, Color color = Color::Off);

// The parts, for a language whose specification fixes another layout.

// "main.cor:2:10"; empty for a location that is nowhere.
std::string render_position(const Location& location);
// The source line and its marker, then the help.
std::string render_details(const ScriptError& error, Color color = Color::Off);

}  // namespace quintet
