// A file that is missing is reported when its first function is asked for.
#include "host/shared_library.h"

#include <dlfcn.h>

#include <utility>

#include "base/error.h"

namespace quintet {

SharedLibrary::SharedLibrary(const char* file, std::string complaint)
    : handle_(dlopen(file, RTLD_LAZY | RTLD_LOCAL)), complaint_(std::move(complaint)) {}

void* SharedLibrary::symbol(const char* name) const {
  void* address = handle_ == nullptr ? nullptr : dlsym(handle_, name);
  if (address == nullptr) fail(complaint_);
  return address;
}

}  // namespace quintet
