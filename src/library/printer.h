// Prints values that are nested to any depth, or contain themselves. A language derives from Printer and says how one
// value starts; the printer supplies the walk, on a stack of its own:
//
//   void write(Value value, Role role) override {
//     static constexpr Punctuation kList = {.open = "[", .close = "]", .circular = "[...]"};
//     if (auto* list = value.to<List>()) return descend(value, Parts::elements(list), kList);
//     ...append to out()...
//   }
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "library/parts.h"
#include "runtime/heap.h"

namespace quintet {

class Vm;

struct Punctuation {
  std::string_view open = {};
  std::string_view close = {};
  std::string_view between = ", ";
  std::string_view after_key = ": ";
  // What stands for a container inside itself, brackets and all. Empty for a kind of container that is not watched.
  std::string_view circular = {};
};

class Printer {
 public:
  enum class Role : uint8_t { Whole, Element, Key };

  Printer(Vm& vm, std::string& out);
  virtual ~Printer();
  Printer(const Printer&) = delete;
  Printer& operator=(const Printer&) = delete;

  // Appends the text of `value`. Use a printer for nothing more after this has thrown.
  void print(Value value, Role role = Role::Whole);

 protected:
  // Either appends all of a value's text, or ends by calling `descend`. It may call back into the VM: the containers
  // that are being printed are rooted.
  virtual void write(Value value, Role role) = 0;

  // Has `parts` printed next, as the contents of `container`. `punctuation` must outlive the printing.
  void descend(Value container, Parts parts, const Punctuation& punctuation);
  // Whether `descend` would find the container inside itself. It is for leaving out a prefix in that case.
  static bool is_being_printed(Value container) { return container.as()->has(Object::kVisiting); }
  // Whether the value being written is a part of a container that has this punctuation.
  bool is_inside(const Punctuation& punctuation) const {
    return !levels_.empty() && levels_.back().punctuation == &punctuation;
  }

  Vm& vm() const { return vm_; }
  std::string& out() const { return out_; }

 private:
  struct Level {
    Parts parts;
    const Punctuation* punctuation;
    // Marked as being printed; null if it is not watched.
    Object* watched;
    size_t written;
  };

  void write_part(Level& level, Value part);
  void ascend();

  Vm& vm_;
  std::string& out_;
  std::vector<Level> levels_;
  // A List with two objects for each level, made on the first descent.
  Rooted roots_;
};

}  // namespace quintet
