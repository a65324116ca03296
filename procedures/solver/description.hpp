// Extensions as users see them.
#pragma once

#include "procedures/core/inquiry.hpp"
#include "procedures/solver/extensions.hpp"
#include "procedures/solver/grounding.hpp"

namespace abduce {

/// The task of searching a grounding under a semantics.
GroundExtensions::Task task_for(const Program& program, const Grounding& grounding, Semantics semantics,
                                const Options& options);

/// The same, for extensions as they are listed.
GroundExtensions::Task whole_task_for(const Program& program, const Grounding& grounding,
                                      const Options& options);
/// Whether an extension that assumes `not atom` lists that.
bool is_listed_hypothesis(const Program& program, const Grounding& grounding, Atom atom);

/// Puts sets into words. It sorts the atoms once, and keeps their texts from the second set on.
class Describer {
 public:
  Describer(Program& program, const Grounding& grounding);
  /// The set that the search found last.
  Extension describe(const GroundExtensions& search, Extension spare = {});

 private:
  struct Entry {
    Atom atom;
    Role role;
    bool is_shown;
    bool is_hypothesis;
  };

  void write(size_t entry, LiteralKind kind, std::string& text);

  Program& program_;
  const Grounding& grounding_;
  std::vector<Entry> entries_;
  std::vector<std::string> texts_;  ///< two for each entry
  bool has_described_ = false;
};

inline Extension describe(Program& program, const Grounding& grounding, const GroundExtensions& search) {
  return Describer(program, grounding).describe(search);
}

}  // namespace abduce
