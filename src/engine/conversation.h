// A session that is given its program one entry at a time.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "engine/completion.h"
#include "quintet/engine.h"

namespace quintet {

class Instance;

class Conversation {
 public:
  enum class Outcome { Done, Incomplete, Exit };

  // Of `program`, only the language and its options count.
  Conversation(Engine& engine, const Program& program);
  Conversation(const Conversation&) = delete;
  Conversation& operator=(const Conversation&) = delete;

  // Runs an entry, and throws Error if it fails. One that stops short is an error only if it `is_final`.
  Outcome enter(const std::string& text, bool is_final);
  // What may come at the end of an unfinished entry.
  Completions complete(std::string_view text) const;

 private:
  void keep_declarations(const Source& entry);

  std::shared_ptr<EngineCore> core_;
  Outline outline_;
  std::shared_ptr<Instance> instance_;
  // By the entries so far.
  std::vector<Entity> declared_;
};

}  // namespace quintet
