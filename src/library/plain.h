// What the languages have in common when they copy a value to or from the outside: see Session::to_plain.
#pragma once

#include "base/utf8.h"
#include "library/language.h"
#include "library/parts.h"

namespace quintet {

// A map if the parts have keys, and otherwise a list.
inline Plain plain_of(Parts parts) {
  Plain plain{.kind = parts.has_keys() ? Plain::Kind::Map : Plain::Kind::List};
  plain.items.reserve(size_t{parts.container()->size} * (parts.has_keys() ? 2 : 1));
  for (Value part = parts.next(); !part.is(Tag::Undefined); part = parts.next()) plain.items.push_back(part);
  return plain;
}

// A new List or Array of the items.
inline List* list_of(Heap& heap, Tag tag, const Plain& plain) {
  List* list = new_list(heap, tag, plain.items.size());
  for (const Value& item : plain.items) push_back(heap, list, item);
  return list;
}

// For a language whose strings are always valid UTF-8, which PCRE2 takes on trust. Any other scalar stays as it is.
inline Value with_valid_text(Heap& heap, Value scalar) {
  const auto* string = scalar.to<String>();
  return string == nullptr || is_valid_utf8(string->view()) ? scalar : new_string(heap, repair_utf8(string->view()));
}

}  // namespace quintet
