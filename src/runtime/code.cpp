// The layout of a function's block, and the tables beside it.
#include "runtime/code.h"

#include <algorithm>

#include "runtime/record.h"

namespace quintet {

void Code::allocate(size_t instruction_count, size_t constant_count, size_t site_count) {
  block_.resize(instruction_count * sizeof(Instruction) + constant_count * sizeof(Value) + site_count * sizeof(Site));
  instructions = {reinterpret_cast<Instruction*>(block_.data()), instruction_count};
  constants = {reinterpret_cast<Value*>(instructions.data() + instruction_count), constant_count};
  sites = {reinterpret_cast<Site*>(constants.data() + constant_count), site_count};
}

void Code::trace(Tracer& tracer) const {
  tracer.count_bytes(block_.size() + spans.size() * sizeof(Span));
  tracer.mark(details);
  tracer.mark({constants.data(), constants.size()});
  for (const Site& site : sites) {
    tracer.mark(site.name);
    tracer.mark(site.shape);
    tracer.mark(site.found);
  }
  if (native != nullptr) native->trace(tracer);
}

Location Code::location_of(const Instruction* pc) const {
  const size_t index = index_of(pc);
  const auto after =
      std::partition_point(origins.begin(), origins.end(), [&](auto& origin) { return origin.begin <= index; });
  return {(after - 1)->source, spans[index]};
}

const Instruction* Code::handler_of(const Instruction* pc) const {
  const size_t index = index_of(pc);
  for (const Handler& handler : handlers) {
    if (handler.begin <= index && index < handler.end) return &instructions[handler.target];
  }
  return nullptr;
}

}  // namespace quintet
