// The sentences about one extension.
#include "procedures/proofs/wording.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace abduce::proofs {

using Sort = Dispute::Subject::Sort;

std::string Wording::sentence(const Entry& entry) const {
  const Node& own = node(entry.node);
  if (Dispute::is_about_all(own.kind)) return against(entry);
  if (entry.repeats != Entry::no_parent) return voice_.label(own.literal) + ": see above.";
  switch (own.kind) {
    case Kind::claim: return claim(own);
    case Kind::test:
      return (own.truth == Truth::yes ? voice_.name(own.literal) + " holds" : voice_.fails(own.literal)) +
             ".";
    case Kind::assumption: return assumption(entry);
    case Kind::left_out: return voice_.name(own.literal) + " is not assumed.";
    case Kind::defeat:
      if (own.clauses.empty() || (is_framework() && own.body.size() == 1))
        return fmt::format("{} is defeated: {} attacks it.", voice_.name(own.literal),
                           voice_.names(own.body));
      return fmt::format("{} is ruled out{}.", voice_.name(own.literal), grounds(own));
    case Kind::failure: return fmt::format("{}: {}.", voice_.fails(own.literal), blocked(own, "it"));
    case Kind::undefined:
      return fmt::format("{} is undefined: neither {}.", voice_.name(own.literal),
                         has_arguments() ? "accepted nor defeated" : "proved nor ruled out");
    case Kind::attack: return attack(entry);
    case Kind::self_defeat: return "That argument itself attacks " + voice_.name(own.literal) + ".";
    case Kind::denials: return "No denial is violated.";
    case Kind::aggregate: {
      const bool is_last_need = parent_of(entry) != nullptr && parent_of(entry)->kind == Kind::attempt;
      return is_last_need && !own.is_certain && own.body.empty()
                 ? voice_.name(own.literal) + " rules this case out."
                 : aggregate(own);
    }
    default: return heading(entry);
  }
}

std::string Wording::heading(const Entry& entry) const {
  const Node& own = node(entry.node);
  const size_t count = own.below.size();
  const auto number = [&] {
    const std::vector<Dispute::NodeId>& all = parent_of(entry)->below;
    return std::ranges::find(all, entry.node) - all.begin() + 1;
  };
  switch (own.kind) {
    case Kind::example: return parent_of(entry) == nullptr ? "In the example:" : "For instance:";
    case Kind::counterexample: return "There is an extension in which:";
    case Kind::instances:
      return own.truth == Truth::yes && count == 0 ? "The query holds for all values of its variables."
                                                   : "The query has these instances.";
    case Kind::reasons:
      return own.truth == Truth::yes ? fmt::format("There are {} proofs.", count)
                                     : fmt::format("These are the first {} proofs.", count);
    case Kind::reason: return fmt::format("Proof {}:", number());
    case Kind::cases:
      return fmt::format("{} in every {} extension. {}", voice_.holds(own.literal), dispute_.semantics,
                         own.truth != Truth::yes ? fmt::format("These are the first {} cases.", count)
                         : count == 1            ? "One case covers them all."
                                                 : fmt::format("Each is one of {} cases.", count));
    case Kind::one_case:
      return fmt::format("Case {}: the extension has {}.", number(), voice_.names(own.body));
    default: return own.text;
  }
}

/// Such as " by line 3, from a, b".
std::string Wording::grounds(const Node& own) const {
  const std::string source = voice_.source(own);
  const auto has_phrase = [&](Dispute::Literal one) { return voice_.has_phrase(one); };
  if (has_phrase(own.literal) || std::ranges::any_of(own.body, has_phrase)) {
    return (source.empty() ? "" : " (" + source + ")") +
           (own.body.empty() ? "" : ", because " + voice_.claims(own.body));
  }
  return voice_.source("by", own) +
         (own.body.empty() ? ""
          : source.empty() ? " "
                           : ", ") +
         (own.body.empty() ? "" : "from " + voice_.names(own.body));
}

std::string Wording::claim(const Node& own) const {
  const Sort sort = dispute_.subject(own.literal).sort;
  if (sort == Sort::query) return fmt::format("The query {} holds.", voice_.name(own.literal));
  if (sort == Sort::violation) {
    return own.body.empty()
               ? fmt::format("Nothing can satisfy {}.", voice_.source(own))
               : fmt::format("{} is a violation of {}.", voice_.names(own.body), voice_.source(own));
  }
  if (voice_.source(own).empty() && !own.body.empty())
    return fmt::format("{} follows from {}.", voice_.name(own.literal), voice_.names(own.body));
  return voice_.holds(own.literal) + grounds(own) + ".";
}

std::string Wording::assumption(const Entry& entry) const {
  const Node& own = node(entry.node);
  const std::string name = voice_.name(own.literal);
  if (own.truth == Truth::undefined) return name + " is assumed, though not defended.";
  if (const Dispute::NodeId core = dispute_.core(entry.node); core != entry.node) {
    if (voice_.has_phrase(own.literal))
      return fmt::format("{}: {}.", voice_.label(own.literal), blocked(node(core), "that"));
    return fmt::format("{} can be assumed: {}.", name,
                       blocked(node(core), voice_.name(own.literal.opposite())));
  }
  const bool is_attacked =
      std::ranges::any_of(own.below, [&](Dispute::NodeId one) { return node(one).kind == Kind::attack; });
  if (has_arguments())
    return name + (is_attacked ? " is accepted: it is defended against every attack."
                               : " is accepted: nothing attacks it.");
  if (!own.body.empty()) return fmt::format("{} is assumed{}.", name, grounds(own));
  return name + (is_attacked      ? " can be assumed: every attack on it is answered."
                 : is_framework() ? " can be assumed: nothing attacks it."
                                  : " is assumed.");
}

/// Why an atom has no proof.
std::string Wording::blocked(const Node& failure, const std::string& subject) const {
  if (failure.below.empty() && !failure.is_cut)
    return fmt::format("no {} can give {}", is_framework() ? "rule" : "clause", subject);
  return fmt::format("every way to prove {} is blocked", subject);
}

std::string Wording::obstacle(const Node& attack) const {
  if (attack.below.empty()) return "that is not so";
  const Node& defence = node(attack.below[0]);
  if (defence.kind == Kind::remark) return defence.text;
  const std::string name = voice_.name(defence.literal);
  if (const Dispute::NodeId defeat = plain_defeat(dispute_, attack); defeat != none<Dispute::NodeId>)
    return fmt::format("{} attacks {}", voice_.names(defence.body), name);
  switch (defence.kind) {
    case Kind::left_out: return name + " is not assumed";
    case Kind::defeat: return name + " is ruled out";
    case Kind::undefined: return name + " is undefined";
    case Kind::self_defeat: return "that argument itself attacks " + name;
    case Kind::assumption:
      return defence.truth == Truth::undefined ? name + " is not defended" : voice_.holds(defence.literal);
    case Kind::failure:
      if (!defence.below.empty() || defence.is_cut || voice_.has_phrase(defence.literal))
        return voice_.fails(defence.literal);
      return fmt::format("no {} can give {}", is_framework() ? "rule" : "clause", name);
    default: break;
  }
  if (defence.truth == Truth::undefined) return name + " is undefined";
  if (defence.truth == Truth::no) return voice_.fails(defence.literal);
  const bool is_plain_fact =
      is_fact(dispute_, attack.below[0]) && !defence.clauses.empty() && !voice_.has_phrase(defence.literal);
  return is_plain_fact ? name + " is a fact" : voice_.holds(defence.literal);
}

std::string Wording::count_of_cases(const Entry& entry) {
  return fmt::format("{}{} case{}", entry.count, entry.is_rest ? " more" : "", entry.count == 1 ? "" : "s");
}

std::string Wording::attack(const Entry& entry) const {
  const Node& own = node(entry.node);
  const Node& target = node(dispute_.core(entries_[entry.parent].node));
  const bool is_denial = dispute_.is_by_denial(own);
  std::string why = obstacle(own);
  if (entry.count > 0) {
    return fmt::format("In {}{}, {}; for instance, {}.", count_of_cases(entry), voice_.source("of", own),
                       is_denial ? "a literal is false" : "the body is blocked", why);
  }
  if (own.is_example) why = "that is never so; for instance, " + why;
  const std::string needs = voice_.names(own.body);
  if (dispute_.subject(target.literal).sort == Sort::query)
    return fmt::format("The query needs {}, but {}.", needs, why);
  if (own.literal) {
    return fmt::format("{} would attack it{}, from {}, but {}.", voice_.name(own.literal),
                       voice_.source("by", own), needs, why);
  }
  if (is_framework() && is_assumable(target.literal)) {
    return fmt::format("{} {} {}, but {}.", needs, has_arguments() ? "attacks" : "would attack",
                       voice_.name(target.literal), why);
  }
  if (is_denial) {
    const bool says_it_twice = own.body.size() == 1 && own.truth == Truth::no &&
                               dispute_.subject(own.body[0]).sort == Sort::aggregate;
    return fmt::format("{} would violate {}, but {}.", needs, voice_.source(own),
                       says_it_twice ? "that is not so" : why);
  }
  if (own.body.size() == 1 && own.body[0] == target.literal && is_assumable(target.literal))
    return "It could be assumed, but " + why + ".";
  const std::string source = voice_.source(own);
  return source.empty() ? fmt::format("It needs {}, but {}.", needs, why)
                        : fmt::format("By {} it needs {}, but {}.", source, needs, why);
}

std::string Wording::aggregate(const Node& own) const {
  const std::string state = own.truth == Truth::yes  ? voice_.holds(own.literal)
                            : own.truth == Truth::no ? voice_.fails(own.literal)
                                                     : voice_.name(own.literal) + " is undefined";
  if (!own.is_certain)
    return own.body.empty() ? state + "." : fmt::format("{}, given {}.", state, voice_.names(own.body));
  // A member need not come from an atom, so there may be some although the body is empty.
  return own.body.empty() ? state + ", whatever is assumed."
                          : fmt::format("{}, since its members come from {}.", state, voice_.names(own.body));
}

}  // namespace abduce::proofs
