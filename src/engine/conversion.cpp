// A Data is copied and destroyed by recursion on the host's stack, so its depth is bounded. That also ends cycles.
#include "engine/conversion.h"

#include "base/machine_stack.h"

namespace quintet {
namespace {

constexpr int kDeepestNesting = 1000;

class Exporter {
 public:
  explicit Exporter(Session& session) : session_(session) {}

  Data copy(Value value, int depth) {
    if (depth > kDeepestNesting) {
      fail("cannot copy a value that contains itself, or is nested more than ", kDeepestNesting, " deep");
    }
    const Plain plain = session_.to_plain(value);
    if (plain.kind == Plain::Kind::Scalar) return copy_scalar(plain.scalar);
    count_bytes(plain.items.size() * sizeof(Data));
    if (plain.kind == Plain::Kind::List) {
      Data::List items;
      items.reserve(plain.items.size());
      for (const Value& item : plain.items) items.push_back(copy(item, depth + 1));
      return items;
    }
    Data::Map entries;
    for (size_t i = 0; i + 1 < plain.items.size(); i += 2) {
      entries.emplace_back(copy(plain.items[i], depth + 1), copy(plain.items[i + 1], depth + 1));
    }
    return entries;
  }

 private:
  Data copy_scalar(Value value) {
    switch (value.tag()) {
      case Tag::Bool: return value.as_bool();
      case Tag::Int: return value.as_int();
      case Tag::Float: return value.as_float();
      case Tag::String: count_bytes(value.as<String>()->size); return value.as<String>()->view();
      default: return {};
    }
  }

  // A small value that shares its parts may be huge as a tree.
  void count_bytes(size_t bytes) {
    bytes_ += bytes;
    session_.vm().heap().check_room(bytes_);
    session_.vm().poll();
  }

  Session& session_;
  size_t bytes_ = 0;
};

}  // namespace

Data to_data(Session& session, Value value) { return Exporter(session).copy(value, 0); }

Value from_data(Session& session, const Data& data) {
  check_machine_stack();
  Plain plain;
  switch (data.kind()) {
    case Data::Kind::Nothing: break;
    case Data::Kind::Bool: plain.scalar = Value::boolean(data.as<bool>()); break;
    case Data::Kind::Integer: plain.scalar = Value::integer(data.as<int64_t>()); break;
    case Data::Kind::Float: plain.scalar = Value::floating(data.as<double>()); break;
    case Data::Kind::String: plain.scalar = new_string(session.vm().heap(), data.as<std::string>()); break;
    case Data::Kind::List:
      plain.kind = Plain::Kind::List;
      for (const Data& item : data.items()) plain.items.push_back(from_data(session, item));
      break;
    case Data::Kind::Map:
      plain.kind = Plain::Kind::Map;
      for (const auto& [key, value] : data.entries()) {
        plain.items.push_back(from_data(session, key));
        plain.items.push_back(from_data(session, value));
      }
      break;
  }
  return session.from_plain(plain);
}

}  // namespace quintet
