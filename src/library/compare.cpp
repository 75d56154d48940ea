// Remembering every pair of containers would slow down the comparison of any big value. So, as in Adams and Dybvig's
// equality for Scheme, long stretches go unwatched, and watching goes on only while it finds pairs that were met
// before.
#include "library/compare.h"

#include <unordered_set>
#include <vector>

#include "base/machine_stack.h"
#include "library/limits.h"

namespace quintet {
namespace {

constexpr int kUnwatchedStretch = 1000;
constexpr int kWatchedStretch = 50;
constexpr size_t kMeetingsPerCharge = 1024;
// A node of the set, and its bucket.
constexpr size_t kBytesPerMeeting = 48;

struct Meeting {
  bool operator==(const Meeting&) const = default;

  uint64_t left;
  uint64_t right;
};

struct HashMeeting {
  size_t operator()(const Meeting& meeting) const { return hash_bits(meeting.left * 31 + meeting.right); }
};

}  // namespace

void PairedParts::next_by_key(Value& left, Value& right) {
  const Value key = left_.next();
  left = right = Value();
  if (key.is(Tag::Undefined)) return;
  left = left_.next();
  // Looking a key up may compare keys, and those may be maps in turn.
  check_machine_stack();
  if (const Entry* entry = find(*heap_, static_cast<const Map*>(right_.container()), key)) right = entry->value;
}

struct PendingComparisons::Overflow {
  std::vector<PairedParts> deep;
  std::unordered_set<Meeting, HashMeeting> met;
};

PendingComparisons::PendingComparisons(Heap& heap) : heap_(heap), unwatched_(kUnwatchedStretch) {}
PendingComparisons::~PendingComparisons() = default;

void PendingComparisons::push(const PairedParts& outer) {
  if (depth_ < kShallow) {
    shallow_[depth_] = outer;
  } else {
    push_charged(heap_, overflow().deep, outer);
  }
  ++depth_;
}

PairedParts PendingComparisons::pop() {
  if (--depth_ < kShallow) return shallow_[depth_];
  const PairedParts outer = overflow_->deep.back();
  overflow_->deep.pop_back();
  return outer;
}

bool PendingComparisons::remember(Value left, Value right) {
  const bool was_met = !overflow().met.insert({left.payload(), right.payload()}).second;
  if (was_met) unwatched_ = 0;
  if (!was_met && overflow_->met.size() % kMeetingsPerCharge == 0) heap_.charge(kMeetingsPerCharge * kBytesPerMeeting);
  if (unwatched_ <= -kWatchedStretch) unwatched_ = kUnwatchedStretch;
  return was_met;
}

PendingComparisons::Overflow& PendingComparisons::overflow() {
  if (!overflow_) overflow_ = std::make_unique<Overflow>();
  return *overflow_;
}

}  // namespace quintet
