// A dispute as a tree of JSON objects. docs/explanations.md describes it.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "procedures/core/dispute.hpp"

namespace abduce {

nlohmann::ordered_json json_proof(const Dispute& dispute);
/// On one line. Bytes that are not UTF-8 are replaced.
std::string dumped(const nlohmann::ordered_json& value);

}  // namespace abduce
