#include "library/random.h"

#include <bit>
#include <optional>

#include "runtime/host.h"
#include "vm/vm.h"

namespace quintet {

// SplitMix64 spreads the seed, so that the state is never all zeros and near seeds give unrelated sequences.
Random::Random(uint64_t seed) {
  for (uint64_t& word : state_) {
    word = seed += 0x9e3779b97f4a7c15;
    word = (word ^ word >> 30) * 0xbf58476d1ce4e5b9;
    word = (word ^ word >> 27) * 0x94d049bb133111eb;
    word ^= word >> 31;
  }
}

uint64_t Random::bits() {
  const uint64_t result = std::rotl(state_[1] * 5, 7) * 9;
  const uint64_t shifted = state_[1] << 17;
  state_[2] ^= state_[0];
  state_[3] ^= state_[1];
  state_[1] ^= state_[2];
  state_[0] ^= state_[3];
  state_[2] ^= shifted;
  state_[3] = std::rotl(state_[3], 45);
  return result;
}

double Random::fraction() { return static_cast<double>(bits() >> 11) * 0x1p-53; }

int64_t Random::between(int64_t low, int64_t high) {
  const uint64_t farthest = static_cast<uint64_t>(high) - static_cast<uint64_t>(low);
  // Drawing again is fair, where taking a remainder would favour small numbers.
  const uint64_t mask = ~uint64_t{0} >> std::countl_zero(farthest | 1);
  uint64_t distance = bits() & mask;
  while (distance > farthest) distance = bits() & mask;
  return static_cast<int64_t>(static_cast<uint64_t>(low) + distance);
}

Random& random_of(Vm& vm) {
  auto& generator = vm.state<std::optional<Random>>();
  if (!generator) generator.emplace(vm.host().random_seed());
  return *generator;
}

}  // namespace quintet
