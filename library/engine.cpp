// The public Engine: loading, and the commands that reply at once.

#include "library/public_types.hpp"

namespace abduce {
namespace {

template <class State>
void load(State& state, const std::vector<Input>& inputs) {
  state.workspace = state.within_limits([&](Budget& budget) {
    return std::make_shared<const Workspace>(inputs, state.settings.loading, budget);
  });
}

}  // namespace

Engine::Engine() : state_(std::make_unique<State>()) { load(*state_, {}); }
Engine::Engine(Engine&&) noexcept = default;
Engine& Engine::operator=(Engine&&) noexcept = default;
Engine::~Engine() = default;

void Engine::load_file(const std::string& path) { load(*state_, {{path}}); }
void Engine::load_text(const std::string& text, const std::string& name) { load(*state_, {{name, text}}); }

void Engine::load_files(const std::vector<std::string>& paths) {
  std::vector<Input> inputs;
  inputs.reserve(paths.size());
  for (const std::string& path : paths) inputs.push_back({path});
  load(*state_, inputs);
}

std::vector<std::string> Engine::warnings() const { return published(state_->workspace->warnings()); }

void Engine::set(const std::string& option, const std::string& value) {
  const Verbosity before = state_->settings.verbosity;
  state_->guarded([&] { state_->settings.set(option, value); });
  if (state_->settings.verbosity != before) set_verbosity(state_->settings.verbosity);
}

std::vector<Engine::Comparison> Engine::compare(const std::string& goal) {
  const abduce::Comparison table = state_->within_limits([&](Budget& budget) {
    return abduce::compare(state_->workspace, {goal}, state_->settings.options, budget);
  });
  std::vector<Comparison> rows;
  for (const auto& [semantics, credulous, skeptical] : table.rows) {
    rows.push_back({std::string(name(semantics)), published(credulous.verdict), published(skeptical.verdict),
                    published(credulous.reason ? credulous.reason : skeptical.reason)});
    if (skeptical.reason) state_->note_stop(*skeptical.reason);
  }
  return rows;
}

Engine::Finding Engine::check(const std::string& hypotheses, const std::string& goal) {
  const abduce::Finding found = state_->within_limits([&](Budget& budget) {
    return abduce::check(state_->workspace, hypotheses, goal.empty() ? std::nullopt : std::optional(goal),
                         state_->settings.test(), state_->settings.options, budget);
  });
  return {published(found.verdict()), found.admissible, found.derives_goal, found.reasons,
          published(found.warnings)};
}

Engine::Analysis Engine::analyze() {
  const abduce::Analysis found =
      state_->within_limits([&](Budget& budget) { return abduce::analyze(state_->workspace, budget); });
  if (found.stop) state_->note_stop(found.stop->reason);
  const auto property = [](const abduce::Analysis::Property& one) {
    return Analysis::Property{one.holds, one.witness};
  };
  return {property(found.stratified), property(found.locally_stratified), property(found.order_consistent),
          found.consequence};
}

std::string Engine::graphs(const std::string& format) {
  return state_->within_limits([&](Budget& budget) {
    return render_trace(draw_graphs(state_->workspace, budget), format, state_->settings.style);
  });
}

std::string Engine::labellings(const std::string& format) {
  return state_->within_limits([&](Budget& budget) {
    const Settings& settings = state_->settings;
    return render_trace(draw_extensions(state_->workspace, settings.options, 0, budget), format,
                        settings.style);
  });
}

Engine::Transformed Engine::transform() {
  Transformed result;
  const auto write = [&](const std::string& line) { result.text += line + "\n"; };
  result.warnings = published(state_->within_limits(
      [&](Budget& budget) { return abduce::transform(state_->workspace, budget, write); }));
  return result;
}

void Engine::cancel() noexcept { *state_->cancelled = true; }

}  // namespace abduce
