#include "languages/lavendeux/library/registry.h"

#include "base/ascii.h"
#include "base/suggestion.h"
#include "languages/lavendeux/conversions.h"
#include "languages/lavendeux/library/library.h"
#include "languages/lavendeux/library/network.h"
#include "languages/lavendeux/printing.h"
#include "languages/lavendeux/state.h"

namespace quintet::lavendeux {
namespace {

Entry* find_member(Vm& vm, const Map* object, std::string_view name) {
  return find(vm.heap(), object, new_string(vm.heap(), name));
}

void put_member(Vm& vm, Map* object, std::string_view name, Value value) {
  put(vm.heap(), object, new_string(vm.heap(), name), value);
}

Map* object_of(Vm& vm, const Api& api) {
  Heap& heap = vm.heap();
  Map* headers = new_object(heap);
  for (const HttpHeader& header : api.headers) put_member(vm, headers, header.name, new_string(heap, header.value));
  Map* object = new_object(heap, 5);
  put_member(vm, object, "additional_headers", headers);
  if (api.key) put_member(vm, object, "auth_key", new_string(heap, *api.key));
  put_member(vm, object, "base_url", new_string(heap, api.base_url));
  put_member(vm, object, "description", new_string(heap, api.description));
  put_member(vm, object, "examples", new_string(heap, api.examples));
  return object;
}

Map* writable_apis(Vm& vm) {
  Value& variable = state_of(vm).global(kApiDefinitions)->value;
  store(variable, registered_apis(vm));
  return make_writable<Map>(vm.heap(), variable);
}

}  // namespace

Api Api::from(Vm& vm, std::string_view name, Value endpoint) {
  Api api;
  if (!endpoint.is(Tag::Table)) {
    api.base_url = without_trailing_slashes(text_of(vm, endpoint));
    return api;
  }
  const auto text_at = [&](std::string_view key) {
    const Entry* entry = find_member(vm, endpoint.as<Map>(), key);
    return entry != nullptr ? std::optional(text_of(vm, entry->value)) : std::nullopt;
  };
  const std::optional<std::string> base_url = text_at("base_url");
  if (!base_url) fail("the API '", name, "' needs a base_url");
  api.base_url = without_trailing_slashes(*base_url);
  api.description = text_at("description").value_or("");
  api.examples = text_at("examples").value_or("");
  api.key = text_at("auth_key");
  for (const std::string_view key : {"headers", "additional_headers"}) {
    const Entry* entry = find_member(vm, endpoint.as<Map>(), key);
    if (entry == nullptr) continue;
    for (HttpHeader& header : headers_of(vm, to_object(vm, entry->value))) api.headers.push_back(std::move(header));
  }
  return api;
}

HttpRequest Api::request_to(std::string url) const {
  HttpRequest request{std::move(url), {}, std::nullopt};
  for (const HttpHeader& header : headers) {
    if (!key || !equals_ignoring_case(header.name, "Authorization")) request.headers.push_back(header);
  }
  if (key) request.headers.push_back({"Authorization", "Bearer " + *key});
  return request;
}

Map* registered_apis(Vm& vm) {
  const Value registry = state_of(vm).global(kApiDefinitions)->value;
  if (registry.is(Tag::Undefined)) return new_object(vm.heap());
  if (!registry.is(Tag::Table)) fail(kApiDefinitions, " must be an object, but it is ", a_value_of(registry));
  return registry.as<Map>();
}

Api find_api(Vm& vm, std::string_view name) {
  const Map* apis = registered_apis(vm);
  if (const Entry* entry = find_member(vm, apis, name)) return Api::from(vm, name, entry->value);
  NearestName nearest(name);
  for (const Entry& entry : *apis) nearest.consider(text_of(vm, entry.key()));
  throw_error(concat("there is no API named '", name, "'"), {},
              nearest.name().empty() ? "api_add(name, url) registers one" : nearest.help());
}

void register_api(Vm& vm, std::string_view name, const Api& api) {
  put_member(vm, writable_apis(vm), name, object_of(vm, api));
}

void unregister_api(Vm& vm, std::string_view name) {
  Map* apis = writable_apis(vm);
  if (Entry* entry = find_member(vm, apis, name)) remove(apis, entry);
}

std::string_view without_trailing_slashes(std::string_view url) { return url.substr(0, url.find_last_not_of('/') + 1); }

Value initial_api_definitions(Vm& vm) {
  Map* apis = new_object(vm.heap(), 5);
  const auto add = [&](std::string_view name, const char* url, const char* description) {
    put_member(vm, apis, name, object_of(vm, {url, description, url, {}, std::nullopt}));
  };
  const Api chat{std::string(kChatUrl),
                 "Chat with GPT-3.5",
                 "chatgpt('hello world')",
                 {{"Content-Type", "application/json"}},
                 std::nullopt};
  put_member(vm, apis, kChatApi, object_of(vm, chat));
  add("httpbin", "https://httpbin.org", "A simple HTTP Request & Response Service.");
  add("ipapi", "https://ipapi.co", "IP address location API and geolocation service.");
  add("ipify", "https://api.ipify.org", "A simple public IP address API.");
  add("ipinfo", "https://ipinfo.io", "Find out your public and private IP addresses.");
  return apis;
}

}  // namespace quintet::lavendeux
