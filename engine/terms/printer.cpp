#include "engine/terms/printer.hpp"

#include <fmt/format.h>

#include "engine/terms/characters.hpp"

namespace abduce {
namespace {

bool is_symbolic(char c) { return symbol_characters.find(c) != std::string_view::npos; }

bool is_normal(std::string_view text) { return is_ascii(text) || composed(text) == text; }

bool needs_quotes(std::string_view name) {
  if (name.empty()) return true;
  if (first_character(name).letter == Letter::small)
    return word_length(name) != name.size() || !is_normal(name);
  if (name == "[]" || name == "{}" || name == "!" || name == ";") return false;
  return name == "." || name.find("/*") != std::string_view::npos ||
         name.find_first_not_of(symbol_characters) != std::string_view::npos;
}

/// The reader cuts `=-` in two, as in X=-1, unless it knows the whole as an operator in that place.
bool may_be_split(std::string_view name) {
  return is_symbolic(name[0]) && (name.find_first_of("-~", 1) != std::string_view::npos ||
                                  name.find("\\+", 1) != std::string_view::npos);
}

class TermPrinter {
 public:
  TermPrinter(const Terms& terms, const Operators& operators, const PrintStyle& style)
      : terms_(terms), operators_(operators), style_(style) {}

  std::string run(Term root) {
    write(root, style_.priority, false);
    while (!tasks_.empty()) {
      if (out_.size() > style_.length) return out_ + "…";
      const Task task = tasks_.back();
      tasks_.pop_back();
      append(task.text);
      if (task.list_tail) {
        write_tail(task.term);
      } else if (task.term) {
        write(task.term, task.priority, task.is_operand);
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
    bool is_operand = false;
  };

  /// Keeps `1 - -1` from running together into one token, `#` from starting a directive, and `-{a}` from
  /// being one of SWI-Prolog's dicts.
  void append(std::string_view text) {
    if (!text.empty() && !out_.empty() && is_symbolic(out_.back()) &&
        (is_symbolic(text[0]) || text[0] == '{' ||
         (out_.back() == '#' && first_character(text).letter == Letter::small))) {
      out_ += ' ';
    }
    out_ += text;
  }

  bool is_operator(Symbol name) const {
    const Operators::Entry entry = operators_[name];
    return entry.prefix || (entry.infix && !entry.infix.is_only_read) || entry.postfix;
  }

  bool is_bare(Symbol name, bool has_arguments) const {
    const std::string_view text = terms_.text(name);
    if (terms_.is_declared_constant(name)) return true;
    if (needs_quotes(text)) {
      return has_arguments && operators_.capital_functors && !text.empty() && text[0] >= 'A' &&
             text[0] <= 'Z' && word_length(text) == text.size();
    }
    if (!has_arguments) return is_operator(name) || !may_be_split(text);
    // Before a bracket, the reader takes `\+` for the operator, whose operand is all that the bracket holds.
    const Operators::Use prefix = operators_[name].prefix;
    const bool takes_bracket =
        is_symbolic(text[0]) && prefix && (prefix.priority >= 900 || operators_.capital_functors);
    return !takes_bracket && !may_be_split(text) && text != "[]" && text != "{}";
  }

  void write_name(Symbol name, bool has_arguments) {
    const std::string_view text = terms_.text(name);
    const SymbolKind kind = terms_.kind(name);
    if (kind == SymbolKind::string) return append(quoted(text, '"'));
    if (kind == SymbolKind::negated) append("-");
    const bool plain = kind != SymbolKind::name && kind != SymbolKind::negated;
    append(plain || is_bare(name, has_arguments) ? std::string(text) : quoted(text, '\''));
  }

  void write(Term term, uint16_t priority, bool is_operand) {
    if (term.is_variable()) {
      return append(style_.variable ? style_.variable(term.number()) : fmt::format("_{}", term.number()));
    }
    if (!term.is_structure()) return append(std::to_string(term.small_integer()));
    const uint32_t arity = terms_.arity(term);
    if (terms_.is(term, Terms::list_name, 2)) return write_element("[", term);
    if (terms_.is(term, "{}", 1)) return write_braces(terms_.argument(term, 0));
    if (terms_.is_evaluation(term))
      return tasks_.push_back({"", terms_.argument(term, 0), priority, false, is_operand});
    if (terms_.is_tuple(terms_.name(term))) return write_tuple(term);
    if (terms_.is_wording(terms_.name(term))) {
      for (uint32_t i = arity; i-- > 0;) tasks_.push_back({"", terms_.argument(term, i)});
      return;
    }
    if (const Operators::Use use = operator_of(term)) return write_operation(term, use, priority);
    const bool bracketed = arity == 0 && is_operand && is_operator(terms_.name(term));
    if (bracketed) open_bracket();
    write_name(terms_.name(term), arity > 0);
    if (bracketed || arity > 0) tasks_.push_back({")"});
    for (uint32_t i = arity; i-- > 0;) tasks_.push_back({i == 0 ? "(" : ",", terms_.argument(term, i)});
  }

  void write_tuple(Term tuple) {
    const std::string_view name = terms_.text(terms_.name(tuple));
    append(name.substr(0, name.size() - 1));
    tasks_.push_back({terms_.arity(tuple) == 1 ? ",)" : ")"});
    for (uint32_t i = terms_.arity(tuple); i-- > 0;)
      tasks_.push_back({i == 0 ? "" : ",", terms_.argument(tuple, i)});
  }

  void write_braces(Term inside) {
    tasks_.push_back({"}"});
    std::vector<Term> members;
    for (; terms_.is(inside, ",", 2); inside = terms_.argument(inside, 1))
      members.push_back(terms_.argument(inside, 0));
    if (members.empty()) return tasks_.push_back({"{", inside, 1200});
    members.push_back(inside);
    for (size_t i = members.size(); i-- > 0;)
      tasks_.push_back({i == 0 ? "{" : ",", members[i], 999, false, true});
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

  /// The operator that the term is written with, if any.
  Operators::Use operator_of(Term term) const {
    const Operators::Use use = candidate_operator(term);
    if (!use || terms_.arity(term) == 2 || !is_symbolic(terms_.text(terms_.name(term))[0])) return use;
    // -(1) is not -1, and -((1+2)^2) is not -(1+2)^2. Such a term is written as a functor with an argument.
    Term first = terms_.argument(term, 0);
    for (uint16_t allowed = use.right;;) {
      const Operators::Use inner = candidate_operator(first);
      if (terms_.is_number(first)) return use.priority >= 900 ? use : Operators::Use{};
      if (first.is_variable()) return use;
      if (inner.priority > allowed || (terms_.arity(first) == 0 && is_operator(terms_.name(first)))) {
        const bool takes_bracket = use.priority >= 900 || operators_.capital_functors;
        return takes_bracket ? use : Operators::Use{};
      }
      if (!inner || terms_.arity(first) == 1) return use;
      allowed = inner.left;
      first = terms_.argument(first, 0);
    }
  }

  Operators::Use candidate_operator(Term term) const {
    if (!term.is_structure() || terms_.arity(term) == 0 || terms_.arity(term) > 2) return {};
    const std::string_view name = terms_.text(terms_.name(term));
    const Operators::Entry entry = operators_[terms_.name(term)];
    const Operators::Use use = terms_.arity(term) == 2 ? entry.infix : entry.prefix;
    if (use.is_only_read && !terms_.is(terms_.argument(term, 1), "..", 2)) return {};
    if (!use || name == "," || name == "|" || name == "!=") return use;
    const bool is_ours = name == "not" || name == "tnot" || name == "retractible";
    const bool is_data = terms_.arity(term) == 1 && (name == "assumed" || (is_ours && !style_.is_goal));
    return needs_quotes(name) || is_data ? Operators::Use{} : use;
  }

  void write_operation(Term term, Operators::Use use, uint16_t priority) {
    const bool infix = terms_.arity(term) == 2;
    const std::string_view name = terms_.text(terms_.name(term));
    const bool spaced = !is_symbolic(name[0]) || (infix && use.priority >= 700);
    if (use.priority > priority) {
      open_bracket();
      tasks_.push_back({")"});
    }
    // A range in a sum keeps its brackets, since the reader takes `1..N+1` for `1..(N+1)`.
    const auto room_for = [&](Term side, uint16_t usual) {
      return infix && (name == "+" || name == "-") && terms_.is(side, "..", 2) ? uint16_t{0} : usual;
    };
    const Term last = terms_.arguments(term).back();
    tasks_.push_back({spaced ? " " : "", last, room_for(last, use.right), false, true});
    if (!infix) {
      append(name);
      prefix_end_ = out_.size();
      return;
    }
    tasks_.push_back({name});
    if (spaced && name != ",") tasks_.push_back({" "});
    tasks_.push_back(
        {"", terms_.argument(term, 0), room_for(terms_.argument(term, 0), use.left), false, true});
  }

  /// To Prolog, a bracket right after a prefix operator holds its arguments, and `\+(a, b)` has two.
  void open_bracket() {
    if (out_.size() == prefix_end_) out_ += ' ';
    out_ += '(';
  }

  const Terms& terms_;
  const Operators& operators_;
  const PrintStyle& style_;
  std::vector<Task> tasks_;
  std::string out_;
  size_t prefix_end_ = SIZE_MAX;  ///< in `out_`, of the last prefix operator
};

}  // namespace

std::string print(const Terms& terms, const Operators& operators, Term term, const PrintStyle& style) {
  return TermPrinter(terms, operators, style).run(term);
}

std::string quoted(std::string_view text, char quote) {
  std::string out(1, quote);
  const bool normal = is_normal(text);  // if not, reading it back would compose its accents
  for (const uint32_t code : code_points(text)) {
    if (code == static_cast<uint32_t>(quote) || code == '\\') {
      out += {'\\', static_cast<char>(code)};
    } else if (code == '\n' || code == '\t') {
      out += code == '\n' ? "\\n" : "\\t";
    } else if (code < ' ' || (code >= 0x7F && (code < 0xA0 || !normal))) {
      out += fmt::format("\\x{:x}\\", code);
    } else {
      out += character_text(code);
    }
  }
  return out + quote;
}

}  // namespace abduce
