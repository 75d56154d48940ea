// Where the server's bytes come from and go to.
#pragma once

#include <string>
#include <string_view>

namespace quintet::lsp {

class Streams {
 public:
  virtual ~Streams() = default;

  // Waits for some more bytes. Gives none at the end.
  virtual std::string read() = 0;
  // Whether `read` would not have to wait.
  virtual bool is_ready() = 0;
  // Gives false if the reader has gone.
  virtual bool write(std::string_view bytes) = 0;
};

// The process's standard input and output.
class StandardStreams final : public Streams {
 public:
  std::string read() override;
  bool is_ready() override;
  bool write(std::string_view bytes) override;
};

}  // namespace quintet::lsp
