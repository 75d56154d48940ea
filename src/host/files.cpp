// Each operation turns the system's failure into a script error that says what was being done to which path.
#include "host/files.h"

#include <dirent.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <memory>

#include "base/error.h"

namespace quintet {
namespace {

template <typename Operation>
auto attempt(std::string_view verb, std::string_view path, const Operation& operation) {
  try {
    return operation();
  } catch (const SystemFailure& failure) {
    fail("cannot ", verb, " '", path, "': ", failure.reason());
  }
}

int open_flags(WriteMode mode) {
  if (mode == WriteMode::Replace) return O_WRONLY | O_CREAT | O_TRUNC;
  return O_WRONLY | O_APPEND | (mode == WriteMode::Append ? O_CREAT : 0);
}

// `parent_path` gives an empty name for the working directory.
std::string_view or_working_directory(std::string_view path) { return path.empty() ? "." : path; }

FileKind kind_from(const struct stat& status) { return S_ISDIR(status.st_mode) ? FileKind::Directory : FileKind::File; }

void lock(const Descriptor& folder, Watchdog& watchdog) {
  constexpr int kRetryMilliseconds = 2;
  while (flock(folder.number(), LOCK_EX | LOCK_NB) != 0) {
    if (errno != EWOULDBLOCK && errno != EINTR) throw SystemFailure{errno};
    watchdog.poll();
    poll(nullptr, 0, kRetryMilliseconds);
  }
}

// The caller holds the folder's lock, so the draft's name is free, or was left by a run that was killed.
void replace_durably(const Descriptor& folder, const std::string& name, std::string_view bytes, Watchdog& watchdog) {
  const std::string draft_name = name + ".quintet-draft";
  unlinkat(folder.number(), draft_name.c_str(), 0);
  const Descriptor draft(openat(folder.number(), draft_name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  try {
    struct stat old = {};
    if (fstatat(folder.number(), name.c_str(), &old, 0) == 0) checked(fchmod(draft.number(), old.st_mode & 0777));
    write_all(draft.number(), bytes, watchdog);
    checked(fsync(draft.number()));
    checked(renameat(folder.number(), draft_name.c_str(), folder.number(), name.c_str()));
  } catch (...) {
    unlinkat(folder.number(), draft_name.c_str(), 0);
    throw;
  }
  // Some file systems can't sync a folder; the file is in place all the same.
  fsync(folder.number());
}

DirectoryEntry describe_entry(int folder, const dirent& found) {
  DirectoryEntry entry{found.d_name, found.d_type == DT_DIR ? FileKind::Directory : FileKind::File};
  if (found.d_type != DT_LNK && found.d_type != DT_UNKNOWN) return entry;
  struct stat status = {};
  entry.is_link = fstatat(folder, found.d_name, &status, AT_SYMLINK_NOFOLLOW) == 0 && S_ISLNK(status.st_mode);
  entry.kind = fstatat(folder, found.d_name, &status, 0) == 0 ? kind_from(status) : FileKind::Missing;
  return entry;
}

}  // namespace

std::string Files::read(std::string_view path, Access access) {
  return attempt("read", path, [&] { return read_all(sandbox_.open(path, access, O_RDONLY).number(), watchdog_); });
}

std::optional<std::string> Files::read_if_present(std::string_view path) {
  return attempt("read", path, [&]() -> std::optional<std::string> {
    try {
      return read_all(sandbox_.open(path, Access::Read, O_RDONLY).number(), watchdog_);
    } catch (const SystemFailure& failure) {
      if (failure.code != ENOENT) throw;
      return std::nullopt;
    }
  });
}

void Files::write(std::string_view path, std::string_view bytes, WriteMode mode) {
  attempt("write", path,
          [&] { write_all(sandbox_.open(path, Access::Write, open_flags(mode)).number(), bytes, watchdog_); });
}

void Files::update(std::string_view path, FileChange& change) {
  attempt("write", path, [&] {
    const FilePlace place = sandbox_.locate(path, Access::Write);
    // The lock is the folder's: the file itself is replaced, and a lock file would stay behind.
    const Descriptor folder(openat(place.folder.number(), ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    lock(folder, watchdog_);
    replace_durably(folder, place.name, change.apply(read_if_present(path)), watchdog_);
  });
}

FileKind Files::kind(std::string_view path, Access access) {
  try {
    struct stat status = {};
    checked(fstat(sandbox_.open(or_working_directory(path), access, O_PATH).number(), &status));
    return kind_from(status);
  } catch (const SystemFailure&) {
    return FileKind::Missing;
  }
}

std::vector<DirectoryEntry> Files::list(std::string_view path) {
  path = or_working_directory(path);
  return attempt("list", path, [&] {
    const Descriptor folder = sandbox_.open(path, Access::ReadSource, O_RDONLY | O_DIRECTORY);
    // The stream closes the descriptor that it is given.
    const std::unique_ptr<DIR, int (*)(DIR*)> stream(fdopendir(fcntl(folder.number(), F_DUPFD_CLOEXEC, 0)), closedir);
    if (stream == nullptr) throw SystemFailure{errno};
    std::vector<DirectoryEntry> entries;
    while (const dirent* found = readdir(stream.get())) {
      const std::string_view name = found->d_name;
      if (name != "." && name != "..") entries.push_back(describe_entry(folder.number(), *found));
    }
    std::sort(entries.begin(), entries.end(),
              [](const auto& left, const auto& right) { return left.name < right.name; });
    return entries;
  });
}

std::string Files::identity(std::string_view path) {
  try {
    return resolve_path(path);
  } catch (const SystemFailure&) {
    return std::string(path);
  }
}

}  // namespace quintet
