// `quintet lsp`: a language server for all the languages, on the standard streams.
#pragma once

namespace quintet {
class Languages;
}

namespace quintet::lsp {

// Returns when told to exit, or at the end of the input. Gives whether it had been asked to shut down by then.
bool serve(const Languages& languages);

}  // namespace quintet::lsp
