// The ground rules, as they are collected and then handed to the core.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "parser/clingo/grounding/join.hpp"

namespace abduce::clingo {

/// A ground literal. Without an atom it is a constant.
struct OutputLiteral {
  Term atom;
  bool is_negative = false;

  static constexpr OutputLiteral constant(bool value) { return {{}, !value}; }
  auto operator<=>(const OutputLiteral&) const = default;
};

constexpr OutputLiteral always = OutputLiteral::constant(true);
constexpr OutputLiteral never = OutputLiteral::constant(false);

class Sums;

class Output {
 public:
  explicit Output(Instantiation& state);
  ~Output();

  /// A body may hold constants. A denial has no head.
  void add_rule(Term head, std::span<const OutputLiteral> body, Location location);
  void add_rule(Term head, std::initializer_list<OutputLiteral> body, Location location) {
    add_rule(head, std::span(body.begin(), body.size()), location);
  }
  void add_choice(Term head, std::span<const OutputLiteral> body, Location location);
  /// One of the disjuncts holds. Each is a literal under a condition.
  void add_disjunction(std::span<const std::pair<OutputLiteral, OutputLiteral>> disjuncts,
                       std::span<const OutputLiteral> body, Location location);

  /// A new atom that stands for a part of an aggregate, and that explanations pass over.
  Term new_part();
  bool is_part(Term atom) const { return state_.terms.functor(atom) == part_; }
  /// These make a part where the result is no literal that is there already.
  OutputLiteral all_of(std::span<const OutputLiteral> literals, Location location);
  OutputLiteral any_of(std::span<const OutputLiteral> literals, Location location);
  OutputLiteral negation(OutputLiteral literal, Location location);

  /// The rules made for `atom` are only right if it does not depend, without `not`, on itself by way of
  /// `input`.
  void forbid_recursion(Term atom, Term input, Location location) {
    suspects_.push_back({atom, input, location});
  }
  /// Whether rules should still keep the facts in their bodies, for the sake of explanations.
  bool keeps_facts() const { return rules_.size() < most_rules_with_facts; }

  /// Whether two atoms of one disjunction depend positively on each other. Throws Error for recursion that
  /// was forbidden. The first call decides.
  bool has_head_cycle() {
    return has_head_cycle_ ? *has_head_cycle_ : has_head_cycle_.emplace(find_head_cycle());
  }
  Sums& sums() { return *sums_; }
  /// Gives the program its clauses.
  void finish();

 private:
  static constexpr size_t most_rules_with_facts = 5000;

  struct GroundRule {
    enum Kind : uint8_t { normal, choice, shifted };
    Term head;
    uint32_t end;  ///< of its body, which starts where that of the rule before ends
    Location location;
    Kind kind;
  };
  struct Disjunction {
    std::vector<Term> atoms;
    std::vector<OutputLiteral> body;
    Location location;
    bool is_plain;  ///< it has no other disjuncts, and no conditions
  };
  struct Suspect {
    Term atom;
    Term input;
    Location location;
  };

  void store(GroundRule::Kind kind, Term head, std::span<const OutputLiteral> body, Location location);
  std::span<const OutputLiteral> body_of(size_t rule) const;
  bool find_head_cycle();
  std::span<const Literal> literals_of(std::span<const OutputLiteral> body, Location location);
  void write(const GroundRule& rule, std::span<const OutputLiteral> body, bool is_general);
  void write_general(std::vector<Literal> head, std::span<const OutputLiteral> body, Location location);

  Instantiation& state_;
  Program& program_ = state_.program;
  std::unique_ptr<Sums> sums_;
  std::optional<bool> has_head_cycle_;
  Functor part_;
  Functor failure_;
  int64_t parts_ = 0;
  TermMap<bool> has_failure_;
  std::vector<GroundRule> rules_;
  std::vector<OutputLiteral> bodies_;
  std::vector<Disjunction> disjunctions_;
  std::vector<Suspect> suspects_;
  std::vector<Literal> literals_;
};

}  // namespace abduce::clingo
