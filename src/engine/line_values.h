// The value of each line of a program, for an editor to show beside it.
#pragma once

#include <optional>
#include <vector>

#include "engine/analysis.h"

namespace quintet {

struct LineValues {
  std::vector<LineValue> values;
  // The place and the message of an error that ended the run.
  std::optional<LineValue> failure;
};

// Runs the sound part of a program within `limits`, with no grants, input or output. Gives nothing for a language
// without line values.
LineValues compute_line_values(const Analysis& analysis, const Limits& limits);

// Settings under which scripts find their input empty, and what they print is dropped.
Settings without_streams(Settings settings);

}  // namespace quintet
