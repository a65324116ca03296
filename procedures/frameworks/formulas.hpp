// Propositional formulas as a graph of shared gates, and their translation into clauses.
#pragma once

#include <map>
#include <optional>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "engine/base/ids.hpp"
#include "engine/sat/gates.hpp"

namespace abduce::logics {

enum class GateId : uint32_t {};

/// A gate or its negation. The default is `true`.
struct Formula {
  GateId gate{};
  bool negated = false;

  static Formula constant(bool value) { return {GateId{}, !value}; }
  Formula operator~() const { return {gate, !negated}; }
  auto operator<=>(const Formula&) const = default;
};

/// A gate comes after its inputs.
class Formulas {
 public:
  enum class Kind : uint8_t { truth, atom, both, same };
  struct Gate {
    Kind kind;
    Formula left;
    Formula right;
    bool has_inputs() const { return kind >= Kind::both; }
  };

  Formula new_atom() { return {gates_.add({Kind::atom})}; }
  Formula both(Formula left, Formula right);
  Formula either(Formula left, Formula right) { return ~both(~left, ~right); }
  Formula same(Formula left, Formula right);

  const IdVector<GateId, Gate>& gates() const { return gates_; }

 private:
  Formula intern(Kind kind, Formula left, Formula right);

  IdVector<GateId, Gate> gates_{Gate{Kind::truth}};
  std::map<std::tuple<Kind, Formula, Formula>, GateId> known_;
};

/// The value of each gate, where it is settled.
using GateValues = IdVector<GateId, std::optional<bool>>;

/// One interpretation of the atoms, as variables of a solver (Tseitin's translation).
class World {
 public:
  World(const Formulas& formulas, const GateValues& settled, Sat& sat)
      : formulas_(formulas), settled_(settled), sat_(sat) {}

  /// The literal that is true when the formula is.
  Lit operator()(Formula formula);

 private:
  Lit encoded(Formula formula) const;
  Lit encode(GateId id);

  const Formulas& formulas_;
  const GateValues& settled_;
  Sat& sat_;
  std::unordered_map<GateId, Lit> literals_;
};

}  // namespace abduce::logics
