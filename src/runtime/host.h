// The only door from a script to the world outside. Languages and the library reach the system through nothing else,
// so the sandbox has one place to stand, and an embedder one place to redirect.
//
// Whatever fails or is denied raises a ScriptError that names the path and the reason. Relative paths start at the
// working directory. Files are bytes: base/decoding.h makes text of them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/source.h"

namespace quintet {

class Media;

enum class WriteMode : uint8_t {
  // Creates the file, or replaces what it holds.
  Replace,
  // Creates the file, or adds to its end.
  Append,
  // Adds to the end of a file that must exist.
  AppendToExisting,
};

enum class FileKind : uint8_t { Missing, File, Directory };

struct DirectoryEntry {
  std::string name;
  // Of a symbolic link, the kind of what it leads to.
  FileKind kind = FileKind::Missing;
  bool is_link = false;
};

// Gives a file's new contents from its old ones, which are absent if there was no file.
class FileChange {
 public:
  virtual std::string apply(const std::optional<std::string>& contents) = 0;

 protected:
  ~FileChange() = default;
};

struct EnvironmentVariable {
  std::string name;
  std::string value;
};

enum class TimeZone : uint8_t { Local, Utc };

struct CalendarTime {
  int year = 0;
  // Both from 1.
  int month = 0;
  int day = 0;
  // Sunday is 0.
  int weekday = 0;
  int hour = 0;
  int minute = 0;
  int second = 0;
  int millisecond = 0;
};

struct HttpHeader {
  std::string name;
  std::string value;
};

struct HttpRequest {
  std::string url;
  std::vector<HttpHeader> headers;
  // A request with a body is a POST, and one without a GET.
  std::optional<std::string> body;
};

struct HttpReply {
  int status = 0;
  std::string body;
};

class Host {
 public:
  virtual ~Host() = default;

  // Standard output is buffered. The host flushes it before it waits for input, before an error and at the end. Output
  // that can't be written ends the program, in a way that no script can catch.
  virtual void write(std::string_view bytes) = 0;
  virtual void flush() = 0;
  virtual bool output_is_terminal() = 0;

  // Standard input comes without its byte-order mark, and converted if it is UTF-16; it is not checked to be valid.
  // The next line without its LF or CRLF, or nothing at the end.
  virtual std::optional<std::string> read_line() = 0;
  virtual std::string read_remaining_input() = 0;
  virtual bool input_is_terminal() = 0;

  virtual std::string read_file(std::string_view path) = 0;
  virtual std::optional<std::string> read_file_if_present(std::string_view path) = 0;
  virtual void write_file(std::string_view path, std::string_view bytes, WriteMode mode) = 0;
  // Replaces a file durably and all at once, under a lock that other programs respect. If `change` throws, the file
  // stays as it was.
  virtual void update_file(std::string_view path, FileChange& change) = 0;

  // The program's own files. In the sandbox these also reach the folder of the project that is being run.
  // Reads and decodes a source. Its name is the path as given.
  virtual SourceRef read_source(std::string_view path) = 0;
  // A picture, sound or other file that comes with the program.
  virtual std::string read_asset(std::string_view path) = 0;
  virtual FileKind file_kind(std::string_view path) = 0;
  // Sorted by name, without "." and "..".
  virtual std::vector<DirectoryEntry> list_directory(std::string_view path) = 0;
  // The same text for every path that leads to one file. It never fails: a path that leads nowhere gives itself.
  virtual std::string file_identity(std::string_view path) = 0;

  // As C's argv: the interpreter, the script's path as given, then the script's arguments. It has at least two items.
  virtual const std::vector<std::string>& command_line() = 0;
  virtual std::optional<std::string> environment_variable(std::string_view name) = 0;
  virtual std::vector<EnvironmentVariable> environment() = 0;

  virtual int64_t milliseconds_since_1970() = 0;
  virtual CalendarTime calendar_time(TimeZone zone) = 0;
  // Different on each call and each run.
  virtual uint64_t random_seed() = 0;

  virtual HttpReply fetch(const HttpRequest& request) = 0;
  // The first address of a host name.
  virtual std::string resolve(std::string_view host_name) = 0;

  // Pictures, fonts, sound and a window: see runtime/media.h.
  virtual Media& media() = 0;

  // A symbol of the shared library that the user linked as `module`, which is loaded on first use; null if it has none.
  virtual void* native_symbol(std::string_view module, std::string_view symbol) = 0;
};

}  // namespace quintet
