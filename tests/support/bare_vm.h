// A VM with no language, for testing what the languages share. Its values are Ints, Floats, Strings, Lists and Dicts.
#pragma once

#include <initializer_list>
#include <vector>

#include "host/system_host.h"
#include "library/compare.h"
#include "library/nested_hash.h"
#include "vm/vm.h"

namespace quintet {

class BareVm final : private Semantics, private Watchdog {
 public:
  explicit BareVm(const VmOptions& options = {}, const Traits& traits = {})
      : Semantics(traits), host_(Sandbox(true), {}, {}, *this), vm_(*this, host_, options) {}

  operator Vm&() { return vm_; }  // NOLINT(*-explicit-*)
  Vm* operator->() { return &vm_; }
  Heap& heap() { return vm_.heap(); }

  Value text(std::string_view characters) { return new_string(heap(), characters); }
  List* list(std::vector<Value> items) { return new_list(heap(), Tag::List, {items.data(), items.size()}); }
  Map* dict(std::initializer_list<std::pair<Value, Value>> entries) {
    Map* map = new_map(heap(), Tag::Dict);
    for (const auto& [key, value] : entries) put(heap(), map, key, value);
    return map;
  }

  int order(Value first, Value second) {
    return compare_nested(vm_, first, second, [&](Value left, Value right, PairedParts& inside) {
      if (left.tag() != right.tag()) return three_way(left.tag(), right.tag());
      if (left.is(Tag::List))
        return inside.in_step(Parts::elements(left.as<List>()), Parts::elements(right.as<List>()));
      if (left.is(Tag::Link))
        return inside.in_step(Parts::top_first(left.as<Link>()), Parts::top_first(right.as<Link>()));
      if (!left.is(Tag::Dict)) return three_way(left.as_int(), right.as_int());
      return left.as()->size != right.as()->size ? 1 : inside.by_key(heap(), left.as<Map>(), right.as<Map>());
    });
  }

  uint32_t hash_key(Value key) override {
    return hash_nested(key, [](Value value, Parts& inside) {
      if (value.is(Tag::List)) inside = Parts::elements(value.as<List>());
      if (value.is(Tag::Dict)) inside = Parts::entries(value.as<Map>());
      return hash_bits(value.is_object() ? value.word() : value.payload());
    });
  }

 private:
  bool same_key(Value left, Value right) override { return order(left, right) == 0; }
  Value operate(Vm&, Operator, Value, Value) override { fail("no operators"); }
  bool compare(Vm&, Comparison, Value, Value) override { fail("no comparisons"); }
  Value call(Vm&, Value, Values) override { fail("no calls"); }
  Value convert_argument(Vm&, const Native&, size_t, Value, TagSet) override { fail("no conversions"); }

  void poll() override {}
  void check_size(size_t) override {}
  bool has_deadline() const override { return false; }

  SystemHost host_;
  Vm vm_;
};

}  // namespace quintet
