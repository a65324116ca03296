// The commands, for any logic that has a mapping.
#include <fmt/format.h>

#include <algorithm>

#include "engine/base/log.hpp"
#include "engine/program/names.hpp"
#include "procedures/frameworks/framework_question.hpp"
#include "procedures/frameworks/framework_search.hpp"

namespace abduce::logics {
namespace {

std::string set_text(const Framework& framework, const Sentences& set) {
  return "{" + joined(framework.names(set)) + "}";
}

/// What keeps a set from being admissible (definition 4.3), if anything does.
std::vector<std::string> objections(Deduction& deduction, const Derivation& own) {
  const Framework& framework = deduction.framework();
  const auto derives = [&](const Derivation& derivation, SentenceId sentence) {
    return fmt::format("{} derives {}", set_text(framework, derivation.support(sentence)),
                       framework.sentences[sentence].name);
  };
  const Sentences closure = framework.assumed(own.derived);
  Sentences members = closure;
  std::erase_if(members, [&](SentenceId one) { return !own.steps[one].given; });
  const auto attack_in = [&](const Derivation& derivation) -> std::string {
    for (const SentenceId member : members) {
      for (const SentenceId contrary : framework.sentences[member].contraries) {
        if (!derivation.derived[contrary]) continue;
        return fmt::format("{}, the contrary of {}", derives(derivation, contrary),
                           framework.sentences[member].name);
      }
    }
    return "";
  };
  if (own.derived[Framework::falsum]) return {"the set is inconsistent: " + derives(own, Framework::falsum)};
  if (const std::string conflict = attack_in(own); !conflict.empty())
    return {"the set attacks itself: " + conflict};
  std::vector<std::string> found;
  for (const SentenceId member : closure) {
    if (!own.steps[member].given) found.push_back("the set is not closed: " + derives(own, member));
  }
  if (!found.empty()) return found;
  Opponent opponent(deduction);
  for (const bool consistently : {true, false}) {
    const auto attack =
        opponent.argue(framework.contraries(members), framework.attacked(own.derived), consistently);
    if (!attack) continue;
    return {fmt::format("the set does not answer this attack: {}{}", attack_in(*attack),
                        consistently ? "" : " (an inconsistent set derives everything)")};
  }
  return {};
}

/// The further assumptions of one consistent argument for the goal, of which the set attacks none.
std::vector<std::string> lacking(Deduction& deduction, const Derivation& own) {
  const Framework& framework = deduction.framework();
  for (const Framework::Goal& goal : framework.goals) {
    const auto argument =
        Opponent(deduction).argue({goal.claim.sentence}, framework.attacked(own.derived), true);
    if (!argument) continue;
    Sentences support = argument->support(goal.claim.sentence);
    std::erase_if(support, [&](SentenceId one) { return own.derived[one]; });
    return framework.names(support);
  }
  return {};
}

class FrameworkListing : public Listing {
 public:
  FrameworkListing(const Sources& sources, Framework framework, const Options& options, Budget& budget)
      : Listing(true), sources_(sources), question_(std::move(framework), options, budget) {
    remarks_ = question_.framework().notes;
  }

 private:
  bool find(const std::vector<Lit>& demands) {
    auto found = question_.extensions().find(demands);
    if (found) last_ = std::move(*found);
    return found.has_value();
  }
  bool find_first() override { return find({}); }
  bool find_another() override {
    question_.extensions().exclude(last_, unseen_);
    return find({unseen_});
  }
  Extension describe(Extension /*spare*/) override { return question_.describe(last_); }
  std::vector<Diagnostic> why_none() override { return question_.why_none(sources_); }

  const Sources& sources_;
  FrameworkQuestion question_;
  Lit unseen_ = question_.extensions().sets().sat().fresh();
  SentenceSet last_;
};

class FrameworkReasoner : public Reasoner {
 public:
  explicit FrameworkReasoner(Mapping mapping) : mapping_(std::move(mapping)) {}

  Options with_defaults(Options options) const override {
    if (options.procedure != Procedure::automatic && options.procedure != Procedure::solver) {
      throw Error(fmt::format(
          "the procedure {} is for normal programs and flat frameworks; for {}, use --procedure solver",
          name(options.procedure), mapping_.subject));
    }
    if (options.domain == Domain::open)
      throw Error(fmt::format("the open domain is for normal and abductive programs, and not for {}",
                              mapping_.subject));
    const Semantics chosen = options.semantics.value_or(mapping_.standard);
    if (std::ranges::count(semantics(), chosen) == 0) {
      throw Error(fmt::format("the {} semantics is not defined for {}; use -s max-cover or -s stable",
                              name(chosen), mapping_.subject));
    }
    options.semantics = chosen;
    options.mode = options.mode.value_or(mapping_.mode);
    return options;
  }

  std::vector<Semantics> semantics() const override {
    if (mapping_.only_covers) return {Semantics::stable, Semantics::max_cover};
    std::vector<Semantics> all(definitions.size());
    std::ranges::transform(definitions, all.begin(), &Definition::semantics);
    return all;
  }

  std::unique_ptr<Search> query(Program& scope, const Sentence& goal, const Options& options,
                                Budget& budget) override {
    return framework_search(scope, mapping_, goal, with_defaults(options), budget);
  }

  std::unique_ptr<Listing> extensions(Program& scope, const Options& options, Budget& budget) override {
    const Options settled = with_defaults(options);
    return std::make_unique<FrameworkListing>(scope.sources, build_framework(mapping_, scope, {}, budget),
                                              settled, budget);
  }

  Finding check(Program& scope, const std::optional<Sentence>& hypotheses,
                const std::optional<Sentence>& goal, Budget& budget) override {
    Framework framework = build_framework(
        mapping_, scope, {goal ? &*goal : nullptr, hypotheses ? &*hypotheses : nullptr}, budget);
    if (mapping_.only_covers) return check_against_extensions(std::move(framework), goal.has_value(), budget);
    Deduction deduction(std::move(framework), budget);
    const Derivation own = deduction.derive(deduction.framework().proposed);
    Finding finding{.reasons = objections(deduction, own)};
    finding.admissible = finding.reasons.empty();
    if (goal) {
      finding.derives_goal =
          std::ranges::any_of(deduction.framework().goals,
                              [&](const Framework::Goal& one) { return own.derived[one.claim.sentence]; });
    }
    if (finding.derives_goal == false) finding.lacks = lacking(deduction, own);
    finding.is_goal_out_of_reach = finding.derives_goal == false && finding.lacks.empty();
    return finding;
  }

  Completeness check_extension(Program& scope, const std::optional<Sentence>& hypotheses,
                               const Options& options, Budget& budget) override {
    FrameworkQuestion question(
        build_framework(mapping_, scope, {nullptr, hypotheses ? &*hypotheses : nullptr}, budget),
        with_defaults(options), budget);
    const Framework& framework = question.framework();
    ClosedSets& sets = question.extensions().sets();
    Sentences others = framework.assumptions;
    std::erase_if(others, [&](SentenceId one) {
      return framework.sentences[one].auxiliary || std::ranges::count(framework.proposed, one) > 0;
    });
    const std::vector<Lit> contains = sets.derives(framework.proposed);
    std::vector<Lit> equals = contains;
    for (const SentenceId one : others) equals.push_back(~sets.derives(one));
    if (question.extensions().find(equals)) return {true};
    const auto larger = question.extensions().find(contains);
    std::erase_if(others, [&](SentenceId one) { return !larger || !(*larger)[one]; });
    return {false, framework.names(others)};
  }

 private:
  /// Where admissibility is not defined, a set passes if some extension holds it.
  Finding check_against_extensions(Framework framework, bool has_goal, Budget& budget) const {
    FrameworkQuestion question(std::move(framework), with_defaults({}), budget);
    ClosedSets& sets = question.extensions().sets();
    std::vector<Lit> demands = sets.derives(question.framework().proposed);
    const bool held = question.extensions().find(demands).has_value();
    Finding finding{.in_extension = held};
    finding.reasons.push_back(fmt::format("{} {} extension holds these hypotheses, which is the test for {}",
                                          held ? "some" : "no", name(mapping_.standard), mapping_.subject));
    if (!has_goal || !held) return finding;
    std::vector<Lit> instances;
    for (const Framework::Goal& one : question.framework().goals)
      instances.push_back(sets.derives(one.claim.sentence));
    demands.push_back(any_of(sets.sat(), std::move(instances)));
    finding.derives_goal = question.extensions().find(demands).has_value();
    return finding;
  }

  Mapping mapping_;
};

}  // namespace

Framework build_framework(const Mapping& mapping, Program& scope, const Question& question, Budget& budget) {
  std::string sizes;
  const Phase phase(budget, "grounding", [&] { return sizes; });
  Framework framework = mapping.build(scope, question, budget);
  sizes = fmt::format("{} sentences, {} assumptions, {} rules", framework.sentences.size(),
                      framework.assumptions.size(), framework.rules.size());
  return framework;
}

std::unique_ptr<Reasoner> framework_reasoner(Mapping mapping) {
  return std::make_unique<FrameworkReasoner>(std::move(mapping));
}

}  // namespace abduce::logics
