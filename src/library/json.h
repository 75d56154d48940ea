// JSON (RFC 8259), read as a series of events and written piece by piece. json_values.h reads it into a script's
// values.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

namespace quintet {

class Vm;

// Arrays and objects may nest this deep, when read and when written. So what walks a value to write it may recurse, and
// a cycle ends as an error.
constexpr size_t kMaxJsonDepth = 10'000;

// The parts of a document, in postfix order: a listener keeps a stack of values, and each event leaves one more on it.
class JsonListener {
 public:
  virtual ~JsonListener() = default;

  // Called now and then before the first event, while a long text is made ready. Like any event, it may throw.
  virtual void poll() {}

  virtual void null() = 0;
  virtual void boolean(bool truth) = 0;
  // `digits` is a well-formed JSON number. It may be too large for a double.
  virtual void number(std::string_view digits) = 0;
  // A string or a key. An escaped lone surrogate arrives as the three bytes that UTF-8 would give it.
  virtual void string(std::string_view text) = 0;
  // The last `count` values are an array's elements.
  virtual void array(size_t count) = 0;
  // The last `2 * count` values are an object's keys and values in turn. A key may come more than once.
  virtual void object(size_t count) = 0;
};

// Reads exactly one value of any kind, or fails with a message that gives the line and column in `text`.
void read_json(std::string_view text, JsonListener& listener);

// Writes a document, supplying the commas, colons and layout.
class JsonWriter {
 public:
  enum class Layout {
    Compact,   // no blanks
    Indented,  // one element a line, two spaces a level
  };

  explicit JsonWriter(Layout layout = Layout::Compact) : layout_(layout) {}
  // For a script, to whose limits it keeps.
  explicit JsonWriter(Vm& vm, Layout layout = Layout::Compact) : vm_(&vm), layout_(layout) {}

  // `null`, `true`, `false` or a number, as it is to be written.
  void literal(std::string_view text);
  void string(std::string_view text);
  void begin_array() { begin('['); }
  void end_array() { end(']'); }
  void begin_object() { begin('{'); }
  void key(std::string_view text);
  void end_object() { end('}'); }

  const std::string& text() const { return text_; }
  // Ends the use of the writer.
  std::string take_text() { return std::move(text_); }

 private:
  // What was written last.
  enum class After { Opening, Key, Element };

  void begin(char bracket);
  void end(char bracket);
  void start_element();
  void break_line();
  void check_growth();

  Vm* vm_ = nullptr;
  std::string text_;
  size_t checked_size_ = 0;
  Layout layout_;
  After after_ = After::Key;
  size_t depth_ = 0;
};

// Appends `text` in double quotes with JSON's escapes. A lone surrogate is escaped too, so the result is UTF-8.
void append_json_string(Vm& vm, std::string& out, std::string_view text);

}  // namespace quintet
