// The protocol's errors, and reading the fields that a message must have.
#pragma once

#include <string>
#include <string_view>

#include "lsp/json_value.h"

namespace quintet::lsp {

// Thrown to answer a request with an error.
struct Refusal {
  enum Code {
    ParseError = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    InternalError = -32603,
    ServerNotInitialized = -32002,
  };

  Code code;
  std::string message;
};

// These refuse a message that lacks the field.
std::string_view required_text(const Json& object, std::string_view key);
uint32_t required_count(const Json& object, std::string_view key);

}  // namespace quintet::lsp
