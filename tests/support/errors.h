// Catches the error that a test expects.
#pragma once

#include <gtest/gtest.h>

#include "base/diagnostic.h"
#include "base/error.h"

namespace quintet {

// What `work()` throws. The test fails if it throws nothing.
template <typename Work>
ScriptError error_of(const Work& work) {
  try {
    work();
  } catch (const ScriptError& error) {
    return error;
  }
  ADD_FAILURE() << "no error was raised";
  return ScriptError("");
}

}  // namespace quintet
