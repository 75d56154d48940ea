// Random numbers for scripts: xoshiro256**, which is fast and small, and is not for secrets.
#pragma once

#include <cstdint>

namespace quintet {

class Vm;

class Random {
 public:
  // The same seed gives the same sequence.
  explicit Random(uint64_t seed);

  uint64_t bits();
  // In [0, 1).
  double fraction();
  // From `low` to `high`, both included, each equally likely. `low` must not be above `high`.
  int64_t between(int64_t low, int64_t high);

 private:
  uint64_t state_[4] = {};
};

// The generator of a running program, seeded by the host on first use. Assign to it to seed it anew.
Random& random_of(Vm& vm);

}  // namespace quintet
