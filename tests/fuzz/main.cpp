// One libFuzzer program for all the targets: `fuzzer --target=run-cordy CORPUS`. See tools/fuzz.
#include <cstdint>
#include <functional>

#include "fuzz/targets.h"

namespace quintet::fuzz {
namespace {

using Target = std::function<void(std::string_view)>;

Target target_named(const std::string& name) {
  if (name == "decode") return decode;
  if (name == "lsp") return serve;
  const std::string language = name.substr(name.find('-') + 1);
  if (name.starts_with("compile-")) return std::bind_front(compile, language);
  require(name.starts_with("run-"), "--target is compile-LANGUAGE, run-LANGUAGE, decode or lsp");
  return std::bind_front(run, language);
}

Target chosen_target;

}  // namespace
}  // namespace quintet::fuzz

// NOLINTBEGIN(readability-identifier-naming): libFuzzer chooses these names.

extern "C" int LLVMFuzzerInitialize(const int* count, char*** arguments) {
  std::string name;
  for (int i = 1; i < *count; ++i) {
    const std::string_view argument = (*arguments)[i];
    if (argument.starts_with("--target=")) name = argument.substr(argument.find('=') + 1);
  }
  quintet::fuzz::chosen_target = quintet::fuzz::target_named(name);
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
  quintet::fuzz::chosen_target({data, size});
  return 0;
}

// NOLINTEND(readability-identifier-naming)
