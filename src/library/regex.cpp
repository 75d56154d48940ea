// PCRE2 does the matching. Its match limit stops runaway backtracking from one starting point, but does not bound the
// time over all of them; and its JIT can't be interrupted. So a confined program matches without the JIT, and is polled
// from a callout before each item of the pattern.
#include "library/regex.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <exception>
#include <new>
#include <unordered_map>
#include <utility>

#include "base/error.h"
#include "library/regex_syntax.h"
#include "library/text.h"
#include "vm/vm.h"

namespace quintet {
namespace {

constexpr size_t kCachedPatterns = 256;
// The cache is not counted as the program's memory, so it keeps no pattern longer than this.
constexpr size_t kLongestCachedPattern = size_t{64} << 10;
// A pattern is copied, respelt, and parsed by PCRE2 into four bytes for each of its own.
constexpr size_t kWorkingBytesPerByte = 8;
// The steps allowed from one starting point: so many, and some more for each byte of the subject.
constexpr uint64_t kBaseSteps = 20'000'000;
constexpr uint64_t kStepsPerByte = 50;
constexpr size_t kBacktrackingBytes = size_t{256} << 20;
// Compiling to machine code pays once about this many bytes have been searched.
constexpr size_t kBytesBeforeJit = 2000;
constexpr size_t kBytesPerSearch = 50;

template <auto kFree>
struct Free {
  template <typename T>
  void operator()(T* object) const {
    kFree(object);
  }
};
using Compiled = std::unique_ptr<pcre2_code, Free<pcre2_code_free>>;

PCRE2_SPTR bytes_of(std::string_view text) { return reinterpret_cast<PCRE2_SPTR>(text.empty() ? "" : text.data()); }

std::string message_of(int error) {
  PCRE2_UCHAR buffer[256] = {};
  pcre2_get_error_message(error, buffer, sizeof buffer);
  return reinterpret_cast<const char*>(buffer);
}

uint32_t flags_of(RegexOptions options) {
  return PCRE2_UTF | PCRE2_UCP | PCRE2_DOLLAR_ENDONLY | PCRE2_NEVER_BACKSLASH_C |
         (options.ignore_case ? PCRE2_CASELESS : 0) | (options.multiline ? PCRE2_MULTILINE : 0) |
         (options.dot_matches_all ? PCRE2_DOTALL : 0) | (options.lazy ? PCRE2_UNGREEDY : 0) |
         (options.extended ? PCRE2_EXTENDED : 0) | (options.whole ? PCRE2_ANCHORED | PCRE2_ENDANCHORED : 0);
}

// Null, with the reason in `problem`, if the pattern is not valid.
Compiled compile(std::string_view pattern, uint32_t flags, std::string& problem) {
  int error = 0;
  size_t offset = 0;
  Compiled code(pcre2_compile(bytes_of(pattern), pattern.size(), flags, &error, &offset, nullptr));
  if (!code) problem = message_of(error);
  return code;
}

uint32_t count_of(const Compiled& code, uint32_t what) {
  uint32_t count = 0;
  pcre2_pattern_info(code.get(), what, &count);
  return count;
}

bool is_plain_text(std::string_view pattern, RegexOptions options) {
  return !options.ignore_case && !options.extended && !has_regex_syntax(pattern);
}

// With a callout before each item, PCRE2 itself says where the items begin.
bool has_look_around(std::string_view pattern, uint32_t flags) {
  if (!contains_text(pattern, "(?")) return false;
  std::string problem;
  const Compiled code = compile(pattern, flags | PCRE2_AUTO_CALLOUT, problem);
  const auto looks_around = [](pcre2_callout_enumerate_block* item, void* text) -> int {
    const std::string_view rest = static_cast<std::string_view*>(text)->substr(item->pattern_position);
    return rest.starts_with("(?=") || rest.starts_with("(?!") || rest.starts_with("(?<=") || rest.starts_with("(?<!");
  };
  return code && pcre2_callout_enumerate(code.get(), looks_around, &pattern) > 0;
}

bool is_out_of_resources(int result) {
  return result == PCRE2_ERROR_MATCHLIMIT || result == PCRE2_ERROR_DEPTHLIMIT || result == PCRE2_ERROR_HEAPLIMIT ||
         result == PCRE2_ERROR_JIT_STACKLIMIT;
}

// What all the searches of one program share. None of them calls back into the VM, so one is under way at most.
class Searcher {
 public:
  Searcher() : context_(pcre2_match_context_create(nullptr)) {
    if (!context_) throw std::bad_alloc();
    pcre2_set_callout(context_.get(), &poll, this);
  }

  // Where the last search matched, and then each of its groups.
  const size_t* offsets() const { return pcre2_get_ovector_pointer(found_.get()); }

  // Runs one of PCRE2's matchers, which is given the match data and the context to use.
  template <typename Matcher>
  int run(Vm& vm, size_t subject_size, uint32_t groups, Matcher matcher) {
    if (groups >= room_for_groups_) make_room_for(groups + 1);
    vm_ = &vm;
    const uint64_t steps = kBaseSteps + kStepsPerByte * subject_size;
    const size_t share = vm.options().memory_limit / 4;
    pcre2_set_match_limit(context_.get(), steps < UINT32_MAX ? static_cast<uint32_t>(steps) : UINT32_MAX);
    pcre2_set_heap_limit(
        context_.get(),
        static_cast<uint32_t>((share != 0 && share < kBacktrackingBytes ? share : kBacktrackingBytes) >> 10));
    int result = matcher(found_.get(), context_.get());
    if (result == PCRE2_ERROR_JIT_STACKLIMIT && !jit_stack_) {
      jit_stack_.reset(pcre2_jit_stack_create(size_t{1} << 20, kBacktrackingBytes, nullptr));
      pcre2_jit_stack_assign(context_.get(), nullptr, jit_stack_.get());
      result = matcher(found_.get(), context_.get());
    }
    if (interruption_) std::rethrow_exception(std::exchange(interruption_, nullptr));
    vm.poll();
    return result;
  }

 private:
  void make_room_for(uint32_t groups) {
    pcre2_match_data* larger = pcre2_match_data_create(groups, nullptr);
    if (larger == nullptr) throw std::bad_alloc();
    found_.reset(larger);
    room_for_groups_ = groups;
  }

  // Nothing may be thrown through C.
  static int poll(pcre2_callout_block* /*item*/, void* self) {
    auto& searcher = *static_cast<Searcher*>(self);
    try {
      searcher.vm_->poll();
      return 0;
    } catch (...) {
      searcher.interruption_ = std::current_exception();
      return PCRE2_ERROR_CALLOUT;
    }
  }

  std::unique_ptr<pcre2_match_context, Free<pcre2_match_context_free>> context_;
  std::unique_ptr<pcre2_jit_stack, Free<pcre2_jit_stack_free>> jit_stack_;
  // PCRE2 keeps its memory for backtracking in here, so one for each pattern could hold that much many times over.
  std::unique_ptr<pcre2_match_data, Free<pcre2_match_data_free>> found_;
  uint32_t room_for_groups_ = 0;
  Vm* vm_ = nullptr;
  std::exception_ptr interruption_;
};

// The key's pattern is a view of the one in its Regex.
struct CacheKey {
  bool operator==(const CacheKey&) const = default;

  std::string_view pattern;
  RegexOptions options;
};

struct HashCacheKey {
  size_t operator()(const CacheKey& key) const { return std::hash<std::string_view>()(key.pattern); }
};

using Cache = std::unordered_map<CacheKey, std::shared_ptr<Regex>, HashCacheKey>;

}  // namespace

class Regex::Program {
 public:
  Program(Compiled code, bool may_use_jit)
      : code_(std::move(code)), groups_(count_of(code_, PCRE2_INFO_CAPTURECOUNT)), awaits_jit_(may_use_jit) {}

  const pcre2_code* code() const { return code_.get(); }

  // Both give PCRE2's result, which is negative for no match or an error.
  int backtrack(Vm& vm, std::string_view subject, size_t from) {
    bytes_searched_ += kBytesPerSearch + subject.size() - from;
    if (awaits_jit_ && bytes_searched_ > kBytesBeforeJit) {
      // Where this fails, the interpreter carries on.
      pcre2_jit_compile(code_.get(), PCRE2_JIT_COMPLETE);
      awaits_jit_ = false;
    }
    return vm.state<Searcher>().run(
        vm, subject.size(), groups_, [&](pcre2_match_data* found, pcre2_match_context* context) {
          return pcre2_match(code(), bytes_of(subject), subject.size(), from, PCRE2_NO_UTF_CHECK, found, context);
        });
  }

  // Follows all paths at once, which is slower but never exponential. It reports no groups.
  int simulate(Vm& vm, std::string_view subject) {
    std::vector<int> workspace(size_t{1} << 16);
    return vm.state<Searcher>().run(
        vm, subject.size(), groups_, [&](pcre2_match_data* found, pcre2_match_context* context) {
          return pcre2_dfa_match(code(), bytes_of(subject), subject.size(), 0, PCRE2_NO_UTF_CHECK, found, context,
                                 workspace.data(), workspace.size());
        });
  }

 private:
  Compiled code_;
  uint32_t groups_;
  bool awaits_jit_;
  size_t bytes_searched_ = 0;
};

std::optional<std::string_view> RegexMatch::group(size_t number) const {
  const size_t start = offsets_[2 * number];
  if (start == PCRE2_UNSET) return std::nullopt;
  return subject_.substr(start, offsets_[2 * number + 1] - start);
}

std::shared_ptr<Regex> Regex::get(Vm& vm, std::string_view pattern, RegexOptions options) {
  auto& cache = vm.state<Cache>();
  if (const auto known = cache.find({pattern, options}); known != cache.end()) return known->second;
  vm.heap().check_room(pattern.size() * kWorkingBytesPerByte);
  auto regex = std::make_shared<Regex>(pattern, options, vm.options().confined);
  if (pattern.size() > kLongestCachedPattern) return regex;
  if (cache.size() == kCachedPatterns) cache.clear();
  cache.emplace(CacheKey{regex->pattern_, options}, regex);
  return regex;
}

Regex::Regex(std::string_view pattern, RegexOptions options, bool interruptible)
    : pattern_(pattern), options_(options) {
  if (is_plain_text(pattern, options)) return;
  const std::string spelt = in_pcre2_syntax(pattern);
  Compiled code = compile(spelt, flags_of(options) | (interruptible ? PCRE2_AUTO_CALLOUT : 0), problem_);
  // Callouts take room in the compiled pattern. One that they make too large must not pass for invalid, as a language
  // may then take it for plain text.
  if (!code && interruptible && compile(spelt, flags_of(options), problem_)) {
    fail("the regular expression is too large for the sandbox or a time limit");
  }
  if (!code) return;
  if (options.regular && (count_of(code, PCRE2_INFO_BACKREFMAX) > 0 || has_look_around(spelt, flags_of(options)))) {
    problem_ = "backreferences and look-around are not supported";
    return;
  }
  group_count_ = count_of(code, PCRE2_INFO_CAPTURECOUNT);
  program_ = std::make_unique<Program>(std::move(code), !interruptible);
}

Regex::~Regex() = default;

void Regex::require_valid() const {
  if (!is_valid()) fail("'", pattern_, "' is not a valid regular expression: ", problem_);
}

std::optional<size_t> Regex::group_number(std::string_view name) const {
  if (!program_) return std::nullopt;
  const std::string terminated(name);
  const int number = pcre2_substring_number_from_name(program_->code(), bytes_of(terminated));
  return number < 0 ? std::nullopt : std::optional<size_t>(number);
}

bool Regex::find(Vm& vm, std::string_view subject, size_t from, RegexMatch& match) {
  require_valid();
  match.subject_ = subject;
  if (!program_) {
    const size_t start = find_plain_text(subject, from);
    match.offsets_ = {start, start + pattern_.size()};
    return start != std::string_view::npos;
  }
  if (!is_match(program_->backtrack(vm, subject, from))) return false;
  const size_t* offsets = vm.state<Searcher>().offsets();
  match.offsets_.assign(offsets, offsets + 2 * (group_count_ + 1));
  return true;
}

bool Regex::test(Vm& vm, std::string_view subject) {
  require_valid();
  if (!program_) return find_plain_text(subject, 0) != std::string_view::npos;
  const int result = program_->backtrack(vm, subject, 0);
  return is_match(options_.regular && is_out_of_resources(result) ? program_->simulate(vm, subject) : result);
}

size_t Regex::find_plain_text(std::string_view subject, size_t from) const {
  if (!options_.whole) return find_text(subject, pattern_, from);
  return subject.substr(from) == pattern_ ? from : std::string_view::npos;
}

bool Regex::is_match(int result) const {
  if (result >= 0 || result == PCRE2_ERROR_NOMATCH) return result >= 0;
  if (!is_out_of_resources(result)) fail("the regular expression '", pattern_, "' failed: ", message_of(result));
  throw_error(concat("the regular expression '", pattern_, "' backtracks too much on this text"), {},
              "a repetition inside another, as in (a+)+, is the usual cause");
}

}  // namespace quintet
