// Turns SLS text into tokens, and pairs its brackets.
#pragma once

#include <vector>

#include "base/source.h"
#include "languages/sls/token.h"

namespace quintet::sls {

// The tokens of a part of a source, ending with TokenKind::End. A block is kept as a span, and read again when it runs.
std::vector<Token> tokenize(const SourceRef& source, Span part);

// The text without the spaces, tabs, CRs and LFs at its ends.
std::string_view without_blanks(std::string_view text);

inline Span whole_text(const Source& source) { return {0, static_cast<uint32_t>(source.text().size())}; }

}  // namespace quintet::sls
