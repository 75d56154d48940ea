// A library that is loaded when first needed, because linking it would make every program start slower. It is never
// unloaded: such libraries leave threads and exit handlers behind.
#pragma once

#include <string>

namespace quintet {

class SharedLibrary {
 public:
  // `complaint` is the error for a file that can't be loaded or lacks a function. It says what to install.
  SharedLibrary(const char* file, std::string complaint);

  void* symbol(const char* name) const;

 private:
  void* handle_;
  std::string complaint_;
};

// Declares a member that points at a function, under its name without the prefix. An earlier member is the `library`.
#define QUINTET_FUNCTION(prefix, name) \
  decltype(&prefix##name) name = reinterpret_cast<decltype(&prefix##name)>(library.symbol(#prefix #name))

}  // namespace quintet
