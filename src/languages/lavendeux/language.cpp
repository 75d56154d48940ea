// A session of Lavendeux, and the passage of its values to and from the outside.
#include "languages/lavendeux/language.h"

#include "languages/lavendeux/compile.h"
#include "languages/lavendeux/conversions.h"
#include "languages/lavendeux/library/library.h"
#include "languages/lavendeux/outline.h"
#include "languages/lavendeux/semantics.h"

namespace quintet::lavendeux {
namespace {

Purpose purpose_of(const SessionOptions& options) {
  if (options.as_library) return Purpose::Library;
  return options.interactive ? Purpose::Entry : Purpose::Program;
}

class LavendeuxSession final : public Session {
 public:
  LavendeuxSession(Host& host, const VmOptions& vm_options, const SessionOptions& options)
      : vm_(rules_, host, vm_options), purpose_(purpose_of(options)) {
    rules_.start(vm_, options.outline);
  }

  Vm& vm() override { return vm_; }

  Closure* compile(const SourceRef& source) override { return lavendeux::compile(vm_, source, purpose_); }

  void define(std::string_view name, const HostFunction& function) override {
    rules_.state().function(name)->value = function.function;
  }

  Value find(std::string_view name) override {
    String* key = intern(vm_.heap(), name);
    const Value function = rules_.state().find_function(key);
    return function.is(Tag::Closure) ? function : rules_.state().find_global(key);
  }

  Plain to_plain(Value value) override {
    if (value.is_any(tag_set(Tag::Closure, Tag::Partial, Tag::Native))) fail("a function cannot leave Lavendeux");
    const Type type = type_of(value);
    if (is_integer(type)) return {.scalar = Value::integer(to_i64(value))};
    if (is_decimal(type)) return {.scalar = Value::floating(to_float(value))};
    if (!is_compound(type)) return {.scalar = value};
    if (type != Type::Object) {
      const List* array = to_array(vm_, value);
      return {.kind = Plain::Kind::List, .items = {array->begin(), array->end()}};
    }
    Plain map{.kind = Plain::Kind::Map};
    for (const Entry& entry : *in_key_order(value.as<Map>()))
      map.items.insert(map.items.end(), {entry.key(), entry.value});
    return map;
  }

  Value from_plain(const Plain& plain) override {
    Heap& heap = vm_.heap();
    if (plain.kind == Plain::Kind::List) {
      List* array = new_array(heap, plain.items.size());
      for (const Value& item : plain.items) push_back(heap, array, item);
      return array;
    }
    if (plain.kind == Plain::Kind::Map) {
      Map* object = new_object(heap, plain.items.size() / 2);
      for (size_t key = 0; key < plain.items.size(); key += 2)
        put_key(heap, object, plain.items[key], plain.items[key + 1]);
      return object;
    }
    if (plain.scalar.is(Tag::Nil)) return Value::boolean(false);
    return plain.scalar.is(Tag::Float) ? make_float(plain.scalar.as_float()) : plain.scalar;
  }

 private:
  Rules rules_;
  Vm vm_;
  Purpose purpose_;
};

constexpr std::string_view kExtensions[] = {".lav"};

class Lavendeux final : public Language {
 public:
  Lavendeux()
      : Language({.name = "lavendeux",
                  .title = "Lavendeux",
                  .extensions = kExtensions,
                  .library = library_topics(),
                  .takes_arguments = false,
                  .keywords = keywords(),
                  .has_line_values = true}) {}

  std::unique_ptr<Session> start(Host& host, const VmOptions& vm_options,
                                 const SessionOptions& options) const override {
    return std::make_unique<LavendeuxSession>(host, vm_options, options);
  }

  std::vector<ClassifiedToken> classify(const SourceRef& source) const override { return classify_tokens(source); }
};

}  // namespace

std::unique_ptr<Language> make_language() { return std::make_unique<Lavendeux>(); }

}  // namespace quintet::lavendeux
