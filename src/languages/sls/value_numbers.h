// Numbers the values of one body, so that two with the same number are surely equal. It tells that an index which was
// computed twice leads to the same place.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <unordered_set>

#include "languages/sls/syntax.h"

namespace quintet::sls {

using ValueNumber = uint32_t;

class ValueNumbers {
 public:
  ValueNumber fresh() { return ++last_; }
  // Of what a node pushes, given the numbers of its first and last operand.
  ValueNumber of(const Node& node, ValueNumber first = 0, ValueNumber last = 0);
  bool surely_differ(ValueNumber one, ValueNumber other) const {
    return one != other && literals_.contains(one) && literals_.contains(other);
  }

 private:
  struct Key {
    bool operator==(const Key&) const = default;

    NodeKind kind;
    // The integer, the constant, the field or the word.
    uint64_t detail;
    ValueNumber first;
    ValueNumber last;
  };
  struct Hash {
    size_t operator()(const Key& key) const { return (key.detail * 1'000'003 + key.first) * 1'000'003 + key.last; }
  };

  ValueNumber last_ = 0;
  std::unordered_map<Key, ValueNumber, Hash> known_;
  std::unordered_set<ValueNumber> literals_;
};

}  // namespace quintet::sls
