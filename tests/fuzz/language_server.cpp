// The language server takes any messages, and answers with nothing but framed JSON.
#include <utility>

#include "base/concat.h"
#include "base/utf8.h"
#include "engine/languages.h"
#include "fuzz/targets.h"
#include "lsp/json_value.h"
#include "lsp/server.h"
#include "quintet/engine.h"

namespace quintet::fuzz {
namespace {

// Each line of the input is the body of a message. An input that begins with a header is sent as it is.
class Client final : public lsp::Streams {
 public:
  explicit Client(std::string_view input) : rest_(input) {}

  std::string read() override {
    if (rest_.empty() || rest_.starts_with("Content")) return std::string(std::exchange(rest_, {}));
    const std::string_view body = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(body.size() + 1, rest_.size()));
    return concat("Content-Length: ", body.size(), "\r\n\r\n", body);
  }
  bool is_ready() override { return false; }
  bool write(std::string_view bytes) override {
    answers_ += bytes;
    return true;
  }

  void check_answers() const {
    for (std::string_view rest = answers_; !rest.empty();) {
      constexpr std::string_view kHeader = "Content-Length: ";
      require(rest.starts_with(kHeader), "an answer has a header");
      const size_t length = std::strtoul(rest.data() + kHeader.size(), nullptr, 10);
      rest.remove_prefix(rest.find("\r\n\r\n") + 4);
      require(length <= rest.size() && is_valid_utf8(rest.substr(0, length)),
              "an answer is UTF-8 of its stated length");
      lsp::Json::parse(rest.substr(0, length));
      rest.remove_prefix(length);
    }
  }

 private:
  std::string_view rest_;
  std::string answers_;
};

}  // namespace

void serve(std::string_view input) {
  Client client(input);
  lsp::serve(Languages(), client, Grants());
  client.check_answers();
}

}  // namespace quintet::fuzz
