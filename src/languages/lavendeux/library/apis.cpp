// The functions that register web APIs under a name, and call them.
#include "languages/lavendeux/library/chat.h"
#include "languages/lavendeux/library/library.h"
#include "languages/lavendeux/library/network.h"
#include "languages/lavendeux/library/registry.h"
#include "languages/lavendeux/values.h"

namespace quintet::lavendeux {
namespace {

String* add_api(Vm& vm, String* name, Value endpoint) {
  register_api(vm, name->view(), Api::from(vm, name->view(), endpoint));
  return name;
}

String* remove_api(Vm& vm, String* name) {
  unregister_api(vm, name->view());
  return name;
}

String* set_key(Vm& vm, String* name, std::string_view key) {
  Api api = find_api(vm, name->view());
  api.key = key;
  register_api(vm, name->view(), api);
  return name;
}

List* list_apis(Vm& vm) { return keys_of(vm.heap(), registered_apis(vm)); }

HttpRequest request_to(Vm& vm, std::string_view name, std::string_view path) {
  while (path.starts_with('/')) path.remove_prefix(1);
  const Api api = find_api(vm, name);
  return api.request_to(concat(api.base_url, "/", path));
}

std::string get_from_api(Vm& vm, std::string_view name, std::optional<std::string_view> path) {
  return fetch_text(vm, request_to(vm, name, path.value_or(""))).body;
}

std::string post_to_api(Vm& vm, std::string_view name, std::string_view body, std::optional<std::string_view> path) {
  HttpRequest request = request_to(vm, name, path.value_or(""));
  request.body = body;
  return fetch_text(vm, request).body;
}

constexpr Native kFunctions[] = {
    define<add_api>({.name = "api_add",
                     .parameters = "name:string, endpoint",
                     .result = "string",
                     .summary = "Adds or replaces an API, and gives its name. The endpoint is a base URL, or an object "
                                "with `base_url` and any of `headers`, `auth_key`, `description` and `examples`.",
                     .example = "api_add('shop', 'http://localhost:8080/v2/')\napi_all()['shop']['base_url']",
                     .output = "shop\nhttp://localhost:8080/v2"}),
    define<remove_api>({.name = "api_rem",
                        .parameters = "name:string",
                        .result = "string",
                        .summary = "Forgets an API, if there is one of that name, and gives the name.",
                        .example = "api_rem('httpbin')\nlen(api_list())",
                        .output = "httpbin\n4"}),
    define<set_key>(
        {.name = "api_key",
         .parameters = "name:string, key:string",
         .result = "string",
         .summary = "Sets the key that requests to an API carry, as `Authorization: Bearer KEY`, and gives the name.",
         .example = "api_key(api_add('shop', 'http://localhost:8080'), 'open-sesame')",
         .output = "shop"}),
    define<registered_apis>(
        {.name = "api_all",
         .result = "object",
         .summary =
             "The registry, which is also the global variable `__api_definitions`. It lasts until the program ends.",
         .example = "keys(api_all()['httpbin'])",
         .output = "[\"additional_headers\", \"base_url\", \"description\", \"examples\"]"}),
    define<list_apis>({.name = "api_list",
                       .result = "array",
                       .summary = "The names of the registered APIs, sorted.",
                       .example = "api_list()",
                       .output = "[\"chatgpt\", \"httpbin\", \"ipapi\", \"ipify\", \"ipinfo\"]"}),
    define<get_from_api>(
        {.name = "api_get",
         .parameters = "name:string, [path:string]",
         .result = "string",
         .summary = "The reply to a GET of a path below an API's base URL, sent with its headers and key.",
         .example = "api_add('shop', 'http://localhost:8080')\nfrom_json(api_get('shop', 'orders/17'))"}),
    define<post_to_api>(
        {.name = "api_post",
         .parameters = "name:string, body:string, [path:string]",
         .result = "string",
         .summary = "As `api_get`, but it sends a POST with this body.",
         .example = "api_add('shop', 'http://localhost:8080')\napi_post('shop', to_json({'item': 'tea'}), 'orders')"}),
    define<ask_chat_service>(
        {.name = "chatgpt",
         .parameters = "prompt:string",
         .result = "string",
         .summary = "The answer of the chat service registered as `chatgpt`. Where the program has set none, "
                    "`OPENAI_API_KEY`, `OPENAI_BASE_URL` and `OPENAI_MODEL` give the key, URL and model; that key is "
                    "never sent to a URL that the program chose.",
         .example = "api_add('chatgpt', {'base_url': 'http://localhost:8080/v1/chat/completions', 'auth_key': "
                    "'local'})\nchatgpt('Name a purple flower.')"}),
};

}  // namespace

Topic api_functions() { return {"API", kFunctions}; }

}  // namespace quintet::lavendeux
