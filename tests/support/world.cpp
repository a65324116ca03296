#include "tests/support/world.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/program/names.hpp"

namespace abduce::test {

void World::assumption(const std::string& name) {
  if (std::ranges::count(assumptions_, name) == 0) assumptions_.push_back(name);
}

void World::rule(const std::string& head, const Sentences& body) {
  clauses.emplace_back(head, body);
  Closure needed;
  for (const std::string& sentence : body) needed.set(number(sentence));
  rules_.emplace_back(number(head), needed);
  has_denials_ = has_denials_ || head == "violated";
}

void World::negation(const std::string& atom) {
  if (std::ranges::count(assumptions_, "not " + atom) > 0) return;
  assumption("not " + atom);
  attack("not " + atom, {atom});
}

void World::close() {
  if (has_denials_) negation("violated");
  std::vector<std::pair<size_t, size_t>> own_and_contrary;
  for (const std::string& name : assumptions_)
    own_and_contrary.emplace_back(number(name), number("~" + name));
  std::vector<Bits> attacked;
  for (Bits set = 0; set < 1U << assumptions_.size(); ++set) {
    Closure closure;
    for (size_t i = 0; i < assumptions_.size(); ++i)
      closure[own_and_contrary[i].first] = (set >> i & 1U) != 0;
    for (Closure before = ~closure; before != closure;) {
      before = closure;
      for (const auto& [head, body] : rules_) {
        if ((body & ~closure).none()) closure.set(head);
      }
    }
    closures_.push_back(closure);
    attacked.push_back(0);
    for (size_t i = 0; i < assumptions_.size(); ++i)
      attacked.back() |= closure[own_and_contrary[i].second] ? 1U << i : 0;
  }
  std::vector<bool> allowed;
  for (Bits set = 0; set < attacked.size(); ++set) allowed.push_back(!derives(set, {"violated"}));
  oracle_.emplace(
      assumptions_.size(), [&](Bits set) { return attacked[set]; },
      [allowed](Bits set) { return allowed[set]; });
}

std::vector<Bits> World::extensions(const std::string& semantics) const {
  std::vector<Bits> sets = oracle().extensions(semantics);
  std::erase_if(sets, [&](Bits set) {
    return has_denials_ &&
           (semantics == "well-founded" ? derives(set, {"violated"}) : !derives(set, {"not violated"}));
  });
  return sets;
}

bool World::derives(Bits set, const Sentences& goal) const {
  return std::ranges::all_of(goal, [&](const std::string& sentence) {
    return numbers_.contains(sentence) && closures_[set][numbers_.at(sentence)];
  });
}

Bits World::set_of(const Sentences& hypotheses, bool with_denials) const {
  Bits set = 0;
  for (size_t i = 0; i < assumptions_.size(); ++i) {
    if (std::ranges::count(hypotheses, assumptions_[i]) > 0 ||
        (with_denials && assumptions_[i] == "not violated"))
      set |= 1U << i;
  }
  return set;
}

Texts World::names(Bits set) const {
  Texts texts;
  for (size_t i = 0; i < assumptions_.size(); ++i) {
    if ((set >> i & 1U) != 0 && assumptions_[i] != "not violated") texts.insert(assumptions_[i]);
  }
  return texts;
}

namespace {

bool holds(const World& world, Bits set, const Question& question, const std::string& values) {
  const auto [first, last] = question.instances.equal_range(values);
  return std::any_of(first, last, [&](const auto& instance) { return world.derives(set, instance.second); });
}

Texts expected_bindings(const World& world, const Question& question, const std::vector<Bits>& extensions,
                        bool skeptical) {
  if (skeptical && extensions.empty()) return {""};
  Texts rows;
  for (const auto& instance : question.instances) {
    const auto in = [&](Bits set) { return holds(world, set, question, instance.first); };
    if (skeptical ? std::ranges::all_of(extensions, in) : std::ranges::any_of(extensions, in))
      rows.insert(instance.first);
  }
  return rows;
}

std::string values_of(const Answer& answer) { return *Reply{.answers = {answer}}.bindings().begin(); }

/// The hypotheses must derive the goal, lie within an extension, and be admissible if the answer says so.
std::string fault_of(const World& world, const Question& question, const Answer& answer,
                     const std::vector<Bits>& extensions, const std::string& semantics) {
  const Bits set = world.set_of(answer.hypotheses, semantics != "well-founded");
  if (!holds(world, set, question, values_of(answer))) return "its hypotheses do not derive it";
  if (std::ranges::none_of(extensions, [&](Bits whole) { return within(set, whole); }))
    return "no extension has its hypotheses";
  if (semantics == "naive" || semantics == "max-cover") return "";
  return answer.admissible == true && world.oracle().is_admissible(set) ? ""
                                                                        : "its hypotheses are not admissible";
}

std::string fault_of(const World& world, const Question& question, const Reply& reply,
                     const std::string& semantics, const std::string& mode, const std::string& procedure,
                     Tally& tally) {
  ++tally.queries;
  const auto extensions = world.extensions(semantics);
  const Texts expected = expected_bindings(world, question, extensions, mode == "skeptical");
  const Texts got = reply.bindings();
  if (procedure == "ptree")
    return extensions.empty() || std::ranges::includes(expected, got) ? "" : "it proves too much";
  if (reply.outcome.reason == Reason::step_limit && procedure == "ek") {
    ++tally.unfinished;
    if (!std::ranges::includes(expected, got)) return "it has a wrong answer";
  } else if (reply.outcome.reason || got != expected) {
    return fmt::format("it gives {} [{}], not [{}]", reply.verdict(), joined({got.begin(), got.end()}, "; "),
                       joined({expected.begin(), expected.end()}, "; "));
  }
  if (mode == "credulous") {
    for (const Answer& answer : reply.answers) {
      if (auto fault = fault_of(world, question, answer, extensions, semantics); !fault.empty())
        return fault + ": " + joined(answer.hypotheses);
    }
    return "";
  }
  if (reply.outcome.vacuous != extensions.empty()) return "it is wrong about vacuity";
  if (!got.empty()) return "";
  if (!reply.outcome.counterexample) return "it has no counterexample";
  if (!question.instances.contains("") || !world.lists_all_hypotheses) return "";
  if (reply.outcome.procedure == Procedure::ek)
    return reply.outcome.counterexample->partial ? "" : "it is not whole";
  const Bits set = world.set_of(reply.outcome.counterexample->hypotheses, false);
  const bool refutes = std::ranges::any_of(extensions, [&](Bits whole) {
    return world.names(whole) == world.names(set) && !holds(world, whole, question, "");
  });
  return refutes ? "" : "its counterexample is none: " + joined(reply.outcome.counterexample->hypotheses);
}

}  // namespace

std::string compare_queries(const World& world, const std::string& semantics, const std::string& mode,
                            const std::string& procedure, Tally& tally) {
  Loaded loaded(world.text);
  const std::string flags = fmt::format("semantics {} mode {} procedure {} n 0{}", semantics, mode, procedure,
                                        procedure == "ek" ? " max-steps 30000" : "");
  for (const Question& question : world.questions) {
    std::string fault;
    try {
      fault = fault_of(world, question, loaded.ask(question.text, flags), semantics, mode, procedure, tally);
    } catch (const Error& error) {
      fault = error.what();
    }
    if (!fault.empty()) return fmt::format("\n{}\n?- {}  [{}]: {}", world.text, question.text, flags, fault);
  }
  return "";
}

/// `check --extension` on one extension, and on that with its first hypothesis taken out.
static std::string compare_markings(const World& world, const std::string& semantics,
                                    const std::multiset<Texts>& extensions) {
  Loaded loaded(world.text);
  Texts set = extensions.empty() ? Texts() : *extensions.rbegin();
  for (int round = 0; round < 2; ++round) {
    const Completeness found = loaded.check_extension(joined({set.begin(), set.end()}), semantics);
    Texts completed = set;
    completed.insert(found.missing.begin(), found.missing.end());
    if (found.is_extension != extensions.contains(set) ||
        extensions.contains(completed) == extensions.empty())
      return fmt::format("\n{}\n{{{}}} is marked wrongly under {}", world.text,
                         joined({set.begin(), set.end()}), semantics);
    if (!set.empty()) set.erase(set.begin());
  }
  return "";
}

std::string compare_extensions(const World& world, const std::string& semantics) {
  std::multiset<Texts> expected;
  for (const Bits set : world.extensions(semantics)) expected.insert(world.names(set));
  std::multiset<Texts> got;
  for (const Extension& extension : Loaded(world.text).extensions(semantics)) {
    got.insert(as_set(extension.hypotheses));
    for (const Question& question : world.questions) {
      const bool listed = std::ranges::count(extension.true_atoms, question.text) > 0;
      if (question.text.find_first_of(" ,") != std::string::npos ||
          listed == world.derives(world.set_of(extension.hypotheses), {question.text}))
        continue;
      return fmt::format("\n{}\na {} extension is wrong about {}", world.text, semantics, question.text);
    }
  }
  if (got != expected)
    return fmt::format("\n{}\nhas {} {} extensions, not these {}", world.text, expected.size(), semantics,
                       got.size());
  return compare_markings(world, semantics, expected);
}

std::string compare_explanations(const World& world, const std::string& semantics,
                                 const std::string& procedure) {
  Loaded loaded(world.text);
  const Bits abducible = world.set_of(world.abducibles, false);
  for (const Question& question : world.questions) {
    std::set<Bits> explanations;
    for (const Bits set : world.extensions(semantics)) {
      if (holds(world, set, question, "")) explanations.insert(set & abducible);
    }
    std::multiset<Texts> expected;
    for (const Bits set : maximal({explanations.begin(), explanations.end()}, [](Bits one) { return ~one; }))
      expected.insert(world.names(set));
    std::multiset<Texts> got;
    for (const Answer& answer :
         loaded
             .ask(question.text,
                  fmt::format("semantics {} procedure {} minimal on n 0", semantics, procedure))
             .answers) {
      got.insert(as_set(answer.abduced));
    }
    if (got != expected)
      return fmt::format("\n{}\n?- {}  has {} minimal explanations, not these {}", world.text, question.text,
                         expected.size(), got.size());
  }
  return "";
}

}  // namespace abduce::test
