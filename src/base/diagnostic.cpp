// The marker is placed by terminal columns, so that it stands right under tabs and wide characters.
#include "base/diagnostic.h"

#include "base/unicode.h"
#include "base/utf8.h"

namespace quintet {
namespace {

constexpr std::string_view kBold = "\x1b[1m";
constexpr std::string_view kRed = "\x1b[1;31m";
constexpr std::string_view kCyan = "\x1b[1;36m";

// Of a long line only so many characters are shown before the span, and in all.
constexpr size_t kShownBefore = 80;
constexpr size_t kShownInAll = 160;
constexpr size_t kTabWidth = 4;

std::string paint(std::string_view text, std::string_view style, Color color) {
  return color == Color::On ? concat(style, text, "\x1b[0m") : std::string(text);
}

// A line as the terminal will show it: tabs are expanded, and control characters can't act.
class ShownLine {
 public:
  void append(std::string_view source_text) {
    for (size_t offset = 0; offset < source_text.size();) {
      char32_t code_point = decode_utf8(source_text, offset);
      if (code_point == '\t') {
        const size_t spaces = kTabWidth - width_ % kTabWidth;
        text_.append(spaces, ' ');
        width_ += spaces;
        continue;
      }
      const bool is_control = code_point < ' ' || (code_point >= 0x7F && code_point < 0xA0);
      if (is_control || is_surrogate(code_point) || code_point > kLastCodePoint) code_point = kReplacementCharacter;
      append_utf8(text_, code_point);
      width_ += static_cast<size_t>(unicode::display_width(code_point));
    }
  }

  const std::string& text() const { return text_; }
  size_t width() const { return width_; }

 private:
  std::string text_;
  size_t width_ = 0;
};

std::string render_excerpt(const Location& location, Color color) {
  const Position position = location.source->position(location.span.begin);
  std::string_view line = location.source->line(position.line);
  size_t before = position.column - 1;
  ShownLine shown;
  if (before > kShownBefore && count_code_points(line) > kShownInAll) {
    line.remove_prefix(first_code_points(line, before - kShownBefore).size());
    before = kShownBefore;
    shown.append("...");
  }
  const std::string_view kept = first_code_points(line, kShownInAll);
  const std::string_view lead = first_code_points(kept, before);
  const size_t span_size = location.span.end > location.span.begin ? location.span.end - location.span.begin : 0;
  const std::string_view marked = kept.substr(lead.size(), span_size);

  shown.append(lead);
  const size_t indent = shown.width();
  shown.append(marked);
  const std::string marker(shown.width() > indent ? shown.width() - indent : 1, '^');
  shown.append(kept.substr(lead.size() + marked.size()));
  if (kept.size() < line.size()) shown.append("...");

  const std::string number = concat(position.line);
  return concat(" ", number, " | ", shown.text(), "\n ", std::string(number.size(), ' '), " | ",
                std::string(indent, ' '), paint(marker, kRed, color), "\n");
}

std::string render_calls(const ScriptError& error) {
  // The top level alone would only repeat the position.
  if (error.calls.size() == 1 && error.calls[0].function.empty()) return "";
  std::string text;
  for (size_t i = 0; i < error.calls.size(); ++i) {
    if (i == ScriptError::kInnermostCalls && error.omitted_calls > 0) {
      text += concat("  ... ", error.omitted_calls, " more calls ...\n");
    }
    const CallRecord& call = error.calls[i];
    text += concat("  in ", call.function.empty() ? "the top level" : call.function,
                   call.location.source ? ", at " : "", render_position(call.location), "\n");
  }
  return text;
}

}  // namespace

std::string render_position(const Location& location) {
  if (!location.source) return "";
  const Position position = location.source->position(location.span.begin);
  return concat(location.source->name(), ":", position.line, ":", position.column);
}

std::string render_details(const ScriptError& error, Color color) {
  std::string text = error.location.source ? render_excerpt(error.location, color) : "";
  if (!error.help.empty()) text += concat(paint("help:", kCyan, color), " ", error.help, "\n");
  return text;
}

std::string render_error(const ScriptError& error, Color color) {
  const std::string position =
      error.location.source ? paint(render_position(error.location) + ":", kBold, color) + " " : "";
  return concat(position, paint("error:", kRed, color), " ", error.message, "\n", render_details(error, color),
                render_calls(error));
}

}  // namespace quintet
