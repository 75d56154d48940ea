// A language's library table, written out for people and for tools.
#pragma once

#include <string>
#include <string_view>

namespace quintet {

enum class DocumentFormat { Text, Markdown, Json };

// `topic` is a function or a category; without one, the whole library is meant. An unknown language or topic is a usage
// Error.
std::string document_library(std::string_view language, std::string_view topic, DocumentFormat format);

}  // namespace quintet
