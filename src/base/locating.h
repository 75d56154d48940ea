// Gives a place to the errors that are raised without one while compiling, such as that of too deep a nesting.
#pragma once

#include "base/error.h"

namespace quintet {

// Runs `work`. If its error has no place, that becomes `where()`, which is asked only then.
template <typename Where, typename Work>
void locate_errors(const Where& where, const Work& work) {
  try {
    work();
  } catch (ScriptError& error) {
    if (!error.location.source) error.location = where();
    throw;
  }
}

template <typename Work>
void locate_errors(const SourceRef& source, Span span, const Work& work) {
  locate_errors([&] { return Location{source, span}; }, work);
}

}  // namespace quintet
