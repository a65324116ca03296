// The public Engine: loading, and the commands that reply at once.

#include "library/public_types.hpp"

namespace abduce {
namespace {

template <class State>
void load(State& state, Revision revision) {
  state.command([&] { state.driver.load(std::move(revision)); });
}

std::optional<std::string> if_given(const std::string& goal) {
  return goal.empty() ? std::nullopt : std::optional(goal);
}

}  // namespace

Engine::Engine() : state_(std::make_unique<State>()) { load(*state_, Revision()); }
Engine::Engine(Engine&&) noexcept = default;
Engine& Engine::operator=(Engine&&) noexcept = default;
Engine::~Engine() = default;

void Engine::load_file(const std::string& path) { load_files({path}); }
void Engine::load_text(const std::string& text, const std::string& name) {
  load(*state_, Revision({{name, text}}));
}

void Engine::load_files(const std::vector<std::string>& paths) { load(*state_, Revision::of_files(paths)); }

std::vector<std::string> Engine::warnings() const {
  return published(state_->driver.workspace()->warnings());
}

void Engine::set(const std::string& option, const std::string& value) {
  const Settings& settings = state_->driver.settings;
  const Verbosity before = settings.verbosity;
  state_->command([&] { state_->driver.set(option, value); });
  if (settings.verbosity != before) set_verbosity(settings.verbosity);
}

std::vector<Engine::Comparison> Engine::compare(const std::string& goal) {
  const abduce::Comparison table = state_->command([&] { return state_->driver.compare({goal}); });
  std::vector<Comparison> rows;
  for (const auto& [semantics, credulous, skeptical] : table.rows) {
    rows.push_back({std::string(name(semantics)), published(credulous.verdict), published(skeptical.verdict),
                    published(credulous.reason ? credulous.reason : skeptical.reason)});
  }
  return rows;
}

Engine::Finding Engine::check(const std::string& hypotheses, const std::string& goal) {
  return published(state_->command([&] { return state_->driver.check(hypotheses, if_given(goal)); }));
}

Engine::Finding Engine::check_abduced(const std::string& atoms, const std::string& goal) {
  return published(state_->command([&] { return state_->driver.check_abduced(atoms, if_given(goal)); }));
}

std::vector<Engine::Conflict> Engine::conflicts(std::size_t most) {
  return state_->command([&] {
    std::vector<Conflict> found;
    const auto take = [&](const abduce::Answer& one) { found.push_back({one.abduced, one.constraints}); };
    const Outcome ending = state_->driver.find_conflicts(state_->driver.revision(), most, take);
    if (ending.reason) throw abduce::Stopped(*ending.reason, ending.detail);
    return found;
  });
}

Engine::Analysis Engine::analyze() {
  const abduce::Analysis found = state_->command([&] { return state_->driver.analyze(); });
  const auto property = [](const abduce::Analysis::Property& one) {
    return Analysis::Property{one.holds, one.witness};
  };
  return {property(found.stratified), property(found.locally_stratified), property(found.order_consistent),
          found.consequence};
}

std::string Engine::graphs(const std::string& format) {
  return state_->command([&] { return state_->driver.picture(format, Driver::Subject::analysis); });
}

std::string Engine::labellings(const std::string& format) {
  return state_->command([&] { return state_->driver.picture(format, Driver::Subject::extensions); });
}

Engine::Transformed Engine::transform() {
  Transformed result;
  state_->command(
      [&] { state_->driver.transform([&](const std::string& line) { result.text += line + "\n"; }); });
  result.warnings = published(state_->diagnostics);
  return result;
}

void Engine::cancel() noexcept { *state_->cancelled = true; }

}  // namespace abduce
