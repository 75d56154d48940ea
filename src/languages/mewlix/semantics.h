// Mewlix's rules as the VM asks for them, and the state of one running program.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "languages/mewlix/values.h"
#include "runtime/semantics.h"
#include "vm/vm.h"

namespace quintet::mewlix {

// The objects that a program has one of, most of them made on first use.
enum class Kept : uint8_t {
  TypeNames,
  BoxShapes,
  FruitShape,
  EntryShape,
  TupleShape,
  TableShape,
  SetShape,
  // A List of the texts of small whole numbers that have been keys of a box, with Undefined for the others.
  NumberKeys,
  // From name to YarnBall, and the list of those whose top level is running.
  YarnBalls,
  RunningYarnBalls,
  // The arguments of `console.run`.
  ConsoleAnswer,
  ConsoleOpener,
  // Of `std.graphic`. The shape is that of a Vector2 with its two fields; a game is started once it has a Frame.
  Vector2Shape,
  ColorClowder,
  Frame,
  Thumbnail,
  MeowOptions,
  SpriteFrames,
  Count,
};

class Runtime final : public Semantics {
 public:
  Runtime();

  // Undefined until it is assigned.
  Value& kept(Kept which) { return kept_[static_cast<size_t>(which)]; }
  template <typename T, typename Make>
  T* keep(Kept which, Make make) {
    if (kept(which).is(Tag::Undefined)) [[unlikely]] {
      kept(which) = make();
    }
    return kept(which).as<T>();
  }

  // That of the project, or of the file being run: where the store and the assets lie.
  std::string folder;
  // Where the text of `meow` goes: to standard output, but during a frame onto the canvas.
  void (*show_meow)(Vm& vm, std::string_view text);

  void trace(Tracer& tracer) const override;
  uint32_t hash_key(Value key) override;
  bool same_key(Value left, Value right) override;
  Value call(Vm& vm, Value callee, Values arguments) override;
  Value convert_argument(Vm& vm, const Native& function, size_t index, Value argument, TagSet wanted) override;
  void append_text(Vm& vm, std::string& text, Value value) override;
  Value next(Vm& vm, Value subject, Value& position) override;
  void fail_undefined(Vm& vm, String* name) override;
  Value caught(Vm& vm, const ScriptError& error) override;

  // operators.cpp
  Value operate(Vm& vm, Operator operation, Value left, Value right) override;
  bool compare(Vm& vm, Comparison comparison, Value left, Value right) override;

  // properties.cpp
  Value get_index(Vm& vm, Value container, Value key) override;
  void set_index(Vm& vm, Value& container, Value key, Value value) override;
  Value get_field(Vm& vm, Value object, String* name) override;
  void set_field(Vm& vm, Value& object, String* name, Value value) override;
  Value get_method(Vm& vm, Value object, String* name) override;

 private:
  Value kept_[static_cast<size_t>(Kept::Count)];
};

inline Runtime& runtime_of(Vm& vm) { return vm.semantics<Runtime>(); }

// The message for a name that is used before its declaration has run.
std::string unready_message(std::string_view name);

}  // namespace quintet::mewlix
