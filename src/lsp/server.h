// `quintet lsp`: a language server for all the languages.
#pragma once

#include "lsp/streams.h"

namespace quintet {
class Languages;
struct Grants;
}  // namespace quintet

namespace quintet::lsp {

// Returns when told to exit, or at the end of the input. Gives whether it had been asked to shut down by then. `grants`
// are for compiling, which reads the files that a document imports.
bool serve(const Languages& languages, Streams& streams, const Grants& grants);

}  // namespace quintet::lsp
