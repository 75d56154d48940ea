// The languages of this build, and how a program's language is told.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "library/language.h"

namespace quintet {

class Languages {
 public:
  Languages();

  auto begin() const { return all_.begin(); }
  auto end() const { return all_.end(); }

  // Throws a usage Error if there is no such language.
  const Language& named(std::string_view name) const;

  // These give null if they can't tell.
  const Language* of_extension(std::string_view path) const;
  // The language whose project a folder or a YAML file would be.
  const Language* of_projects() const;
  // The language that a word on the "#!" line of a program names.
  const Language* of_interpreter_line(std::string_view bytes) const;

  // For messages: "cordy, sls" and ".cor .sls".
  std::string names() const;
  std::string extensions() const;

 private:
  const Language* find(std::string_view name) const;

  std::vector<std::unique_ptr<Language>> all_;
};

bool is_project_file(std::string_view path);

}  // namespace quintet
