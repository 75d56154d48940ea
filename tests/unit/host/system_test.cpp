// Files under the sandbox, and the standard streams.
#include <gtest/gtest.h>

#include <atomic>
#include <thread>

#include "host/files.h"
#include "host/standard_streams.h"
#include "support/errors.h"
#include "support/no_limits.h"
#include "support/scratch_folder.h"

namespace quintet {
namespace {

namespace fs = std::filesystem;

struct AddMark final : FileChange {
  std::string apply(const std::optional<std::string>& contents) override { return contents.value_or("") + "x"; }
};

class Confined : public testing::Test {
 protected:
  Confined() {
    folder.write("in/a.txt", "inside");
    folder.write("inner/a.txt", "outside");
    sandbox.grant_folder(Access::Read, folder / "in");
    sandbox.grant_folder(Access::Write, folder / "in");
  }

  std::string read(const std::string& name) { return files.read(folder / name, Access::Read); }
  void write(const std::string& name) { files.write(folder / name, "new", WriteMode::Replace); }

  template <typename Work>
  static bool is_denied(const Work& work) {
    return error_of(work).message.starts_with("the sandbox denies");
  }

  ScratchFolder folder;
  Sandbox sandbox{true};
  NoLimits watchdog;
  Files files{sandbox, watchdog};
};

TEST_F(Confined, ReachesWhatLiesBeneathAGrant) {
  fs::create_symlink("a.txt", folder / "in/link");
  EXPECT_EQ(read("in/link"), "inside");
  EXPECT_EQ(read("in/../in//./a.txt"), "inside");
  write("in/b.txt");
  files.write(folder / "in/b.txt", "er", WriteMode::AppendToExisting);
  EXPECT_EQ(read("in/b.txt"), "newer");
  EXPECT_EQ(files.read_if_present(folder / "in/none/c.txt"), std::nullopt);
  EXPECT_EQ(files.list(folder / "in").size(), 3U);
}

TEST_F(Confined, DotsAndLinksDoNotLeadOut) {
  fs::create_symlink("../inner", folder / "in/door");
  fs::create_symlink("../inner/new.txt", folder / "in/dangling");
  for (const char* name : {"inner/a.txt", "inner/none", "in/../inner/a.txt", "in/door/a.txt", "in/dangling"}) {
    EXPECT_TRUE(is_denied([&] { read(name); })) << name;
    EXPECT_TRUE(is_denied([&] { write(name); })) << name;
  }
  error_of([&] { write("in/none/../../inner/new.txt"); });
  EXPECT_FALSE(fs::exists(folder / "inner/new.txt"));
}

TEST_F(Confined, AFolderSwappedForALinkDoesNotLeadOut) {
  folder.write("in/real/a.txt", "inside");
  fs::create_symlink("../inner", folder / "in/link");
  std::atomic<bool> done = false;
  const std::jthread swapper([&] {
    while (!done) {
      for (const char* name : {"in/real", "in/link"}) {
        fs::rename(folder / name, folder / "in/either");
        fs::rename(folder / "in/either", folder / name);
      }
    }
  });
  for (int i = 0; i < 3000; ++i) {
    try {
      EXPECT_EQ(read("in/either/a.txt"), "inside");
    } catch (const ScriptError&) {
      continue;
    }
  }
  done = true;
}

TEST_F(Confined, AProjectsFolderHoldsOnlySources) {
  sandbox.grant_folder(Access::ReadSource, folder / "inner");
  EXPECT_EQ(files.read(folder / "inner/a.txt", Access::ReadSource), "outside");
  EXPECT_TRUE(is_denied([&] { read("inner/a.txt"); }));
}

TEST_F(Confined, NetworkGrantsNameAHostAndMaybeAPort) {
  sandbox.grant_network("One.test");
  sandbox.grant_network("two.test:80");
  sandbox.grant_network("[::1]:8080");
  sandbox.require_network("one.test", 443);
  sandbox.require_network("two.test", std::nullopt);
  sandbox.require_network("[::1]", 8080);
  EXPECT_TRUE(is_denied([&] { sandbox.require_network("two.test", 81); }));
  EXPECT_TRUE(is_denied([&] { sandbox.require_network("sub.one.test", 443); }));
  for (const char* bad : {"", ":80", "one.test:x", "one.test:70000", "http://one.test"}) {
    error_of([&] { sandbox.grant_network(bad); });
  }
}

TEST_F(Confined, UpdatesFromManyThreadsLoseNothingAndLeaveNoDraft) {
  {
    std::vector<std::jthread> threads;
    for (int i = 0; i < 4; ++i) {
      threads.emplace_back([&] {
        AddMark change;
        for (int round = 0; round < 5; ++round) files.update(folder / "in/store", change);
      });
    }
  }
  EXPECT_EQ(read("in/store"), std::string(20, 'x'));
  EXPECT_EQ(files.list(folder / "in").size(), 2U);
}

TEST_F(Confined, FailuresNameThePathAndTheReason) {
  EXPECT_EQ(error_of([&] { read("in"); }).message, "cannot read '" + folder / "in" + "': is a directory");
  EXPECT_TRUE(error_of([&] { read(std::string("in/a.txt\0x", 10)); }).message.ends_with("invalid argument"));
}

// Supplies the bytes one at a time, so that every mark and line end arrives in pieces.
std::vector<std::string> lines_of(std::string bytes) {
  NoLimits watchdog;
  Output output([](std::string_view) {}, watchdog);
  size_t next = 0;
  Input input([&] { return next < bytes.size() ? bytes.substr(next++, 1) : ""; }, output, watchdog);
  std::vector<std::string> lines;
  while (const auto line = input.read_line()) lines.push_back(*line);
  return lines;
}

TEST(Input, DecodesAndSplitsLines) {
  using Lines = std::vector<std::string>;
  EXPECT_EQ(lines_of("\xEF\xBB\xBFone\r\n\ntwo"), (Lines{"one", "", "two"}));
  EXPECT_EQ(lines_of({"\xFF\xFEx\0\n\0y\0\n\0", 10}), (Lines{"x", "y"}));
  EXPECT_EQ(lines_of(""), Lines{});
}

TEST(Output, IsFlushedBeforeInputIsAwaited) {
  NoLimits watchdog;
  std::string shown;
  Output output([&](std::string_view text) { shown += text; }, watchdog);
  Input input([&] { return shown + "\n"; }, output, watchdog);
  output.write("name? ");
  EXPECT_EQ(shown, "");
  EXPECT_EQ(input.read_line(), "name? ");
}

}  // namespace
}  // namespace quintet
