// Lays out numbers and nested values.
#include "languages/mewlix/printing.h"

#include <cmath>

#include "base/numbers.h"
#include "base/utf8.h"
#include "languages/mewlix/clowders.h"
#include "languages/mewlix/properties.h"
#include "languages/mewlix/semantics.h"
#include "languages/mewlix/strings.h"
#include "languages/mewlix/values.h"
#include "languages/mewlix/yarn_balls.h"
#include "library/json.h"
#include "library/limits.h"
#include "library/printer.h"
#include "library/table.h"
#include "runtime/host.h"

namespace quintet::mewlix {
namespace {

constexpr Punctuation kShelf = {.open = "[", .close = "]"};
constexpr Punctuation kFields = {.open = "[", .close = "]", .circular = "[circular reference 🔁]"};

void append_string(Vm& vm, std::string& text, std::string_view more) {
  if (more.size() > kStepsBetweenPolls) check_text_size(vm, text.size() + more.size());
  append_units(text, more);
}

class ValuePrinter final : public Printer {
 public:
  using Printer::Printer;

 private:
  void write(Value value, Role role) override {
    switch (type_of(value)) {
      case Type::Nothing: out() += "nothing"; break;
      case Type::Boolean: out() += value.as_bool() ? "true" : "false"; break;
      case Type::Number: append_number(out(), value.as_float()); break;
      case Type::String: write_string(value.as<String>()->view(), role); break;
      case Type::Shelf: descend(value, Parts::bottom_first(vm().heap(), value.as<Link>()), kShelf); break;
      case Type::Box: write_fields("📦 ", fields_of(vm(), value)); break;
      case Type::Function: out() += "<function>"; break;
      case Type::Clowder: out() += concat("clowder ", value.as<Shape>()->name->view()); break;
      case Type::Instance: write_instance(value); break;
      case Type::CatTree: write_cat_tree(*value.as<Record>()); break;
      case Type::CatFruit: write_cat_fruit(*value.as<Record>()); break;
      case Type::YarnBall: out() += concat("yarnball ", value.as<YarnBall>()->name->view()); break;
    }
  }

  void write_string(std::string_view text, Role role) {
    switch (role) {
      case Role::Whole: append_string(vm(), out(), text); break;
      case Role::Element: append_json_string(vm(), out(), text); break;
      case Role::Key:
        out() += '"';
        append_checked(vm(), out(), text);
        out() += '"';
        break;
    }
  }

  void write_fields(std::string_view heading, const Record* record) {
    if (!is_being_printed(record)) out() += heading;
    descend(record, Parts::pairs(ordered_fields(vm().heap(), record)), kFields);
  }

  void write_instance(Value instance) {
    const Shape* clowder = clowder_of(instance);
    const Value purr = own_purr(clowder);
    if (purr.is(Tag::Undefined)) {
      return write_fields(concat("clowder instance ", clowder->name->view(), " "), fields_of(vm(), instance));
    }
    Value text = vm().call(purr, instance);
    // What purr gives may hold an instance with a purr again. As a call of the VM's, that recursion meets its limits.
    if (!text.is(Tag::String)) text = vm().call(Value::native(kText), text);
    append_string(vm(), out(), text.as<String>()->view());
  }

  void write_cat_tree(const Record& tree) {
    out() += concat("cat tree ", tree.shape->name->view(), " [");
    for (size_t i = 0; i < tree.size; ++i) {
      out() += concat(i > 0 ? ", \"" : "\"", tree.shape->field_name(i).as<String>()->view(), "\": ", i);
    }
    out() += ']';
  }

  void write_cat_fruit(const Record& fruit) {
    out() += concat("cat fruit [", fruit[kFruitKey].as<String>()->view(), ": ",
                    number_text(fruit[kFruitValue].as_float()), "]");
  }
};

void echo(Vm& vm, Value value) {
  if (value.is(Tag::Nil)) return;
  std::string text;
  ValuePrinter(vm, text).print(value, Printer::Role::Element);
  print_line(vm, text);
}

}  // namespace

void append_number(std::string& text, double number) {
  constexpr double kExactWholeNumbers = 0x1p53;
  if (std::fabs(number) <= kExactWholeNumbers && static_cast<double>(static_cast<int64_t>(number)) == number) {
    return append_integer(text, static_cast<int64_t>(number));
  }
  if (!std::isfinite(number)) {
    text += std::isnan(number) ? "NaN" : number > 0 ? "Infinity" : "-Infinity";
    return;
  }
  const FloatDigits digits = shortest_digits(number);
  if (digits.exponent >= -6 && digits.exponent < 21) {
    text += digits.positional();
  } else {
    text += concat(digits.significand(), digits.exponent < 0 ? "e" : "e+", digits.exponent);
  }
}

std::string number_text(double number) {
  std::string text;
  append_number(text, number);
  return text;
}

void append_text(Vm& vm, std::string& text, Value value) {
  if (value.is(Tag::Float)) return append_number(text, value.as_float());
  if (value.is(Tag::String)) return append_string(vm, text, value.as<String>()->view());
  ValuePrinter(vm, text).print(value);
}

String* text_of(Vm& vm, Value value) {
  if (value.is(Tag::String)) return value.as<String>();
  std::string text;
  append_text(vm, text, value);
  return new_string(vm.heap(), text);
}

void print_line(Vm& vm, std::string_view text) {
  // Every surrogate starts with this byte.
  if (text.find('\xED') == std::string_view::npos) {
    vm.host().write(text);
  } else {
    for_each_block(vm, text, [&](std::string_view block) { vm.host().write(repair_utf8(block)); });
  }
  vm.host().write("\n");
}

String* meow(Vm& vm, Value value) {
  String* text = text_of(vm, value);
  runtime_of(vm).show_meow(vm, text->view());
  return text;
}

constexpr Native kMeow = define<meow>({.name = "meow"});
constexpr Native kEcho = define<echo>({.name = "meow"});
constexpr Native kText = define<text_of>({.name = ".."});

}  // namespace quintet::mewlix
