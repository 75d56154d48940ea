// What a language gets for the parts of the interface that it leaves out.
#include "library/language.h"

#include "library/outline.h"

namespace quintet {
namespace {

[[noreturn]] void fail_unsupported(std::string_view what) { fail("this language does not support ", what); }

}  // namespace

const std::string* SessionOptions::find(std::string_view name) const {
  const std::string* value = nullptr;
  for (const Given& option : given) {
    if (option.name == name) value = &option.value;
  }
  return value;
}

Closure* Session::compile_project(std::string_view /*path*/) { fail_unsupported("projects"); }
void Session::define(std::string_view /*name*/, const HostFunction& /*function*/) {
  fail_unsupported("host functions");
}
Value Session::find(std::string_view /*name*/) { fail_unsupported("calls from outside"); }
Plain Session::to_plain(Value /*value*/) { fail_unsupported("passing values out"); }
Value Session::from_plain(const Plain& /*plain*/) { fail_unsupported("passing values in"); }

std::vector<ClassifiedToken> Language::classify(const SourceRef& source) const { return entries_.classify(source); }

std::string Language::highlight(const SourceRef& source) const {
  if (entries_.highlight == nullptr) fail_unsupported("highlighting");
  return entries_.highlight(source);
}

}  // namespace quintet
