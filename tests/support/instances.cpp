#include "tests/support/instances.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <sstream>

namespace abduce::test {
namespace {

using Literal = Schema::Literal;
using Values = std::array<std::string, 3>;  ///< of X, Y and Z

bool is_number(const std::string& term) { return term[0] == '-' || (term[0] >= '0' && term[0] <= '9'); }

/// A bit for the variable in the term, if it has one.
unsigned variables_in(const std::string& term) {
  const size_t at = term.find_first_of("XYZ");
  return at == std::string::npos ? 0 : 1U << static_cast<unsigned>(term[at] - 'X');
}

unsigned variables_in(const Literal& literal) {
  unsigned all = 0;
  for (const std::string& term : literal.terms) all |= variables_in(term);
  return all;
}

std::string value_of(std::string term, const Values& values) {
  const size_t at = term.find_first_of("XYZ");
  return at == std::string::npos ? term : term.replace(at, 1, values[term[at] - 'X']);
}

enum class Result { holds, fails, fault };

Result evaluate(const Literal& literal, const Values& values) {
  const std::string left = value_of(literal.terms[literal.terms.size() - 2], values);
  const std::string right = value_of(literal.terms.back(), values);
  const auto result = [](bool truth) { return truth ? Result::holds : Result::fails; };
  if (literal.name == "=" || literal.name == "\\=") return result((left == right) == (literal.name == "="));
  if (!is_number(left) || !is_number(right) || (literal.name == "//" && right == "0")) return Result::fault;
  const int a = std::stoi(left);
  const int b = std::stoi(right);
  if (literal.kind == Literal::comparison)
    return result(literal.name == ">" ? a > b : literal.name == "<" ? a < b : a != b);
  const int value = literal.name == "+" ? a + b : literal.name == "-" ? a - b : a / b;
  return result(value_of(literal.terms[0], values) == std::to_string(value));
}

/// The clauses with the denials and abducibles spelled out. `no_h` is true where h is not assumed.
std::vector<Schema::Clause> normal_clauses(const Schema& schema, const Schema::Body& query) {
  std::vector<Schema::Clause> all;
  for (const char* name : {"h", "g"})
    all.push_back({{Literal::atom, name, {"X"}}, {{Literal::negation, std::string("no_") + name, {"X"}}}});
  all.push_back({{Literal::atom, "no_h", {"X"}}, {{Literal::negation, "h", {"X"}}}});
  for (const Schema::Clause& clause : schema.clauses) {
    const size_t known = all.size();
    const bool marked = std::ranges::any_of(clause.body, &Literal::retractible);
    for (size_t i = 0; i < clause.body.size() && clause.head.name.empty(); ++i) {
      const Literal& literal = clause.body[i];
      if (marked ? !literal.retractible : literal.kind != Literal::atom || literal.name != "g") continue;
      all.push_back({{Literal::atom, "no_" + literal.name, literal.terms}, clause.body});
      all.back().body.erase(all.back().body.begin() + static_cast<ptrdiff_t>(i));
    }
    if (all.size() == known)
      all.push_back(
          {clause.head.name.empty() ? Literal{Literal::atom, "violated"} : clause.head, clause.body});
  }
  all.push_back({{Literal::atom, "query"}, query});
  for (const char* variable : {"X", "Y"}) {
    if (text_of(query).find(variable) != std::string::npos) all.back().head.terms.emplace_back(variable);
  }
  return all;
}

class Grounding {
 public:
  Grounding(std::vector<Schema::Clause> clauses, Flavour flavour, int size, bool open)
      : clauses_(std::move(clauses)) {
    choose_window(flavour, size);
    for (int spare = 1; open && spare <= (flavour == Flavour::function_symbols ? 1 : 2 + size); ++spare)
      window_.push_back("new" + std::to_string(spare));
    for (int depth = 0; open && flavour == Flavour::function_symbols && depth < 1 + 3 * size; ++depth)
      window_.push_back("f(" + (depth == 0 ? "new1" : window_.back()) + ")");
    if (open) constants_.insert(window_.begin(), window_.end());
    find_sorts();
    find_hypothetical_predicates();
    find_shapes();
    for (size_t clause = 0; clause < clauses_.size(); ++clause) add_instances(clause);
    while (flavour == Flavour::arithmetic && grow_ranges()) continue;
    if (flavour != Flavour::arithmetic) find_possible_calls();
  }

  void write_to(Instances& result) {
    result.window = window_;
    for (const auto& [text, id] : atoms_) {
      std::istringstream arguments(text.substr(text.find(' ') + 1));
      for (std::string argument; std::getline(arguments, argument, ',');) {
        if (std::ranges::count(window_, argument) == 0) result.beyond.insert(id);
      }
    }
    for (const Instance& one : instances_) {
      if (one.faulty) result.has_fault = result.has_fault || could_fire(one, one.valueless);
      if (one.in_range != one.variables) continue;
      const Schema::Clause& clause = clauses_[one.clause];
      if (clause.head.name == "query") result.goals[values_text(clause.head, one.values)] = one.head;
      if (one.faulty || !could_fire(one, 0)) continue;
      Propositions::Rule rule{one.head};
      for (size_t i = 0; i < clause.body.size(); ++i) {
        if (clause.body[i].kind == Literal::atom) rule.positive.push_back(one.atoms[i]);
        if (clause.body[i].kind == Literal::negation) rule.negative.push_back(one.atoms[i]);
      }
      if (clause.head.name == "h") {
        result.program.choices.emplace_back(one.head, one.atoms[0]);
        result.abducibles["h(" + one.values[0] + ")"] = one.head;
      }
      result.program.rules.push_back(std::move(rule));
    }
    result.program.violated = atom({Literal::atom, "violated"}, {});
    result.program.size = static_cast<int>(atoms_.size());
    for (const auto& [sort, range] : ranges_)
      result.is_cut_off = result.is_cut_off || range.contains(window_.back()) || range.contains(window_[1]);
  }

 private:
  /// What could_fire() needs to know of a literal.
  struct Shape {
    bool is_atom, is_guard, is_assignment, is_equation;
    std::vector<unsigned> terms;
  };
  struct Instance {
    size_t clause;
    Values values;
    int head;
    std::vector<int> atoms;
    bool faulty = false;
    unsigned variables = 0;
    unsigned in_range = 0;
    unsigned valueless = 0;  ///< the variables that depend on a fault, of which no literal can tell

    bool ignores(const Shape& literal) const {
      return valueless != 0 &&
             std::ranges::any_of(literal.terms, [&](unsigned term) { return (term & valueless) != 0; });
    }
  };
  void find_shapes() {
    for (const Schema::Clause& clause : clauses_) {
      shapes_.emplace_back();
      is_hypothetical_.push_back(hypothetical_.contains(clause.head.name));
      for (const Literal& literal : clause.body) {
        shapes_.back().push_back({literal.kind == Literal::atom,
                                  literal.kind == Literal::negation && !hypothetical_.contains(literal.name),
                                  literal.kind == Literal::assignment, literal.name == "="});
        for (const std::string& term : literal.terms)
          shapes_.back().back().terms.push_back(variables_in(term));
      }
    }
  }

  /// With function symbols every variable ranges over the whole window.
  void choose_window(Flavour flavour, int size) {
    window_ = {"a"};
    if (flavour == Flavour::arithmetic) {
      for (int number = -5 - size; number <= 9 + size; ++number) window_.push_back(std::to_string(number));
    } else {
      window_.emplace_back("1");
      for (size_t i = 0; flavour != Flavour::names && i < 2 * static_cast<size_t>(3 + size); ++i)
        window_.push_back("f(" + window_[i] + ")");
      constants_.insert(window_.begin(), window_.end());
    }
    for (const auto& [head, body] : clauses_) {
      Schema::Body all = body;
      all.push_back(head);
      for (const Literal& literal : all) {
        for (const std::string& term : literal.terms) {
          if (variables_in(term) == 0) constants_.insert(term);
        }
      }
    }
  }

  void find_sorts() {
    const auto root = [&](std::string node) {
      while (parent_.contains(node)) node = parent_[node];
      return node;
    };
    const auto name = [](size_t clause, const std::string& variable) {
      return std::to_string(clause) + variable;
    };
    const auto link = [&](const std::string& a, const std::string& b) {
      if (root(a) != root(b)) parent_.emplace(root(a), root(b));
    };
    for (size_t clause = 0; clause < clauses_.size(); ++clause) {
      Schema::Body all = clauses_[clause].body;
      all.push_back(clauses_[clause].head);
      for (const Literal& literal : all) {
        for (size_t i = 0; i < literal.terms.size(); ++i) {
          if (variables_in(literal.terms[i]) == 0) continue;
          if (literal.kind <= Literal::negation)
            link(name(clause, literal.terms[i]), literal.name + "/" + std::to_string(i));
          if (literal.name == "=") link(name(clause, literal.terms[i]), name(clause, literal.terms[0]));
        }
      }
    }
    for (size_t clause = 0; clause < clauses_.size(); ++clause) {
      range_of_.emplace_back();
      for (size_t i = 0; i < 3; ++i)
        range_of_[clause][i] =
            &ranges_.try_emplace(root(name(clause, std::string(1, "XYZ"[i]))), constants_).first->second;
    }
  }

  void find_hypothetical_predicates() {
    for (size_t round = 0; round < clauses_.size(); ++round) {
      for (const auto& [head, body] : clauses_) {
        for (const Literal& literal : body) {
          if (literal.kind == Literal::negation || hypothetical_.contains(literal.name))
            hypothetical_.insert(head.name);
        }
      }
    }
  }

  static std::string values_text(const Literal& literal, const Values& values) {
    std::string text;
    for (const std::string& term : literal.terms) text += (text.empty() ? "" : ",") + value_of(term, values);
    return text;
  }

  int atom(const Literal& literal, const Values& values) {
    return atoms_.try_emplace(literal.name + " " + values_text(literal, values), atoms_.size()).first->second;
  }

  unsigned variables_of(size_t clause) const {
    unsigned all = variables_in(clauses_[clause].head);
    for (const Literal& literal : clauses_[clause].body) all |= variables_in(literal);
    return all;
  }

  void add_instances(size_t clause) {
    const auto choices = [&](unsigned variable) {
      return (variables_of(clause) & variable) != 0 ? window_.size() : 1;
    };
    for (size_t x = 0; x < choices(1); ++x) {
      for (size_t y = 0; y < choices(2); ++y) {
        for (size_t z = 0; z < choices(4); ++z) add_instance({clause, {window_[x], window_[y], window_[z]}});
      }
    }
  }

  void add_instance(Instance one) {
    const auto& [head, body] = clauses_[one.clause];
    const auto result_of = [&](const Literal& literal) {
      return literal.kind <= Literal::negation ? Result::holds : evaluate(literal, one.values);
    };
    for (size_t round = 0; round < 3; ++round) {
      for (const Literal& literal : body) {
        const bool is_fault = round == 0 && result_of(literal) == Result::fault;
        const bool passes_on = (variables_in(literal) & one.valueless) != 0;
        one.faulty = one.faulty || is_fault;
        if (literal.kind == Literal::assignment && (is_fault || passes_on))
          one.valueless |= variables_in(literal.terms[0]);
        if (literal.name == "=" && passes_on) one.valueless |= variables_in(literal);
      }
      if (!one.faulty) break;
    }
    for (const Literal& literal : body) {
      if ((variables_in(literal) & one.valueless) == 0 && result_of(literal) == Result::fails) return;
    }
    one.variables = variables_of(one.clause);
    one.head = atom(head, one.values);
    for (const Literal& literal : body)
      one.atoms.push_back(literal.kind <= Literal::negation ? atom(literal, one.values) : 0);
    instances_.push_back(std::move(one));
  }

  unsigned in_range(const Instance& one) const {
    unsigned known = 0;
    for (unsigned i = 0; i < 3; ++i) known |= range_of_[one.clause][i]->contains(one.values[i]) ? 1U << i : 0;
    return known & one.variables;
  }

  /// Whether the body can be solved with every hypothesis granted, if the caller gives these variables their
  /// values. A value outside its range must be computed, or come from the caller or a callee.
  bool could_fire(const Instance& one, unsigned given, bool tests_guards = true) const {
    const std::vector<Shape>& body = shapes_[one.clause];
    for (size_t i = 0; i < body.size(); ++i) {
      if (one.ignores(body[i])) continue;
      if (body[i].is_atom ? possible_[one.atoms[i]] == 0
                          : tests_guards && body[i].is_guard && possible_[one.atoms[i]] != 0)
        return false;
    }
    unsigned known = given | one.in_range;
    for (size_t round = 0; round < 4; ++round) {
      bool all = true;
      for (size_t i = 0; i < body.size(); ++i) {
        const Shape& literal = body[i];
        if (one.ignores(literal)) continue;
        unsigned bound = 0;
        for (size_t at = 0; at < literal.terms.size(); ++at)
          bound |= (literal.terms[at] & ~known) == 0 ? 1U << at : 0;
        const bool solved = literal.is_atom && (possible_[one.atoms[i]] >> bound & 1U) != 0;
        all = all && (solved || !literal.is_atom);
        if (!solved && !(literal.is_assignment && bound >= 6) && !(literal.is_equation && bound != 0))
          continue;
        for (const unsigned variable : literal.terms) known |= variable;
      }
      if ((known == one.variables || one.valueless != 0) && all) return true;
    }
    return false;
  }

  /// For each atom, a bit for each set of given arguments with which a call could find it.
  void find_possible_calls() {
    possible_.assign(atoms_.size(), 0);
    for (Instance& one : instances_) one.in_range = in_range(one);
    for (const bool hypothetical : {false, true}) {
      for (bool changed = true; std::exchange(changed, false);) {
        for (const Instance& one : instances_) {
          const Literal& head = clauses_[one.clause].head;
          if (one.faulty || is_hypothetical_[one.clause] != hypothetical) continue;
          for (unsigned arguments = 1U << head.terms.size(); arguments-- > 0;) {
            if ((possible_[one.head] >> arguments & 1U) != 0) continue;
            unsigned given = 0;
            for (size_t at = 0; at < head.terms.size(); ++at)
              given |= (arguments >> at & 1U) != 0 ? variables_in(head.terms[at]) : 0;
            if (!could_fire(one, given)) continue;
            possible_[one.head] |= 1U << arguments;
            changed = true;
          }
        }
      }
    }
  }

  bool grow_ranges() {
    find_possible_calls();
    std::vector<std::pair<std::set<std::string>*, std::string>> computed;
    for (const Instance& one : instances_) {
      for (const Literal& literal : clauses_[one.clause].body) {
        if (literal.kind != Literal::assignment || one.faulty || !could_fire(one, 0, false)) continue;
        const int target = literal.terms[0][0] - 'X';
        computed.emplace_back(range_of_[one.clause][target], one.values[target]);
      }
    }
    return std::ranges::count_if(computed,
                                 [](const auto& one) { return one.first->insert(one.second).second; }) > 0;
  }

  std::vector<Schema::Clause> clauses_;
  std::vector<std::string> window_;
  std::set<std::string> constants_;
  std::map<std::string, std::string> parent_;
  std::map<std::string, std::set<std::string>> ranges_;
  std::vector<std::array<std::set<std::string>*, 3>> range_of_;
  std::set<std::string> hypothetical_;
  std::vector<bool> is_hypothetical_;  ///< by clause
  std::vector<std::vector<Shape>> shapes_;
  std::map<std::string, int> atoms_;
  std::vector<Instance> instances_;
  std::vector<unsigned> possible_;
};

}  // namespace

Instances::Instances(const Schema& schema, const Schema::Body& query, Flavour flavour, int size, bool open) {
  Grounding(normal_clauses(schema, query), flavour, size, open).write_to(*this);
}

}  // namespace abduce::test
