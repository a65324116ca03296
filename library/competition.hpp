// The protocol of the International Competition on Computational Models of Argumentation.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "library/workspace.hpp"

namespace abduce {

/// The kinds of file that `--formats` lists. `-fo` need not say which one a file is, since its content does.
constexpr const char* iccma_formats = "[apx,tgf,i23]";

/// "[DC-CO,DS-CO,…]"
std::string iccma_problems();

struct IccmaTask {
  enum class Kind { credulous, skeptical, some_extension };

  /// Such as "DC-CO". Throws Error if there is no such task.
  explicit IccmaTask(const std::string& name);

  Kind kind;
  Semantics semantics;
};

/// The lines of the reply. The workspace must be a framework, loaded with bare names. Throws Error and
/// Stopped.
std::vector<std::string> solve_iccma(const SharedWorkspace& workspace, const IccmaTask& task,
                                     const std::string& argument, Options options, const Budget& budget);

}  // namespace abduce
