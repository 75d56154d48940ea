// Takes faulty statements out of a program without knowing its grammar, and judges which errors follow only from that.
// Statements are told by their lines, indentation and braces. In doubt an error is held back: it shows once the earlier
// one is mended, whereas a false one misleads.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "library/outline.h"

namespace quintet {

// The line that holds `offset`, without its end.
Span line_at(std::string_view text, size_t offset);
// Puts spaces in place of all but the line ends. Gives whether that changed anything.
bool blank(std::string& text, Span part);
// How often a text may be read again after an error: a small one often, a large one a few times.
size_t attempts_for(std::string_view text);

class Recovery {
 public:
  // Both must outlive it.
  Recovery(std::string_view original, const std::vector<ClassifiedToken>& tokens);

  // What is left of the program.
  const std::string& text() const { return text_; }
  bool starts_line(uint32_t offset) const;

  // Whether the span holds a name that a blanked statement may have declared.
  bool marks_lost_name(Span span) const;
  // `outline` is that of the compilation which raised `error`.
  bool is_independent(const ScriptError& error, const std::vector<ScriptError>& earlier, const Outline& outline) const;

  // Blanks the statement at `offset`; or the top-level one around it, if an earlier blanking there seems to have done
  // harm. Gives false if nothing was left to blank.
  bool blank_statement(uint32_t offset, bool is_independent);

 private:
  Span statement_from(Span first_line) const;
  Span top_level_statement(uint32_t offset) const;
  uint32_t end_of_braces(Span part) const;
  bool upsets(const ScriptError& earlier, Span later) const;
  bool touches_blanked(Span part) const;

  std::string_view original_;
  const std::vector<ClassifiedToken>& tokens_;
  std::string text_;
  // From each opening brace to its partner, in order. One without a partner has an empty span.
  std::vector<Span> braces_;
  std::vector<Span> blanked_;
};

}  // namespace quintet
