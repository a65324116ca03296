#include "procedures/query/prolog_search.hpp"

#include <algorithm>
#include <set>

namespace abduce {
namespace {

class PrologSearch : public Search {
 public:
  PrologSearch(std::unique_ptr<Search> usual, std::function<std::unique_ptr<Search>()> start)
      : inner_(std::move(usual)), start_(std::move(start)) {
    take_outcome();
  }

  Trace trace(View view, Budget& budget) override { return inner_->trace(view, budget); }
  std::vector<std::string> explain(Budget& budget) override {
    if (start_ || outcome_.verdict == Verdict::unknown) return inner_->explain(budget);
    return {
        "There is no proof to show, since the result depends on when variables get their values. Ask about a "
        "goal without variables."};
  }

 protected:
  std::optional<Answer> find_next() override {
    while (true) {
      std::optional<Answer> answer = inner_->next();
      take_outcome();
      const Outcome& found = inner_->outcome();
      if (answer && (given_.insert(answer->bindings).second || start_)) return answer;
      if (answer) continue;
      if (!found.reason) return std::nullopt;
      if (found.reason != Reason::floundered || !start_) throw Stopped(*found.reason, found.detail);
      inner_ = std::exchange(start_, {})();
      inner_->outcome().remarks.emplace_back(
          "the result depends on the order of the goals, so the query was run as Prolog runs it");
    }
  }

 private:
  void take_outcome() {
    Outcome next = inner_->outcome();
    inner_->outcome().diagnostics.clear();
    next.diagnostics.insert(next.diagnostics.begin(), outcome_.diagnostics.begin(),
                            outcome_.diagnostics.end());
    next.verdict = outcome_.verdict;
    next.reason.reset();
    next.detail.clear();
    outcome_ = std::move(next);
  }

  std::unique_ptr<Search> inner_;
  std::function<std::unique_ptr<Search>()> start_;  ///< until it has been used
  std::set<std::vector<std::pair<std::string, std::string>>> given_;
};

}  // namespace

bool may_run_as_prolog(const Inquiry& inquiry) {
  const Semantics semantics = inquiry.semantics();
  const bool agrees =
      extends_well_founded(semantics) || (follows_admissibility(semantics) && !inquiry.is_skeptical());
  return inquiry.traits().evaluates && !inquiry.traits().abductive && agrees &&
         inquiry.options.domain != Domain::open;
}

std::unique_ptr<Search> prolog_search(std::unique_ptr<Search> usual,
                                      std::function<std::unique_ptr<Search>()> start) {
  return std::make_unique<PrologSearch>(std::move(usual), std::move(start));
}

Sentence as_one_evaluation(const Inquiry& inquiry, Sentence goal) {
  Terms& terms = inquiry.program().terms;
  for (uint32_t number = 0; number < goal.names.size(); ++number) {
    const std::string name(terms.text(goal.names[number]));
    if (!name.starts_with('_') && !terms.contains(inquiry.head(), Term::variable(number)))
      goal.names[number] = terms.symbol("_" + name);
  }
  goal.term = terms.evaluation(goal.source, terms.list({}));
  return goal;
}

}  // namespace abduce
