// The layout is always read from the original text, so that one blanking doesn't shift the next.
#include "engine/recovery.h"

#include <algorithm>

#include "base/ascii.h"
#include "engine/names.h"

namespace quintet {
namespace {

constexpr size_t kNone = std::string_view::npos;

std::string_view part_of(std::string_view text, Span span) {
  return text.substr(std::min<size_t>(span.begin, text.size()), span.end - span.begin);
}

// kNone for a blank line.
size_t indentation(std::string_view text, Span line) { return part_of(text, line).find_first_not_of(" \t"); }

// A tilde starts a word that ends a block.
bool starts_with_closer(std::string_view text) {
  text = trim_ascii(text);
  return !text.empty() && std::string_view(")]}~").find(text[0]) != kNone;
}

// An empty span at the end of the text if there is none.
Span next_filled_line(std::string_view text, Span line) {
  const size_t next = text.find_first_not_of(" \t\n", line.end);
  const auto end = static_cast<uint32_t>(text.size());
  return next == kNone ? Span{end, end} : line_at(text, next);
}

bool holds_word(std::string_view text, std::string_view word) {
  for (size_t at = text.find(word); at != kNone; at = text.find(word, at + 1)) {
    const size_t end = at + word.size();
    if ((at == 0 || !is_word_byte(text[at - 1])) && (end == text.size() || !is_word_byte(text[end]))) return true;
  }
  return false;
}

// What stands before the first quoted word, which is the same for errors of one kind.
std::string_view wording_of(const ScriptError& error) {
  const std::string_view message = error.message;
  return message.starts_with('\'') ? message.substr(message.rfind('\'')) : message.substr(0, message.find('\''));
}

bool lies_in_function(Span span, const Outline& outline) {
  return std::ranges::any_of(outline.declarations, [&](const Declaration& declaration) {
    return declaration.kind == Declaration::Kind::Function && declaration.whole.begin <= span.begin &&
           span.end <= declaration.whole.end;
  });
}

}  // namespace

Span line_at(std::string_view text, size_t offset) {
  offset = std::min(offset, text.size());
  const size_t begin = text.substr(0, offset).rfind('\n') + 1;
  return {static_cast<uint32_t>(begin), static_cast<uint32_t>(std::min(text.find('\n', offset), text.size()))};
}

bool blank(std::string& text, Span part) {
  bool has_changed = false;
  for (size_t i = part.begin; i < part.end; ++i) {
    if (text[i] == '\n' || text[i] == ' ') continue;
    text[i] = ' ';
    has_changed = true;
  }
  return has_changed;
}

size_t attempts_for(std::string_view text) {
  constexpr size_t kBytesInAll = size_t{1} << 20;
  return std::clamp<size_t>(kBytesInAll / (text.size() + 1), 4, 50);
}

Recovery::Recovery(std::string_view original, const std::vector<ClassifiedToken>& tokens)
    : original_(original), tokens_(tokens), text_(original) {
  std::vector<size_t> open;
  for (const auto& [span, kind] : tokens) {
    if (kind != TokenClass::Punctuation) continue;
    if (original[span.begin] == '{') {
      open.push_back(braces_.size());
      braces_.push_back({span.begin, span.begin});
    } else if (original[span.begin] == '}' && !open.empty()) {
      braces_[open.back()].end = span.end;
      open.pop_back();
    }
  }
}

bool Recovery::starts_line(uint32_t offset) const {
  const Span line = line_at(text_, offset);
  return line.begin > 0 && indentation(text_, line) == offset - line.begin;
}

bool Recovery::marks_lost_name(Span span) const {
  const ClassifiedToken* token = token_at(tokens_, span.begin);
  if (token == nullptr || !is_name(*token)) return false;
  const std::string_view name = bare_name(part_of(original_, token->span));
  return std::ranges::any_of(blanked_, [&](Span lost) { return holds_word(part_of(original_, lost), name); });
}

bool Recovery::is_independent(const ScriptError& error, const std::vector<ScriptError>& earlier,
                              const Outline& outline) const {
  if (earlier.empty()) return true;
  const Span span = error.location.span;
  const auto any_earlier = [&](auto test) { return std::ranges::any_of(earlier, test); };
  if (any_earlier([&](const ScriptError& other) { return upsets(other, span); })) return false;
  if (starts_line(span.begin) && starts_with_closer(part_of(original_, span))) return false;
  if (marks_lost_name(span)) {
    return any_earlier([&](const ScriptError& other) { return other.message == error.message; });
  }
  const bool is_chained = outline.chains_statements && !lies_in_function(span, outline);
  if (!is_chained && !touches_blanked(top_level_statement(span.begin))) return true;
  // Near a gap, only a mistake of a kind that was made before is believed.
  const ClassifiedToken* token = token_at(tokens_, span.begin);
  if (error.incomplete || (starts_line(span.begin) && (token == nullptr || !is_name(*token)))) return false;
  return any_earlier([&](const ScriptError& other) { return wording_of(other) == wording_of(error); });
}

// What is never closed puts all that follows in doubt, and a quote that is never closed may have lost its partner
// anywhere.
bool Recovery::upsets(const ScriptError& earlier, Span later) const {
  const Span span = earlier.location.span;
  const bool marks_quote = part_of(original_, span).find_first_of("\"'`") != kNone;
  return span.begin == later.begin || (earlier.incomplete && (marks_quote || span.begin < later.begin));
}

bool Recovery::blank_statement(uint32_t offset, bool is_independent) {
  // An error at the very end belongs to the last line that is left.
  const size_t last = text_.find_last_not_of(" \t\n", offset);
  if (last == kNone) return false;
  const Span outermost = top_level_statement(static_cast<uint32_t>(last));
  const bool did_harm = !is_independent && touches_blanked(outermost) && !marks_lost_name({offset, offset});
  const Span line = line_at(original_, last);
  blanked_.push_back(did_harm || starts_with_closer(part_of(original_, line)) ? outermost : statement_from(line));
  return blank(text_, blanked_.back());
}

// With the deeper lines that follow, and the lines at its own depth that end or continue them, such as an `else`.
Span Recovery::statement_from(Span first_line) const {
  const size_t depth = indentation(original_, first_line);
  const auto is_deeper = [&](Span line) { return line.begin < line.end && indentation(original_, line) > depth; };
  Span last = first_line;
  for (Span line = next_filled_line(original_, last); line.begin < line.end; line = next_filled_line(original_, last)) {
    const bool is_level = indentation(original_, line) == depth;
    const bool goes_on = is_deeper(last) && line.begin == last.end + 1 && is_deeper(next_filled_line(original_, line));
    const bool closes = is_deeper(last) && starts_with_closer(part_of(original_, line));
    if (!is_deeper(line) && !(is_level && (closes || goes_on))) break;
    last = line;
  }
  return first_line.to(line_at(original_, end_of_braces(first_line.to(last))));
}

Span Recovery::top_level_statement(uint32_t offset) const {
  Span statement;
  do {
    const Span line = next_filled_line(original_, statement);
    if (line.begin == line.end) break;
    statement = statement_from(line);
  } while (statement.end < offset);
  return statement;
}

// Where the braces that `part` opens are closed, or its own end if that is later.
uint32_t Recovery::end_of_braces(Span part) const {
  uint32_t end = part.end;
  auto pair = std::ranges::lower_bound(braces_, part.begin, {}, &Span::begin);
  for (; pair != braces_.end() && pair->begin < part.end; ++pair) end = std::max(end, pair->end);
  return end;
}

bool Recovery::touches_blanked(Span part) const {
  return std::ranges::any_of(blanked_, [&](Span lost) { return lost.begin < part.end && part.begin < lost.end; });
}

}  // namespace quintet
