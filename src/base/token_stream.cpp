// The wording of the syntax errors that all languages share.
#include "base/token_stream.h"

#include "base/utf8.h"

namespace quintet {
namespace {

std::string quote_token(const Source& source, Span span) {
  constexpr size_t kLongest = 30;
  const std::string_view text = source.text(span);
  if (text.empty() || text.front() == '\n') return "the end of the line";
  const std::string_view shown = first_code_points(text.substr(0, text.find('\n')), kLongest);
  const std::string_view quote = text.front() == '\'' || text.front() == '"' ? "" : "'";
  return concat(quote, shown, shown.size() < text.size() ? "..." : "", quote);
}

// With no token `found`, the text is incomplete.
[[noreturn]] void fail_syntax(std::string message, Location location, const Span* found, std::string_view help) {
  ScriptError error(std::move(message), std::move(location));
  error.help = help;
  error.incomplete = found == nullptr;
  throw error;
}

}  // namespace

void count_open_brackets(const SourceRef& source, Span span, size_t& depth) {
  constexpr size_t kDeepest = 20'000;
  if (span.end - span.begin != 1) return;
  const char sign = source->text()[span.begin];
  if ((sign == ')' || sign == ']' || sign == '}') && depth > 0) --depth;
  if ((sign == '(' || sign == '[' || sign == '{') && ++depth > kDeepest) {
    fail_at(source, span, "the nesting is too deep: at most ", kDeepest, " brackets may be open");
  }
}

void fail_expected_token(const SourceRef& source, std::string_view expected, std::string_view context, Span previous,
                         const Span* found, std::string_view help) {
  const std::string start = concat("expected ", expected, context.empty() ? "" : " ", context, ", found ");
  if (found != nullptr) fail_syntax(start + quote_token(*source, *found), {source, *found}, found, help);
  // The end may lie lines below the unfinished code, so point just behind that.
  const uint32_t end = source->text(previous).starts_with('\n') ? previous.begin : previous.end;
  fail_syntax(start + "the end of the program", {source, {end, end}}, found, help);
}

void fail_unclosed_bracket(const SourceRef& source, std::string_view expected, Span opener, const Span* found,
                           std::string_view help) {
  const std::string opening = quote_token(*source, opener);
  if (found == nullptr) {
    fail_syntax(concat("this ", opening, " is never closed: expected ", expected), {source, opener}, found, help);
  }
  const Position opened = source->position(opener.begin);
  const uint32_t line = source->position(found->begin).line;
  const std::string met = quote_token(*source, *found);
  if (line != opened.line) {
    fail_syntax(concat("this ", opening, " is not closed: expected ", expected, ", found ", met, " on line ", line),
                {source, opener}, found, help);
  }
  fail_syntax(concat("expected ", expected, " to close the ", opening, " at column ", opened.column, ", found ", met),
              {source, *found}, found, help);
}

}  // namespace quintet
