// What a language gets for the parts of the interface that it leaves out, and the way from a VM to other languages.
#include "library/language.h"

#include "base/path.h"
#include "library/outline.h"

namespace quintet {
namespace {

struct EngineLink {
  OtherLanguages* others = nullptr;
};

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

std::string Language::highlight(const SourceRef& /*source*/) const { fail_unsupported("highlighting"); }
std::vector<ClassifiedToken> Language::classify(const SourceRef& /*source*/) const { return {}; }

void OtherLanguages::serve(Vm& vm) { vm.state<EngineLink>().others = this; }

Value call_other_language(Vm& vm, std::string_view path, std::string_view name, Value arguments) {
  OtherLanguages* others = vm.state<EngineLink>().others;
  if (others == nullptr) fail("no other languages can be reached from here");
  // Evaluated text has a label for a name, so the nearest caller that lies in a file decides.
  constexpr size_t kCallsToSearch = 16;
  for (const CallRecord& call : vm.calls(kCallsToSearch)) {
    const SourceRef& source = call.location.source;
    if (source && !source->name().starts_with('<')) {
      return others->call(join_path(parent_path(source->name()), path), name, arguments);
    }
  }
  return others->call(path, name, arguments);
}

}  // namespace quintet
