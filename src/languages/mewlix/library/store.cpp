// The store of `std.save` and `std.read`: one JSON object of strings, in a file beside the program. It is read anew
// each time, because another program may share it. The host makes each change whole and durable.
#include <optional>
#include <string>

#include "base/decoding.h"
#include "base/path.h"
#include "languages/mewlix/library/library.h"
#include "languages/mewlix/semantics.h"
#include "runtime/host.h"

namespace quintet::mewlix {
namespace {

std::string store_path(Vm& vm) { return join_path(runtime_of(vm).folder, ".mewlix-storage.json"); }

Record* parse_store(Vm& vm, const std::optional<std::string>& contents) {
  if (!contents) return new_box(vm, {});
  const std::string damaged = concat("the store '", store_path(vm), "' is damaged, and is left as it is: ");
  const Value store =
      with_error_id(ErrorId::Critical, damaged, [&] { return from_json(vm, decode_text(*contents, store_path(vm))); });
  if (type_of(store) != Type::Box) raise(ErrorId::Critical, damaged, "it is not a JSON object");
  for (const Value value : *store.as<Record>()) {
    if (!value.is(Tag::String)) raise(ErrorId::Critical, damaged, "one of its values is not a string");
  }
  return store.as<Record>();
}

Value read(Vm& vm, String* key) {
  const std::optional<std::string> contents = with_error_id(
      ErrorId::Critical, "the store cannot be read: ", [&] { return vm.host().read_file_if_present(store_path(vm)); });
  const Value* value = find_field(vm.heap(), parse_store(vm, contents), key);
  return value != nullptr ? *value : Value::nil();
}

class Saving final : public FileChange {
 public:
  Saving(Vm& vm, String* key, String* value) : vm_(vm), key_(key), value_(value) {}

  std::string apply(const std::optional<std::string>& contents) override {
    Record* store = parse_store(vm_, contents);
    set_field(vm_.heap(), store, key_, value_);
    return to_json(vm_, store) + "\n";
  }

 private:
  Vm& vm_;
  String* key_;
  String* value_;
};

String* save(Vm& vm, String* key, String* value) {
  Saving saving(vm, key, value);
  with_error_id(ErrorId::Critical,
                "the store cannot be saved: ", [&] { vm.host().update_file(store_path(vm), saving); });
  return value;
}

constexpr Native kRows[] = {
    define<read>({.name = "std.read",
                  .parameters = "key",
                  .result = "string or nothing",
                  .summary = "The string that was saved under the key, in this run or an earlier one.",
                  .example = R"(meow std.read("record") or "no record yet")"}),
    define<save>({.name = "std.save",
                  .parameters = "key, value",
                  .result = "string",
                  .summary = "Puts a string in the store on disk, and gives it. A failure is error 7.",
                  .example = R"(std.save("record", std.purr(950)))",
                  .details = kCurriedIn2}),
};

}  // namespace

constexpr Topic kStoreTopic("std: the store", kRows);

}  // namespace quintet::mewlix
