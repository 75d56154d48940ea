// Writes random SLS programs that pass the static check and run without an error.
#pragma once

#include <cstdint>
#include <random>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/concat.h"

namespace quintet::sls {

// The same program twice. In `scattered`, some words are evaluated one by one and some blocks are run-time blocks, so
// its values keep moving between registers and the operand stack.
struct GeneratedProgram {
  std::string plain;
  std::string scattered;
};

class ProgramGenerator {
 public:
  explicit ProgramGenerator(uint32_t seed) : random_(seed), scattering_(1 + below(6)) {}

  GeneratedProgram generate() {
    write_definitions();
    steps(25);
    settle({});
    return program_;
  }

  // One loop that gets hot. At its bottom lies a number whose type keeps changing, and it may end in an error.
  GeneratedProgram generate_hot() {
    write_definitions();
    write("0 7 0.5 9:u8 1 400 {");
    write(concat("dup ", 40 + below(40), " / [1 200:u8 -3:i16 7:u64 0.5:f32 2.5 3 4 'x' 5 6] swap at"));
    write(concat("6 1 roll over ", below(2) == 0 ? "+" : "*", " dup print drop 5 4 roll"));
    context_.floor = context_.bottom = 1;
    stack_ = "?ifui";
    steps(12);
    settle("?ifu");
    write("} for print print print print");
    return program_;
  }

 private:
  // A stack of types is a string with one letter each. The counter of a `while` is a digit, which no word takes.
  using Types = std::string;
  static constexpr std::string_view kLetters = "iiifbusaagro";

  struct TypeFacts {
    char letter;
    std::string_view name;
    std::string_view literals[2];
  };
  // Every array has at least three elements.
  static constexpr TypeFacts kTypes[] = {
      {'i', "i64", {"7", "-3"}},
      {'f', "f64", {"0.5", "-2.25"}},
      {'b', "bool", {"true", "false"}},
      {'u', "u8", {"200:u8", "9:u8"}},
      {'s', "String", {"\"ab\"", "\"\""}},
      {'a', "ArrayOf<i64>", {"[1 2 3]", "[ 4 6 { } for :i64 ]"}},
      {'g', "ArrayOf<ArrayOf<i64>>", {"[[1 2 3] [4 5 6] [7 8 9]]", "[ [3 2 1] reverse dup dup ]"}},
      {'r', "Bag", {"[5 5 5] 0 Bag", "[1 2] 3 append 1 Bag"}},
      {'o', "Option<i64>", {"4 Option::Some", "Option::None"}},
  };

  struct Operation {
    Types inputs;
    // Commas stand where the words may be evaluated apart.
    std::string words;
    Types outputs;
  };

  static std::vector<Operation> library() {
    return {
        {"ii", "+", "i"},
        {"ii", "*", "i"},
        {"ii", "-", "i"},
        {"ii", "bitxor", "i"},
        {"ii", "max", "i"},
        {"i", "7 %", "i"},
        {"i", "1 +", "i"},
        {"i", "2,^", "i"},
        {"ii", "<", "b"},
        {"ii", "!=", "b"},
        {"if", "*", "f"},
        {"ff", "-", "f"},
        {"f", "2 /", "f"},
        {"f", "to_i64", "i"},
        {"f", "0.1 >", "b"},
        {"u", "100 +", "u"},
        {"u", "300 +", "i"},
        {"uu", "*", "u"},
        {"u", "3,shl", "u"},
        {"i", "to_u8", "u"},
        {"bb", "and", "b"},
        {"sb", "or", "b"},
        {"a", "not", "b"},
        {"ss", "concat,length,to_str", "s"},
        {"a", "1,at", "i"},
        {"ai", "append", "a"},
        {"ai", "2,swap,put", "a"},
        {"a", "length", "i"},
        {"aa", "concat,1,5,slice", "a"},
        {"a", "reverse", "a"},
        {"aa", "==", "b"},
        {"a", "sum", "i"},
        {"g", "0,at", "a"},
        {"g", "dup,1,at", "ga"},
        {"ga", "1,swap,put", "g"},
        {"ga", "0,swap,put", "g"},
        {"gi", "over,2,at,0,rot,put,2,swap,put", "g"},
        {"gi", "abs,3 %,abs,over,over,at,8,append,put", "g"},
        {"g", "dup,0,at,8,append,swap,1,at", "aa"},
        {"g", "dup,2,at,8,append,swap,2,at", "aa"},
        {"g", "1,row,8,append,put", "g"},
        {"ai", "Bag", "r"},
        {"r", "items", "ra"},
        {"r", "::items get", "a"},
        {"r", "dup,::items get", "ra"},
        {"ra", "::items set", "r"},
        {"r", "dup,::count get", "ri"},
        {"ri", "::count set", "r"},
        {"ru", "::count set", "r"},
        {"ri", "over,::items get,swap,append,::items set", "r"},
        {"r", "dup,::items get,1,append,swap,::count get,Bag", "r"},
        {"i", "Option::Some", "o"},
        {"", "depth", "i"},
    };
  }

  // What the code being written may do.
  struct Context {
    // It may consume down to the floor, and copy down to the bottom.
    size_t floor = 0;
    size_t bottom = 0;
    int nesting = 0;
    bool may_leave_loop = false;
    Types loop_types;
    std::vector<std::string> names;
  };

  size_t below(size_t limit) { return random_() % limit; }
  bool scatters() { return below(6) < scattering_; }
  char any_type() { return kLetters[below(kLetters.size())]; }
  Types any_types(size_t most) {
    Types types;
    for (size_t count = below(most + 1); count > 0; --count) types += any_type();
    return types;
  }
  static bool is_counter(char type) { return type <= '9'; }
  static const TypeFacts& facts_of(char type) {
    const TypeFacts* facts = kTypes;
    while (facts->letter != type) ++facts;
    return *facts;
  }

  void write(std::string_view text) {
    program_.plain += concat(text, " ");
    program_.scattered += concat(text, " ");
  }
  void word(std::string_view text) {
    program_.plain += concat(text, " ");
    program_.scattered += scatters() ? concat("{ ", text, " } eval ") : concat(text, " ");
  }

  void push_literal(char type) {
    word(facts_of(type).literals[below(2)]);
    stack_ += type;
  }
  void copy_to_top(size_t position) {
    word(concat(stack_.size() - 1 - position, " pick"));
    stack_ += stack_[position];
  }
  void move_to_top(size_t position) {
    if (position + 1 != stack_.size()) word(concat(stack_.size() - position, " 1 roll"));
    stack_ += stack_[position];
    stack_.erase(position, 1);
  }

  // Puts values of these types on top, and counts them as consumed.
  void take(const Types& types) {
    for (size_t ready = 0; ready < types.size(); ++ready) {
      const size_t found = stack_.substr(0, stack_.size() - ready).rfind(types[ready]);
      if (found == Types::npos || found < context_.bottom || below(8) == 0) {
        push_literal(types[ready]);
      } else if (found < context_.floor || below(3) == 0) {
        copy_to_top(found);
      } else {
        move_to_top(found);
      }
    }
    stack_.resize(stack_.size() - types.size());
  }

  // Makes the stack `wanted`, and prints what is left over.
  void settle(const Types& wanted) {
    size_t same = 0;
    while (same < wanted.size() && same < stack_.size() && wanted[same] == stack_[same]) ++same;
    for (size_t ready = 0; same + ready < wanted.size(); ++ready) {
      const size_t found = stack_.substr(0, stack_.size() - ready).find(wanted[same + ready], same);
      found == Types::npos ? push_literal(wanted[same + ready]) : move_to_top(found);
    }
    while (stack_.size() > wanted.size()) {
      move_to_top(same);
      word("print");
      stack_.pop_back();
    }
  }

  void block(const Types& start, const Types& end) {
    write("{");
    stack_ = start;
    ++context_.nesting;
    steps(below(6));
    --context_.nesting;
    settle(end);
    write("}");
  }

  // Writes a word with its blocks. Unless they must be literal, `scattered` may make run-time blocks of them.
  template <typename WriteBlocks>
  void control(std::string_view name, WriteBlocks write_blocks) {
    const Context outside = context_;
    const bool stays_literal = below(2) == 0;
    if (!stays_literal) context_.names.clear();
    context_.may_leave_loop =
        stays_literal && (name == "for" || name == "while" || (name == "if" && outside.may_leave_loop));
    write_blocks();
    if (scatters() && !stays_literal) program_.scattered += "dup drop ";
    write(concat(name, "\n"));
    context_ = outside;
  }

  void steps(size_t count) {
    for (; count > 0; --count) context_.nesting < 3 && below(4) == 0 ? nested_step() : simple_step();
  }

  void simple_step() {
    const size_t choice = below(10);
    if (choice == 0 && stack_.size() > context_.floor) {
      move_to_top(context_.floor + below(stack_.size() - context_.floor));
    } else if (choice == 1 && stack_.size() > context_.floor && !is_counter(stack_.back())) {
      copy_to_top(stack_.size() - 1);
    } else if (choice == 2 && !context_.names.empty()) {
      write(context_.names[below(context_.names.size())]);
      stack_ += 'i';
    } else if (choice == 3 && context_.may_leave_loop) {
      leave_loop();
    } else {
      apply(operations_[choice == 4 ? operations_.size() - 1 : below(operations_.size())]);
    }
  }

  void apply(const Operation& operation) {
    take(operation.inputs);
    std::string_view words = operation.words;
    for (size_t comma = 0; comma != std::string_view::npos; words.remove_prefix(comma + 1)) {
      comma = words.find(',');
      word(words.substr(0, comma));
    }
    stack_ += operation.outputs;
  }

  void leave_loop() {
    take("b");
    const Types before = stack_;
    write("{");
    settle(context_.loop_types);
    write(below(2) == 0 ? "break } { } if" : "continue } { } if");
    stack_ = before;
  }

  void nested_step() {
    switch (below(9)) {
      case 0:
      case 1: return conditional();
      case 2: return counted_loop();
      case 3: return while_loop();
      case 4: return walk(below(2) == 0 ? "each" : "foldr");
      case 5: return walk(below(2) == 0 ? "map" : "filter");
      case 6: return match();
      case 7: return array_literal();
      default: return growing_array();
    }
  }

  void conditional() {
    take(Types(1, any_type()));
    const Types start = stack_;
    const Types end = start + any_types(1);
    control("if", [&] {
      block(start, end);
      block(start, end);
    });
  }

  void counted_loop() {
    word(concat("1 ", below(4)));
    const Types start = stack_;
    control("for", [&] {
      context_.loop_types = start;
      block(start + 'i', start);
    });
  }

  void while_loop() {
    word(concat(below(4)));
    const Types start = stack_ + static_cast<char>('0' + context_.nesting);
    control("while", [&] {
      context_.loop_types = start;
      write("{ 1 - dup 0 >= }");
      block(start, start);
    });
    word("drop");
    stack_.pop_back();
  }

  void walk(std::string_view name) {
    take(name == "foldr" ? "ar" : "a");
    const Types start = stack_ + (name == "foldr" ? "r" : "");
    control(name, [&] { block(start + 'i', start + (name == "map" ? "i" : name == "filter" ? "b" : "")); });
    if (name == "filter") {
      stack_.pop_back();
      word("print");
    } else if (name == "map") {
      stack_.back() = 'a';
    }
  }

  void match() {
    take("o");
    const Types start = stack_;
    const Types end = start + any_types(1);
    const bool has_name = below(2) == 0;
    const std::string name = concat("n", context_.nesting);
    write("{ None =>");
    block(start, end);
    write(has_name ? concat("Some(", name, ") =>") : "Some =>");
    if (has_name) context_.names.push_back(name);
    block(has_name ? start : start + 'i', end);
    if (has_name) context_.names.pop_back();
    write("} match\n");
  }

  void array_literal() {
    const Context outside = context_;
    const Types start = stack_;
    context_.floor = start.size();
    context_.may_leave_loop = false;
    ++context_.nesting;
    write("[");
    steps(below(5));
    settle(start + "iii");
    write(":i64 ]");
    stack_ = start + 'a';
    context_ = outside;
  }

  // What lies beneath a pass changes, so the pass looks only at its own values.
  void growing_array() {
    const Context outside = context_;
    const Types start = stack_;
    context_.floor = context_.bottom = start.size();
    write("[ 1 2 3 1 3");
    control("for", [&] {
      context_.loop_types = start;
      block(start + 'i', start + 'i');
    });
    write(":i64 ]");
    stack_ = start + 'a';
    context_ = outside;
  }

  void write_definitions() {
    write("(ArrayOf<i64> i64 --) { items: count: } ::Bag struct\n");
    write("(Bag -- Bag ArrayOf<i64>) { dup ::items get } ::items fn\n");
    write("(ArrayOf<T> i64 -- ArrayOf<T> i64 T) { over over at } ::row fn\n");
    for (size_t count = below(4); count > 0; --count) define_function();
    stack_.clear();
  }

  void define_function() {
    const Operation function{any_types(4), concat("f", operations_.size()), any_types(3)};
    write("(");
    for (const char type : function.inputs) write(facts_of(type).name);
    write("--");
    for (const char type : function.outputs) write(facts_of(type).name);
    write(")");
    block(function.inputs, function.outputs);
    write(concat("::", function.words, " fn\n"));
    operations_.push_back(function);
  }

  std::mt19937 random_;
  // In sixths.
  size_t scattering_;
  std::vector<Operation> operations_ = library();
  GeneratedProgram program_;
  Types stack_;
  Context context_;
};

}  // namespace quintet::sls
