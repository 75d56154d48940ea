// Turns Settings into a host and VM options, and loads what scripts call across languages.
#include "engine/engine_core.h"

#include <cstdlib>

#include "base/utf8.h"
#include "engine/errors.h"
#include "engine/instance.h"

#ifdef QUINTET_HAS_JIT
#include "jit/jit.h"
#endif

namespace quintet {
namespace {

bool environment_says(const char* name, std::string_view value) {
  const char* found = std::getenv(name);
  return found != nullptr && found == value;
}

VmOptions vm_options_from(const Settings& settings) {
  VmOptions options;
  options.stress_collector = environment_says("QUINTET_GC_STRESS", "1");
  options.compile_eagerly = settings.native_code && environment_says("QUINTET_JIT", "eager");
#ifdef QUINTET_HAS_JIT
  if (settings.native_code) options.make_native_compiler = make_native_compiler;
#endif
  options.confined = !settings.grants.everything || settings.limits.time.count() > 0;
  options.memory_limit = settings.limits.memory;
  return options;
}

Sandbox sandbox_from(const Grants& grants) {
  Sandbox sandbox(!grants.everything);
  try {
    for (const std::string& folder : grants.read) sandbox.grant_folder(Access::Read, folder);
    for (const std::string& folder : grants.write) sandbox.grant_folder(Access::Write, folder);
    for (const std::string& host : grants.network) sandbox.grant_network(host);
  } catch (const ScriptError& error) {
    throw Error(Error::Kind::Usage, error.message);
  }
  if (grants.environment) sandbox.grant_environment();
  return sandbox;
}

template <typename Result, typename... Parameters>
std::function<Result(Parameters...)> with_script_errors(std::function<Result(Parameters...)> function) {
  if (!function) return {};
  return [function = std::move(function)](Parameters... arguments) {
    try {
      return function(arguments...);
    } catch (...) {
      rethrow_into_script("the host's input or output");
    }
  };
}

}  // namespace

EngineCore::EngineCore(Settings settings)
    : supervisor_(settings.limits),
      vm_options_(vm_options_from(settings)),
      host_(sandbox_from(settings.grants), with_script_errors(std::move(settings.output)),
            with_script_errors(std::move(settings.input)), supervisor_),
      arguments_(std::move(settings.arguments)) {
  for (const auto& [name, library] : settings.native_modules) host_.native_modules().link(name, library);
}

std::optional<int> EngineCore::enter(const std::function<void()>& work) {
  const Supervisor::Shift shift(supervisor_);
  try {
    stack_.run([&] { run_and_flush(work); });
    return std::nullopt;
  } catch (const ScriptExit& exit) {
    return exit.status;
  } catch (const OutputFailure& failure) {
    if (failure.pipe_closed) return 0;
    throw Error(Error::Kind::Output, failure.message);
  } catch (const LimitExceeded& limit) {
    throw to_api_error(supervisor_.was_cancelled() ? Error::Kind::Cancelled : Error::Kind::Limit, limit.error);
  } catch (const ScriptError& error) {
    throw to_api_error(Error::Kind::Script, error);
  } catch (const std::bad_alloc&) {
    throw Error(Error::Kind::Script, "out of memory");
  } catch (const std::length_error&) {
    throw Error(Error::Kind::Script, "out of memory");
  }
}

void EngineCore::run_and_flush(const std::function<void()>& work) {
  try {
    work();
  } catch (const ScriptExit&) {
    host_.flush();
    throw;
  } catch (...) {
    const std::exception_ptr first = std::current_exception();
    try {
      host_.flush();
    } catch (...) {
      // The first failure is the one to tell of.
    }
    std::rethrow_exception(first);
  }
  host_.flush();
}

ProgramInput EngineCore::read_entry(const Program& program) {
  std::vector<std::string> words = {"quintet", repair_utf8(program.path)};
  for (const std::string& argument : arguments_) words.push_back(repair_utf8(argument));
  host_.set_command_line(std::move(words));
  return read_program(program, languages_, host_, Access::ReadEntry);
}

std::shared_ptr<Instance> EngineCore::import(std::string_view path, const Heap& caller) {
  const std::string identity = host_.file_identity(path);
  if (const auto known = imported_.find(identity); known != imported_.end()) return known->second;
  ProgramInput input;
  try {
    input = read_program({.path = std::string(path)}, languages_, host_, Access::Read);
  } catch (const Error& error) {
    fail(error.message);
  }
  SessionOptions options;
  options.as_library = true;
  auto instance = std::make_shared<Instance>(*this, *input.language, options);
  instance->session().vm().heap().share_limit_of(caller);
  // Its text is kept for error messages, and a script may load any number of files.
  if (vm_options_.memory_limit != 0) instance->reserve(input.bytes->size());
  // Entered before it runs, so that files which call each other are loaded once.
  imported_.emplace(identity, instance);
  try {
    instance->compile(std::move(input));
    instance->run();
    instance->rest();
  } catch (...) {
    imported_.erase(identity);
    throw;
  }
  return instance;
}

}  // namespace quintet
