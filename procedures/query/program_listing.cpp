#include "procedures/query/program_listing.hpp"

#include <fmt/format.h>

#include "engine/base/log.hpp"
#include "engine/program/names.hpp"
#include "procedures/explain/blame.hpp"
#include "procedures/solver/description.hpp"
#include "procedures/solver/listing.hpp"

namespace abduce {
namespace {

class ProgramListing : public Listing {
 public:
  ProgramListing(Context context, const Options& options, Budget& budget)
      : Listing(false), context_(std::move(context)), options_(options), budget_(budget) {
    for (const PredicateId id : grounding_.skipped()) {
      remarks_.push_back(program_.sources.at(
          program_.clauses[program_.predicates[id].clauses[0]].location, Severity::note,
          fmt::format("{} leads to input or output, and is left out", predicate_text(program_, id))));
    }
  }

  std::vector<Diagnostic> take_remarks() override {
    for (Diagnostic& note : context_.take_notes()) remarks_.push_back(std::move(note));
    return Listing::take_remarks();
  }

 private:
  bool find_first() override {
    try {
      grounding_.run();
    } catch (const Stopped& stop) {
      if (stop.reason == Reason::floundered) throw;
      throw Stopped(stop.reason, fmt::format("{}; {} kept growing", stop.what(),
                                             grounding_.grounder().largest_predicate()));
    }
    GroundExtensions::Task task = whole_task_for(program_, grounding_, options_);
    task.needs_reasons = false;
    search_ = std::make_unique<GroundExtensions>(grounding_.program(), std::move(task), budget_);
    const Phase phase(budget_, "searching", [] { return std::string("for the first extension"); });
    lister_ = std::make_unique<ExtensionLister>(*search_);
    return search_->find({});
  }

  bool find_another() override { return lister_->find_another(); }

  Extension describe(Extension spare) override {
    if (!describer_) describer_.emplace(program_, grounding_);
    return describer_->describe(*search_, std::move(spare));
  }

  bool is_only() override { return search_->is_decided() || definition(semantics_).within_all; }

  std::vector<Diagnostic> why_none() override {
    lister_.reset();
    search_.reset();  // blame needs as much memory again
    const std::vector<Culprits> found =
        options_.terse ? std::vector<Culprits>() : blame(context_, semantics_, 1, budget_, false);
    if (found.empty()) return {};
    std::vector<Diagnostic> notes{{Severity::note, blame_heading(semantics_)}};
    for (const ClauseId clause : found[0]) {
      notes.push_back(program_.sources.at(program_.clauses[clause].location, Severity::note,
                                          written_text(program_, clause, 160)));
      notes.back().excerpt.clear();
    }
    return notes;
  }

  Context context_;
  Options options_;
  Budget& budget_;
  Program& program_ = context_.program;
  Semantics semantics_ = options_.semantics.value_or(Semantics::preferred);
  Grounding grounding_{context_, budget_, Grounder::Mode::folded, Scope::whole};
  std::unique_ptr<GroundExtensions> search_;
  std::unique_ptr<ExtensionLister> lister_;
  std::optional<Describer> describer_;
};

}  // namespace

std::unique_ptr<Listing> program_listing(Context context, const Options& options, Budget& budget) {
  return std::make_unique<ProgramListing>(std::move(context), options, budget);
}

}  // namespace abduce
