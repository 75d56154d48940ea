// Compiles the files of a program into yarn balls that know of each other.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "languages/mewlix/lowering.h"
#include "languages/mewlix/outline.h"
#include "languages/mewlix/source_files.h"

namespace quintet::mewlix {

class Linker {
 public:
  Linker(Vm& vm, const LoweringOptions& options) : vm_(vm), options_(options) {}

  // If compiling has failed, the files are forgotten: a prompt goes on after that.
  ~Linker();
  Linker(const Linker&) = delete;
  Linker& operator=(const Linker&) = delete;

  // Parses a file, and gives its yarn ball. That takes the name from any earlier file, but not from a built-in one.
  YarnBall* add(const SourceFile& file, Outline* outline = nullptr);
  // Adds the files that those so far import, and theirs in turn.
  void add_imported(YarnBallSearch& search);

  // Compiles every file. The names of `entry` are its own, and so faster, unless it is imported or `is_library`.
  void compile(const YarnBall* entry, bool is_library);

 private:
  struct Unit {
    std::string path;
    syntax::File file;
    YarnBall* ball;
  };

  bool is_imported(const YarnBall* ball) const;

  Vm& vm_;
  const LoweringOptions& options_;
  std::vector<Unit> units_;
  bool is_compiled_ = false;
};

}  // namespace quintet::mewlix
