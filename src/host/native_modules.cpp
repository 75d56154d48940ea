// Loads libraries with the system's dynamic linker.
#include "host/native_modules.h"

#include <dlfcn.h>
#include <unistd.h>

#include "base/error.h"

namespace quintet {
namespace {

void* load(const std::string& library) {
  // The dynamic linker looks for a bare name only in the system's folders, but a user means the file at hand.
  const bool at_hand = library.find('/') == std::string::npos && access(library.c_str(), F_OK) == 0;
  void* handle = dlopen((at_hand ? "./" + library : library).c_str(), RTLD_NOW | RTLD_LOCAL);
  if (handle == nullptr) fail("cannot load the library '", library, "': ", dlerror());
  return handle;
}

}  // namespace

void NativeModules::Unload::operator()(void* handle) const { dlclose(handle); }

void NativeModules::link(std::string name, std::string library) {
  modules_.push_back({std::move(name), std::move(library), nullptr});
}

void* NativeModules::find_symbol(std::string_view module, std::string_view symbol) {
  for (Module& linked : modules_) {
    if (linked.name != module) continue;
    if (linked.handle == nullptr) linked.handle.reset(load(linked.library));
    return dlsym(linked.handle.get(), std::string(symbol).c_str());
  }
  fail("the native module '", module, "' has no library: name one with --link ", module, "=LIBRARY");
}

}  // namespace quintet
