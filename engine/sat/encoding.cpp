#include "engine/sat/encoding.hpp"

#include <algorithm>

#include "engine/base/graph.hpp"
#include "engine/base/log.hpp"
#include "engine/ground/positive_loops.hpp"
#include "engine/sat/loops.hpp"

namespace abduce {
namespace {

constexpr Lit no_literal{0};

}  // namespace

Encoding::Encoding(const GroundProgram& program, Sets sets, Atom denied, Budget& budget, unsigned threads)
    : program_(program),
      sets_(sets),
      denied_(denied),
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
  forbid_unfounded_sets();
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
    derived = Lit::constant(false);
    possible = derived;
  } else if (total_[atom]) {
    if (always && never) sat_.add({});
    derived = always || never ? Lit::constant(always) : sat_.fresh();
    possible = derived;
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
    if (value == Lit::constant(true)) continue;
    only = value;
    ++open;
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

/// An atom that is possible without need only makes a set weaker, so that matters to complete sets alone.
void Encoding::forbid_unfounded_sets() {
  const auto component = positive_components(program_, occurrences_, [](RuleId /*rule*/) { return true; });
  if (component.empty()) return;
  Loops loops;
  add_loops(derived_, component, loops);
  if (sets_ == Sets::complete) add_loops(possible_, component, loops);
  sat_.forbid(std::move(loops));
}

void Encoding::add_loops(Layer& layer, const IdVector<Atom, uint32_t>& component, Loops& loops) {
  constexpr uint32_t no_node = UINT32_MAX;
  // A false atom makes the bodies false that have it, and one that is always possible needs no support.
  const auto needs_node = [&](Atom atom) {
    return layer.value[atom] != Lit::constant(false) &&
           (&layer == &derived_ || !known_.always_possible[atom]);
  };
  const auto is_inner = [&](GroundLiteral literal, Atom head) {
    return !literal.negative() && component[literal.atom()] == component[head] && needs_node(literal.atom());
  };
  IdVector<Atom, uint32_t> node(program_.atom_count(), no_node);
  for (const Atom atom : program_.atoms()) {
    const auto is_on_loop = [&](RuleId rule) { return is_inner({atom, false}, program_.head(rule)); };
    if (std::ranges::any_of(occurrences_.positive(atom), is_on_loop))
      node[atom] = loops.add_node(layer.value[atom]);
  }
  std::vector<uint32_t> inner;
  for (const RuleId rule : program_.rules()) {
    const Atom head = program_.head(rule);
    if (node[head] == no_node) continue;
    const Lit body = rule == program_.only_rule(head) ? layer.value[head] : body_in(layer, rule);
    if (body == Lit::constant(false)) continue;
    inner.clear();
    assert(!program_.is_sum(head));
    for (const GroundLiteral literal : program_.body(rule)) {
      if (is_inner(literal, head)) inner.push_back(node[literal.atom()]);
    }
    loops.add_support(node[head], body, inner);
  }
}

}  // namespace abduce
