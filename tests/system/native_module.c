// A native module for Cordy, written as a user would write one. test_native_modules.py builds it.
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

enum { ERROR, NIL, BOOL, INT, STRING, ARRAY };

typedef struct value {
  uint32_t tag;
  union {
    bool boolean;
    int64_t integer;
    const char* text;
    struct {
      struct value* items;
      size_t length, capacity;
    } array;
  };
} value;

static value (*new_string)(const char*);
static value (*new_array)(size_t);
static void (*release)(value);
static int64_t initializations;

void _cordy_api_init(value (*str)(const char*), value (*vec)(size_t), void (*free_value)(value)) {
  new_string = str;
  new_array = vec;
  release = free_value;
  ++initializations;
}

static value integer(int64_t number) { return (value){.tag = INT, .integer = number}; }

value initialized(value* arguments, size_t count) { return integer(initializations); }

value add(value* arguments, size_t count) {
  if (arguments[0].tag != INT || arguments[1].tag != INT) return (value){.tag = ERROR, .text = "two ints, please"};
  return integer(arguments[0].integer + arguments[1].integer);
}

value same(value* arguments, size_t count) { return arguments[0]; }

value tags(value* arguments, size_t count) {
  value result = new_array(count);
  for (size_t i = 0; i < count; ++i) result.array.items[i] = integer(arguments[i].tag);
  return result;
}

value greet(value* arguments, size_t count) {
  char text[64];
  snprintf(text, sizeof text, "hello, %s", arguments[0].text);
  release(new_string("a draft"));
  value result = new_array(2);
  result.array.items[0] = new_string(text);
  result.array.items[1] = new_array(1);
  return result;
}

value ring(value* arguments, size_t count) {
  value result = new_array(1);
  result.array.items[0] = result;
  return result;
}

value junk(value* arguments, size_t count) { return (value){.tag = 99}; }
