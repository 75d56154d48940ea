// Messages are answered one at a time, in order. Diagnostics wait until none is left, so fast typing is analysed once.
#include "lsp/server.h"

#include <map>

#include "engine/languages.h"
#include "lsp/channel.h"
#include "lsp/features.h"
#include "lsp/protocol.h"

namespace quintet::lsp {
namespace {

struct Feature {
  std::string_view method;
  Json (*answer)(const Snapshot& document, const Json& parameters);
};

constexpr Feature kFeatures[] = {
    {"textDocument/hover", hover},
    {"textDocument/completion", completion},
    {"textDocument/signatureHelp", signature_help},
    {"textDocument/definition", definition},
    {"textDocument/references", references},
    {"textDocument/documentSymbol", document_symbols},
    {"textDocument/semanticTokens/full", semantic_tokens},
    {"textDocument/inlayHint", inlay_hints},
};

Json capabilities() {
  constexpr int kIncremental = 2;
  const auto triggers = [](const std::vector<Json>& signs) { return Json::object({{"triggerCharacters", signs}}); };
  return Json::object({
      {"positionEncoding", "utf-16"},
      {"textDocumentSync", Json::object({{"openClose", true}, {"change", kIncremental}, {"save", true}})},
      {"hoverProvider", true},
      {"completionProvider", triggers({Json("."), Json("@")})},
      {"signatureHelpProvider", triggers({Json("("), Json(",")})},
      {"definitionProvider", true},
      {"referencesProvider", true},
      {"documentSymbolProvider", true},
      {"semanticTokensProvider", Json::object({{"legend", semantic_token_legend()}, {"full", true}})},
      {"inlayHintProvider", true},
  });
}

constexpr Limits kCompilingLimits = {.time = std::chrono::seconds(20), .memory = size_t{1} << 30};

class Server {
 public:
  Server(const Languages& languages, Streams& streams, const Grants& grants)
      : languages_(languages),
        engine_(without_streams({.grants = grants, .limits = kCompilingLimits})),
        channel_(streams) {}

  bool run() {
    while (!wants_exit_) {
      if (!channel_.has_input()) publish_diagnostics();
      const std::optional<std::string> body = channel_.receive();
      if (!body) break;
      take(*body);
    }
    publish_diagnostics();
    return stage_ == Stage::ShutDown;
  }

 private:
  enum class Stage { New, Serving, ShutDown };

  void take(const std::string& body) {
    Json message;
    try {
      message = Json::parse(body);
    } catch (const ScriptError& error) {
      return refuse({}, {Refusal::ParseError, error.message});
    }
    const Json* id = message.find("id");
    const bool has_valid_id = id != nullptr && (id->is(Json::Kind::Number) || id->is(Json::Kind::String));
    const bool has_method = message["method"].is(Json::Kind::String);
    // The server asks nothing, so a response needs no attention.
    if (!has_method && (message.find("result") != nullptr || message.find("error") != nullptr)) return;
    if (!has_method || (id != nullptr && !has_valid_id)) {
      return refuse(has_valid_id ? *id : Json(), {Refusal::InvalidRequest, "not a request or a notification"});
    }
    carry_out(message["method"].text(), message["params"], id);
  }

  // A notification has no `id`.
  void carry_out(std::string_view method, const Json& parameters, const Json* id) {
    Refusal refusal;
    try {
      if (id == nullptr) return take_notification(method, parameters);
      Json response = Json::object({{"id", *id}});
      response.set("result", answer(method, parameters));
      return send(std::move(response));
    } catch (const Refusal& thrown) {
      refusal = thrown;
    } catch (const std::exception& failure) {
      refusal = {Refusal::InternalError, failure.what()};
    }
    if (id != nullptr) return refuse(*id, refusal);
    notify("window/logMessage", Json::object({{"type", 1}, {"message", concat(method, ": ", refusal.message)}}));
  }

  Json answer(std::string_view method, const Json& parameters) {
    if (method == "initialize") return initialize();
    if (stage_ == Stage::New) throw Refusal{Refusal::ServerNotInitialized, "'initialize' must come first"};
    if (stage_ == Stage::ShutDown) throw Refusal{Refusal::InvalidRequest, "the server has been shut down"};
    // An answer never overtakes the diagnostics of the text that it is about.
    publish_diagnostics();
    if (method == "shutdown") {
      stage_ = Stage::ShutDown;
      return {};
    }
    for (const Feature& feature : kFeatures) {
      if (feature.method != method) continue;
      Document* document = find_document(parameters);
      return document != nullptr ? feature.answer(document->snapshot(engine_), parameters) : Json();
    }
    throw Refusal{Refusal::MethodNotFound, concat("unknown method '", method, "'")};
  }

  Json initialize() {
    if (stage_ != Stage::New) throw Refusal{Refusal::InvalidRequest, "the server has been initialized before"};
    stage_ = Stage::Serving;
    return Json::object({{"capabilities", capabilities()},
                         {"serverInfo", Json::object({{"name", "quintet"}, {"version", version()}})}});
  }

  void take_notification(std::string_view method, const Json& parameters) {
    if (method == "exit") wants_exit_ = true;
    if (stage_ != Stage::Serving) return;
    if (method == "textDocument/didOpen") open(parameters["textDocument"]);
    if (method == "textDocument/didChange") change(parameters);
    if (method == "textDocument/didSave") analyze_all_again();
    if (method == "textDocument/didClose") close(required_text(parameters["textDocument"], "uri"));
  }

  void open(const Json& item) {
    const std::string uri(required_text(item, "uri"));
    const std::string_view text = required_text(item, "text");
    const Language& language = language_of(item["languageId"].text(), uri, text);
    documents_.erase(uri);
    documents_.try_emplace(uri, uri, language, text).first->second.version = item["version"].count();
  }

  const Language& language_of(std::string_view name, std::string_view uri, std::string_view text) const {
    for (const auto& language : languages_) {
      if (language->facts().name == name) return *language;
    }
    const Language* language = languages_.of_extension(uri);
    if (language == nullptr) language = languages_.of_interpreter_line(text);
    if (language == nullptr) throw Refusal{Refusal::InvalidParams, concat("cannot tell the language of ", uri)};
    return *language;
  }

  void change(const Json& parameters) {
    Document* document = find_document(parameters);
    if (document == nullptr) return;
    document->version = parameters["textDocument"]["version"].count();
    for (const Json& change : parameters["contentChanges"].items()) document->change(change);
  }

  // Any of them may import the file that was saved.
  void analyze_all_again() {
    for (auto& [uri, document] : documents_) document.forget_analysis();
  }

  void close(std::string_view uri) {
    if (documents_.erase(std::string(uri)) == 0) return;
    notify("textDocument/publishDiagnostics", Json::object({{"uri", uri}, {"diagnostics", std::vector<Json>()}}));
  }

  // Null if it is not open.
  Document* find_document(const Json& parameters) {
    const auto found = documents_.find(std::string(required_text(parameters["textDocument"], "uri")));
    return found != documents_.end() ? &found->second : nullptr;
  }

  void publish_diagnostics() {
    for (auto& [uri, document] : documents_) {
      if (document.is_analyzed()) continue;
      Json parameters = Json::object({{"uri", uri}, {"diagnostics", diagnostics(document.snapshot(engine_))}});
      if (document.version) parameters.set("version", *document.version);
      notify("textDocument/publishDiagnostics", parameters);
    }
  }

  void refuse(const Json& id, const Refusal& refusal) {
    const Json error = Json::object({{"code", static_cast<int>(refusal.code)}, {"message", refusal.message}});
    send(Json::object({{"id", id}, {"error", error}}));
  }

  void notify(std::string_view method, const Json& parameters) {
    send(Json::object({{"method", method}, {"params", parameters}}));
  }

  void send(Json message) {
    message.set("jsonrpc", "2.0");
    channel_.send(message.serialize());
  }

  const Languages& languages_;
  Engine engine_;
  Channel channel_;
  std::map<std::string, Document> documents_;
  Stage stage_ = Stage::New;
  bool wants_exit_ = false;
};

}  // namespace

bool serve(const Languages& languages, Streams& streams, const Grants& grants) {
  return Server(languages, streams, grants).run();
}

}  // namespace quintet::lsp
