// What the fuzzer can be pointed at. A target aborts if a promise is broken; the sanitizers see to the rest.
#pragma once

#include <cstdio>
#include <cstdlib>
#include <string>
#include <string_view>

namespace quintet::fuzz {

void compile(const std::string& language, std::string_view input);
void run(const std::string& language, std::string_view input);
void decode(std::string_view input);
void serve(std::string_view input);

inline void require(bool holds, const std::string& promise) {
  if (holds) return;
  std::fprintf(stderr, "broken promise: %s\n", promise.c_str());
  std::abort();
}

}  // namespace quintet::fuzz
