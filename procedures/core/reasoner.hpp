// What can be asked of a loaded input, whatever its logic, and the replies.
// All text in a reply is in the user's own names.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/base/budget.hpp"
#include "engine/ground/well_founded.hpp"
#include "engine/program/aba.hpp"
#include "engine/program/program.hpp"
#include "engine/program/theory.hpp"
#include "procedures/core/dispute.hpp"
#include "procedures/core/options.hpp"

namespace abduce {

enum class Verdict { yes, no, unknown };

inline const char* name(Verdict verdict) {
  return verdict == Verdict::yes ? "yes" : verdict == Verdict::no ? "no" : "unknown";
}
inline const char* name(Truth truth) {
  return truth == Truth::yes ? "true" : truth == Truth::no ? "false" : "undefined";
}

struct Extension {
  std::vector<std::string> true_atoms;
  std::vector<std::string> undefined;
  std::vector<std::string> hypotheses;
  bool partial = false;       ///< leaves out a part of the program that is too large, or that prints
  std::vector<int64_t> cost;  ///< for each priority, the highest first
};

/// Variables with their values.
using NamedValues = std::vector<std::pair<std::string, std::string>>;

struct Answer {
  NamedValues bindings;
  std::vector<std::string> hypotheses;  ///< what the answer rests on
  std::vector<std::string> abduced;
  /// For each hypothesis, whether it is abduced, or only says that an abducible is not. It may be empty.
  std::vector<bool> is_about_abducible;
  std::optional<bool> admissible;    ///< the independent checker's finding
  std::string finding;               ///< what the checker objects to, if it does
  std::optional<Extension> witness;  ///< with Options::witness
  /// One ground case of an answer from the constructive procedure. That is what the checker has looked at.
  struct Instance {
    NamedValues bindings;
    std::vector<std::string> abduced;
  };
  std::vector<std::string> constraints;  ///< on its variables
  std::optional<Instance> instance;

  /// The hypotheses that a reader needs beside the abduced atoms.
  std::vector<std::string> other_hypotheses() const;
};

/// How a search stands. The verdict is `yes` from the first answer on.
struct Outcome {
  Verdict verdict = Verdict::unknown;
  Procedure procedure = Procedure::solver;  ///< the one that gave the last answer, or the verdict
  std::optional<Reason> reason;             ///< why the search ended early, even after some answers
  std::string detail;                       ///< the same in words
  std::optional<Extension> counterexample;
  std::optional<Domain> domain;  ///< that the verdict is about, where that may matter
  bool vacuous = false;
  std::optional<Truth> truth;
  std::vector<NamedValues> undefined;   ///< the instances of the query that are, under `well-founded`
  std::vector<int64_t> cost;            ///< of the extensions that count
  std::vector<std::string> remarks;     ///< for the text reply
  std::vector<Diagnostic> diagnostics;  ///< for standard error; the caller takes them away
  std::vector<Diagnostic> asides;       ///< the same, for those that a reader can do without
};

/// The answers to one query, one at a time.
class Search {
 public:
  virtual ~Search() = default;

  /// The next answer, or none when there are no more or a limit is met. Throws Error, but never Stopped.
  std::optional<Answer> next();
  Outcome& outcome() { return outcome_; }

  // These may repeat work, within a budget of their own. They throw Stopped.

  /// A picture of the search so far.
  virtual Trace trace(View view, Budget& budget) = 0;
  /// Why the last answer holds, or why there is none. It is worked out once for each answer.
  const Dispute& dispute(Budget& budget);
  bool has_dispute() const { return dispute_.has_value(); }

 protected:
  virtual Dispute make_dispute(Budget& budget) = 0;
  /// Returns none only if it has proved that there is no further answer. Otherwise it throws Stopped.
  virtual std::optional<Answer> find_next() = 0;

  Outcome outcome_;

 private:
  bool over_ = false;
  std::optional<Dispute> dispute_;
};

/// The extensions of an input, one at a time. Its functions throw Error and Stopped.
class Listing {
 public:
  virtual ~Listing() = default;

  /// `spare` is an earlier one, whose memory may serve again.
  std::optional<Extension> next(Extension spare = {});
  /// Whether it is certain that next() has no more to give.
  bool is_exhausted();
  /// The notes so far, such as the lines to blame when there is no extension.
  virtual std::vector<Diagnostic> take_remarks() { return std::exchange(remarks_, {}); }

 protected:
  /// An `eager` listing looks for the next extension in order to tell whether there is one.
  explicit Listing(bool eager) : eager_(eager) {}

  virtual bool find_first() = 0;
  /// One that differs from all that were found.
  virtual bool find_another() = 0;
  virtual Extension describe(Extension spare) = 0;
  /// Whether it is plain, without a search, that the first extension is the only one.
  virtual bool is_only() { return false; }
  virtual std::vector<Diagnostic> why_none() = 0;

  std::vector<Diagnostic> remarks_;

 private:
  enum class State { fresh, in_hand, given, over };

  bool has_one_in_hand();

  bool eager_;
  State state_ = State::fresh;
};

/// Whether a set of hypotheses is exactly an extension.
struct Completeness {
  bool is_extension = false;
  /// If not: what one of the extensions that contain it has besides. Empty if there is no such extension.
  std::vector<std::string> missing;
};

/// What `abduce check` finds.
struct Finding {
  std::optional<bool> admissible;
  std::optional<bool> in_extension;  ///< the test instead, where admissibility is not defined
  std::optional<bool> derives_goal;
  std::vector<std::string> reasons;  ///< the conflict or the unanswered attack
  std::vector<Diagnostic> warnings;
  std::vector<std::string> lacks;            ///< hypotheses with which the set would derive the goal
  bool is_goal_out_of_reach = false;         ///< of all the hypotheses that the set does not attack
  std::optional<bool> is_explanation;        ///< with `--abduced`, which then replaces the other tests
  std::optional<Completeness> completeness;  ///< with `--extension`, which then replaces the other tests

  Verdict verdict() const {
    if (is_explanation) return *is_explanation ? Verdict::yes : Verdict::no;
    if (completeness) return completeness->is_extension && derives_goal != false ? Verdict::yes : Verdict::no;
    return admissible == false || in_extension == false || derives_goal == false ? Verdict::no : Verdict::yes;
  }
};

/// A reasoner never changes its program. Each question comes with a scope of its own, in which its sentences
/// were read, and the scope, the budget and the reasoner must outlive the search or listing that is returned.
///
/// Its functions throw Error for a question that does not apply, and Stopped at a limit.
class Reasoner {
 public:
  virtual ~Reasoner() = default;

  /// The options with semantics and mode filled in, as the functions below need them.
  virtual Options with_defaults(Options options) const = 0;
  /// The semantics that apply, for `abduce compare`.
  virtual std::vector<Semantics> semantics() const = 0;

  virtual std::unique_ptr<Search> query(Program& scope, const Sentence& goal, const Options& options,
                                        Budget& budget) = 0;
  virtual std::unique_ptr<Listing> extensions(Program& scope, const Options& options, Budget& budget) = 0;
  /// `hypotheses` is a sequence with commas, and absent for the empty set.
  virtual Finding check(Program& scope, const std::optional<Sentence>& hypotheses,
                        const std::optional<Sentence>& goal, Budget& budget) = 0;
  virtual Completeness check_extension(Program& scope, const std::optional<Sentence>& hypotheses,
                                       const Options& options, Budget& budget) = 0;
};

}  // namespace abduce
