// Classical consequence, decided by CaDiCaL.
//
// Facts and sentences fall into components that share no atom, other than atoms that a fact settles outright.
// Each has a solver of its own, so that a proof or a countermodel speaks of one component only, and what is
// learnt from it holds whatever is assumed elsewhere. Inconsistency is the one thing that crosses components;
// rules of inference carry it (see Deduction).
#pragma once

#include <memory>

#include "procedures/frameworks/framework.hpp"
#include "procedures/frameworks/patch.hpp"

namespace abduce::logics {

enum class ComponentId : uint32_t {};

class Consequence {
 public:
  /// Adds to the framework a sentence `false` for each component that can become inconsistent.
  Consequence(Framework& framework, Budget& budget);
  ~Consequence();

  /// A minimal part of `held` that entails the sentence, with the facts. Only sources count as held: that is,
  /// assumptions and conclusions of rules. From an inconsistent set, only contradictions() are sure of a
  /// proof.
  std::optional<Sentences> proof(SentenceId sentence, const SentenceSet& held);
  /// For a sentence that `held` does not entail: few sources, none of them held, such that every proof of the
  /// sentence from a consistent set needs one. For one of the contradictions(), every proof does.
  Sentences obstacles(SentenceId sentence, const SentenceSet& held);

  size_t component_count() const;
  /// None for a token.
  ComponentId component(SentenceId sentence) const { return entries_[sentence].component; }
  const Sentences& members(ComponentId component) const;
  /// The sentences that the constructor added.
  const Sentences& contradictions() const { return contradictions_; }
  const GateValues& settled() const { return settled_; }

 private:
  struct Component;
  struct Model {
    std::vector<bool> values;  ///< of the members
    Sentences false_sources;
  };
  struct Entry {
    ComponentId component = none<ComponentId>;
    uint32_t position = 0;
    Lit literal;
    std::vector<Sentences> proofs;
    std::vector<Sentences> obstacles;
    std::shared_ptr<const Model> countermodel;  ///< the latest
  };

  std::vector<Formula> settle();
  void split(const std::vector<Formula>& facts);
  void join(SentenceId sentence, ComponentId component);
  Component& solver_of(ComponentId id);
  bool is_known_to_fail(SentenceId sentence, const SentenceSet& held);
  bool refutes(SentenceId sentence, const Sentences& sources);
  bool refutes(SentenceId sentence, std::vector<Lit> given);
  std::vector<Lit> literals_of(const Sentences& sentences) const;
  Sentences nearby_obstacles(SentenceId sentence, const Sentences& true_sources);
  Sentences in_core(const Component& component, Sentences sources) const;

  Framework& framework_;
  Budget& budget_;
  GateValues settled_;
  GateUsers users_;
  IdVector<GateId, bool> is_fact_;
  IdVector<ComponentId, std::unique_ptr<Component>> components_;
  IdVector<SentenceId, Entry> entries_;
  Sentences contradictions_;
};

}  // namespace abduce::logics
