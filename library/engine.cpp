#include <abduce/abduce.hpp>

#include "library/settings.hpp"
#include "library/workspace.hpp"

namespace abduce {
namespace {

/// Runs `work`, with internal exceptions turned into the public one. A cancellation is spent once it has
/// stopped something.
template <class Work>
auto guarded(std::atomic<bool>& cancelled, Work work) {
  try {
    return work();
  } catch (const Error& error) {
    throw Engine::Error(error.what());
  } catch (const Stopped& stop) {
    if (stop.reason == Reason::interrupted) cancelled = false;
    throw Engine::Error(stop.what());
  }
}

}  // namespace

struct Engine::State {
  Settings settings;
  std::shared_ptr<std::atomic<bool>> cancelled = std::make_shared<std::atomic<bool>>(false);
  std::shared_ptr<Workspace> workspace;

  void load(const std::vector<Input>& inputs) {
    Budget budget(settings.options.limits, cancelled.get());
    workspace =
        guarded(*cancelled, [&] { return std::make_shared<Workspace>(inputs, settings.as_program, budget); });
  }
};

struct Engine::Query::State {
  Engine::State engine;
  Budget budget;
  std::unique_ptr<Search> search;
};

Engine::Engine() : state_(std::make_unique<State>()) { state_->load({}); }
Engine::Engine(Engine&&) noexcept = default;
Engine& Engine::operator=(Engine&&) noexcept = default;
Engine::~Engine() = default;

void Engine::load_file(const std::string& path) { state_->load({{path}}); }
void Engine::load_text(const std::string& text, const std::string& name) { state_->load({{name, text}}); }

void Engine::load_files(const std::vector<std::string>& paths) {
  std::vector<Input> inputs;
  inputs.reserve(paths.size());
  for (const std::string& path : paths) inputs.push_back({path});
  state_->load(inputs);
}

std::vector<std::string> Engine::warnings() const {
  std::vector<std::string> texts;
  for (const Diagnostic& warning : state_->workspace->warnings()) texts.push_back(warning.text());
  return texts;
}

void Engine::set(const std::string& option, const std::string& value) {
  guarded(*state_->cancelled, [&] { state_->settings.set(option, value); });
}

Engine::Query Engine::query(const std::string& goal) {
  auto query = std::make_unique<Query::State>();
  query->engine = *state_;
  query->budget = Budget(state_->settings.options.limits, state_->cancelled.get());
  Reasoner& reasoner = state_->workspace->reasoner();
  query->search = guarded(*state_->cancelled, [&] {
    return reasoner.query(state_->workspace->parse(goal), reasoner.with_defaults(state_->settings.options),
                          query->budget);
  });
  return Query(std::move(query));
}

void Engine::cancel() noexcept { *state_->cancelled = true; }

Engine::Query::Query(std::unique_ptr<State> state) : state_(std::move(state)) {}
Engine::Query::Query(Query&&) noexcept = default;
Engine::Query& Engine::Query::operator=(Query&&) noexcept = default;
Engine::Query::~Query() = default;

std::optional<Engine::Answer> Engine::Query::next() {
  state_->budget.restart_clock();
  const bool was_stopped = state_->search->outcome().reason.has_value();
  auto answer = guarded(*state_->engine.cancelled, [&] { return state_->search->next(); });
  if (!was_stopped && state_->search->outcome().reason == Reason::interrupted)
    *state_->engine.cancelled = false;
  if (!answer) return std::nullopt;
  return Answer{std::move(answer->bindings), std::move(answer->hypotheses), std::move(answer->abduced),
                answer->admissible};
}

Engine::Verdict Engine::Query::verdict() const {
  return static_cast<Verdict>(state_->search->outcome().verdict);
}

std::string Engine::Query::reason() const {
  const auto& reason = state_->search->outcome().reason;
  return reason ? std::string(name(*reason)) : "";
}

std::string Engine::Query::trace(const std::string& format) {
  state_->budget.restart_clock();
  Budget budget = state_->budget.allowance(0);
  return guarded(*state_->engine.cancelled, [&] {
    return render_trace(state_->search->trace(budget), format, state_->engine.settings.style);
  });
}

}  // namespace abduce
