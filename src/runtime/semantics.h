// The rules of a language's values. The VM does the common case of each instruction itself, in the way that the Traits
// choose, and asks the hooks for everything else, errors included. A hook must therefore be right for any operands.
// Like library functions, hooks borrow their operands (see holders.h) and may call back into the VM.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "base/error.h"
#include "runtime/function.h"
#include "runtime/heap.h"

namespace quintet {

struct String;

// The maps that the VM indexes itself, and the keys that it looks up in them.
inline constexpr TagSet kKeyedTags = tag_set(Tag::Dict, Tag::Table);
inline constexpr TagSet kSimpleKeyTags = tag_set(Tag::Int, Tag::String, Tag::Tuple);

// What the VM does itself is noted. Arithmetic covers Ints, Floats, an Int with a Float, two F32s or sized integers of
// one type, and an Int with a narrower integer, which gives an Int; but never a zero divisor, or an overflow that
// Traits::overflow doesn't wrap.
enum class Operator : uint8_t {
  Add,       // also two Decimals of one detail
  Subtract,  // likewise
  Multiply,
  Divide,
  Remainder,   // of Floats, only whole ones with a positive divisor (and dividend, if it truncates)
  And,         // two values of one tag in Traits::bitwise
  Or,          // likewise
  Xor,         // likewise
  ShiftLeft,   // an integer whose tag is in Traits::bitwise, by an Int from 0 to below its width
  ShiftRight,  // likewise; it copies the sign, if the type has one
  HasKey,      // a Set, Dict or Table, and an Int, String or Tuple
  Prepend,     // any value, and a Link: a new Link with the value on top

  // These have one operand.
  Negate,      // an Int or Float
  Complement,  // an Int, if that is in Traits::bitwise
  Length,      // a tag in Traits::measurable
  Top,         // a Link that is not empty
  Rest,        // a Link whose `rest` is not null
};

// The VM compares the pairs that it can add (but no NaN, and no Int beyond 2^52 with a Float), and two Chars. For Equal
// it also knows two Bools, two Strings, and Nil or a tag in Traits::equal_by_identity against anything.
enum class Comparison : uint8_t { Less, LessOrEqual, Greater, GreaterOrEqual, Equal };

struct Traits {
  enum class Overflow : uint8_t { Ask, Wrap63, Wrap64 };
  // Of two integers. The remainder is floored, unless the quotient is truncated.
  enum class Division : uint8_t { Floor, Truncate, Float };

  Overflow overflow = Overflow::Ask;
  Division division = Division::Floor;
  // An infinite or NaN result goes to the hook. Only with Overflow::Ask.
  bool finite_floats = false;
  // Numbers that differ by at most 1e-12 of the left one, when either is a Float, are compared by the hook.
  bool tolerant_comparison = false;
  // There are no Ints: a length is a Float.
  bool only_floats = false;
  // Its values may be Structs, Arrays and Tables, so the compiler counts holders.
  bool counts_holders = false;
  // Indexing a String by an Int gives a String of one character.
  bool indexes_text = false;
  // It gives a Char instead, which the VM does for ASCII text.
  bool indexes_chars = false;
  // A walk over a String gives its characters, as Strings. The VM does that for ASCII text.
  bool walks_text = false;
  // Two Strings of ASCII are in the order of their bytes.
  bool orders_text = false;
  // A whole Float is no index into a sequence.
  bool refuses_float_indices = false;
  // A negative index into a sequence, or into text, counts from its end.
  bool indexes_from_end = false;
  // Assigning to a List or Array just past its end appends.
  bool appends_at_end = false;
  TextUnit text_unit = TextUnit::CodePoint;

  // Objects and functions that equal nothing but themselves.
  TagSet equal_by_identity = 0;
  // Among Bool, Int and the sized integers.
  TagSet bitwise = 0;
  // Among String and the containers; the length of a Record is not meant.
  TagSet measurable = 0;

  // Truth. Bool always goes by its payload; a tag in none of these sets goes to Semantics::is_true.
  TagSet always_false = 0;
  TagSet always_true = 0;
  TagSet true_unless_zero = 0;   // integers, Char and Decimal
  TagSet true_unless_empty = 0;  // String and the containers
};

class Semantics : public HeapRules {
 public:
  explicit Semantics(const Traits& traits) : traits_(traits) {}
  const Traits& traits() const { return traits_; }

  // `right` is Undefined for an operator with one operand.
  virtual Value operate(Vm& vm, Operator operation, Value left, Value right) = 0;
  virtual bool compare(Vm& vm, Comparison comparison, Value left, Value right) = 0;
  // Calls what the VM can't: no function at all, or one that these arguments don't fit. A Partial has been opened up.
  virtual Value call(Vm& vm, Value callee, Values arguments) = 0;
  // Gives an argument of a library function as a value with one of the `wanted` tags, or fails.
  virtual Value convert_argument(Vm& vm, const Native& function, size_t index, Value argument, TagSet wanted) = 0;

  // The rest are needed only by a language that uses their instructions. By default they fail.

  virtual bool is_true(Vm& vm, Value value);
  // Adds a value's text, for Builder::join. The VM knows Strings, Ints, and small whole Floats if there are only those.
  virtual void append_text(Vm& vm, std::string& text, Value value);

  // The VM reads and writes a Tuple, List or Array at a whole number that is in range, and a Dict or Table at an Int,
  // String or Tuple key that it has. It adds a String key to either, and an Int or a point (point_keys.h) to a Dict.
  virtual Value get_index(Vm& vm, Value container, Value key);
  // `container` is the slot that holds it. It has not been made writable, and may be replaced, with `store`.
  virtual void set_index(Vm& vm, Value& container, Value key, Value value);
  // The slot of an element, as a step on the way to a change: make the container writable first.
  virtual Value* place_of_index(Vm& vm, Value& container, Value key);
  // The VM appends to a List or Array, and adds to a Set what it would to a Dict.
  virtual void append(Vm& vm, Value& container, Value value);

  // The VM reads and writes the fields that a Record or Struct has, adds them if its shape is extensible, and finds the
  // methods of its shape for a call.
  virtual Value get_field(Vm& vm, Value object, String* name);
  virtual void set_field(Vm& vm, Value& object, String* name, Value value);
  virtual Value* place_of_field(Vm& vm, Value& object, String* name);
  // What `object.name(...)` calls; it gets the receiver if it is marked by Value::method. By default, get_field.
  virtual Value get_method(Vm& vm, Value object, String* name);

  // The next item of a walk, or Undefined at its end. `position` is the hook's to keep, and starts as the Int 0; it
  // must not hold a counted value. The VM walks a Tuple, List or Array (counting `position` up), a Set and a Link.
  virtual Value next(Vm& vm, Value subject, Value& position);

  // Fails: a variable was read while it held Undefined.
  virtual void fail_undefined(Vm& vm, String* name);
  // The value that a handler gets for an error. Its `calls` hold only those that were left.
  virtual Value caught(Vm& vm, const ScriptError& error);

 private:
  Traits traits_;
};

}  // namespace quintet
