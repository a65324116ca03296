// A node and a step for each entry of a dispute's outline.
#include <fmt/format.h>

#include <algorithm>

#include "engine/base/strings.hpp"
#include "procedures/proofs/render.hpp"
#include "procedures/proofs/wording.hpp"

namespace abduce::proofs {
namespace {

constexpr size_t nodes_on_a_slide = 32;

class Painter {
 public:
  Painter(const Dispute& dispute, std::vector<Entry> entries)
      : dispute_(dispute), entries_(std::move(entries)) {}

  Trace run() {
    trace_.clauses = dispute_.clauses;
    trace_.cites_lines = dispute_.wording == Dispute::Wording::program;
    trace_.truncated = dispute_.truncated || entries_.size() > Trace::max_nodes;
    for (const Entry& entry : std::span(entries_).first(std::min<size_t>(entries_.size(), Trace::max_nodes)))
      images_.push_back(add(entry));
    return std::move(trace_);
  }

 private:
  using Kind = Dispute::Kind;
  using Mark = Trace::Mark;
  using Junction = Trace::Junction;

  const Dispute::Node& node(Dispute::NodeId id) const { return dispute_.nodes[id]; }
  static Trace::ClauseId clause_of(const Dispute::Node& one) {
    return one.clauses.empty() ? none<Trace::ClauseId> : one.clauses.back();
  }

  /// The caption says what a heading would, so a heading with a proof below it gets no node.
  bool is_heading(const Dispute::Node& own) const {
    return own.kind == Kind::example || own.kind == Kind::counterexample ||
           (own.kind == Kind::remark && !own.below.empty());
  }

  Trace::NodeId add(const Entry& entry) {
    const Dispute::Node& own = node(entry.node);
    Trace::Edge edge = edge_to(entry);
    if (is_heading(own)) return edge.from;
    edge.to = trace_.nodes.add(entry.repeats == Entry::no_parent ? drawn(entry) : repeated(entry));
    const bool has_parent = edge.from != none<Trace::NodeId>;
    trace_.steps.push_back(
        {.rule = rule_of(entry),
         .sentence = wording_.sentence(entry),
         .node = edge.to,
         .edge = has_parent ? trace_.edges.add(edge) : none<Trace::EdgeId>,
         .clause = entry.repeats == Entry::no_parent ? clause_of(own) : none<Trace::ClauseId>});
    return edge.to;
  }

  std::string rule_of(const Entry& entry) const {
    const Dispute::Node& own = node(entry.node);
    if (entry.repeats != Entry::no_parent) return "again";
    if (own.kind == Kind::one_case) return "case";
    if (own.kind == Kind::attack || own.kind == Kind::threat || own.kind == Kind::answerable) return "attack";
    if (Dispute::is_about_all(own.kind)) return "why not";
    if (own.truth == Truth::undefined) return "undefined";
    return own.kind == Kind::claim || own.kind == Kind::defeat || own.kind < Kind::claim ? "proof"
                                                                                         : "defence";
  }

  Trace::Edge edge_to(const Entry& entry) const {
    if (entry.parent == Entry::no_parent) return {none<Trace::NodeId>};
    const Dispute::Node& own = node(entry.node);
    const Dispute::Node& parent = node(entries_[entry.parent].node);
    Trace::Edge edge{.from = images_[entry.parent]};
    const bool is_on_hypothesis = parent.kind == Kind::assumption || parent.kind == Kind::denials ||
                                  parent.kind == Kind::indefensible ||
                                  (parent.kind == Kind::undefined && dispute_.subject(parent.literal).sort ==
                                                                         Dispute::Subject::Sort::assumable);
    const bool is_challenge =
        own.kind == Kind::attack || own.kind == Kind::threat || own.kind == Kind::answerable;
    if ((is_challenge && is_on_hypothesis) || (parent.kind == Kind::attack && parent.truth == Truth::no) ||
        parent.kind == Kind::defeat || own.kind == Kind::culprit || entry.through != none<Dispute::NodeId>)
      edge.link = Trace::Link::attack;
    if (is_challenge || own.kind == Kind::attempt || own.kind == Kind::culprit) {
      edge.clause = clause_of(own);
    } else if (parent.kind == Kind::claim || parent.kind == Kind::defeat || parent.kind == Kind::assumption) {
      edge.clause = clause_of(parent);
    }
    if (own.kind == Kind::one_case || own.kind == Kind::reason) {
      edge.rule = fmt::format("{} {}", own.kind == Kind::reason ? "proof" : "case",
                              std::ranges::find(parent.below, entry.node) - parent.below.begin() + 1);
    }
    return edge;
  }

  /// An edge to the first node would have to cross the picture.
  Trace::Node repeated(const Entry& entry) const {
    return {.literals = {voice_.label(node(entry.node).literal)}, .goal = false, .detail = "↑ see above"};
  }

  Trace::Node labelled(const Entry& entry, Mark mark, std::string note, Junction junction) const {
    Trace::Node made{.literals = {voice_.label(node(entry.node).literal)},
                     .goal = false,
                     .mark = mark,
                     .note = std::move(note),
                     .junction = junction};
    if (!entry.given.empty()) made.detail = "given " + joined(voice_.labels(entry.given));
    return made;
  }

  static Trace::Node plain(std::string text, Mark mark = Mark::plain, std::string note = "") {
    return {.literals = {std::move(text)}, .goal = false, .mark = mark, .note = std::move(note)};
  }

  Trace::Node drawn(const Entry& entry) const {
    const Dispute::Node& own = node(entry.node);
    const Dispute::Node& core = node(dispute_.core(entry.node));
    const bool is_leaf = entry.given.size() == core.below.size() && !core.is_cut;
    if (Dispute::is_about_all(own.kind)) return drawn_against(entry);
    switch (own.kind) {
      case Kind::claim:
        return labelled(entry, is_leaf ? Mark::success : Mark::plain,
                        is_leaf && trace_.cites_lines ? voice_.source(own) : "", Junction::all);
      case Kind::test:
        return labelled(entry, own.truth == Truth::yes ? Mark::success : Mark::failure,
                        own.truth == Truth::yes ? "" : "false", {});
      case Kind::assumption:
        if (own.truth == Truth::undefined) return labelled(entry, Mark::active, "not defended", {});
        if (&core == &own)
          return labelled(entry, Mark::success,
                          dispute_.wording == Dispute::Wording::program ? "assumed" : "accepted",
                          own.body.empty() ? Junction::one : Junction::all);
        return labelled(entry, is_leaf ? Mark::closed : Mark::plain, is_leaf ? "no clause applies" : "",
                        Junction::one);
      case Kind::left_out: {
        Trace::Node made = labelled(entry, Mark::success, "left out", {});
        made.literals = {voice_.label(own.literal.opposite())};
        return made;
      }
      case Kind::defeat:
        return labelled(entry, Mark::plain,
                        dispute_.wording == Dispute::Wording::program ? "is ruled out" : "is defeated",
                        Junction::all);
      case Kind::failure:
        return labelled(entry, is_leaf ? Mark::closed : Mark::plain, is_leaf ? "no clause applies" : "fails",
                        Junction::one);
      case Kind::undefined: return labelled(entry, Mark::active, "undefined", Junction::one);
      case Kind::self_defeat: {
        const bool is_answer = node(entries_[entry.parent].node).kind == Kind::attack;
        return labelled(entry, is_answer ? Mark::closed : Mark::failure, "attacked by its own argument", {});
      }
      case Kind::denials: return plain("the denials", Mark::success, "none is violated");
      case Kind::aggregate: return drawn_aggregate(entry, is_leaf);
      case Kind::attack: return drawn_attack(entry);
      case Kind::instances: return labelled(entry, is_leaf ? Mark::success : Mark::plain, "", Junction::one);
      case Kind::reasons: return labelled(entry, Mark::plain, "", Junction::one);
      case Kind::reason: return plain("as follows");
      case Kind::cases:
        return labelled(entry, Mark::plain, own.truth == Truth::yes ? "by cases" : "by these and more cases",
                        Junction::one);
      case Kind::one_case: return plain("with " + joined(voice_.labels(own.body)));
      default: return plain(own.text);
    }
  }

  Trace::Node drawn_aggregate(const Entry& entry, bool is_leaf) const {
    const Dispute::Node& own = node(entry.node);
    Trace::Node made = own.truth == Truth::undefined
                           ? labelled(entry, Mark::active, "undefined", Junction::all)
                       : own.truth == Truth::yes
                           ? labelled(entry, is_leaf ? Mark::success : Mark::plain, "", Junction::all)
                           : labelled(entry, is_leaf ? Mark::closed : Mark::plain, "fails", Junction::all);
    if (own.is_certain && !own.body.empty()) made.detail = "from " + joined(voice_.labels(own.body));
    return made;
  }

  /// A body as a goal, with the literal that stops it selected.
  Trace::Node goal_of(const Dispute::Node& own) const {
    Trace::Node made{.literals = voice_.labels(own.body), .junction = Junction::one};
    if (own.obstacle + 1 < made.literals.size() || made.literals.size() == own.body.size())
      made.selected = own.obstacle < own.body.size() ? static_cast<int32_t>(own.obstacle) : -1;
    return made;
  }

  Trace::Node drawn_attack(const Entry& entry) const {
    const Dispute::Node& own = node(entry.node);
    Trace::Node made = goal_of(own);
    if (dispute_.wording == Dispute::Wording::arguments) made = plain(joined(made.literals));
    if (own.literal) made.detail = "gives " + voice_.label(own.literal);
    if (entry.is_evident) {
      made.mark = own.truth == Truth::no ? Mark::closed : Mark::active;
      made.note = wording_.obstacle(own);
    }
    if (entry.count > 0)
      made = plain(Wording::count_of_cases(entry), Mark::closed,
                   dispute_.is_by_denial(own) ? "none is violated" : "each is blocked");
    made.bold = true;
    return made;
  }

  Trace::Node drawn_against(const Entry& entry) const {
    const Dispute::Node& own = node(entry.node);
    const auto bold = [](Trace::Node made) {
      made.bold = true;
      return made;
    };
    switch (own.kind) {
      case Kind::unprovable:
      case Kind::indefensible: return drawn_impossible(entry);
      case Kind::attempt: return goal_of(own);
      case Kind::threat: {
        Trace::Node made = plain(voice_.label(own.literal));
        if (own.literal.is_negative && dispute_.wording != Dispute::Wording::program)
          made.literals = {fmt::format("{} attacks {}", joined(voice_.labels(own.body)),
                                       voice_.label(own.literal.opposite()))};
        else if (!own.body.empty())
          made.detail = "from " + joined(voice_.labels(own.body));
        return bold(std::move(made));
      }
      case Kind::answerable:
        return bold(plain(joined(voice_.labels(own.body)), Mark::plain, "has an answer"));
      case Kind::clash:
        return {.literals = voice_.labels(own.body),
                .mark = Mark::failure,
                .note = "not together",
                .junction = Junction::all};
      case Kind::need:
        return plain(voice_.label(own.literal), Mark::plain, "for " + joined(voice_.labels(own.body)));
      case Kind::violation: return plain("the denials", Mark::failure, "violated");
      case Kind::blame: return plain(own.text, Mark::failure);
      case Kind::culprit: return bold(plain(dispute_.clauses[own.clauses.at(0)].text));
      default: return labelled(entry, Mark::failure, "costs too much", {});
    }
  }

  Trace::Node drawn_impossible(const Entry& entry) const {
    const Dispute::Node& own = node(entry.node);
    const bool is_hypothesis = own.kind == Kind::indefensible;
    const bool is_defeat = !is_hypothesis && own.literal.is_negative;
    const bool has_arguments = dispute_.wording == Dispute::Wording::arguments;
    const char* note = is_defeat       ? (has_arguments ? "cannot be defeated" : "cannot be ruled out")
                       : is_hypothesis ? (has_arguments ? "cannot be accepted" : "cannot be assumed")
                       : own.below.empty() && !own.is_cut ? "no clause"
                                                          : "cannot be proved";
    Trace::Node made = labelled(entry, Mark::failure, note, is_hypothesis ? Junction::unsaid : Junction::one);
    if (is_defeat) made.literals = {voice_.label(own.literal.opposite())};
    made.bold = is_defeat;
    return made;
  }

  const Dispute& dispute_;
  std::vector<Entry> entries_;
  Voice voice_{dispute_};
  Wording wording_{dispute_, entries_};
  Trace trace_{.kind = Trace::Kind::dispute};
  std::vector<Trace::NodeId> images_;  ///< of the entries so far
};

}  // namespace

Trace picture(const Dispute& dispute, Detail detail) {
  std::vector<Entry> entries = outline_of(dispute, detail);
  const bool has_hypotheses = std::ranges::any_of(dispute.nodes, [](const Dispute::Node& one) {
    return one.kind == Dispute::Kind::assumption || one.kind == Dispute::Kind::left_out;
  });
  if (detail == Detail::brief && entries.size() > nodes_on_a_slide && has_hypotheses)
    entries = outline_of(dispute, Detail::slide);
  return Painter(dispute, std::move(entries)).run();
}

}  // namespace abduce::proofs
