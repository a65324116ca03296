// A further solver for a hard call.
#pragma once

#include <memory>

#include "engine/sat/cdcl.hpp"

namespace abduce {

class Rival {
 public:
  virtual ~Rival() = default;

  // These are as in Cdcl, but `interrupt` may not throw.
  virtual void declare(int variables) = 0;
  virtual void add(std::span<const Lit> clause) = 0;
  virtual Cdcl::Result solve(std::span<const Lit> assumptions, const Cdcl::Interrupt& interrupt,
                             Exchange& exchange) = 0;
  virtual void update_model(std::vector<char>& model) = 0;
  virtual std::vector<Lit> core() = 0;
};

/// With the clauses of the original, which must have nothing else.
std::unique_ptr<Rival> cadical_rival(Cdcl& original, int variables);
/// A copy that searches in another way.
std::unique_ptr<Rival> twin_rival(const Cdcl& original, unsigned seed);

}  // namespace abduce
