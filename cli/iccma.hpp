// The protocol of the International Competition on Computational Models of Argumentation.
#pragma once

#include <optional>
#include <string>

#include "cli/session.hpp"

namespace abduce {

/// The kinds of file that `--formats` lists. `-fo` need not say which one a file is, since its content does.
constexpr const char* iccma_formats = "[apx,tgf,i23]";

/// "[DC-CO,DS-CO,…]"
std::string iccma_problems();

Status run_iccma(Session& session, const std::string& task, const std::string& file,
                 const std::optional<std::string>& argument);

}  // namespace abduce
