// The registry of web APIs. It is an object in an ordinary global variable, which a program may read, change or
// delete; so an entry is checked each time that it is read.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/host.h"
#include "runtime/map.h"
#include "vm/vm.h"

namespace quintet::lavendeux {

// The entry that `chatgpt` uses, and its URL until the program chooses another.
constexpr std::string_view kChatApi = "chatgpt";
constexpr std::string_view kChatUrl = "https://api.openai.com/v1/chat/completions";

struct Api {
  // From a base URL, or from an object that has one. `name` is for the message if it has none.
  static Api from(Vm& vm, std::string_view name, Value endpoint);

  // With the additional headers, and the key if there is one.
  HttpRequest request_to(std::string url) const;

  std::string base_url;
  std::string description;
  std::string examples;
  std::vector<HttpHeader> headers;
  std::optional<std::string> key;
};

// An empty object if the variable has been deleted. It must not be changed.
Map* registered_apis(Vm& vm);
// An error if there is none.
Api find_api(Vm& vm, std::string_view name);
void register_api(Vm& vm, std::string_view name, const Api& api);
void unregister_api(Vm& vm, std::string_view name);

std::string_view without_trailing_slashes(std::string_view url);

}  // namespace quintet::lavendeux
