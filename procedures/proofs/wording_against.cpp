// The sentences about all extensions, which say why none has the query.
#include <fmt/format.h>

#include <algorithm>

#include "procedures/proofs/wording.hpp"

namespace abduce::proofs {

std::string Wording::against(const Entry& entry) const {
  const Node& own = node(entry.node);
  switch (own.kind) {
    case Kind::unprovable:
    case Kind::indefensible: return impossible(entry);
    case Kind::attempt: return attempt(entry);
    case Kind::threat: return threat(own);
    case Kind::answerable: {
      const bool rules_out = own.literal.is_negative && is_assumable(own.literal);
      const std::string answer =
          rules_out ? "ruling out " + voice_.name(own.literal.opposite()) : voice_.name(own.literal);
      if (dispute_.is_by_denial(own))
        return fmt::format("It would violate {}; {} would answer that.", voice_.source(own), answer);
      if (is_framework())
        return fmt::format("{} attacks {}; {} would answer that.", voice_.names(own.body),
                           voice_.name(parent_of(entry)->literal), answer);
      return fmt::format("The attack{} needs {}; {} would answer that.", voice_.source("by", own),
                         voice_.names(own.body), answer);
    }
    case Kind::clash: return clash(own);
    case Kind::need:
      return fmt::format("{} {} {}.", voice_.names(own.body),
                         own.truth == Truth::yes ? "needs" : "may, for instance, rest on",
                         voice_.name(own.literal));
    case Kind::violation: return violation(entry);
    case Kind::blame: return own.text + ":";
    case Kind::culprit: {
      const Trace::Clause& clause = dispute_.clauses[own.clauses.at(0)];
      return clause.line == 0 ? clause.text : fmt::format("{}: {}", own.text, clause.text);
    }
    default: return "The query holds in some extensions, but each of them costs more than the cheapest.";
  }
}

std::string Wording::impossible(const Entry& entry) const {
  const Node& own = node(entry.node);
  const Dispute::Subject::Sort sort = dispute_.subject(own.literal).sort;
  const bool is_hypothesis = own.kind == Kind::indefensible;
  const bool is_defeat = !is_hypothesis && own.literal.is_negative;
  const std::string name = voice_.name(is_defeat ? own.literal.opposite() : own.literal);
  std::string state = is_defeat ? (is_framework() ? "be defeated" : "be ruled out")
                      : sort == Dispute::Subject::Sort::aggregate ? "hold"
                      : !is_hypothesis                            ? "be proved"
                      : has_arguments()                           ? "be accepted"
                                                                  : "be assumed";
  state = name + " cannot " + state;
  if (entry.through != none<Dispute::NodeId>) {
    const Dispute::Literal target{parent_of(entry)->literal.subject};
    const bool is_threat = node(entry.through).kind == Kind::threat;
    state = fmt::format("{} {} {}, {}{}", name, is_threat || has_arguments() ? "attacks" : "would attack",
                        voice_.name(target), is_threat ? "and" : "but", state.substr(name.size()));
  }
  if (entry.repeats != Entry::no_parent) return state + ": see above.";
  const auto has = [&](Kind kind) {
    return std::ranges::any_of(own.below, [&](Dispute::NodeId one) { return node(one).kind == kind; });
  };
  if (has(Kind::answerable))
    return state + ": each attack on it has an answer, but the answers cannot all stand beside it.";
  if (has(Kind::threat))
    return state + (has_arguments() ? ": it has no defence against an attack."
                                    : ": it has an attack without an answer.");
  if (is_hypothesis && own.literal.is_negative && !own.below.empty() &&
      !Dispute::is_about_all(node(own.below[0]).kind))
    return fmt::format("{}, since {} cannot be ruled out.", state, voice_.name(own.literal.opposite()));
  if (!own.below.empty() || own.is_cut || sort == Dispute::Subject::Sort::aggregate) return state + ".";
  if (is_hypothesis) return fmt::format("{}: no {} extension holds it.", state, dispute_.semantics);
  return state + (is_defeat        ? ": nothing attacks it."
                  : is_framework() ? ": it has no rule."
                                   : ": no clause matches it.");
}

std::string Wording::attempt(const Entry& entry) const {
  const Node& own = node(entry.node);
  const std::string source = voice_.source(own);
  const bool is_of_query = parent_of(entry) == nullptr || parent_of(entry)->kind != Kind::unprovable;
  const std::string start = is_of_query      ? "The query"
                            : source.empty() ? "It"
                                             : fmt::format("By {} it", source);
  const std::string needs =
      fmt::format("{} needs{} {}", start, own.is_example ? ", for instance," : "", voice_.names(own.body));
  const bool is_clash = !own.below.empty() && node(own.below[0]).kind == Kind::clash;
  if (own.obstacle == 0 || is_clash) return needs + ".";
  return fmt::format("{}. Of these, {} can hold, but:", needs,
                     voice_.names(std::span(own.body).first(own.obstacle)));
}

std::string Wording::threat(const Node& own) const {
  const std::string name = voice_.name({own.literal.subject});
  if (own.literal.is_negative && is_framework())
    return fmt::format("{} attacks {}.", voice_.names(own.body), name);
  if (dispute_.is_by_denial(own)) {
    return fmt::format("{} is forbidden by {}{}.", own.literal.is_negative ? name : "Leaving out " + name,
                       voice_.source(own), own.body.empty() ? "" : ", given " + voice_.names(own.body));
  }
  if (own.literal.is_negative)
    return fmt::format("{} is given{}, and so is not assumed.", name, voice_.source("by", own));
  if (voice_.has_phrase(own.literal)) return voice_.holds(own.literal) + grounds(own) + ".";
  return fmt::format("{} follows{}.", name, grounds(own));
}

std::string Wording::clash(const Node& own) const {
  const char* verb = has_arguments() ? "be accepted" : "hold";
  const std::span<const Dispute::Literal> before = std::span(own.body).first(own.body.size() - 1);
  return fmt::format("{} can {}, and so can {}, but not together.", voice_.names(before), verb,
                     voice_.name(own.body.back()));
}

std::string Wording::violation(const Entry& entry) const {
  const Node* parent = parent_of(entry);
  const bool is_first = parent == nullptr || parent->below[0] == entry.node;
  const char* start = is_first ? "That would" : "Apart from those, it would";
  return fmt::format(
      "{} violate {}:", start,
      node(entry.node).below.size() == 1 ? "this denial" : "one of these denials, whatever else is assumed");
}

}  // namespace abduce::proofs
