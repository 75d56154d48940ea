// When to collect, and what the heap may take.
#include "runtime/heap.h"

#include <unistd.h>

#include <algorithm>
#include <cstring>

#include "base/error.h"
#include "runtime/collector.h"
#include "runtime/string_tables.h"

namespace quintet {
namespace {

constexpr size_t kMegabyte = size_t{1} << 20;
// Small enough that short-lived objects keep reusing memory that is still in the cache.
constexpr size_t kLeastAllowance = 2 * kMegabyte;
constexpr size_t kMostGenerousAllowance = 16 * kMegabyte;
constexpr size_t kLeastAllowanceUnderLimit = kMegabyte / 4;
// Under stress, the gap between collections is the allocations so far divided by this.
constexpr size_t kStressDivisor = 400;

[[noreturn]] void fail_memory_limit() { throw LimitExceeded{ScriptError("the memory limit was exceeded")}; }

// The system lends more than it has, and kills a process that then uses it. So refuse well before that.
bool exceeds_machine(size_t bytes) {
  if (bytes < 256 * kMegabyte) return false;
  static const auto kPhysicalBytes = static_cast<size_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  return bytes > kPhysicalBytes / 4 * 3;
}

}  // namespace

void Alarm::stop(const char* reason) {
  ring();
  throw LimitExceeded{ScriptError(reason)};
}

Heap::Heap(HeapRules& rules, TextUnit text_unit, bool stress)
    : rules_(rules),
      text_unit_(text_unit),
      collector_(std::make_unique<Collector>()),
      strings_(std::make_unique<StringTables>()) {
  collector_->allowance = kLeastAllowance;
  collector_->stress = stress;
}

Heap::~Heap() {
  for (const Collector::Finalizer finalizer : collector_->finalizers) finalizer.destroy(finalizer.object);
  collector_->report(0);
}

void Heap::check_room(size_t bytes) {
  alarm_.poll();
  const auto [limit, taken] = *collector_->budget;
  const size_t total = taken + std::min(bytes, SIZE_MAX / 2);
  if (limit != 0) {
    // Some of the total is garbage, which can't be collected from here.
    const size_t most = limit + limit / 8;
    if (bytes > limit || total > most) fail_memory_limit();
    if (total + collector_->pages.idle_bytes() > most) collector_->pages.give_back_idle();
  }
  if (exceeds_machine(total)) fail("out of memory: the result would not fit in this machine");
}

void Heap::charge(size_t bytes) {
  check_room(bytes);
  collector_->new_bytes += bytes;
  collector_->bytes_in_turn += bytes;
  collector_->report();
  ++collector_->allocations;
  if (wants_collection()) alarm_.ring();
}

void Heap::set_limit(size_t bytes) {
  collector_->budget->limit = bytes;
  if (bytes != 0) collector_->allowance = std::min(collector_->allowance, bytes);
}

void Heap::share_limit_of(const Heap& other) {
  collector_->report(0);
  collector_->budget = other.collector_->budget;
  collector_->report();
}

void Heap::leave_room() {
  const size_t limit = collector_->budget->limit;
  if (limit == 0 || collector_->bytes_in_turn < limit / 16) return;
  collector_->bytes_in_turn = collector_->allowance = 0;
  alarm_.ring();
}

void Heap::set_stack_bytes(size_t bytes) {
  if (bytes > collector_->stack_bytes) check_room(bytes - collector_->stack_bytes);
  collector_->stack_bytes = bytes;
  collector_->report();
}

bool Heap::wants_collection() const {
  const Collector& state = *collector_;
  return state.new_bytes >= state.allowance || (state.stress && state.allocations > state.stress_at);
}

void* Heap::allocate_slowly(size_t bytes) {
  if (bytes > kMaxPagedBytes) {
    charge(bytes);
    return collector_->large.allocate(bytes);
  }
  const size_t size_class = PageSpace::class_of(bytes);
  Run& run = runs_[size_class];
  if (run.cursor == run.limit) {
    // Under stress every allocation comes this way.
    run = collector_->pages.next_run(size_class, collector_->stress ? 1 : Page::kGranules);
    charge(run.limit - run.cursor);
  }
  return std::exchange(run.cursor, run.cursor + PageSpace::cell_bytes_of(size_class));
}

void* Heap::grow_buffer(void* buffer, size_t old_bytes, size_t new_bytes) {
  if (old_bytes <= kMaxPagedBytes) return std::memcpy(allocate_bytes(new_bytes), buffer, old_bytes);
  charge(old_bytes < kMegabyte ? new_bytes : new_bytes - old_bytes);
  return collector_->large.grow(buffer, old_bytes, new_bytes);
}

void Heap::destroy_when_collected(Foreign* object, void (*destroy)(Foreign*)) {
  collector_->finalizers.push_back({object, destroy});
}

void Heap::collect(Values roots) {
  Collector& state = *collector_;
  state.pages.clear_marks();
  state.live_bytes = 0;

  Tracer tracer(state);
  state.mark(roots);
  for (const Rooted* root = rooted_; root != nullptr; root = root->next_) tracer.mark(root->value_);
  rules_.trace(tracer);
  strings_->trace(tracer);
  state.mark_reachable();

  strings_->forget_unmarked();
  state.finalize_unmarked();
  std::fill(std::begin(runs_), std::end(runs_), Run());
  state.live_bytes += state.pages.restart_sweep(state.stress);
  const size_t limit = state.budget->limit;
  state.live_bytes += state.large.sweep(state.stress || limit != 0 ? 0 : state.allowance + 16 * kMegabyte);
  if (state.allowance == 0) state.pages.give_back_idle();

  // The work of a collection is in proportion to what lives, so wait until as much again has been allocated;
  // or twice as much, while that is little.
  state.new_bytes = 0;
  const size_t work = state.live_bytes + roots.size() * sizeof(Value);
  state.allowance = std::max({kLeastAllowance, work, std::min(2 * work, kMostGenerousAllowance)});
  state.stress_at =
      state.allocations + state.allocations / kStressDivisor + (state.live_bytes >> 12) + (roots.size() >> 8);
  state.report();
  if (limit == 0) return;
  const size_t room = limit - std::min(limit, state.budget->taken);
  state.allowance = std::min(state.allowance, std::max({room, limit / 16, kLeastAllowanceUnderLimit}));
  if (room == 0) fail_memory_limit();
}

}  // namespace quintet
