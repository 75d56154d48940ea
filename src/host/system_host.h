// Host for a real system. It only joins the parts, and asks the sandbox before each step outside.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "host/files.h"
#include "host/native_modules.h"
#include "host/network.h"
#include "host/sandbox.h"
#include "host/standard_streams.h"
#include "host/system_media.h"
#include "host/watchdog.h"
#include "runtime/host.h"

namespace quintet {

class SystemHost final : public Host {
 public:
  SystemHost(Sandbox sandbox, Output::Sink sink, Input::Supplier supplier, Watchdog& watchdog);

  // For the engine, which sets the host up and loads the entry file.
  Sandbox& sandbox() { return sandbox_; }
  Files& files() { return files_; }
  NativeModules& native_modules() { return native_modules_; }
  void set_command_line(std::vector<std::string> words) { command_line_ = std::move(words); }

  void write(std::string_view bytes) override { output_.write(bytes); }
  void flush() override { output_.flush(); }
  bool output_is_terminal() override { return output_.is_terminal(); }

  std::optional<std::string> read_line() override { return input_.read_line(); }
  std::string read_remaining_input() override { return input_.read_remaining(); }
  bool input_is_terminal() override { return input_.is_terminal(); }

  std::string read_file(std::string_view path) override { return files_.read(path, Access::Read); }
  std::optional<std::string> read_file_if_present(std::string_view path) override {
    return files_.read_if_present(path);
  }
  void write_file(std::string_view path, std::string_view bytes, WriteMode mode) override;
  void update_file(std::string_view path, FileChange& change) override { files_.update(path, change); }

  SourceRef read_source(std::string_view path) override;
  std::string read_asset(std::string_view path) override { return files_.read(path, Access::ReadSource); }
  FileKind file_kind(std::string_view path) override { return files_.kind(path, Access::ReadSource); }
  std::vector<DirectoryEntry> list_directory(std::string_view path) override { return files_.list(path); }
  std::string file_identity(std::string_view path) override { return Files::identity(path); }

  const std::vector<std::string>& command_line() override { return command_line_; }
  std::optional<std::string> environment_variable(std::string_view name) override;
  std::vector<EnvironmentVariable> environment() override;

  int64_t milliseconds_since_1970() override;
  CalendarTime calendar_time(TimeZone zone) override;
  uint64_t random_seed() override;

  HttpReply fetch(const HttpRequest& request) override;
  std::string resolve(std::string_view host_name) override;

  Media& media() override { return *(media_ ? media_ : media_ = make_system_media()); }

  void* native_symbol(std::string_view module, std::string_view symbol) override;

 private:
  Sandbox sandbox_;
  Output output_;
  Input input_;
  Files files_;
  Network network_;
  NativeModules native_modules_;
  std::unique_ptr<Media> media_;
  std::vector<std::string> command_line_;
};

}  // namespace quintet
