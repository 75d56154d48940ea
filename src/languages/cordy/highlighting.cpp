// Colours come from the tokens alone, so a program that doesn't compile can still be shown.
#include "languages/cordy/highlighting.h"

#include "base/ascii.h"
#include "languages/cordy/library/library.h"
#include "languages/cordy/outline.h"

namespace quintet::cordy {
namespace {

constexpr std::string_view kStyle = R"(<style>
.cordy .keyword { color: #a626a4; font-weight: bold }
.cordy .number { color: #986801 }
.cordy .string { color: #2e7d32 }
.cordy .library { color: #1565c0 }
.cordy .comment { color: #757575; font-style: italic }
</style>
)";

void append_escaped(std::string& html, std::string_view text) {
  for (const char c : text) {
    switch (c) {
      case '&': html += "&amp;"; break;
      case '<': html += "&lt;"; break;
      case '>': html += "&gt;"; break;
      case '"': html += "&quot;"; break;
      case '\'': html += "&#39;"; break;
      default: html += c;
    }
  }
}

void append_styled(std::string& html, std::string_view text, std::string_view style) {
  if (style.empty() || text.empty()) return append_escaped(html, text);
  html.append("<span class=\"").append(style).append("\">");
  append_escaped(html, text);
  html += "</span>";
}

// What lies between two tokens: comments, with blanks around them.
void append_gap(std::string& html, std::string_view gap) {
  const std::string_view comments = trim_ascii(gap);
  const size_t before = comments.empty() ? gap.size() : gap.find('/');
  html += gap.substr(0, before);
  append_styled(html, comments, "comment");
  html += gap.substr(before + comments.size());
}

std::string_view style_of(TokenClass kind, std::string_view text) {
  switch (kind) {
    case TokenClass::Keyword: return "keyword";
    case TokenClass::Number: return "number";
    case TokenClass::String: return "string";
    case TokenClass::Name: return find_library_function(text) != nullptr ? "library" : "";
    default: return "";
  }
}

}  // namespace

std::string highlighted_html(const SourceRef& source) {
  std::string html(kStyle);
  html += "<pre class=\"cordy\">\n";
  uint32_t done = 0;
  for (const ClassifiedToken& token : classify_tokens(source)) {
    append_gap(html, source->text({done, token.span.begin}));
    const std::string_view text = source->text(token.span);
    append_styled(html, text, style_of(token.kind, text));
    done = token.span.end;
  }
  append_gap(html, source->text().substr(done));
  return html + "</pre>\n";
}

}  // namespace quintet::cordy
