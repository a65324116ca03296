// The page's way into the library: one JSON request, and one JSON reply. web/src/protocol.ts has their types.
//
// Each request carries the program and all its options. So the page may end the engine at any moment and
// start another, and loses nothing but time: what is kept here between requests only spares work.
#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "library/match.hpp"
#include "library/settings.hpp"

namespace abduce {

class Service {  // NOLINT(bugprone-exception-escape): an empty JSON value does not throw
 public:
  /// Bad input and limits are told in the reply.
  std::string reply_to(const std::string& request);

 private:
  using Json = nlohmann::json;

  void load(const Json& request);
  Json run(const Json& request);
  Json describe() const;
  Json ask(const Json& request);
  void advance_to(const Json& request);
  Json extensions(const Json& request);
  Match match_for(const Json& request, Budget& budget) const;
  Json play(const Json& request);
  Json draw(const Json& request);
  /// What `work` tells the library's JSON replies.
  template <class Work>
  Json as_the_command_would(Work work);
  void note(std::vector<Diagnostic> found);
  Budget budget() const { return Budget(settings_.options.limits); }

  Settings settings_;
  std::vector<Diagnostic> diagnostics_;
  Json loaded_;  ///< the text and the way in which `workspace_` was read
  SharedWorkspace workspace_;
  Json asked_;  ///< the goal and the options of `run_`
  std::unique_ptr<Run> run_;
  std::vector<Answer> answers_;
  bool is_over_ = false;
};

}  // namespace abduce
