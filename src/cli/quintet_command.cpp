// The command line of `quintet` itself.
#include <sys/stat.h>

#include <cmath>

#include "base/numbers.h"
#include "cli/invocation.h"
#include "cli/options.h"
#include "engine/languages.h"

namespace quintet {
namespace {

using Action = Invocation::Action;

constexpr std::string_view kUsage =
    R"(Usage: quintet [OPTIONS] FILE [ARGS...]   run a program; FILE may be - or a project's folder
       quintet --lang NAME -e CODE        run CODE
       quintet repl NAME                  run entries as they are typed
       quintet check FILE|DIR...          compile without running
       quintet doc NAME [TOPIC]           show a library, a category or a function
       quintet lsp                        be the language server of an editor
)";

constexpr std::string_view kExitStatuses = R"(
Any --allow option implies --sandbox, and may be repeated.
Exit status: 0; 1 for the program's own error; 2 for wrong usage or an unreadable file; 3 for an exceeded limit.
)";

bool is_subcommand(std::string_view word) {
  return word == "check" || word == "doc" || word == "repl" || word == "lsp";
}

bool is_folder(const std::string& path) {
  struct stat status = {};
  return stat(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode);
}

double positive_number(std::string_view option, const std::string& text) {
  const std::optional<double> number = parse_double(text);
  if (!number || *number <= 0 || std::isinf(*number)) {
    fail_usage(concat(option, " needs a number above zero, not '", text, "'"));
  }
  return *number;
}

class CommandParser {
 public:
  explicit CommandParser(const Languages& languages) : languages_(languages) {
    add_running_options();
    add_sandbox_options();
    for (const auto& language : languages) add_language_options(options_, language->facts(), invocation_);
    options_.push_back({"version", "", "", "print the version", [this](auto&) { wants_version_ = true; }});
    options_.push_back({"help", "h", "", "print this text", [this](auto&) { wants_help_ = true; }});
  }

  Invocation parse(const Words& words) {
    Words operands = parse_options(words, options_, [this](const std::string& first) { return ends_options(first); });
    if (wants_help_ || words.empty()) return printing(help());
    if (wants_version_) return printing(concat("quintet ", version(), "\n"));
    if ((has_subcommand_ || !invocation_.program.text) && !operands.empty() && is_subcommand(operands[0])) {
      take_subcommand(operands[0], {operands.begin() + 1, operands.end()});
    } else {
      take_program(std::move(operands));
    }
    return std::move(invocation_);
  }

 private:
  void add_running_options() {
    Program& program = invocation_.program;
    options_ = {
        {"lang", "", "NAME", "the language: " + languages_.names(), [&](auto& name) { program.language = name; }},
        {"eval", "e", "CODE", "run CODE instead of a file", [&](auto& code) { program.text = code; }},
        {"no-jit", "", "", "use the interpreter alone", [this](auto&) { invocation_.settings.native_code = false; }},
        {"disassemble", "", "", "print the bytecode instead of running it",
         [this](auto&) { invocation_.action = Action::Disassemble; }},
        {"format", "", "FORMAT", "text or json for check and doc; also markdown for doc",
         [this](auto& format) { invocation_.format = format; }},
        {"stdio", "", "", "for lsp: accepted, because some editors add it", [](auto&) {}},
        link_option("", invocation_),
    };
  }

  void add_sandbox_options() {
    const auto add = [this](Option option) { options_.push_back(std::move(option)); };
    add({"sandbox", "", "", "deny files, network, environment and native modules", [this](auto&) { confine(); }});
    add({"allow-read", "", "DIR", "grant reading beneath DIR", [this](auto& path) { confine().read.push_back(path); }});
    add({"allow-write", "", "DIR", "grant writing beneath DIR",
         [this](auto& path) { confine().write.push_back(path); }});
    add({"allow-net", "", "HOST[:PORT]", "grant requests to HOST",
         [this](auto& host) { confine().network.push_back(host); }});
    add({"allow-env", "", "", "grant reading the environment", [this](auto&) { confine().environment = true; }});
    add({"max-time", "", "SECONDS", "stop the program after that time", [this](auto& text) {
           invocation_.settings.limits.time = std::chrono::duration<double>(positive_number("--max-time", text));
         }});
    add({"max-memory", "", "MEGABYTES", "stop the program if its values need more", [this](auto& text) {
           const double bytes = std::ceil(positive_number("--max-memory", text) * 0x1p20);
           invocation_.settings.limits.memory = static_cast<size_t>(std::fmin(bytes, 0x1p60));
         }});
  }

  Grants& confine() {
    invocation_.settings.grants.everything = false;
    return invocation_.settings.grants;
  }

  // The words after a file are the script's, unless its language has no way to read them.
  bool ends_options(const std::string& first_operand) {
    if (invocation_.program.text) return true;
    has_subcommand_ = is_subcommand(first_operand);
    if (has_subcommand_) return false;
    const std::string& named = invocation_.program.language;
    const Language* language = named.empty() ? languages_.of_extension(first_operand) : &languages_.named(named);
    if (language == nullptr && (is_project_file(first_operand) || is_folder(first_operand))) return false;
    return language == nullptr || language->facts().takes_arguments;
  }

  void take_program(Words operands) {
    Program& program = invocation_.program;
    if (!invocation_.format.empty()) fail_usage("--format is only for check and doc");
    if (program.text) {
      if (program.language.empty()) fail_usage("-e needs --lang NAME", "the languages are " + languages_.names());
      program.path = "<command line>";
    } else if (operands.empty()) {
      fail_usage("name a program to run", "--help shows how");
    } else {
      program.path = operands[0];
      operands.erase(operands.begin());
    }
    invocation_.settings.arguments = std::move(operands);
  }

  void take_subcommand(std::string_view name, Words operands) {
    if (invocation_.program.text) fail_usage(concat(name, " takes no -e"));
    const std::string& format = invocation_.format;
    const bool format_fits = format.empty() || format == "text" ||
                             (format == "json" && (name == "check" || name == "doc")) ||
                             (format == "markdown" && name == "doc");
    if (!format_fits) fail_usage(concat(name, " has no format '", format, "'"));
    if (name == "check") {
      if (operands.empty()) fail_usage("check needs a file or a folder");
      invocation_.action = Action::Check;
    } else if (name == "lsp") {
      if (!operands.empty()) fail_usage(concat("lsp takes no argument '", operands[0], "'"));
      invocation_.action = Action::Serve;
    } else {
      if (operands.empty()) fail_usage(concat(name, " needs a language"), "the languages are " + languages_.names());
      if (name == "repl" && operands.size() > 1) fail_usage(concat("repl takes no argument '", operands[1], "'"));
      invocation_.action = name == "doc" ? Action::Document : Action::Converse;
      invocation_.program.language = languages_.named(operands[0]).facts().name;
      operands.erase(operands.begin());
    }
    invocation_.operands = std::move(operands);
  }

  std::string help() const {
    return concat(kUsage, "\nA program's language comes from its extension (", languages_.extensions(),
                  ") or its #! line.\n\n", describe_options(options_), kExitStatuses);
  }

  const Languages& languages_;
  Invocation invocation_;
  Options options_;
  // After -e, the name of one is an argument like any other.
  bool has_subcommand_ = false;
  bool wants_help_ = false;
  bool wants_version_ = false;
};

}  // namespace

Invocation parse_quintet_command(const Words& words, const Languages& languages) {
  return CommandParser(languages).parse(words);
}

}  // namespace quintet
