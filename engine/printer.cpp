#include "engine/printer.hpp"

#include <fmt/core.h>

#include "engine/characters.hpp"

namespace abduce {
namespace {

bool is_symbolic(char c) { return symbol_characters.find(c) != std::string_view::npos; }

bool needs_quotes(std::string_view name) {
  if (name.empty()) return true;
  if (first_character(name).letter == Letter::small) return word_length(name) != name.size();
  if (name == "[]" || name == "{}" || name == "!" || name == ";") return false;
  return name == "." || name.starts_with("/*") ||
         name.find_first_not_of(symbol_characters) != std::string_view::npos;
}

class TermPrinter {
 public:
  TermPrinter(const Terms& terms, const Operators& operators, const PrintStyle& style)
      : terms_(terms), operators_(operators), style_(style) {}

  std::string run(Term root) {
    write(root, style_.priority);
    while (!tasks_.empty()) {
      if (out_.size() > style_.length) return out_ + "…";
      const Task task = tasks_.back();
      tasks_.pop_back();
      append(task.text);
      if (task.list_tail) {
        write_tail(task.term);
      } else if (task.term) {
        write(task.term, task.priority);
      }
    }
    return std::move(out_);
  }

 private:
  /// Text to write, and then a term.
  struct Task {
    std::string_view text;
    Term term;
    uint16_t priority = 999;
    bool list_tail = false;
  };

  /// Keeps `1 - -1` from running together into one token.
  void append(std::string_view text) {
    if (!text.empty() && !out_.empty() && is_symbolic(text[0]) && is_symbolic(out_.back())) out_ += ' ';
    out_ += text;
  }

  void write_name(Symbol name, bool has_arguments) {
    const std::string_view text = terms_.text(name);
    const SymbolKind kind = terms_.kind(name);
    if (kind == SymbolKind::string) return append(quoted(text, '"'));
    if (kind == SymbolKind::negated) append("-");
    const bool plain = kind != SymbolKind::name && kind != SymbolKind::negated;
    const bool capital = has_arguments && operators_.capital_functors && !text.empty() && text[0] >= 'A' &&
                         text[0] <= 'Z' && word_length(text) == text.size();
    if (plain || capital || terms_.is_declared_constant(name) || !needs_quotes(text)) return append(text);
    append(quoted(text, '\''));
  }

  void write(Term term, uint16_t priority) {
    if (term.is_variable()) {
      return append(style_.variable ? style_.variable(term.number()) : fmt::format("_{}", term.number()));
    }
    if (!term.is_structure()) return append(std::to_string(*terms_.as_integer(term)));
    const uint32_t arity = terms_.arity(term);
    if (terms_.is(term, Terms::list_name, 2)) return write_element("[", term);
    if ((arity == 1 || arity == 2) && write_operation(term, priority)) return;
    write_name(terms_.name(term), arity > 0);
    if (arity == 0) return;
    tasks_.push_back({")"});
    for (uint32_t i = arity; i-- > 0;) tasks_.push_back({i == 0 ? "(" : ",", terms_.argument(term, i)});
  }

  void write_element(std::string_view opening, Term list) {
    tasks_.push_back({"", terms_.argument(list, 1), 999, true});
    tasks_.push_back({opening, terms_.argument(list, 0)});
  }

  void write_tail(Term tail) {
    if (terms_.is(tail, Terms::list_name, 2)) return write_element(",", tail);
    tasks_.push_back({"]"});
    if (!terms_.is(tail, "[]", 0)) tasks_.push_back({"|", tail});
  }

  bool write_operation(Term term, uint16_t priority) {
    const Operators::Entry entry = operators_[terms_.name(term)];
    const bool infix = terms_.arity(term) == 2;
    const Operators::Use use = infix ? entry.infix : entry.prefix;
    const Term last = terms_.argument(term, infix ? 1 : 0);
    if (!use || (!infix && terms_.as_integer(last))) return false;  // -(1) is not -1
    const std::string_view name = terms_.text(terms_.name(term));
    const bool spaced = !name.empty() && (!is_symbolic(name[0]) || (infix && use.priority >= 700));
    if (use.priority > priority) {
      out_ += '(';
      tasks_.push_back({")"});
    }
    tasks_.push_back({spaced ? " " : "", last, use.right});
    tasks_.push_back({name});
    if (infix && spaced && name != ",") tasks_.push_back({" "});
    if (infix) tasks_.push_back({"", terms_.argument(term, 0), use.left});
    return true;
  }

  const Terms& terms_;
  const Operators& operators_;
  const PrintStyle& style_;
  std::vector<Task> tasks_;
  std::string out_;
};

}  // namespace

std::string print(const Terms& terms, const Operators& operators, Term term, const PrintStyle& style) {
  return TermPrinter(terms, operators, style).run(term);
}

std::string quoted(std::string_view text, char quote) {
  std::string out(1, quote);
  for (const char c : text) {
    if (c == quote || c == '\\') {
      out += {'\\', c};
    } else if (c == '\n' || c == '\t') {
      out += c == '\n' ? "\\n" : "\\t";
    } else if (static_cast<unsigned char>(c) < ' ' || c == '\x7f') {
      out += fmt::format("\\x{:x}\\", static_cast<int>(c));
    } else {
      out += c;
    }
  }
  return out + quote;
}

}  // namespace abduce
