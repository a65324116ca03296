// What credulous and skeptical answers are, for every engine that can search extensions.
//
// A credulous answer is an instance of the query that holds in some extension, and an instance may have
// several, on different grounds. A skeptical answer is an instance that no extension lacks. If there is no
// extension at all, a skeptical query has one answer, which is vacuous.
#pragma once

#include <deque>

#include "procedures/core/options.hpp"

namespace abduce {

class Answering {
 public:
  virtual ~Answering() = default;

 protected:
  enum class Found { answer, vacuous_answer, nothing };
  /// When a skeptical query asks whether there is an extension at all. A refutation shows that there is, so a
  /// query with one instance can put off the question.
  enum class Vacuity { first, once_proved, never };
  struct Manner {
    Mode mode;
    Vacuity vacuity = Vacuity::first;
    /// Further grounds for an instance wait until the other instances have had their turn.
    bool takes_turns = false;
  };

  /// The instances are numbered from 0.
  void start_answering(size_t instances, Manner manner);
  Found next_answer(Budget& budget);

  virtual bool has_extension() = 0;
  /// Makes an answer from an extension that has the instance, on grounds that are new. False if there is
  /// none.
  virtual bool prove_in_some(size_t instance) = 0;
  /// Whether some extension lacks the instance.
  virtual bool refute(size_t instance) = 0;
  /// Makes the answer for an instance that could not be refuted.
  virtual void prove_in_all(size_t instance) = 0;

 private:
  bool is_vacuous(Vacuity moment);

  Manner manner_{};
  std::deque<size_t> open_;
};

}  // namespace abduce
