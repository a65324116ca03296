// Everything that can be asked of a workspace. The public Engine, the command line and the prompt all come
// here.
//
// Each command has a QueryScope of its own. All of them throw Error, and Stopped at a limit unless they say
// otherwise.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "library/workspace.hpp"
#include "procedures/inspect/analysis.hpp"
#include "traces/model/stepper.hpp"

namespace abduce {

/// A query under way. A limit does not make next() throw; it shows in the outcome.
class Run {
 public:
  Run(SharedWorkspace workspace, const GoalText& goal, const Options& options, Budget budget);
  /// For the conflicts of a workspace that was loaded by Route::conflicts.
  Run(SharedWorkspace workspace, const Options& options, Budget budget);
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;

  /// With the defaults of the input filled in.
  const Options& options() const { return options_; }
  Budget& budget() { return budget_; }
  std::optional<Answer> next() { return search_->next(); }
  Outcome& outcome() { return search_->outcome(); }
  /// Whether Li's procedure has ended without a proof, so that the complete search may have more to say.
  bool is_left_open_by_ptree();
  /// That search's verdict, as a line for the reply.
  std::string second_opinion();

  // These two may repeat work, and so take a budget of their own.
  const Dispute& dispute(Budget& budget) { return search_->dispute(budget); }
  /// Under `auto`, a search of more than `room` nodes gives way to the proof. 0 is room for any. So does a
  /// failed one that has been explained, so that the picture gives the same reasons as the text.
  Trace trace(View view, uint32_t room, Budget& budget);

 private:
  std::optional<Trace> proof_smaller_than(size_t nodes, Budget& budget);

  QueryScope scope_;
  GoalText goal_;
  Options options_;
  Budget budget_;
  std::unique_ptr<Search> search_;
};

/// A listing of extensions under way.
class ListingRun {
 public:
  ListingRun(SharedWorkspace workspace, const Options& options, Budget budget);
  ListingRun(const ListingRun&) = delete;
  ListingRun& operator=(const ListingRun&) = delete;

  Budget& budget() { return budget_; }
  std::optional<Extension> next(Extension spare = {});
  bool is_exhausted() { return listing_ && listing_->is_exhausted(); }
  std::vector<Diagnostic> take_remarks() {
    return listing_ ? listing_->take_remarks() : std::vector<Diagnostic>();
  }

 private:
  QueryScope scope_;
  Options options_;
  Budget budget_;
  std::unique_ptr<Listing> listing_;  ///< from the first next() on, since making it is work too
};

struct Comparison {
  struct Row {
    Semantics semantics;
    Outcome credulous;
    Outcome skeptical;
  };
  std::vector<Row> rows;
  bool is_framework = false;

  /// Argumentation has names of its own for some semantics.
  std::string_view name_of(const Row& row) const {
    const Definition& its = definition(row.semantics);
    return is_framework && !its.synonym.empty() ? its.synonym : its.name;
  }
};

/// The verdict under every semantics that applies. Of the options, only the domain, the threads and the
/// limits count.
Comparison compare(const SharedWorkspace& workspace, const GoalText& goal, const Options& options,
                   Budget& budget);

/// Throws Error unless any abducibles may be assumed, and the program then settles what follows from them.
void require_free_abducibles(std::string_view command, const Options& options);

enum class Criterion { admissibility, extension, explanation };

/// `hypotheses` is a list with commas, which may stand in braces or brackets, as in `H = {not a}`.
Finding check(const SharedWorkspace& workspace, const std::string& hypotheses,
              const std::optional<std::string>& goal, Criterion test, const Options& options, Budget& budget);

Analysis analyze(const SharedWorkspace& workspace, Budget& budget);
/// The dependency graph and the attack relationship graph.
Trace draw_graphs(const SharedWorkspace& workspace, Budget& budget);

/// The framework or the graph of atoms, marked by each of the first few extensions, or of the first `wanted`.
Trace draw_extensions(const SharedWorkspace& workspace, const Options& options, uint64_t wanted,
                      Budget& budget);
/// Passes on the lines of the normal program, and returns the warnings.
std::vector<Diagnostic> transform(const SharedWorkspace& workspace, Budget& budget,
                                  const std::function<void(const std::string&)>& write);

}  // namespace abduce
