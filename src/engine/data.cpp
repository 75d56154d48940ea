// The parts of Data that need no template.
#include "quintet/data.h"

#include <cmath>

#include "base/concat.h"
#include "quintet/error.h"

namespace quintet {
namespace {

std::string_view describe(Data::Kind kind) {
  constexpr std::string_view kNames[] = {"nothing", "a bool", "an integer", "a float", "a string", "a list", "a map"};
  return kNames[static_cast<size_t>(kind)];
}

}  // namespace

const Data::Map& Data::entries() const {
  static const Map no_entries;
  return kind() == Kind::List && items().empty() ? no_entries : get<Kind::Map>();
}

bool Data::operator==(const Data& other) const { return value_ == other.value_; }

int64_t Data::whole_number() const {
  if (kind() != Kind::Float) return get<Kind::Integer>();
  const double number = get<Kind::Float>();
  if (number != std::trunc(number)) fail_kind(Kind::Integer);
  if (number < -0x1p63 || number >= 0x1p63) fail_range(std::to_string(number));
  return static_cast<int64_t>(number);
}

void Data::fail_kind(Kind wanted) const {
  throw Error(Error::Kind::Usage, concat("expected ", describe(wanted), ", found ", describe(kind())));
}

void Data::fail_range(const std::string& number) {
  throw Error(Error::Kind::Usage, concat("the number ", number, " is out of range"));
}

}  // namespace quintet
