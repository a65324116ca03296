// From the library's own types to those of the public header, which must not change.
#pragma once

#include <abduce/abduce.hpp>

#include "library/commands.hpp"
#include "library/settings.hpp"

namespace abduce {

/// What an engine passes on to the queries, listings and games that it starts.
struct Engine::State {
  Settings settings;
  std::shared_ptr<std::atomic<bool>> cancelled = std::make_shared<std::atomic<bool>>(false);
  SharedWorkspace workspace;

  Budget budget() const { return Budget(settings.options.limits, cancelled.get()); }

  /// A cancellation is spent once it has stopped something.
  void note_stop(Reason reason) const {
    if (reason == Reason::interrupted) *cancelled = false;
  }

  /// Runs `work`, with internal exceptions turned into the public ones.
  template <class Work>
  auto guarded(Work work) const {
    try {
      return work();
    } catch (const abduce::Error& error) {
      throw Engine::Error(error.what());
    } catch (const abduce::Stopped& stop) {
      note_stop(stop.reason);
      throw Engine::Stopped(std::string(name(stop.reason)), stop.what());
    }
  }

  /// As guarded(), for work that takes a fresh budget.
  template <class Work>
  auto within_limits(Work work) const {
    Budget fresh = budget();
    return guarded([&] { return work(fresh); });
  }
};

inline Engine::Verdict published(Verdict verdict) {
  return verdict == Verdict::yes  ? Engine::Verdict::yes
         : verdict == Verdict::no ? Engine::Verdict::no
                                  : Engine::Verdict::unknown;
}

inline std::optional<Engine::Extension> published(std::optional<Extension> one) {
  if (!one) return std::nullopt;
  return Engine::Extension{std::move(one->true_atoms), std::move(one->undefined), std::move(one->hypotheses),
                           one->partial};
}

template <class Named>
requires std::is_enum_v<Named> std::string published(std::optional<Named> value) {
  return value ? std::string(name(*value)) : "";
}

inline std::vector<std::string> published(const std::vector<Diagnostic>& diagnostics) {
  std::vector<std::string> texts(diagnostics.size());
  std::ranges::transform(diagnostics, texts.begin(), &Diagnostic::text);
  return texts;
}

inline std::vector<Engine::Step> published(const Trace& trace) {
  std::vector<Engine::Step> steps;
  for (const Trace::Step& step : trace.steps) {
    steps.push_back({step.rule, step.sentence, {}, trace.members(step.h)});
    if (step.node != none<Trace::NodeId>) steps.back().goal = trace.nodes[step.node].literals;
  }
  return steps;
}

}  // namespace abduce
