// The assumption-based framework of Bondarenko, Dung, Kowalski and Toni (definition 2.1), onto which every
// logic in this folder is mapped, together with the question that is put to it.
//
// The deductive system has two parts. Inference rules lead from sentences to sentences. Classical logic leads
// from the facts, and the sentences that have a formula, to other such sentences. A sentence without a
// formula is a mere token: it follows by a rule or not at all, even from an inconsistent set.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/base/diagnostics.hpp"
#include "procedures/frameworks/formulas.hpp"

namespace abduce::logics {

enum class SentenceId : uint32_t {};
enum class InferenceId : uint32_t {};
enum class StatementId : uint32_t {};

using Sentences = std::vector<SentenceId>;
using SentenceSet = IdVector<SentenceId, bool>;

struct Framework {
  struct Entry {
    std::string name;
    std::optional<Formula> formula;
    bool assumption = false;
    Sentences contraries;
    bool auxiliary = false;  ///< stands for a part of a rule or a query, and is not listed in an extension
  };
  /// What the user wrote. It may stand for many facts or rules.
  struct Statement {
    std::string text;
    Location location;
  };
  struct Fact {
    Formula formula;
    StatementId statement;
  };
  /// Several conclusions are a disjunction, which only tokens may form. A set of assumptions then has several
  /// closures: the minimal sets that contain it and are closed under the rules.
  struct Inference {
    Sentences premises;
    Sentences conclusions;
    StatementId statement = none<StatementId>;
  };
  /// A sentence that is reported as true, false or undefined.
  struct Claim {
    SentenceId sentence;
    /// Makes it false. Without one, it is false unless the assumptions that are not attacked derive it.
    SentenceId negation = none<SentenceId>;
  };
  /// A ground instance of the query.
  struct Goal {
    Claim claim;
    std::vector<std::pair<std::string, std::string>> bindings;
  };

  /// The token for inconsistency. No extension derives it.
  static constexpr SentenceId falsum{0};

  Formulas formulas;
  IdVector<SentenceId, Entry> sentences{Entry{"false"}};
  IdVector<StatementId, Statement> statements;
  std::vector<Fact> facts;
  IdVector<InferenceId, Inference> rules;
  Sentences assumptions;
  /// Levels of assumptions, the most important first.
  std::vector<Sentences> priorities;
  /// Every maximal conflict-free set is stable (definition 3.6).
  bool normal = false;
  /// The query has brought assumptions that the theory lacks, which count when covers are compared.
  bool has_beliefs_of_query = false;
  Sentences abducibles;  ///< the assumptions that an answer lists as abduced

  std::vector<Claim> atoms;  ///< what an extension lists
  std::vector<Goal> goals;
  Sentences proposed;  ///< the set that is to be checked
  std::vector<Diagnostic> notes;

  SentenceId add(std::string name, std::optional<Formula> formula = {}) {
    return sentences.add({std::move(name), formula});
  }
  void assume(SentenceId sentence, Sentences contraries) {
    if (std::exchange(sentences[sentence].assumption, true)) return;
    sentences[sentence].contraries = std::move(contraries);
    assumptions.push_back(sentence);
  }

  /// Whether a set that is closed under derivation holds a contrary of the assumption (definition 3.1).
  bool attacks(const SentenceSet& derived, SentenceId assumption) const;
  Sentences assumed(const SentenceSet& derived) const;
  Sentences attacked(const SentenceSet& derived) const;
  Sentences contraries(const Sentences& of) const;
  std::vector<std::string> names(const Sentences& of) const;
};

}  // namespace abduce::logics
