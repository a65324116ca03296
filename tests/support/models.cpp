#include "tests/support/models.hpp"

#include <algorithm>

namespace abduce::test {
namespace {

using Atoms = std::vector<bool>;

constexpr size_t most_guessed_atoms = 9;
constexpr int most_branches = 1000;

/// Gelfond and Lifschitz's operator: the least model, with `not x` granted unless x is among `given`.
Atoms gamma(const Propositions& program, const Atoms& given) {
  Atoms derived(program.size);
  for (bool changed = true; std::exchange(changed, false);) {
    for (const auto& [head, positive, negative] : program.rules) {
      if (derived[head] || !std::ranges::all_of(positive, [&](int atom) { return derived[atom]; }) ||
          std::ranges::any_of(negative, [&](int atom) { return given[atom]; }))
        continue;
      changed = derived[head] = true;
    }
  }
  return derived;
}

struct Model {
  Atoms certain;
  Atoms possible;
  bool is_undefined(int atom) const { return possible[atom] && !certain[atom]; }
};

Model well_founded(const Propositions& program) {
  Model model{Atoms(program.size)};
  for (Atoms before; before != model.certain;) {
    before = model.certain;
    model.possible = gamma(program, model.certain);
    model.certain = gamma(program, model.possible);
  }
  return model;
}

Propositions deciding(Propositions program, std::pair<int, int> choice, bool assumed) {
  const auto [abducible, complement] = choice;
  std::erase(program.choices, choice);
  std::erase_if(program.rules, [&, head = abducible](const auto& rule) { return rule.head == head; });
  if (assumed) program.rules.insert(program.rules.end(), {{abducible}, {program.violated, {complement}}});
  return program;
}

class ModelSearch {
 public:
  ModelSearch(Models models, int goal, bool has_goal) : models_(models), goal_(goal), has_goal_(has_goal) {}

  /// Decides the abducibles that matter one by one, and then guesses the rest.
  bool run(const Propositions& program) {
    if (++branches_ > most_branches) throw TooLarge();
    const Model model = well_founded(program);
    if (model.certain[program.violated] ||
        (goal_ >= 0 && (has_goal_ ? !model.possible[goal_] : model.certain[goal_])))
      return false;
    if (models_ == Models::well_founded) return meets_goal(model.certain);
    std::vector<int> roots{program.violated, goal_ >= 0 ? goal_ : program.violated};
    for (int atom = 0; atom < program.size && models_ == Models::stable; ++atom) {
      if (model.is_undefined(atom) && below(program, model, {atom})[atom]) roots.push_back(atom);
    }
    Atoms relevant = below(program, model, roots);
    for (const int root : roots) relevant[root] = true;
    for (const auto& choice : program.choices) {
      if (relevant[choice.first] && model.is_undefined(choice.first))
        return run(deciding(program, choice, false)) || run(deciding(program, choice, true));
    }
    return guess(program, model, relevant);
  }

 private:
  bool meets_goal(const Atoms& certain) const { return (goal_ < 0 || certain[goal_]) == has_goal_; }

  /// The undefined atoms that these depend on through rules that are not blocked, stopping at open
  /// abducibles.
  static Atoms below(const Propositions& program, const Model& model, std::vector<int> rest) {
    Atoms found(program.size);
    while (!rest.empty()) {
      const int atom = rest.back();
      rest.pop_back();
      if (!model.is_undefined(atom) ||
          std::ranges::any_of(program.choices, [&](auto one) { return one.first == atom; }))
        continue;
      for (const auto& [head, positive, negative] : program.rules) {
        if (head != atom || !std::ranges::all_of(positive, [&](int one) { return model.possible[one]; }) ||
            std::ranges::any_of(negative, [&](int one) { return model.certain[one]; }))
          continue;
        for (const auto* side : {&positive, &negative}) {
          for (const int one : *side) {
            if (!found[one] && model.is_undefined(one)) rest.push_back(one);
            found[one] = model.is_undefined(one);
          }
        }
      }
    }
    return found;
  }

  bool guess(const Propositions& program, const Model& model, const Atoms& relevant) const {
    std::vector<int> guessed;
    for (const auto& rule : program.rules) {
      for (const int atom : rule.negative) {
        if (relevant[atom] && model.is_undefined(atom) && std::ranges::count(guessed, atom) == 0)
          guessed.push_back(atom);
      }
    }
    if (guessed.size() > most_guessed_atoms) throw TooLarge();
    std::vector<std::pair<unsigned, bool>> found;  // each model's guess, and whether it is as wanted
    for (unsigned bits = 0; bits < 1U << guessed.size(); ++bits) {
      Atoms given = model.certain;
      for (size_t i = 0; i < guessed.size(); ++i) given[guessed[i]] = (bits >> i & 1U) != 0;
      const Atoms possible = gamma(program, given);
      const Atoms certain = gamma(program, possible);
      const auto fits = [&](int atom) {
        return certain[atom] == given[atom] && (models_ == Models::stable ? possible[atom] == certain[atom]
                                                                          : possible[atom] || !certain[atom]);
      };
      if (std::ranges::all_of(guessed, fits))
        found.emplace_back(bits, !possible[program.violated] && meets_goal(certain));
    }
    return std::ranges::any_of(found, [&](auto one) {
      return one.second && std::ranges::none_of(found, [&](auto other) {
               return other.first != one.first && (one.first & ~other.first) == 0;
             });
    });
  }

  Models models_;
  int goal_;
  bool has_goal_;
  int branches_ = 0;
};

}  // namespace

Propositions Propositions::assuming(const std::vector<int>& abducibles) const {
  Propositions decided = *this;
  for (const auto& choice : choices)
    decided = deciding(std::move(decided), choice, std::ranges::count(abducibles, choice.first) > 0);
  return decided;
}

bool exists(const Propositions& program, Models models, int goal, bool has_goal) {
  return ModelSearch(models, goal, has_goal).run(program);
}

}  // namespace abduce::test
