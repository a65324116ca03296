// A small input of any kind, with its meaning spelled out: Horn rules over sentences, some of which are
// assumptions, and denials that say which sets attack which assumptions (Toni and Kowalski's definition 4.1).
// The generators fill it in from the untransformed input, and the comparisons read nothing else.
#pragma once

#include <bitset>
#include <map>
#include <string>
#include <vector>

#include "tests/support/asking.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/property.hpp"

namespace abduce::test {

using Sentences = std::vector<std::string>;

/// A query, and for each answer's values the ground literals that must hold.
struct Question {
  std::string text;
  std::multimap<std::string, Sentences> instances;
};

class World {
 public:
  std::string text;
  std::vector<Question> questions;
  std::vector<std::pair<std::string, Sentences>> clauses;  ///< all that rule() was given
  Sentences abducibles;                                    ///< the non-default ones
  /// False if the engine leaves out the hypotheses of atoms that no rule can reach.
  bool lists_all_hypotheses = true;

  void assumption(const std::string& name);
  void rule(const std::string& head, const Sentences& body);
  /// A set that derives the body attacks the assumption.
  void attack(const std::string& assumption, const Sentences& body) { rule("~" + assumption, body); }
  /// The hypothesis `not atom`.
  void negation(const std::string& atom);
  /// After all that, and before anything below. A hard denial is a rule for `violated`.
  void close();

  std::vector<Bits> extensions(const std::string& semantics) const;
  bool derives(Bits set, const Sentences& goal) const;
  /// A printed list of hypotheses, with the one that answers leave out.
  Bits set_of(const Sentences& hypotheses, bool with_denials = true) const;
  Texts names(Bits set) const;
  const Oracle& oracle() const { return *oracle_; }

 private:
  using Closure = std::bitset<128>;
  size_t number(const std::string& sentence) {
    return numbers_.try_emplace(sentence, numbers_.size()).first->second;
  }

  Sentences assumptions_;
  std::map<std::string, size_t> numbers_;
  std::vector<std::pair<size_t, Closure>> rules_;
  std::vector<Closure> closures_;
  std::optional<Oracle> oracle_;
  bool has_denials_ = false;
};

/// Its parts share no atom.
World ground_program(const Genes& genes, bool with_denials, int parts = 1);
World first_order_program(const Genes& genes);
World abductive_program(const Genes& genes);
World flat_framework(const Genes& genes);
World abstract_framework(const Genes& genes);

struct Tally {
  int queries = 0;
  int unfinished = 0;  ///< by `ek`, at its step limit
};

/// Each of these returns what is wrong with the engine's replies, with the input; or nothing.
std::string compare_queries(const World& world, const std::string& semantics, const std::string& mode,
                            const std::string& procedure, Tally& tally);
std::string compare_extensions(const World& world, const std::string& semantics);
std::string compare_explanations(const World& world, const std::string& semantics,
                                 const std::string& procedure);

}  // namespace abduce::test
