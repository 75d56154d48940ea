#include "library/printer.h"

#include "library/limits.h"

namespace quintet {

Printer::Printer(Vm& vm, std::string& out) : vm_(vm), out_(out), roots_(vm.heap()) {}

Printer::~Printer() {
  while (!levels_.empty()) ascend();
}

void Printer::print(Value value, Role role) {
  TextGrowth growth(vm_, out_);
  write(value, role);
  while (!levels_.empty()) {
    Level& level = levels_.back();
    if (const Value part = level.parts.next(); !part.is(Tag::Undefined)) {
      write_part(level, part);
    } else {
      out_ += level.punctuation->close;
      ascend();
    }
    growth.check();
  }
}

void Printer::write_part(Level& level, Value part) {
  const size_t index = level.written++;
  const bool has_keys = level.parts.has_keys();
  if (index > 0) out_ += has_keys && index % 2 == 1 ? level.punctuation->after_key : level.punctuation->between;
  write(part, has_keys && index % 2 == 0 ? Role::Key : Role::Element);
}

void Printer::descend(Value container, Parts parts, const Punctuation& punctuation) {
  Object* watched = punctuation.circular.empty() ? nullptr : container.as();
  if (watched != nullptr && is_being_printed(container)) {
    out_ += punctuation.circular;
    return;
  }
  out_ += punctuation.open;

  Heap& heap = vm_.heap();
  if (roots_.get().is(Tag::Undefined)) roots_.set(new_list(heap, Tag::List));
  auto* roots = roots_.as<List>();
  // Whatever can fail comes first, so that the destructor finds whole levels.
  if (roots->size + 2 > roots->capacity) reserve(heap, roots, 2 * size_t{roots->size} + 4);
  push_charged(heap, levels_, {parts, &punctuation, watched, 0});
  push_back(heap, roots, container);
  push_back(heap, roots, parts.container() != nullptr ? Value(parts.container()) : Value::nil());
  if (watched != nullptr) watched->flags |= Object::kVisiting;
}

void Printer::ascend() {
  if (Object* watched = levels_.back().watched) watched->flags &= static_cast<uint8_t>(~Object::kVisiting);
  levels_.pop_back();
  pop_back(roots_.as<List>());
  pop_back(roots_.as<List>());
}

}  // namespace quintet
