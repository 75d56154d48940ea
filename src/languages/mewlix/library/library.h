// The built-in yarn balls, which are made from tables of functions, and what those functions have in common.
//
// A row's name is the one that programs write, such as "std.map"; the part after the last dot is the export.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "languages/mewlix/errors.h"
#include "languages/mewlix/values.h"
#include "library/table.h"

namespace quintet::mewlix {

struct YarnBall;

// The bits of a row's details.
// In a curried yarn ball it takes this many arguments, one call each.
constexpr uint32_t kCurriedIn2 = 2;
constexpr uint32_t kCurriedIn3 = 3;
constexpr uint32_t kCurriedIn4 = 4;
constexpr uint32_t kCurriedMask = 7;
// The export is not the function but what it gives, once.
constexpr uint32_t kConstant = 8;
// Its first argument is the receiver, which its parameters don't list.
constexpr uint32_t kMethod = 16;
// The other bits say what the lowering may do in place of a call. The first two mark `std.count` and `std.empty`.
constexpr uint32_t kCounts = 32;
constexpr uint32_t kTestsEmptiness = 64;
enum class CallbackLoop : uint8_t { None, Map, Filter, Fold, Any, All, Find, ForEach, Repeat, Sequence };
constexpr int kLoopShift = 7;
constexpr uint32_t as_loop(CallbackLoop loop) { return static_cast<uint32_t>(loop) << kLoopShift; }
constexpr CallbackLoop loop_of(const Native& row) { return static_cast<CallbackLoop>(row.details >> kLoopShift); }

constexpr std::string_view kBuiltInYarnBalls[] = {"std",         "std.curry",        "std.console", "std.console.curry",
                                                  "std.graphic", "std.graphic.curry"};

// Null unless the name is one of those.
YarnBall* new_built_in_yarn_ball(Vm& vm, std::string_view name);

// The function behind an export of a curried yarn ball, if it takes that many calls; else null.
const Native* uncurried(Value function, size_t calls);

// (shelf): reverses, in place, a shelf that a loop has built and nothing else has seen.
extern const Native kTurnOver;

// Every topic, for the documentation.
std::span<const Topic> library_topics();

void add_methods(Heap& heap, Shape* shape, const Topic& methods);

// Raises the type mismatch of an argument, which should have been one of the `wanted` tags, or what the phrase says.
[[noreturn]] void fail_argument(const Native& function, size_t index, Value argument, TagSet wanted);
[[noreturn]] void fail_argument(const Native& function, size_t index, Value argument, std::string_view wanted);

using Callback = OneOf<kFunctionTags>;
using ShelfOrString = OneOf<tag_set(Tag::Link, Tag::String)>;

extern const Topic kStringTopic;
extern const Topic kShelfTopic;
extern const Topic kCallbackTopic;
extern const Topic kCollectionTopic;
extern const Topic kTableTopic;
extern const Topic kSetTopic;
extern const Topic kNumberTopic;
extern const Topic kJsonTopic;
extern const Topic kStoreTopic;
extern const Topic kSystemTopic;
extern const Topic kConsoleTopic;
extern const Topic kGameTopic;
extern const Topic kDrawingTopic;
extern const Topic kSoundTopic;
extern const Topic kGeometryTopic;
extern const Topic kVector2Topic;
extern const Topic kRectangleTopic;
extern const Topic kColorTopic;
extern const Topic kColorMethodTopic;
extern const Topic kPixelCanvasTopic;

std::string to_json(Vm& vm, Value value);
Value from_json(Vm& vm, std::string_view text);

// A box of `first` and `second`.
Record* new_pair(Vm& vm, Value first, Value second);

// Truncated and clamped to 0..length; NaN is 0.
inline size_t position_within(double position, size_t length) {
  if (position >= static_cast<double>(length)) return length;
  return position > 0 ? static_cast<size_t>(position) : 0;
}

// Truncated and wrapped, as JavaScript's bitwise operators do.
int32_t to_int32(double number);
// To the nearest whole number; a half goes up.
double round_half_up(double number);
inline double clamp(double number, double low, double high) {
  if (number < low) return low;
  return number > high ? high : number;
}

// What goes on after the entry yarn ball has finished, if the program asked for it.
void run_console(Vm& vm);

}  // namespace quintet::mewlix
