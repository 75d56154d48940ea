// Ctrl-C is a key here, not a signal, so that it can't arrive between two reads and get lost.
#include "cli/line_editor.h"

#include <histedit.h>
#include <langinfo.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <clocale>
#include <cstdio>
#include <cstdlib>

#include "base/concat.h"
#include "base/utf8.h"

namespace quintet {
namespace {

constexpr int kHistorySize = 1000;

std::string environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

// Makes the folders on the way. Empty if the user has no home.
std::string history_path(std::string_view name) {
  std::string state = environment("XDG_STATE_HOME");
  if (!state.starts_with('/')) {
    if (environment("HOME").empty()) return "";
    state = environment("HOME") + "/.local/state";
  }
  const std::string path = concat(state, "/quintet/", name, "_history");
  for (size_t slash = path.find('/', 1); slash != std::string::npos; slash = path.find('/', slash + 1)) {
    mkdir(path.substr(0, slash).c_str(), S_IRWXU);
  }
  return path;
}

// Programs are UTF-8 whatever the locale says, and libedit drops what its locale can't spell.
void use_utf8() {
  std::setlocale(LC_CTYPE, "");
  if (std::string_view(nl_langinfo(CODESET)) != "UTF-8") std::setlocale(LC_CTYPE, "C.UTF-8");
}

bool has_input_waiting() {
  int count = 0;
  return ioctl(STDIN_FILENO, FIONREAD, &count) == 0 && count > 0;
}

std::string_view common_start(const std::vector<std::string>& words) {
  std::string_view common = words[0];
  for (const std::string& word : words) {
    while (!word.starts_with(common) || is_continuation_byte(word[common.size()])) common.remove_suffix(1);
  }
  return common;
}

std::string in_columns(std::vector<std::string> words, size_t width) {
  std::sort(words.begin(), words.end());
  size_t column = 0;
  for (const std::string& word : words) column = std::max(column, count_code_points(word) + 2);
  const size_t per_row = std::max<size_t>(1, width / column);
  std::string text;
  for (size_t i = 0; i < words.size(); ++i) {
    const bool ends_row = (i + 1) % per_row == 0 || i + 1 == words.size();
    text += words[i] + (ends_row ? "\n" : std::string(column - count_code_points(words[i]), ' '));
  }
  return text;
}

}  // namespace

class LineEditor::Terminal {
 public:
  Terminal(std::string_view name, Completer completer)
      : completer_(std::move(completer)), history_path_(history_path(name)) {
    use_utf8();
    editor_.reset(el_init("quintet", stdin, screen_, stderr));
    if (!editor_ || !history_) throw std::bad_alloc();
    recall(H_SETSIZE, kHistorySize);
    recall(H_SETUNIQUE, 1);
    recall(H_LOAD, history_path_.c_str());
    set(EL_CLIENTDATA, this);
    set(EL_EDITOR, "emacs");
    set(EL_SIGNAL, 1);
    set(EL_HIST, history, history_.get());
    set(
        EL_PROMPT, +[](EditLine* editor) { return of(editor).prompt_.data(); });
    set(EL_SETTY, "-d", "-intr", nullptr);
    set(EL_BIND, "^R", "em-inc-search-prev", nullptr);
    set(EL_BIND, "^W", "ed-delete-prev-word", nullptr);
    set(EL_BIND, "\\e[3~", "ed-delete-next-char", nullptr);
    set(EL_BIND, "\\e[1;5C", "em-next-word", nullptr);
    set(EL_BIND, "\\e[1;5D", "ed-prev-word", nullptr);
    bind<&Terminal::complete>("^I", "quintet-complete");
    bind<&Terminal::abandon>("^C", "quintet-abandon");
    bind<&Terminal::paste>("\\e[200~", "quintet-paste");
    el_source(editor_.get(), nullptr);
  }

  Line read(std::string_view prompt) {
    prompt_ = prompt;
    is_abandoned_ = false;
    el_resize(editor_.get());
    // Before the prompt shows, so that no key that follows it is taken by the terminal's own editing.
    set(EL_PREP_TERM, 1);
    if (marks_pastes_) show("\x1b[?2004h");
    int count = 0;
    const char* line = el_gets(editor_.get(), &count);
    if (marks_pastes_) show("\x1b[?2004l");
    if (line == nullptr || is_abandoned_) {
      show(is_abandoned_ ? "^C\n" : "\n");
      return {is_abandoned_ ? Line::Kind::Abandoned : Line::Kind::EndOfInput};
    }
    std::string text = line;
    if (text.ends_with('\n')) text.pop_back();
    return {Line::Kind::Text, std::move(text)};
  }

  void remember(const std::string& entry) {
    // Another prompt may have added to the file meanwhile.
    if (access(history_path_.c_str(), R_OK | W_OK) == 0) {
      recall(H_CLEAR);
      recall(H_LOAD, history_path_.c_str());
    }
    recall(H_ENTER, entry.c_str());
    recall(H_SAVE, history_path_.c_str());
  }

 private:
  static Terminal& of(EditLine* editor) {
    void* terminal = nullptr;
    el_get(editor, EL_CLIENTDATA, &terminal);
    return *static_cast<Terminal*>(terminal);
  }

  template <typename... Arguments>
  void set(int option, Arguments... arguments) {
    el_set(editor_.get(), option, arguments...);
  }

  template <typename... Arguments>
  void recall(int operation, Arguments... arguments) {
    HistEvent event;
    history(history_.get(), &event, operation, arguments...);
  }

  template <unsigned char (Terminal::*kAction)()>
  void bind(const char* key, const char* name) {
    const auto act = +[](EditLine* editor, int /*key*/) -> unsigned char {
      try {
        return (of(editor).*kAction)();
      } catch (...) {
        // No exception may pass through libedit. It rings the bell.
        return CC_ERROR;
      }
    };
    set(EL_ADDFN, name, name, act);
    set(EL_BIND, key, name, nullptr);
  }

  void show(std::string_view text) {
    std::fwrite(text.data(), 1, text.size(), screen_);
    std::fflush(screen_);
  }

  unsigned char insert(std::string_view text) {
    return el_insertstr(editor_.get(), std::string(text).c_str()) == 0 ? CC_REFRESH : CC_ERROR;
  }

  unsigned char complete() {
    const LineInfo& line = *el_line(editor_.get());
    const std::string before(line.buffer, line.cursor);
    const bool indents = before.empty() || before.ends_with('\t') || before.ends_with('\n') ||
                         before.find_first_not_of(' ') == std::string::npos;
    if (indents) return insert("\t");
    const Choices choices = completer_(before);
    // After a blank, and with more keys on their way, it is a tab in pasted text.
    if (choices.words.empty() || (choices.typed == 0 && has_input_waiting())) {
      return has_input_waiting() ? insert("\t") : CC_ERROR;
    }
    const std::string_view common = common_start(choices.words);
    if (common.size() > choices.typed) return insert(common.substr(choices.typed));
    if (choices.words.size() == 1) return CC_NORM;
    winsize size = {};
    ioctl(STDIN_FILENO, TIOCGWINSZ, &size);
    show("\n" + in_columns(choices.words, size.ws_col > 0 ? size.ws_col : 80));
    return CC_REDISPLAY;
  }

  unsigned char abandon() {
    is_abandoned_ = true;
    return CC_NEWLINE;
  }

  // The terminal has marked the start of pasted text. All of it joins the line, and so becomes one entry.
  unsigned char paste() {
    constexpr std::string_view kEndMark = "\x1b[201~";
    std::string text;
    wchar_t previous = 0;
    for (wchar_t key = 0; !text.ends_with(kEndMark); previous = key) {
      if (el_wgetc(editor_.get(), &key) != 1) return CC_EOF;
      if (key != '\n' || previous != '\r') append_utf8(text, key == '\r' ? '\n' : static_cast<char32_t>(key));
    }
    text.resize(text.size() - kEndMark.size());
    return insert(text);
  }

  const Completer completer_;
  const std::string history_path_;
  std::FILE* const screen_ = isatty(STDOUT_FILENO) != 0 ? stdout : stderr;
  const bool marks_pastes_ =
      isatty(fileno(screen_)) != 0 && !environment("TERM").empty() && environment("TERM") != "dumb";
  std::unique_ptr<History, void (*)(History*)> history_{history_init(), history_end};
  std::unique_ptr<EditLine, void (*)(EditLine*)> editor_{nullptr, el_end};
  std::string prompt_;
  bool is_abandoned_ = false;
};

LineEditor::LineEditor(std::string_view name, Completer completer)
    : terminal_(std::make_unique<Terminal>(name, std::move(completer))) {}

LineEditor::~LineEditor() = default;

LineEditor::Line LineEditor::read(std::string_view prompt) { return terminal_->read(prompt); }

void LineEditor::remember(const std::string& entry) { terminal_->remember(entry); }

}  // namespace quintet
