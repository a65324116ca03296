#include "procedures/reductions/transform.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "engine/dependencies.hpp"
#include "engine/names.hpp"
#include "engine/slips.hpp"
#include "engine/universe.hpp"
#include "engine/unsupported.hpp"
#include "procedures/solver/grounding.hpp"

namespace abduce {
namespace {

bool is_clingo_name(std::string_view text) {
  const auto is_inner = [](char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_'; };
  return !text.empty() && text[0] >= 'a' && text[0] <= 'z' && text != "not" &&
         std::all_of(text.begin(), text.end(), is_inner);
}

class Transformer {
 public:
  Transformer(Program& program, const std::function<void(const std::string&)>& write)
      : program_(program), write_(write) {
    for (uint32_t number = 0; number < terms_.symbol_count(); ++number) {
      taken_.emplace(terms_.text(Symbol{number}));
      if (terms_.kind(Symbol{number}) == SymbolKind::string) strings_.insert(terms_.text(Symbol{number}));
    }
  }

  std::vector<Diagnostic> run() {
    const std::vector<PredicateId> used = used_predicates();
    for (const PredicateId id : used) {
      for (const ClauseId clause : program_.predicates[id].clauses) write_clause(clause);
    }
    if (!domain_.empty()) {
      for (const Term constant : universe_.constants())
        write_(fmt::format("{}({}).", domain_, text(constant, {})));
    }
    if (!hides_ && program_.shown.empty()) return std::move(warnings_);
    write_("#show.");
    for (const PredicateId id : used) {
      const Functor functor = program_.predicates[id].functor;
      if (is_shown(program_, id))
        write_(fmt::format("#show {}/{}.", name(terms_.name(functor)), terms_.arity(functor)));
    }
    return std::move(warnings_);
  }

 private:
  std::vector<PredicateId> used_predicates() {
    IdVector<PredicateId, bool> called(program_.predicates.size());
    for (const Literal& literal : program_.literals) {
      if (literal.is_builtin() || literal.clause == none<ClauseId>) continue;
      if (program_.role_of(program_.clauses[literal.clause].head) != Role::library)
        called[literal.predicate] = true;
    }
    std::vector<PredicateId> used;
    for (const PredicateId id : program_.predicates.ids()) {
      const Predicate& predicate = program_.predicates[id];
      if (predicate.of_query || predicate.clauses.empty() || (predicate.role == Role::library && !called[id]))
        continue;
      used.push_back(id);
      hides_ = hides_ || (predicate.role != Role::user && predicate.role != Role::denial);
    }
    return used;
  }

  std::string fresh(std::string_view hint) {
    std::string base;
    for (const char c : hint.substr(0, hint.rfind('#')))
      base += std::isalnum(static_cast<unsigned char>(c)) != 0 ? c : '_';
    if (!is_clingo_name(base)) base = "x" + base;
    std::string candidate = base;
    for (int number = 2; !taken_.insert(candidate).second; ++number)
      candidate = base + std::to_string(number);
    return candidate;
  }

  /// The name of a predicate or of a function.
  std::string name(Symbol symbol) {
    const std::string_view spelled = terms_.text(symbol);
    const std::string sign = terms_.kind(symbol) == SymbolKind::negated ? "-" : "";
    if (terms_.kind(symbol) != SymbolKind::hidden && is_clingo_name(spelled))
      return sign + std::string(spelled);
    std::string& known = renamed_[std::string(spelled)];
    if (known.empty()) known = fresh(spelled == Terms::list_name ? "cons" : spelled);
    return sign + known;
  }

  /// In `arithmetic`, operators keep their meaning. Elsewhere they are data, which clingo would evaluate.
  std::string text(Term root, const std::vector<std::string>& variables, bool is_atom = false,
                   bool arithmetic = false) {
    std::string out;
    for (std::vector<std::pair<std::string, Term>> tasks{{"", root}}; !tasks.empty(); is_atom = false) {
      const auto [before, term] = std::move(tasks.back());
      tasks.pop_back();
      out += before;
      if (!term) continue;
      if (term.is_variable()) {
        out += variables[term.number()];
      } else if (const auto number = terms_.as_integer(term)) {
        if (*number < INT32_MIN || *number > INT32_MAX)
          warn(fmt::format("{} does not fit in 32 bits", *number));
        out += std::to_string(*number);
      } else if (terms_.arity(term) == 0) {
        const Symbol symbol = terms_.name(term);
        const bool bare =
            is_atom || (terms_.kind(symbol) == SymbolKind::name && is_clingo_name(terms_.text(symbol)));
        // An atom keeps its quotes if a string has the same text.
        const bool clashes =
            terms_.kind(symbol) == SymbolKind::name && strings_.contains(terms_.text(symbol));
        out += bare ? name(symbol)
                    : quoted(clashes ? quoted(terms_.text(symbol), '\'') : terms_.text(symbol), '"');
      } else if (arithmetic) {
        const std::vector<std::string> pieces = operation(term);
        tasks.emplace_back(pieces.back(), Term());
        for (size_t i = pieces.size() - 1; i-- > 0;)
          tasks.emplace_back(pieces[i], terms_.argument(term, i % terms_.arity(term)));
      } else {
        tasks.emplace_back(")", Term());
        for (uint32_t i = terms_.arity(term); i-- > 0;)
          tasks.emplace_back(i == 0 ? name(terms_.name(term)) + "(" : ",", terms_.argument(term, i));
      }
    }
    return out;
  }

  /// The text around and between the operands, which are used in turn, and again from the first if need be.
  std::vector<std::string> operation(Term term) const {
    const std::string op(terms_.text(terms_.name(term)));
    if (terms_.arity(term) == 1 && op != "sign")
      return op == "abs" ? std::vector<std::string>{"|", "|"}
                         : std::vector<std::string>{op == "-" ? "-(" : "(", ")"};
    if (op == "mod") return {"(((", "\\", ")+0*", "+", ")\\(0*", "+", "))"};
    if (op == "//" || op == "rem" || op == "^")
      return {"(", op == "//" ? "/" : op == "rem" ? "\\" : "**", ")"};
    if (op == "+" || op == "-" || op == "*" || op == "/" || op == "**" || op == "..") return {"(", op, ")"};
    if (op == "min" || op == "max") return {"((", "+", op == "min" ? "-|" : "+|", "-", "|)/2)"};
    throw Error(
        fmt::format("clingo has no counterpart to the arithmetic function {}/{}", op, terms_.arity(term)));
  }

  std::string literal_text(const Literal& literal, const std::vector<std::string>& variables) {
    if (!literal.is_builtin() && is_unsupported(program_, literal.predicate))
      warn(predicate_text(program_, literal.predicate) + " is not supported");
    if (!literal.is_builtin())
      return (literal.is_negative() ? "not " : "") + text(literal.atom, variables, true);
    if (literal.kind <= LiteralKind::fail) return literal.kind == LiteralKind::succeed ? "0 = 0" : "0 != 0";
    constexpr std::array signs{"=",  "!=", "=",  "=", "=",  "<", "<=", ">",
                               ">=", "=",  "!=", "<", "<=", ">", ">="};
    const bool arithmetic = literal.kind >= LiteralKind::is && literal.kind <= LiteralKind::unequal;
    return fmt::format("{} {} {}", text(terms_.argument(literal.atom, 0), variables, false, arithmetic),
                       signs[static_cast<size_t>(literal.kind) - static_cast<size_t>(LiteralKind::unify)],
                       text(terms_.argument(literal.atom, 1), variables, false, arithmetic));
  }

  void warn(const std::string& why) {
    add_warning(warnings_, program_, location_, why + ", so clingo may find other models");
  }

  void write_clause(ClauseId clause) {
    location_ = program_.clauses[clause].location;
    std::vector<std::string> variables;
    for (const Symbol symbol : program_.variable_names(clause)) {
      const std::string spelled(terms_.text(symbol));
      variables.push_back(spelled[0] >= 'A' && spelled[0] <= 'Z' && is_clingo_name("x" + spelled)
                              ? spelled
                              : fmt::format("_V{}", variables.size()));
    }
    std::vector<std::string> body;
    std::vector<bool> bound = bound_variables(program_, clause, closed_);
    std::vector<std::string> guards;
    const auto guard = [&](uint32_t number) {
      if (bound[number]) return;
      bound[number] = hides_ = true;
      if (!universe_.is_finite())
        warn(fmt::format("{} is unsafe, and function symbols give it more values than the constants",
                         variables[number]));
      if (domain_.empty()) domain_ = fresh("constant");
      guards.push_back(fmt::format("{}({})", domain_, variables[number]));
    };
    for (const Literal& literal : program_.body(clause)) {
      body.push_back(literal_text(literal, variables));
      terms_.for_variables(literal.input(terms_), guard);
      if (literal.assigns())
        terms_.for_variables(literal.atom, [&](uint32_t number) { bound[number] = true; });
    }
    const Term head = program_.clauses[clause].head;
    terms_.for_variables(head, guard);
    body.insert(body.end(), guards.begin(), guards.end());
    const std::string left = program_.role_of(head) == Role::denial ? "" : text(head, variables, true);
    write_(body.empty() ? left + "."
                        : fmt::format("{}{}:- {}.", left, left.empty() ? "" : " ", joined(body)));
  }

  Program& program_;
  Terms& terms_ = program_.terms;
  const std::function<void(const std::string&)>& write_;
  /// With the guards in place, every positive literal binds its variables.
  IdVector<PredicateId, Traits> closed_ = IdVector<PredicateId, Traits>(program_.predicates.size());
  std::set<std::string, std::less<>> taken_;
  std::map<std::string, std::string> renamed_;
  std::set<std::string_view> strings_;
  Universe universe_{program_, program_.predicates.next_id()};
  std::vector<Diagnostic> warnings_;
  Location location_ = none<Location>;
  std::string domain_;
  bool hides_ = false;
};

}  // namespace

std::vector<Diagnostic> write_normal_program(Program& program,
                                             const std::function<void(const std::string&)>& write) {
  return Transformer(program, write).run();
}

}  // namespace abduce
