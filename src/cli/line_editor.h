// Reads lines at a terminal with libedit: editing, history, completion and pasting.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace quintet {

class LineEditor {
 public:
  // Whole words, each of which begins with the last `typed` bytes before the cursor.
  struct Choices {
    size_t typed = 0;
    std::vector<std::string> words;
  };
  using Completer = std::function<Choices(std::string_view before_cursor)>;

  struct Line {
    enum class Kind { Text, Abandoned, EndOfInput };

    Kind kind = Kind::Text;
    // Without its end. What was pasted or recalled may hold several lines.
    std::string text = {};
  };

  // History is kept under `name` in the user's folder for state, if that can be written.
  LineEditor(std::string_view name, Completer completer);
  ~LineEditor();

  Line read(std::string_view prompt);
  void remember(const std::string& entry);

 private:
  class Terminal;

  std::unique_ptr<Terminal> terminal_;
};

}  // namespace quintet
