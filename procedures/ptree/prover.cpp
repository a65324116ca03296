#include "procedures/ptree/prover.hpp"

#include "procedures/ptree/drawing.hpp"
#include "procedures/ptree/li.hpp"
#include "procedures/solver/grounding.hpp"

namespace abduce {
namespace {

using namespace ptree;

class PtreeProver : public Prover {
 public:
  PtreeProver(Inquiry& inquiry, Budget& budget) : inquiry_(inquiry), budget_(budget) {}

  Procedure procedure() const override { return Procedure::ptree; }
  std::string growing() const override { return ""; }

  Status run(uint64_t /*steps*/, Outcome& /*outcome*/) override {
    if (!grounding_) {
      grounding_ = ground_for_display(inquiry_, inquiry_.head(), budget_);
      assert(!grounding_->program().has_sums() && "the library has lowered them for this procedure");
      occurrences_ = std::make_unique<Occurrences>(grounding_->program());
      grounding_->require_exact();
    }
    budget_.set_phase("checking leaves");
    while (next_ < grounding_->instances().size()) {
      const Term instance = grounding_->instances()[next_++];
      Observer nobody;
      if (instance.is_ground() && !proves(instance, budget_, nobody)) continue;
      proof_ = {instance};
      return Status::answer;
    }
    throw Stopped(Reason::not_proved, "the P-tree procedure finds no proof, and it is not complete");
  }

  /// The trees of the last instance proved, or else of the first.
  Record record(View view, Budget& budget) override {
    if (!grounding_) return ModelView();
    const Term instance =
        proof_.instance || grounding_->instances().empty() ? proof_.instance : grounding_->instances()[0];
    if (!instance || !instance.is_ground()) return ModelView{inquiry_.head()};
    Drawing drawing(inquiry_.program(), grounding_->program(), view);
    try {
      Budget allowance = budget.allowance(2 * uint64_t{Trace::max_nodes});
      proves(instance, allowance, drawing);
    } catch (const Stopped& stop) {
      if (stop.reason != Reason::step_limit) throw;
      drawing.trace().truncated = true;
    }
    return std::move(drawing.trace());
  }

 private:
  bool proves(Term instance, Budget& budget, Observer& observer) {
    return li_proves(grounding_->program(), *occurrences_, root_of(instance), budget, observer);
  }

  /// A query with one rule starts from that rule's body, since its head is hidden.
  Root root_of(Term instance) const {
    const Atom atom = grounding_->grounder().find(instance);
    return {atom, grounding_->program().only_rule(atom)};
  }

  Inquiry& inquiry_;
  Budget& budget_;
  std::unique_ptr<Grounding> grounding_;
  std::unique_ptr<Occurrences> occurrences_;
  size_t next_ = 0;
};

std::string_view objection_of_ptree(const Inquiry& inquiry) {
  if (inquiry.semantics() == Semantics::preferred && inquiry.is_skeptical())
    return objection_of_derivations(inquiry);
  return "the procedure `ptree` answers skeptical queries under `preferred`; for others use `solver`";
}

}  // namespace

const Method ptree_method{
    .procedure = Procedure::ptree, .start = start_prover<PtreeProver>, .objection = objection_of_ptree};

}  // namespace abduce
