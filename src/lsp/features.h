// The answers to an editor's questions about one document. Each takes a request's parameters and gives its result.
#pragma once

#include "lsp/document.h"

namespace quintet::lsp {

// About the place of the cursor.
Json hover(const Snapshot& document, const Json& parameters);
Json completion(const Snapshot& document, const Json& parameters);
Json signature_help(const Snapshot& document, const Json& parameters);
Json definition(const Snapshot& document, const Json& parameters);
Json references(const Snapshot& document, const Json& parameters);

// About the whole text.
Json diagnostics(const Snapshot& document);
Json document_symbols(const Snapshot& document, const Json& parameters);
Json semantic_tokens(const Snapshot& document, const Json& parameters);
Json inlay_hints(const Snapshot& document, const Json& parameters);

// What the numbers in semantic tokens mean.
Json semantic_token_legend();

// How a kind of declaration is shown: in prose, and by the protocol's numbers and names.
struct KindLabels {
  std::string_view prose;
  int symbol;
  int completion;
  std::string_view token_type;
};

const KindLabels& labels_of(Declaration::Kind kind);

}  // namespace quintet::lsp
