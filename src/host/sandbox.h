// What a script may reach. A denial is an ordinary script error that names the flag which would allow it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "host/descriptor.h"

namespace quintet {

enum class Access : uint8_t {
  Read,
  // Reading one of the program's own files, which the folder of a running project allows too.
  ReadSource,
  Write,
  // Reading the file that the user or the embedder asked to run, which needs no grant.
  ReadEntry,
};

// Where a file is, or is to be made: a name within an open folder.
struct FilePlace {
  Descriptor folder;
  std::string name;
};

// The path without links, "." and "..", as far as it exists; the rest is added as it stands.
std::string resolve_path(std::string_view path);

class Sandbox {
 public:
  // One that is not `confined` allows everything; one that is starts with nothing.
  explicit Sandbox(bool confined) : confined_(confined) {}

  // These raise an error if the folder doesn't exist, or the text is not HOST or HOST:PORT.
  void grant_folder(Access access, std::string_view folder);
  void grant_network(std::string_view host_and_port);
  void grant_environment() { environment_ = true; }

  // As the system's `open`, and throwing SystemFailure where that fails. The path is checked and then followed through
  // no link, so that nothing swapped in between can lead out of a grant.
  Descriptor open(std::string_view path, Access access, int flags) const;
  FilePlace locate(std::string_view path, Access access) const;

  // Without a port, any grant for the host will do.
  void require_network(std::string_view host, std::optional<uint16_t> port) const;
  void require_environment() const;
  void require_native_modules() const;

  bool confined() const { return confined_; }

 private:
  struct FolderGrant {
    Access access;
    std::string folder;
  };
  struct NetworkGrant {
    std::string host;
    std::optional<uint16_t> port;
  };

  std::string resolve_within_grants(std::string_view path, Access access) const;

  bool confined_;
  std::vector<FolderGrant> folders_;
  std::vector<NetworkGrant> hosts_;
  bool environment_ = false;
};

}  // namespace quintet
