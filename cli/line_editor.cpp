#include "cli/line_editor.hpp"

#include <histedit.h>
#include <langinfo.h>
#include <unistd.h>

#include <algorithm>
#include <clocale>
#include <cstdio>
#include <cstdlib>
#include <map>

#include <sys/ioctl.h>
#include "cli/console.hpp"
#include "engine/base/strings.hpp"

namespace abduce {
namespace {

constexpr int history_size = 1000;
constexpr size_t most_completions = 200;
constexpr int last_function_key = 34;

LineEditor::Got read_piped(std::string& line) {
  line.clear();
  for (int c = std::getchar(); c != '\n'; c = std::getchar()) {
    if (c == EOF) return line.empty() ? LineEditor::Got::end : LineEditor::Got::line;
    line += static_cast<char>(c);
  }
  if (line.ends_with('\r')) line.pop_back();
  return LineEditor::Got::line;
}

}  // namespace

struct LineEditor::Terminal {
  explicit Terminal(Completer words) : completer(std::move(words)) {
    std::setlocale(LC_CTYPE, "");
    if (std::string_view(nl_langinfo(CODESET)) != "UTF-8") std::setlocale(LC_CTYPE, "C.UTF-8");
    editor = el_init("abduce", stdin, stdout, stderr);
    history(lines, &event, H_SETSIZE, history_size);
    history(lines, &event, H_SETUNIQUE, 1);
    if (const char* home = std::getenv("HOME")) file = std::string(home) + "/.abduce_history";
    history(lines, &event, H_LOAD, file.c_str());
    el_set(editor, EL_CLIENTDATA, this);
    el_set(editor, EL_EDITOR, "emacs");
    el_set(editor, EL_SIGNAL, 1);
    el_set(editor, EL_HIST, history, lines);
    el_set(
        editor, EL_PROMPT, +[](EditLine* from) { return of(from).prompt.data(); });
    el_set(
        editor, EL_ADDFN, "complete", "Complete a name",
        +[](EditLine* from, int) { return of(from).complete(); });
    el_set(
        editor, EL_ADDFN, "semicolon", "Ask for the next answer",
        +[](EditLine* from, int) { return of(from).semicolon(); });
    el_set(editor, EL_BIND, "^I", "complete", nullptr);
    el_set(editor, EL_BIND, ";", "semicolon", nullptr);
    el_set(editor, EL_BIND, "^R", "em-inc-search-prev", nullptr);
    el_set(editor, EL_BIND, "^W", "ed-delete-prev-word", nullptr);
    el_set(
        editor, EL_ADDFN, "ignore", "Do nothing", +[](EditLine*, int) -> unsigned char { return CC_NORM; });
    bind_special_keys();
    el_source(editor, nullptr);  // ~/.editrc
  }

  /// libedit drops only the start of a sequence that it does not know, and inserts the rest. So every key
  /// that a terminal sends as a sequence is bound, with each combination of Shift, Alt and Ctrl.
  void bind_special_keys() const {
    const auto bind = [&](const std::string& keys, const char* action) {
      el_set(editor, EL_BIND, ("\033" + keys).c_str(), action, nullptr);
    };
    const std::map<char, const char*> lettered{{'A', "ed-prev-history"}, {'B', "ed-next-history"},
                                               {'C', "em-next-word"},    {'D', "ed-prev-word"},
                                               {'F', "ed-move-to-end"},  {'H', "ed-move-to-beg"}};
    const std::map<int, const char*> numbered{
        {1, "ed-move-to-beg"},  {3, "ed-delete-next-char"}, {4, "ed-move-to-end"}, {5, "ed-prev-history"},
        {6, "ed-next-history"}, {7, "ed-move-to-beg"},      {8, "ed-move-to-end"}};
    for (int modifiers = 1; modifiers <= 8; ++modifiers) {
      const std::string suffix = modifiers == 1 ? "" : ";" + std::to_string(modifiers);
      for (int key = 1; key <= last_function_key; ++key)
        bind("[" + std::to_string(key) + suffix + "~", numbered.contains(key) ? numbered.at(key) : "ignore");
      for (const char key : std::string_view(modifiers == 1 ? "" : "ABCDEFHPQRS"))
        bind("[1" + suffix + key, lettered.contains(key) ? lettered.at(key) : "ignore");
    }
    for (const char* keys : {"OP", "OQ", "OR", "OS", "[E", "[Z"}) bind(keys, "ignore");
    bind("Oc", "em-next-word");
    bind("Od", "ed-prev-word");
  }

  ~Terminal() {
    el_end(editor);
    history_end(lines);
  }

  static Terminal& of(EditLine* editor) {
    void* self = nullptr;
    el_get(editor, EL_CLIENTDATA, &self);
    return *static_cast<Terminal*>(self);
  }

  unsigned char semicolon() {
    const LineInfo* info = el_line(editor);
    const bool alone = semicolon_enters && info->buffer == info->lastchar;
    el_insertstr(editor, ";");
    if (alone) el_push(editor, "\n");
    return CC_REFRESH;
  }

  unsigned char complete() {
    // Nobody types the next key this fast, so the tab is part of a pasted text.
    if (int waiting = 0; ioctl(STDIN_FILENO, FIONREAD, &waiting) == 0 && waiting > 0) {
      el_insertstr(editor, "\t");
      return CC_REFRESH;
    }
    const LineInfo* info = el_line(editor);
    const std::string typed(info->buffer, info->cursor);
    const size_t start = typed.find_last_of(" (,;[") + 1;
    const std::string word = typed.substr(start);
    std::vector<std::string> words = completer(typed.substr(0, start), word);
    std::erase_if(words, [&](const std::string& one) {
      return !one.starts_with(word) || without_controls(one, true) != one;
    });
    std::sort(words.begin(), words.end());
    words.erase(std::unique(words.begin(), words.end()), words.end());
    if (words.empty()) return CC_REFRESH_BEEP;
    size_t common = std::ranges::mismatch(words.front(), words.back()).in1 - words.front().begin();
    while (common > word.size() && (static_cast<unsigned char>(words[0][common]) & 0xC0U) == 0x80U) --common;
    if (common > word.size() || words.size() == 1) {
      el_insertstr(editor, words[0].substr(word.size(), common - word.size()).c_str());
      return CC_REFRESH;
    }
    words.resize(std::min(words.size(), most_completions));
    std::printf("\n%s\n", joined(words, "  ").c_str());
    return CC_REDISPLAY;
  }

  Completer completer;
  EditLine* editor = nullptr;
  History* lines = history_init();
  HistEvent event{};
  std::string file;
  std::string prompt;
  bool semicolon_enters = false;
};

LineEditor::LineEditor(Completer completer, const bool& echo) : echo_(echo) {
  if (isatty(STDIN_FILENO) != 0 && console::is_terminal())
    terminal_ = std::make_unique<Terminal>(std::move(completer));
}

LineEditor::~LineEditor() = default;

LineEditor::Got LineEditor::read(const std::string& prompt, std::string& line, bool semicolon_enters) {
  console::flush();
  console::take_interrupt();
  if (!terminal_) {
    const Got got = read_piped(line);
    if (echo_ && got == Got::line)
      console::line(line.empty() ? prompt.substr(0, prompt.size() - 1) : prompt + line);
    return got;
  }
  terminal_->prompt = prompt;
  terminal_->semicolon_enters = semicolon_enters;
  int count = 0;
  if (const char* text = el_gets(terminal_->editor, &count)) {
    line = text;
    if (line.ends_with('\n')) line.pop_back();
    return Got::line;
  }
  const bool interrupted = console::take_interrupt();
  console::line(interrupted ? "^C" : "");
  return interrupted ? Got::interrupt : Got::end;
}

void LineEditor::remember(const std::string& entry) {
  if (!terminal_) return;
  std::string flat = entry;
  // One line is easier to edit, but a comment would run on, and an escaped line end would change.
  if (entry.find('%') == std::string::npos && entry.find("\\\n") == std::string::npos)
    std::replace(flat.begin(), flat.end(), '\n', ' ');
  history(terminal_->lines, &terminal_->event, H_ENTER, flat.c_str());
  history(terminal_->lines, &terminal_->event, H_SAVE, terminal_->file.c_str());
}

}  // namespace abduce
