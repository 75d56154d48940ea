// The file operations of Host, on the real disk and under a sandbox. Host's header says what each does.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "host/sandbox.h"
#include "host/watchdog.h"
#include "runtime/host.h"

namespace quintet {

class Files {
 public:
  Files(const Sandbox& sandbox, Watchdog& watchdog) : sandbox_(sandbox), watchdog_(watchdog) {}

  std::string read(std::string_view path, Access access);
  std::optional<std::string> read_if_present(std::string_view path);
  void write(std::string_view path, std::string_view bytes, WriteMode mode);
  void update(std::string_view path, FileChange& change);
  FileKind kind(std::string_view path, Access access);
  std::vector<DirectoryEntry> list(std::string_view path);
  static std::string identity(std::string_view path);

 private:
  const Sandbox& sandbox_;
  Watchdog& watchdog_;
};

}  // namespace quintet
