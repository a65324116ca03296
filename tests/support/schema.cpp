#include "tests/support/schema.hpp"

#include <algorithm>
#include <random>
#include <set>
#include <utility>

namespace abduce::test {
namespace {

using Literal = Schema::Literal;

/// Makes several choices from one gene. The gene 0 takes the first of each, so shrinking simplifies.
class Dice {
 public:
  explicit Dice(int gene) : state_(gene) {}

  size_t below(size_t count) {
    state_ = state_ * 0x9E3779B97F4A7C15U;
    state_ ^= state_ >> 29U;
    return (state_ >> 8U) % count;
  }
  std::string among(const std::vector<std::string>& choices) { return choices[below(choices.size())]; }

 private:
  uint64_t state_;
};

std::string random_term(Dice& dice, Flavour flavour) {
  if (flavour == Flavour::arithmetic)
    return dice.among({"X", "X", "X", "X", "Y", "Y", "Y", "Y", "Z", "1", "2"});
  if (flavour == Flavour::names) return dice.among({"X", "X", "X", "X", "Y", "Y", "Y", "Z", "a", "1"});
  return dice.among({"X", "X", "X", "Y", "a", "a", "1", "f(a)", "f(X)"});
}

Literal random_atom(Dice& dice, const std::vector<std::string>& predicates, Flavour flavour) {
  Literal atom{Literal::atom, dice.among(predicates)};
  const int arity = atom.name == "s" ? 0 : atom.name == "r" ? 2 : 1;
  for (int i = 0; i < arity; ++i) atom.terms.push_back(random_term(dice, flavour));
  return atom;
}

Literal random_arithmetic(Dice& dice) {
  const std::string target = dice.among({"Y", "Y", "Y", "Z"});
  const std::string input = target == "Y" ? "X" : dice.among({"X", "Y"});
  switch (dice.below(9)) {
    case 0:
    case 1: return {Literal::assignment, "+", {dice.among({"X", "Y"}), "2", dice.among({"1", "3"})}};
    case 2: return {Literal::assignment, "+", {target, input, "1"}};
    case 3: return {Literal::assignment, "-", {target, input, "1"}};
    case 4: return {Literal::assignment, "//", {target, "4", input}};
    default:
      return {Literal::comparison,
              dice.among({">", ">", "<", "=\\="}),
              {dice.among({"X", "Y"}), dice.among({"0", "2", "2", "X"})}};
  }
}

Literal random_literal(int gene, Flavour flavour) {
  Dice dice(gene);
  const size_t kind = dice.below(20);
  if (kind >= 18)
    return {
        Literal::comparison, kind == 18 ? "\\=" : "=", {dice.among({"X", "Y"}), random_term(dice, flavour)}};
  if (kind >= 11 && flavour == Flavour::arithmetic) return random_arithmetic(dice);
  Literal literal =
      random_atom(dice, {"h", "h", "h", "h", "h", "p", "p", "q", "q", "n", "n", "n", "r", "s", "g"}, flavour);
  if (dice.below(4) == 3) literal.kind = Literal::negation;
  return literal;
}

}  // namespace

std::string Schema::Literal::text() const {
  if (kind == assignment) return terms[0] + " is " + terms[1] + " " + name + " " + terms[2];
  if (kind == comparison) return terms[0] + " " + name + " " + terms[1];
  std::string all = std::string(retractible ? "retractible " : "") + (kind == negation ? "not " : "") + name;
  for (size_t i = 0; i < terms.size(); ++i) all += (i == 0 ? "(" : ",") + terms[i];
  return terms.empty() ? all : all + ")";
}

std::string text_of(const Schema::Body& body) {
  std::string all;
  for (const Literal& literal : body) all += (all.empty() ? "" : ", ") + literal.text();
  return all;
}

std::string Schema::text() const {
  std::string all = "#abducible h/1. #default g/1.\n";
  for (const auto& [head, body] : clauses)
    all += head.text() + (body.empty() ? "" : " :- " + text_of(body)) + ".\n";
  return all;
}

std::string Schema::clpfd_text() const {
  Schema other = *this;
  for (Clause& clause : other.clauses) {
    for (const Literal& literal : std::exchange(clause.body, {})) {
      const std::string sum = "Sum" + std::to_string(clause.body.size());
      const auto& terms = literal.terms;
      if (literal.kind == Literal::assignment) {
        clause.body.push_back(
            {Literal::comparison, "=", {sum, terms[1] + " " + literal.name + " " + terms[2]}});
        clause.body.push_back({Literal::comparison, "#=", {sum, terms[0]}});
        continue;
      }
      std::string& name = clause.body.emplace_back(literal).name;
      {
        if (name == "<" || name == ">") name.insert(0, "#");
        if (name == "=\\=") name = "#\\=";
      }
    }
  }
  return ":- use_module(library(clpfd)).\n" + other.text();
}

Schema Schema::bounded() const {
  Schema other = *this;
  for (Clause& clause : other.clauses) {
    std::set<std::string> variables;
    for (const Literal& literal : clause.body) {
      std::set<std::string> own;
      std::ranges::copy_if(literal.terms, std::inserter(own, own.end()),
                           [](const std::string& term) { return term[0] >= 'X' && term[0] <= 'Z'; });
      if (literal.kind >= Literal::assignment && own.size() > 1 && literal.name != "=" &&
          literal.name != "\\=")
        variables.merge(own);
    }
    for (const std::string& variable : variables) {
      clause.body.push_back({Literal::comparison, ">", {variable, "-2"}});
      clause.body.push_back({Literal::comparison, "<", {variable, "6"}});
    }
  }
  return other;
}

Schema Schema::shuffled(unsigned seed) const {
  std::mt19937 chance(seed);
  Schema other = *this;
  std::shuffle(other.clauses.begin(), other.clauses.end(), chance);
  for (Clause& clause : other.clauses) std::shuffle(clause.body.begin(), clause.body.end(), chance);
  for (Body& query : other.queries) std::shuffle(query.begin(), query.end(), chance);
  return other;
}

Schema random_schema(const Genes& genes, Flavour flavour) {
  const bool numbers = flavour == Flavour::arithmetic;
  const auto atom = [](const char* name, std::vector<std::string> terms) {
    return Literal{Literal::atom, name, std::move(terms)};
  };
  const std::string term = flavour == Flavour::function_symbols ? "f(a)" : "1";
  Schema schema;
  schema.clauses.push_back({atom("n", {numbers ? "2" : term})});
  schema.clauses.push_back({atom("n", {genes[0][0] % 8 == 7 || !numbers ? "a" : "0"})});
  for (const auto& row : genes) {
    Dice dice(row[0]);
    Schema::Clause clause;
    for (size_t i = 1; i < row.size(); ++i) clause.body.push_back(random_literal(row[i], flavour));
    const size_t kind = clause.body.empty() ? 0 : dice.below(10);
    if (kind < 7) {
      clause.head = random_atom(dice, {"s", "s", "p", "p", "q", "q", "r"}, flavour);
    } else {  // a denial, which is only of interest if it can be avoided
      clause.body.push_back(atom("h", {dice.among({"X", "Y"})}));
      clause.body.back().retractible = kind == 9;
    }
    schema.clauses.push_back(std::move(clause));
  }
  const Literal computed{Literal::assignment, "+", {"Y", "2", "3"}};
  schema.queries = {{atom("s", {})}, {{Literal::negation, "s"}}, {atom("p", {"X"})}};
  schema.queries.push_back({atom("q", {term}), atom("h", {numbers ? "2" : "a"})});
  if (numbers) schema.queries.push_back({computed, atom("h", {"Y"}), {Literal::negation, "q", {"Y"}}});
  if (flavour == Flavour::function_symbols)
    schema.queries.push_back({atom("h", {"f(a)"}), atom("h", {"f(1)"})});
  return schema;
}

}  // namespace abduce::test
