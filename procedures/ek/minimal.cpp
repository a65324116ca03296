#include "procedures/ek/minimal.hpp"

#include <algorithm>
#include <cassert>

#include "engine/ground/ranging.hpp"

namespace abduce {

std::vector<Term> abduced_atoms(const Program& program, const Proof& proof) {
  std::vector<Term> abduced;
  std::copy_if(proof.hypotheses.begin(), proof.hypotheses.end(), std::back_inserter(abduced),
               [&](Term atom) { return is_abduction(program, atom); });
  std::sort(abduced.begin(), abduced.end());
  return abduced;
}

/// Whether `general` explains every instance of `special`, and with no more.
bool MinimalProofs::covers(const Entry& general, const Entry& special) const {
  assert(std::ranges::is_sorted(general.abduced) && std::ranges::is_sorted(special.abduced));
  budget_.poll();
  return std::includes(special.abduced.begin(), special.abduced.end(), general.abduced.begin(),
                       general.abduced.end()) &&
         inquiry_.program().terms.subsumes(general.proof.instance, special.proof.instance);
}

bool MinimalProofs::undercuts_part_of(const Entry& smaller, const Entry& larger) const {
  if (smaller.abduced.size() >= larger.abduced.size() ||
      !std::includes(larger.abduced.begin(), larger.abduced.end(), smaller.abduced.begin(),
                     smaller.abduced.end())) {
    return false;
  }
  Bindings bindings(inquiry_.program().terms, budget_);
  const Value one = bindings.instance(smaller.proof.instance);
  return bindings.unify(one, bindings.instance(larger.proof.instance));
}

void MinimalProofs::add(const Proof& proof) {
  Entry entry{proof, abduced_atoms(inquiry_.program(), proof)};
  if (std::any_of(kept_.begin(), kept_.end(), [&](const Entry& kept) { return covers(kept, entry); })) return;
  std::erase_if(kept_, [&](const Entry& kept) { return covers(entry, kept); });
  kept_.push_back(std::move(entry));
}

/// In `p(X) :- a, b. p(1) :- a.` the answer with a variable is minimal for every value but 1. Such an answer
/// gives way to its instances.
std::vector<Proof> MinimalProofs::take() {
  const std::vector<Entry> all = std::exchange(kept_, {});
  for (const Entry& entry : all) {
    const auto undercuts = [&](const Entry& other) { return undercuts_part_of(other, entry); };
    if (entry.proof.instance.is_ground() || std::none_of(all.begin(), all.end(), undercuts)) {
      add(entry.proof);
      continue;
    }
    Proof special = entry.proof;
    for_instances(inquiry_.context, entry.proof.instance, budget_, [&](Term instance) {
      special.instance = instance;
      add(special);
    });
  }
  std::vector<Proof> proofs;
  proofs.reserve(kept_.size());
  for (Entry& entry : kept_) proofs.push_back(std::move(entry.proof));
  return proofs;
}

}  // namespace abduce
