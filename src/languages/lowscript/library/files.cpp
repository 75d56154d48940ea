// The namespace `files`.
#include "base/decoding.h"
#include "languages/lowscript/library/library.h"
#include "runtime/host.h"

namespace quintet::lowscript {
namespace {

File* open_file(Vm& vm, String* name, std::optional<std::string_view> given_mode) {
  const std::string_view path = name->view();
  const std::string_view mode = given_mode.value_or("r");
  std::string_view letters = mode;
  const bool binary = letters.ends_with('b');
  if (binary) letters.remove_suffix(1);
  const bool both_ways = letters.ends_with('+');
  if (both_ways) letters.remove_suffix(1);

  File::Access access = File::Access::Replace;
  if (letters == "w") {
    vm.host().write_file(path, "", WriteMode::Replace);
  } else if (letters == "a") {
    vm.host().write_file(path, "", WriteMode::Append);
    access = File::Access::Append;
  } else if (letters != "r") {
    fail("'", mode, "' is not a mode for opening a file: use r, w or a, then optionally +, then optionally b");
  } else if (both_ways) {
    vm.host().write_file(path, "", WriteMode::AppendToExisting);
  } else {
    vm.host().read_file(path);
    access = File::Access::Read;
  }
  return vm.heap().make<File>(name, access, binary);
}

std::string read_file(Vm& vm, File* file) {
  std::string bytes = vm.host().read_file(file->path->view());
  return file->binary ? std::move(bytes) : decode_bytes(std::move(bytes));
}

void write_only(Vm& vm, File* file, std::string_view text) {
  if (file->access == File::Access::Read) {
    throw_error(concat("cannot write to '", file->path->view(), "': it was opened for reading"), {},
                R"(give files.open the mode "w" or "a")");
  }
  vm.host().write_file(file->path->view(), text,
                       file->access == File::Access::Append ? WriteMode::Append : WriteMode::Replace);
}

String* write_file(Vm& vm, File* file, String* text) {
  write_only(vm, file, text->view());
  return file->access == File::Access::Append ? new_string(vm.heap(), read_file(vm, file)) : text;
}

constexpr Native kRows[] = {
    define<open_file>({.name = "files.open",
                       .parameters = "path, mode",
                       .result = "file",
                       .summary =
                           "Opens a file to read (r, the default), to replace (w, r+) or to append to (a). A final b "
                           "keeps a byte-order mark. Nothing needs closing.",
                       .example = R"(journal = files.open("journal.txt", "a"))"}),
    define<read_file>({.name = "files.read",
                       .parameters = "file",
                       .result = "string",
                       .summary = "All that the file holds now, in any mode.",
                       .example = R"(write(files.read(files.open("journal.txt"))))"}),
    define<write_file>({.name = "files.write",
                        .parameters = "file, text",
                        .result = "string",
                        .summary = "Replaces what the file holds, or in mode a adds to it, and gives the new contents.",
                        .example = R"(files.write(files.open("journal.txt", "a"), "left at dawn\n"))"}),
};

}  // namespace

constexpr Topic kFilesTopic("files", kRows);
constexpr Native kWriteFileOnly = define<write_only>({.name = "files.write"});

}  // namespace quintet::lowscript
