// What all of an engine's scripts share, and the border at which the VM's exceptions become the API's Error.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "base/machine_stack.h"
#include "engine/languages.h"
#include "engine/program_reader.h"
#include "engine/supervisor.h"
#include "host/system_host.h"
#include "quintet/engine.h"

namespace quintet {

class Instance;

class EngineCore : public std::enable_shared_from_this<EngineCore> {
 public:
  explicit EngineCore(Settings settings);

  const Languages& languages() const { return languages_; }
  Supervisor& supervisor() { return supervisor_; }
  SystemHost& host() { return host_; }
  MachineStack& stack() { return stack_; }
  const VmOptions& vm_options() const { return vm_options_; }

  using Functions = std::map<std::string, std::shared_ptr<const detail::Function>>;
  Functions& functions() { return functions_; }

  // Every way in from the API goes through here. It runs `work` on the machine stack and under the limits, flushes the
  // output, and throws only Error. If the script asks to end, it gives the status.
  std::optional<int> enter(const std::function<void()>& work);

  // Reads the program that the user asked for, and makes it the one that scripts see on their command line.
  ProgramInput read_entry(const Program& program);
  // The program in a file that a script called into, which is loaded and run the first time. Its values count against
  // the memory limit of that first `caller`.
  std::shared_ptr<Instance> import(std::string_view path, const Heap& caller);

 private:
  void run_and_flush(const std::function<void()>& work);

  MachineStack stack_;
  Languages languages_;
  Supervisor supervisor_;
  VmOptions vm_options_;
  SystemHost host_;
  std::vector<std::string> arguments_;
  Functions functions_;
  // By Host::file_identity.
  std::map<std::string, std::shared_ptr<Instance>> imported_;
};

}  // namespace quintet
