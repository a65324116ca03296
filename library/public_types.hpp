// From the library's own types to those of the public header, which must not change.
#pragma once

#include <abduce/abduce.hpp>
#include "library/driver.hpp"

namespace abduce {

/// Each query, listing and game has one of these too, forked from its engine's.
struct Engine::State {
  State()
      : driver({[flag = cancelled](const Limits& limits) { return Budget(limits, flag.get()); }, keeper(),
                // A cancellation is spent once it has stopped something.
                [flag = cancelled](Reason reason) {
                  if (reason == Reason::interrupted) *flag = false;
                }}) {}
  explicit State(const State* parent) : cancelled(parent->cancelled), driver(parent->driver.fork(keeper())) {}
  State(const State&) = delete;
  State& operator=(const State&) = delete;

  /// Runs `work`, with internal exceptions turned into the public ones.
  template <class Work>
  auto guarded(Work work) {
    try {
      return work();
    } catch (const abduce::Error& error) {
      throw Engine::Error(error.what());
    } catch (const InternalError& error) {
      throw Engine::Error(error.what());
    } catch (const abduce::Stopped& stop) {
      if (stop.reason == Reason::interrupted) *cancelled = false;
      throw Engine::Stopped(std::string(name(stop.reason)), stop.what());
    }
  }

  /// The same for a command of its own, with a fresh budget and no diagnostics so far.
  template <class Work>
  auto command(Work work) {
    driver.start_command();
    diagnostics.clear();
    return guarded(work);
  }

  std::function<void(const Diagnostic&)> keeper() {
    return [this](const Diagnostic& one) { diagnostics.push_back(one); };
  }

  std::shared_ptr<std::atomic<bool>> cancelled = std::make_shared<std::atomic<bool>>(false);
  std::vector<Diagnostic> diagnostics;
  Driver driver;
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

inline std::optional<Engine::Answer> published(std::optional<Answer> one) {
  if (!one) return std::nullopt;
  return Engine::Answer{std::move(one->bindings), std::move(one->hypotheses), std::move(one->abduced),
                        one->admissible};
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

inline Engine::Finding published(const Finding& found) {
  return {published(found.verdict()), found.admissible, found.derives_goal, found.reasons,
          published(found.warnings)};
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
