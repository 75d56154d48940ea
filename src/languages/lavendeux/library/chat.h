// Asks a chat service that speaks OpenAI's protocol.
#pragma once

#include <string_view>

#include "vm/vm.h"

namespace quintet::lavendeux {

// The body of `chatgpt`.
Value ask_chat_service(Vm& vm, std::string_view prompt);

}  // namespace quintet::lavendeux
