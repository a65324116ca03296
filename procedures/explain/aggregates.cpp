// An aggregate in a dispute tree. It is one node over the atoms that decide it, whatever rules work it out.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "procedures/explain/dispute.hpp"

namespace abduce {
namespace {

/// In a proof, more false atoms than these get no nodes of their own.
constexpr size_t few_false_inputs = 3;

}  // namespace

/// The user's atoms that the aggregate's truth rests on, in the order of their terms.
std::vector<Atom> DisputeBuilder::inputs_that_decide(Atom aggregate) const {
  std::vector<Atom> inputs;
  std::set<Atom> seen{aggregate};
  const auto is_seen = [&](Atom atom) { return seen.contains(atom); };
  for (std::vector<Atom> rest{aggregate}; !rest.empty();) {
    budget_.poll();
    const Atom atom = rest.back();
    rest.pop_back();
    const auto need = [&](GroundLiteral one) {
      if (seen.insert(one.atom()).second)
        (is_of_aggregate(predicate(one.atom()).role) ? rest : inputs).push_back(one.atom());
    };
    if (program_.is_sum(atom)) {
      std::ranges::for_each(deciding_inputs(program_, model_, atom), need);
      continue;
    }
    if (model_.truth[atom] == Truth::yes) {
      std::ranges::for_each(program_.body(model_.reason[atom]), need);
      continue;
    }
    for (const RuleId rule : program_.rules(atom)) {
      const auto body = program_.body(rule);
      if (std::ranges::any_of(body, [&](GroundLiteral one) { return model_.of(one) == Truth::no; })) {
        if (model_.truth[atom] == Truth::no) need(blocker(program_, model_, rule, is_seen));
        continue;
      }
      for (const GroundLiteral one : body) {
        if (model_.of(one) == Truth::undefined) need(one);
      }
    }
  }
  std::sort(inputs.begin(), inputs.end(),
            [&](Atom a, Atom b) { return source_.terms.before(program_.term(a), program_.term(b)); });
  return inputs;
}

void DisputeBuilder::visit_aggregate(const Task& task) {
  const Truth truth = model_.truth[task.atom];
  const std::vector<Atom> inputs = inputs_that_decide(task.atom);
  std::vector<GroundLiteral> given;
  std::vector<GroundLiteral> failing;
  for (const Atom atom : inputs) {
    const bool is_false = model_.truth[atom] == Truth::no;
    given.emplace_back(atom, is_false);
    if (is_false) failing.push_back(given.back());
  }
  const bool sums_up = view_ == View::proof && failing.size() > few_false_inputs;
  const Spoken own = spoken({task.atom, false});
  const std::string claim = truth == Truth::yes  ? own.holds()
                            : truth == Truth::no ? own.fails()
                                                 : own.name() + " is undefined";
  Trace::Node node{.literals = {own.label()}, .goal = false, .junction = Trace::Junction::all};
  if (truth != Truth::yes) node.note = truth == Truth::no ? "fails" : "undefined";
  if (sums_up) node.detail = fmt::format("{} of its atoms are false", failing.size());
  if (inputs.empty() || (sums_up && failing.size() == inputs.size()))
    node.mark = truth == Truth::yes ? Trace::Mark::success : Trace::Mark::closed;
  const Trace::NodeId id =
      grow(task, std::move(node),
           truth == Truth::yes  ? "proof"
           : truth == Truth::no ? "defence"
                                : "undefined",
           given.empty() ? claim + "." : fmt::format("{}, given {}.", claim, names_of(spoken(given))));
  for (const GroundLiteral one : given) {
    if (!sums_up || !one.negative()) tasks_.push_back({one.atom(), {.from = id}});
  }
}

}  // namespace abduce
