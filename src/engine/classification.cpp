// What the lexer refuses is blanked out, and the text is read again. Comments are what lies between the tokens.
#include "engine/classification.h"

#include <algorithm>

#include "base/ascii.h"
#include "engine/recovery.h"
#include "library/language.h"

namespace quintet {
namespace {

std::vector<ClassifiedToken> with_comments(const std::vector<ClassifiedToken>& tokens, std::string_view text) {
  std::vector<ClassifiedToken> all;
  all.reserve(tokens.size());
  uint32_t reached = 0;
  const auto pass_gap = [&](uint32_t end) {
    // A backslash there joins two lines.
    const auto is_blank = [&](uint32_t offset) { return is_space(text[offset]) || text[offset] == '\\'; };
    while (reached < end && is_blank(reached)) ++reached;
    if (reached < end) all.push_back({{reached, end}, TokenClass::Comment});
  };
  for (const ClassifiedToken& token : tokens) {
    pass_gap(token.span.begin);
    all.push_back(token);
    reached = token.span.end;
  }
  pass_gap(static_cast<uint32_t>(text.size()));
  return all;
}

}  // namespace

std::vector<ClassifiedToken> classify_leniently(const Language& language, std::string text) {
  for (size_t left = attempts_for(text); left > 0; --left) {
    try {
      return with_comments(language.classify(std::make_shared<Source>("", text)), text);
    } catch (const ScriptError& error) {
      const size_t fault = std::min<size_t>(error.location.span.begin, text.size());
      // When few attempts are left, it is the tokens before the fault that must be saved.
      if (left <= 2) {
        text.resize(line_at(text, fault).begin);
      } else if (!blank(text, {static_cast<uint32_t>(fault), line_at(text, fault).end})) {
        blank(text, line_at(text, fault));
      }
    }
  }
  return {};
}

}  // namespace quintet
