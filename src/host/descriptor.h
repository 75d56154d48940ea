// File descriptors, and reading and writing through them without ever waiting past a limit.
#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "host/watchdog.h"

namespace quintet {

// What a system call failed with. It stays inside src/host, which adds the path and what was being done.
struct SystemFailure {
  int code = 0;

  std::string reason() const;
};

// Gives a system call's result, or throws SystemFailure if that is negative.
long checked(long result);

class Descriptor {
 public:
  // Takes the result of `open`, and throws SystemFailure if that failed.
  explicit Descriptor(int number) : number_(static_cast<int>(checked(number))) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  int number() const { return number_; }

 private:
  int number_;
};

// Waits for some bytes and appends them. Gives false at the end.
bool read_some(int descriptor, std::string& bytes, Watchdog& watchdog);
std::string read_all(int descriptor, Watchdog& watchdog);
void write_all(int descriptor, std::string_view bytes, Watchdog& watchdog);

}  // namespace quintet
