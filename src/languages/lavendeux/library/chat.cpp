// The environment supplies what the program has not set. It never enters the registry, where the program could read it,
// and its key goes only to a URL that the program did not choose.
#include "languages/lavendeux/library/chat.h"

#include "base/ascii.h"
#include "languages/lavendeux/library/library.h"
#include "languages/lavendeux/library/network.h"
#include "languages/lavendeux/library/registry.h"
#include "languages/lavendeux/values.h"
#include "library/json.h"
#include "library/text.h"

namespace quintet::lavendeux {
namespace {

// Nothing if the variable is empty.
std::optional<std::string> variable(Vm& vm, std::string_view name) {
  std::optional<std::string> value = vm.host().environment_variable(name);
  return value && !value->empty() ? value : std::nullopt;
}

// Likewise, and nothing if the sandbox hides it: the program can do without.
std::optional<std::string> preference(Vm& vm, std::string_view name) {
  try {
    return variable(vm, name);
  } catch (const ScriptError&) {
    return std::nullopt;
  }
}

void remove_header(Api& api, std::string_view name) {
  std::erase_if(api.headers, [&](const HttpHeader& header) { return equals_ignoring_case(header.name, name); });
}

void apply_environment(Vm& vm, Api& api) {
  if (const std::optional<std::string> base = preference(vm, "OPENAI_BASE_URL")) {
    constexpr std::string_view kPath = "/chat/completions";
    api.base_url = without_trailing_slashes(*base);
    if (!api.base_url.ends_with(kPath)) api.base_url += kPath;
  }
  if (api.key) return;
  api.key = variable(vm, "OPENAI_API_KEY");
  // This header would be another way to choose who gets the key.
  remove_header(api, "Host");
}

Api chat_service(Vm& vm) {
  Api api = find_api(vm, kChatApi);
  const bool program_chose_url = api.base_url != kChatUrl;
  if (!program_chose_url) apply_environment(vm, api);
  if (!api.key) {
    throw_error("chatgpt needs a key: set one with api_key('chatgpt', key)", {},
                program_chose_url ? "OPENAI_API_KEY is never sent to a URL that the program chose"
                                  : "or put it in the environment variable OPENAI_API_KEY");
  }
  remove_header(api, "Content-Type");
  api.headers.push_back({"Content-Type", "application/json"});
  return api;
}

std::string question(Vm& vm, std::string_view prompt) {
  std::string json = R"({"model":)";
  append_json_string(vm, json, preference(vm, "OPENAI_MODEL").value_or("gpt-3.5-turbo"));
  json += R"(,"messages":[{"role":"system","content":)"
          R"("You are a chatbot that must respond in concise, single-line messages."},{"role":"user","content":)";
  append_json_string(vm, json, prompt);
  return json + "}]}";
}

// These two give Nil where the reply has no such part.
Value member(Vm& vm, Value object, std::string_view key) {
  const Entry* entry = object.is(Tag::Table) ? find(vm.heap(), object.as<Map>(), new_string(vm.heap(), key)) : nullptr;
  return entry != nullptr ? entry->value : Value::nil();
}

Value first_element(Value array) {
  return array.is(Tag::Array) && array.as()->size > 0 ? (*array.as<List>())[0] : Value::nil();
}

// What the service says went wrong; failing that, the start of its reply.
std::string complaint(Vm& vm, Value document, std::string_view body, std::string_view key) {
  constexpr size_t kLongest = 500;
  const Value error = member(vm, document, "error");
  const Value message = error.is(Tag::String) ? error : member(vm, error, "message");
  const std::string_view text = message.is(Tag::String) ? message.as<String>()->view() : trim_ascii(body);
  const std::string without_key = key.empty() ? std::string(text) : replace_all(vm, text, key, "***");
  return std::string(first_code_points(without_key, kLongest));
}

}  // namespace

Value ask_chat_service(Vm& vm, std::string_view prompt) {
  const Api api = chat_service(vm);
  HttpRequest request = api.request_to(api.base_url);
  request.body = question(vm, prompt);
  const HttpReply reply = fetch_text(vm, request);

  const Value document = try_json(vm, reply.body, Value::nil()).value_or(Value::nil());
  const Value answer = member(vm, member(vm, first_element(member(vm, document, "choices")), "message"), "content");
  if (answer.is(Tag::String)) return answer;
  const std::string reason = complaint(vm, document, reply.body, api.key.value_or(""));
  fail("chatgpt got no answer (status ", reply.status, ")", reason.empty() ? "" : ": ", reason);
}

}  // namespace quintet::lavendeux
