// A path is resolved and compared with the grants. Then the resolved path is walked from the root, one name at a time
// and refusing links: whatever changed since the check, the walk ends beneath the granted folder or fails.
#include "host/sandbox.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <climits>
#include <cstdlib>

#include "base/ascii.h"
#include "base/error.h"
#include "base/numbers.h"
#include "base/path.h"

namespace quintet {
namespace {

// Without O_NONBLOCK, opening a named pipe would wait past every limit.
constexpr int kOpenFlags = O_CLOEXEC | O_NOCTTY | O_NONBLOCK;
constexpr int kFolderFlags = O_PATH | O_DIRECTORY | O_CLOEXEC | O_NOFOLLOW;
constexpr mode_t kNewFileMode = 0666;

std::string system_path(std::string_view path) {
  if (path.find('\0') != std::string_view::npos) throw SystemFailure{EINVAL};
  if (path.size() >= PATH_MAX) throw SystemFailure{ENAMETOOLONG};
  return std::string(path);
}

bool lies_within(std::string_view path, std::string_view folder) {
  return folder == "/" || path == folder || (path.starts_with(folder) && path[folder.size()] == '/');
}

FilePlace walk_to(std::string_view resolved) {
  FilePlace place{Descriptor(::open("/", kFolderFlags)), "."};
  for (size_t begin = 1, end = 0; begin < resolved.size(); begin = end + 1) {
    end = std::min(resolved.find('/', begin), resolved.size());
    const std::string_view name = resolved.substr(begin, end - begin);
    // Resolving left it in only because the folder before it did not exist.
    if (name == "..") throw SystemFailure{ENOENT};
    if (place.name != ".") place.folder = Descriptor(openat(place.folder.number(), place.name.c_str(), kFolderFlags));
    place.name = name;
  }
  return place;
}

[[noreturn]] void deny(std::string_view action, std::string_view flag) {
  fail("the sandbox denies ", action, ": it needs ", flag);
}

[[noreturn]] void deny_file(std::string_view path, Access access) {
  const bool writing = access == Access::Write;
  deny(concat(writing ? "writing '" : "reading '", path, "'"), writing ? "--allow-write=DIR" : "--allow-read=DIR");
}

std::string normal_host(std::string_view host) {
  if (host.starts_with('[') && host.ends_with(']')) host = host.substr(1, host.size() - 2);
  return ascii_lower(host);
}

}  // namespace

std::string resolve_path(std::string_view path) {
  const std::string whole = system_path(path);
  char resolved[PATH_MAX];
  for (std::string_view known = whole;; known = parent_path(known)) {
    if (realpath(known.empty() ? "." : std::string(known).c_str(), resolved) == nullptr) {
      if (known.empty() || known == "/") throw SystemFailure{errno};
      continue;
    }
    const size_t rest = whole.find_first_not_of('/', known.size());
    return rest == std::string::npos ? resolved : join_path(resolved, std::string_view(whole).substr(rest));
  }
}

void Sandbox::grant_folder(Access access, std::string_view folder) {
  try {
    checked(::access(system_path(folder).c_str(), F_OK));
    folders_.push_back({access, resolve_path(folder)});
  } catch (const SystemFailure& failure) {
    fail("cannot grant '", folder, "': ", failure.reason());
  }
}

void Sandbox::grant_network(std::string_view host_and_port) {
  std::string_view host = host_and_port;
  std::optional<uint64_t> port;
  // An IPv6 address has colons of its own, and takes a port only after brackets.
  const size_t colon = host.rfind(':');
  const bool has_port = colon != std::string_view::npos && (host.find(':') == colon || host[colon - 1] == ']');
  if (has_port) {
    port = parse_unsigned(host.substr(colon + 1));
    host = host.substr(0, colon);
  }
  if (host.empty() || host.find('/') != std::string_view::npos || (has_port && (!port || *port > UINT16_MAX))) {
    fail("cannot grant '", host_and_port, "': expected HOST or HOST:PORT");
  }
  hosts_.push_back({normal_host(host), port ? std::optional(static_cast<uint16_t>(*port)) : std::nullopt});
}

Descriptor Sandbox::open(std::string_view path, Access access, int flags) const {
  if (!confined_ || access == Access::ReadEntry) {
    return Descriptor(::open(system_path(path).c_str(), flags | kOpenFlags, kNewFileMode));
  }
  const FilePlace place = locate(path, access);
  const int opened = openat(place.folder.number(), place.name.c_str(), flags | kOpenFlags | O_NOFOLLOW, kNewFileMode);
  // A link that is still there leads nowhere yet, and could be made to lead out.
  if (opened < 0 && errno == ELOOP) deny_file(path, access);
  return Descriptor(opened);
}

FilePlace Sandbox::locate(std::string_view path, Access access) const {
  return walk_to(resolve_within_grants(path, access));
}

std::string Sandbox::resolve_within_grants(std::string_view path, Access access) const {
  std::string resolved = resolve_path(path);
  const auto allows = [&](const FolderGrant& grant) {
    const bool covers = grant.access == access || (grant.access == Access::Read && access == Access::ReadSource);
    return covers && lies_within(resolved, grant.folder);
  };
  if (confined_ && std::none_of(folders_.begin(), folders_.end(), allows)) deny_file(path, access);
  return resolved;
}

void Sandbox::require_network(std::string_view host, std::optional<uint16_t> port) const {
  const auto allows = [&, wanted = normal_host(host)](const NetworkGrant& grant) {
    return grant.host == wanted && (!grant.port || !port || grant.port == port);
  };
  if (!confined_ || std::any_of(hosts_.begin(), hosts_.end(), allows)) return;
  const std::string target = port ? concat(host, ":", *port) : std::string(host);
  deny(concat("reaching ", target), concat("--allow-net=", target));
}

void Sandbox::require_environment() const {
  if (confined_ && !environment_) deny("reading the environment", "--allow-env");
}

void Sandbox::require_native_modules() const {
  if (confined_) fail("the sandbox denies native modules: run without --sandbox and the --allow flags to use one");
}

}  // namespace quintet
