// Mewlix as the engine sees it: running a file or a project.
#include "languages/mewlix/language.h"

#include "base/path.h"
#include "languages/mewlix/game/play.h"
#include "languages/mewlix/library/library.h"
#include "languages/mewlix/linker.h"
#include "languages/mewlix/outline.h"
#include "languages/mewlix/plain.h"
#include "languages/mewlix/project.h"
#include "languages/mewlix/semantics.h"

namespace quintet::mewlix {
namespace {

constexpr std::string_view kExtensions[] = {kSourceExtension};

constexpr LanguageOption kOptions[] = {
    {.name = "release", .help = "skip assertions", .short_name = "n"},
    {.name = "no-std", .help = "don't import std unasked"},
    {.name = "entrypoint", .help = "run the yarn ball of this name", .value_name = "KEY"},
    {.name = "quiet", .help = "accepted, and without effect", .short_name = "q"},
    {.name = "frames", .help = "run so many frames of a game, with no window or sound", .value_name = "N"},
    {.name = "screenshot", .help = "with --frames: save the last frame as a PNG", .value_name = "FILE"},
};

class MewlixSession final : public Session {
 public:
  MewlixSession(Host& host, const VmOptions& vm_options, SessionOptions options)
      : options_(std::move(options)),
        vm_(runtime_, host, vm_options),
        entry_(vm_.heap()),
        host_functions_(vm_.heap(), new_map(vm_.heap(), Tag::Dict)),
        prompt_names_(vm_.heap()) {
    if (!options_.interactive) return;
    prompt_names_.set(new_map(vm_.heap(), Tag::Dict));
    set_attachment(vm_.heap(), prompt_names_.as<Map>(), new_map(vm_.heap(), Tag::Dict));
  }

  Vm& vm() override { return vm_; }

  Closure* compile(const SourceRef& source) override {
    runtime_.folder = parent_path(source->name());
    const LoweringOptions lowering = lowering_options({});
    Linker linker(vm_, lowering);
    YarnBallSearch search(vm_.host(), runtime_.folder);
    const YarnBall* entry = linker.add({std::string(file_name(source->name())), source}, options_.outline);
    const std::string* wanted = options_.find("entrypoint");
    if (wanted != nullptr && *wanted != entry->name->view()) {
      if (const SourceFile* file = search.find(*wanted)) linker.add(*file);
      entry = find_entry(*wanted, {});
    }
    linker.add_imported(search);
    return finish(linker, entry);
  }

  Closure* compile_project(std::string_view path) override {
    const Project project = read_project(vm_.host(), path);
    runtime_.folder = project.folder;
    play_.title = project.name;
    const LoweringOptions lowering = lowering_options(project);
    Linker linker(vm_, lowering);
    for (const std::string& file : project.source_files) {
      linker.add({file, vm_.host().read_source(join_path(project.folder, file))});
    }
    const std::string* wanted = options_.find("entrypoint");
    return finish(linker, wanted != nullptr ? find_entry(*wanted, {})
                                            : find_entry(project.entrypoint, project.entrypoint_location));
  }

  void run(Closure* /*main*/) override {
    run_yarn_ball(vm_, entry_.as<YarnBall>());
    if (options_.as_library || options_.interactive) return;
    if (!play_game(vm_, play_)) run_console(vm_);
  }

  void define(std::string_view name, const HostFunction& function) override {
    put(vm_.heap(), host_functions_.as<Map>(), intern(vm_.heap(), name), function.function);
  }

  Value find(std::string_view name) override {
    const auto* entry = entry_.get().to<YarnBall>();
    const Cell* cell = entry != nullptr ? entry->find_export(vm_.heap(), intern(vm_.heap(), name)) : nullptr;
    return cell != nullptr ? cell->value : Value::undefined();
  }

  Plain to_plain(Value value) override { return mewlix::to_plain(vm_, value); }
  Value from_plain(const Plain& plain) override { return mewlix::from_plain(vm_, plain); }

 private:
  LoweringOptions lowering_options(const Project& project) const {
    return {.release = project.release || options_.find("release") != nullptr,
            .implicit_std = !project.no_std && options_.find("no-std") == nullptr,
            .host_functions = host_functions_.as<Map>(),
            .prompt_names = prompt_names_.get().to<Map>(),
            .warnings = options_.outline != nullptr ? &options_.outline->warnings : nullptr};
  }

  const YarnBall* find_entry(std::string_view name, const Location& named_at) {
    const YarnBall* entry = find_yarn_ball(vm_, name);
    if (entry != nullptr && !entry->is_built_in) return entry;
    ScriptError error = unknown_yarn_ball(vm_, name, "to run as the entry point");
    error.location = named_at;
    throw error;
  }

  Closure* finish(Linker& linker, const YarnBall* entry) {
    linker.compile(entry, options_.as_library);
    entry_.set(entry);
    return entry->top_level;
  }

  SessionOptions options_;
  PlayOptions play_ = play_options(Project().name, options_.find("frames"), options_.find("screenshot"));
  Runtime runtime_;
  Vm vm_;
  Rooted entry_;
  Rooted host_functions_;
  Rooted prompt_names_;
};

}  // namespace

std::unique_ptr<Language> make_language() {
  const LanguageFacts facts = {.name = "mewlix",
                               .title = "Mewlix",
                               .extensions = kExtensions,
                               .library = library_topics(),
                               .options = kOptions,
                               .project_file = "mewlix.yaml",
                               .takes_arguments = false,
                               .keywords = keywords()};
  return std::make_unique<Language>(facts, LanguageEntries{start_session<MewlixSession>, classify_tokens});
}

}  // namespace quintet::mewlix
