// HTTP requests and name look-up. The host enforces the rules on schemes, redirects, sizes and certificates.
#include "languages/lavendeux/library/network.h"

#include "base/ascii.h"
#include "base/utf8.h"
#include "languages/lavendeux/library/library.h"
#include "languages/lavendeux/library/parameters.h"
#include "languages/lavendeux/printing.h"

namespace quintet::lavendeux {
namespace {

bool speaks_json(const HttpRequest& request) {
  for (const HttpHeader& header : request.headers) {
    if (equals_ignoring_case(header.name, "Content-Type") && header.value == "application/json") return true;
  }
  return false;
}

Value send(Vm& vm, HttpRequest request, std::optional<ObjectArgument> headers) {
  if (headers) request.headers = headers_of(vm, *headers);
  const std::string body = fetch_text(vm, request).body;
  const std::optional<Value> decoded =
      speaks_json(request) ? try_json(vm, body, new_string(vm.heap(), "")) : std::nullopt;
  return decoded ? *decoded : new_string(vm.heap(), body);
}

Value get(Vm& vm, std::string_view url, std::optional<ObjectArgument> headers) {
  return send(vm, {std::string(url), {}, std::nullopt}, headers);
}

Value post(Vm& vm, std::string_view url, std::string_view body, std::optional<ObjectArgument> headers) {
  return send(vm, {std::string(url), {}, std::string(body)}, headers);
}

std::string resolve(Vm& vm, std::string_view host_name) { return vm.host().resolve(host_name); }

constexpr Native kFunctions[] = {
    define<get>({.name = "get",
                 .parameters = "url:string, [headers:object]",
                 .result = "any",
                 .summary = "The body of the reply to a GET, whatever its status. If the request has the header "
                            "`Content-Type: application/json`, a reply in JSON is decoded. Up to 10 redirects are "
                            "followed; more than 30 seconds or 64 MB is an error.",
                 .example = "get('http://localhost:8080/stock', {'Content-Type': 'application/json'})['count']"}),
    define<post>({.name = "post",
                  .parameters = "url:string, body:string, [headers:object]",
                  .result = "any",
                  .summary = "As `get`, but it sends a POST with this body. No `Content-Type` is added.",
                  .example = "post('http://localhost:8080/notes', 'buy milk', {'Content-Type': 'text/plain'})"}),
    define<resolve>({.name = "resolve",
                     .parameters = "host:string",
                     .result = "string",
                     .summary = "The first IP address that the system finds for a host name.",
                     .example = "resolve('localhost')"}),
};

}  // namespace

std::vector<HttpHeader> headers_of(Vm& vm, Map* object) {
  std::vector<HttpHeader> headers;
  for (const Entry& entry : *in_key_order(vm.heap(), object)) {
    headers.push_back({text_of(vm, entry.key()), text_of(vm, entry.value)});
    vm.heap().charge(sizeof(HttpHeader) + headers.back().name.size() + headers.back().value.size());
  }
  return headers;
}

HttpReply fetch_text(Vm& vm, const HttpRequest& request) {
  HttpReply reply = vm.host().fetch(request);
  if (reply.body.starts_with("\uFEFF")) reply.body.erase(0, 3);
  reply.body = repair_utf8(reply.body);
  return reply;
}

Topic network_functions() { return {"Network", kFunctions}; }

}  // namespace quintet::lavendeux
