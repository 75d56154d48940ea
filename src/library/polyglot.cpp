// A path is taken from the folder of the calling file, and the engine does the rest.
#include "library/polyglot.h"

#include "base/path.h"

namespace quintet {
namespace {

struct EngineLink {
  OtherLanguages* others = nullptr;
};

}  // namespace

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
