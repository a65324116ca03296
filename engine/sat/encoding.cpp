#include "engine/sat/encoding.hpp"

#include <algorithm>

#include "engine/base/graph.hpp"
#include "engine/base/log.hpp"

namespace abduce {
namespace {

constexpr Lit no_literal{0};

}  // namespace

Encoding::Encoding(const GroundProgram& program, Sets sets, Atom denied, Budget& budget, unsigned threads)
    : program_(program),
      sets_(sets),
      denied_(denied),
      budget_(budget),
      occurrences_(program),
      sat_(budget, threads),
      known_{AtomSet(program.atom_count()), AtomSet(program.atom_count())},
      total_(program.atom_count(), sets == Sets::stable),
      alias_(program.atom_count()),
      assumed_(program.atom_count(), no_literal) {
  const Phase phase(budget, "encoding", [&] {
    return fmt::format("{} rules, {} variables", program.rule_count(), sat_.variable_count());
  });
  if (sets != Sets::conflict_free) known_ = find_undefendable(program, occurrences_, budget);
  log_detail("{} of {} hypotheses cannot be defended",
             std::count(known_.always_possible.begin(), known_.always_possible.end(), true),
             program.atom_count());
  if (sets == Sets::around_preferred) find_total_atoms();
  assign_variables();
  const auto encode = [&](Atom atom) {
    if (atom != denied || total_[atom]) complete(derived_, atom, true);
    if (sets == Sets::conflict_free) {
      sat_.add({~assumed(atom), ~derived(atom)});
    } else if (!total_[atom]) {
      sat_.add({~derived(atom), possible_.value[atom]});
      if (sets == Sets::admissible) sat_.add({~assumed(atom), ~possible_.value[atom]});
      if (!known_.always_possible[atom]) complete(possible_, atom, sets != Sets::admissible);
    }
  };
  // What the denials settle outright makes the later clauses shorter, and the sums simpler.
  if (denied != none<Atom>) encode(denied);
  for (const bool sums : {false, true}) {
    for (const Atom atom : program.atoms()) {
      if (!alias_[atom] && atom != denied && program.is_sum(atom) == sums) encode(atom);
    }
  }
}

/// An atom that depends on no odd loop is true or false in every preferred extension (Dung's theorem 3), so
/// one variable serves both layers. This is what proves a claim by cases without visiting each extension.
void Encoding::find_total_atoms() {
  total_.assign(program_.atom_count(), true);
  const auto mark_dependents = [&](Atom start) {
    total_[start] = false;
    for (std::vector<Atom> partial{start}; !partial.empty();) {
      const Atom atom = partial.back();
      partial.pop_back();
      for (const bool negative : {false, true}) {
        for (const RuleId rule : occurrences_({atom, negative})) {
          if (total_[program_.head(rule)]) partial.push_back(program_.head(rule));
          total_[program_.head(rule)] = false;
        }
      }
    }
  };
  // An atom that is neither derivable nor refutable shows an odd loop, with no need to build the graph.
  for (const Atom atom : program_.atoms()) {
    if (total_[atom] && known_.always_possible[atom] && known_.never_derived[atom]) mark_dependents(atom);
  }
  SignedGraph graph(program_.atom_count());
  for (const RuleId rule : program_.rules()) {
    if (!total_[program_.head(rule)]) continue;
    for (const GroundLiteral literal : program_.body(rule)) {
      graph.add(index(program_.head(rule)), index(literal.atom()), literal.negative());
    }
  }
  const auto odd = graph.on_odd_loop();
  for (const Atom atom : program_.atoms()) {
    if (total_[atom] && odd[index(atom)]) mark_dependents(atom);
  }
}

/// An atom whose only rule has one literal is that literal, and needs no variable.
void Encoding::assign_variables() {
  derived_.value.assign(program_.atom_count(), no_literal);
  possible_.value.assign(program_.atom_count(), no_literal);
  const auto may_alias = [&](Atom atom) {
    const RuleId rule = program_.only_rule(atom);
    if (sets_ == Sets::conflict_free || sets_ == Sets::admissible || atom == denied_) return false;
    if (rule == none<RuleId> || program_.body(rule).size() != 1) return false;
    const Atom other = program_.body(rule)[0].atom();
    const bool same = !program_.body(rule)[0].negative();
    // What is known about the atom must be known about the literal too.
    return known_.always_possible[atom] == (same ? known_.always_possible : known_.never_derived)[other] &&
           known_.never_derived[atom] == (same ? known_.never_derived : known_.always_possible)[other];
  };
  std::vector<Atom> chain;
  for (Atom atom : program_.atoms()) {
    for (; derived(atom) == no_literal && !alias_[atom] && may_alias(atom);
         atom = program_.body(program_.only_rule(atom))[0].atom()) {
      alias_[atom] = true;
      chain.push_back(atom);
    }
    if (derived(atom) == no_literal) assign_fresh(atom);  // the end of the chain, or where it closes a circle
    for (; !chain.empty(); chain.pop_back()) {
      if (alias_[chain.back()])
        assign_alias(chain.back(), program_.body(program_.only_rule(chain.back()))[0]);
    }
  }
}

void Encoding::assign_fresh(Atom atom) {
  alias_[atom] = false;
  const bool always = known_.always_possible[atom];
  const bool never = known_.never_derived[atom];
  Lit& derived = derived_.value[atom];
  Lit& possible = possible_.value[atom];
  if (atom == denied_) {
    if (always) sat_.add({});
    possible = derived = Lit::constant(false);
  } else if (total_[atom]) {
    if (always && never) sat_.add({});
    possible = derived = always || never ? Lit::constant(always) : sat_.fresh();
  } else {
    // The solver tries `true` first. This way round, that leads to large sets.
    derived = never ? Lit::constant(false) : sat_.fresh();
    possible = always ? Lit::constant(true) : ~sat_.fresh();
  }
  const bool chosen = sets_ == Sets::conflict_free || sets_ == Sets::admissible;
  assumed_[atom] = chosen ? sat_.fresh() : ~possible;
}

void Encoding::assign_alias(Atom atom, GroundLiteral literal) {
  derived_.value[atom] = literal_in(derived_, literal);
  possible_.value[atom] = literal_in(possible_, literal);
  assumed_[atom] = ~possible_.value[atom];
}

Lit Encoding::literal_in(const Layer& layer, GroundLiteral literal) const {
  if (!literal.negative()) return layer.value[literal.atom()];
  return &layer == &derived_ ? assumed(literal.atom()) : ~derived(literal.atom());
}

Lit Encoding::body_in(Layer& layer, RuleId rule) {
  const auto body = program_.body(rule);
  Lit only = Lit::constant(true);
  uint32_t open = 0;
  for (const GroundLiteral literal : body) {
    const Lit value = literal_in(layer, literal);
    if (value == Lit::constant(false)) return value;
    if (value != Lit::constant(true)) only = value, ++open;
  }
  if (open <= 1) return only;
  if (layer.body.empty()) layer.body.assign(program_.rule_count(), no_literal);
  if (layer.body[rule] == no_literal) {
    layer.body[rule] = sat_.fresh();
    clause_.assign(1, layer.body[rule]);
    for (const GroundLiteral literal : body) {
      sat_.add({~layer.body[rule], literal_in(layer, literal)});
      clause_.push_back(~literal_in(layer, literal));
    }
    sat_.add(clause_);
  }
  return layer.body[rule];
}

/// Each body implies the atom; if it must be `supported`, the atom implies one of them.
void Encoding::complete(Layer& layer, Atom atom, bool supported) {
  if (program_.is_sum(atom)) return complete_sum(layer, atom, supported);
  const Lit head = layer.value[atom];
  const RuleId only = program_.only_rule(atom);
  const bool names_bodies = supported && head != Lit::constant(false) && only == none<RuleId>;
  supports_.assign(1, ~head);
  for (const RuleId rule : program_.rules(atom)) {
    if (names_bodies) {
      supports_.push_back(body_in(layer, rule));
      sat_.add({~supports_.back(), head});
      continue;
    }
    clause_.assign(1, head);
    for (const GroundLiteral literal : program_.body(rule)) {
      clause_.push_back(~literal_in(layer, literal));
      if (supported && rule == only) sat_.add({~head, ~clause_.back()});
    }
    sat_.add(clause_);
  }
  if (names_bodies) sat_.add(supports_);
}

void Encoding::complete_sum(Layer& layer, Atom sum, bool supported) {
  std::vector<Weighted> inputs;
  for (const RuleId rule : program_.rules(sum))
    inputs.push_back({body_in(layer, rule), program_.weight(rule)});
  if (supported) sat_.add_sum(layer.value[sum], inputs, program_.bound(sum));
  for (Weighted& input : inputs) input.weight = -input.weight;
  sat_.add_sum(~layer.value[sum], std::move(inputs), 1 - program_.bound(sum));
}

bool Encoding::is_founded() {
  return !has_loops_ ||
         (!exclude_unfounded(derived_) && !(sets_ == Sets::complete && exclude_unfounded(possible_)));
}

bool Encoding::solve(std::span<const Lit> assumptions) {
  budget_.set_phase("searching");
  while (sat_.solve(assumptions)) {
    if (is_founded()) return true;
  }
  return false;
}

bool Encoding::find_listed() {
  while (sat_.find_listed()) {
    if (is_founded()) return true;
  }
  return false;
}

/// Adds a loop clause for each smallest set of atoms that the model holds true only for one another's sake.
bool Encoding::exclude_unfounded(Layer& layer) {
  const auto holds = [&](GroundLiteral literal) { return sat_.value(literal_in(layer, literal)); };
  AtomSet granted(program_.atom_count());
  for (const Atom atom : program_.atoms()) granted[atom] = holds({atom, true});
  const auto reason = derive(program_, occurrences_, granted);
  std::vector<Atom> unfounded;
  IdVector<Atom, uint32_t> vertex(program_.atom_count(), UINT32_MAX);
  for (const Atom atom : program_.atoms()) {
    if (!holds({atom, false}) || reason[atom] != none<RuleId>) continue;
    vertex[atom] = unfounded.size();
    unfounded.push_back(atom);
  }
  if (unfounded.empty()) return false;

  // One unfounded atom in each true body explains why that body is no support. Few edges make small loops.
  Graph graph{static_cast<uint32_t>(unfounded.size())};
  for (const Atom atom : unfounded) {
    for (const RuleId rule : program_.rules(atom)) {
      const auto body = program_.body(rule);
      if (!std::all_of(body.begin(), body.end(), holds)) continue;
      uint32_t least = UINT32_MAX;
      for (const GroundLiteral literal : body) {
        if (!literal.negative()) least = std::min(least, vertex[literal.atom()]);
      }
      assert((least != UINT32_MAX || program_.is_sum(atom)) &&
             "a true body of founded atoms would have founded its head");
      if (least != UINT32_MAX) graph.edges.emplace_back(vertex[atom], least);
    }
  }
  const auto component = graph.components();
  std::vector<std::vector<Atom>> loops(unfounded.size());
  for (const Atom atom : unfounded) loops[component[vertex[atom]]].push_back(atom);
  for (const auto& [from, to] : graph.edges) {
    if (component[from] != component[to]) loops[component[from]].clear();
  }
  for (uint32_t number = 0; number < loops.size(); ++number) {
    if (loops[number].empty()) continue;
    const auto inside = [&](GroundLiteral literal) {
      return !literal.negative() && vertex[literal.atom()] != UINT32_MAX &&
             component[vertex[literal.atom()]] == number;
    };
    std::vector<Lit> supports{~sat_.fresh()};
    for (const Atom atom : loops[number]) {
      sat_.add({~layer.value[atom], ~supports[0]});
      for (const RuleId rule : program_.rules(atom)) {
        const auto body = program_.body(rule);
        if (std::none_of(body.begin(), body.end(), inside)) supports.push_back(body_in(layer, rule));
      }
    }
    sat_.add(supports);
  }
  log_detail("a model has {} unfounded atoms", unfounded.size());
  return true;
}

}  // namespace abduce
