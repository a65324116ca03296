// The public Engine's queries, listings and games, which go on over several calls.

#include "library/match.hpp"
#include "library/public_types.hpp"

namespace abduce {

struct Engine::Query::State {
  State(const Engine::State& parent, const std::string& goal)
      : engine(parent), run(parent.workspace, {goal}, parent.settings.options, parent.budget()) {}

  /// Explaining and drawing get the time limit anew, and no limit on steps.
  template <class Work>
  auto afterwards(Work work) {
    run.budget().restart_clock();
    Budget budget = run.budget().allowance(0);
    return engine.guarded([&] { return work(budget); });
  }

  Engine::State engine;
  Run run;
  std::vector<std::string> constraints;  ///< of the last answer
  std::optional<Answer> instance;
};

Engine::Query Engine::query(const std::string& goal) {
  return Query(state_->guarded([&] { return std::make_unique<Query::State>(*state_, goal); }));
}

Engine::Query::Query(std::unique_ptr<State> state) : state_(std::move(state)) {}
Engine::Query::Query(Query&&) noexcept = default;
Engine::Query& Engine::Query::operator=(Query&&) noexcept = default;
Engine::Query::~Query() = default;

std::optional<Engine::Answer> Engine::Query::next() {
  state_->run.budget().restart_clock();
  const std::optional<Reason>& reason = state_->run.outcome().reason;
  const bool was_stopped = reason.has_value();
  auto answer = state_->engine.guarded([&] { return state_->run.next(); });
  if (!was_stopped && reason) state_->engine.note_stop(*reason);
  if (!answer) return std::nullopt;
  state_->constraints = answer->constraints;
  state_->instance.reset();
  if (const auto& one = answer->instance)
    state_->instance = {one->bindings, {}, one->abduced, answer->admissible};
  return Answer{std::move(answer->bindings), std::move(answer->hypotheses), std::move(answer->abduced),
                answer->admissible};
}

std::vector<std::string> Engine::Query::constraints() const { return state_->constraints; }
std::optional<Engine::Answer> Engine::Query::instance() const { return state_->instance; }
std::string Engine::Query::domain() const { return published(state_->run.outcome().domain); }
std::string Engine::Query::truth() const { return published(state_->run.outcome().truth); }
Engine::Verdict Engine::Query::verdict() const { return published(state_->run.outcome().verdict); }
std::string Engine::Query::reason() const { return published(state_->run.outcome().reason); }
std::string Engine::Query::detail() const { return state_->run.outcome().detail; }
bool Engine::Query::is_vacuous() const { return state_->run.outcome().vacuous; }
std::vector<std::string> Engine::Query::warnings() const {
  return published(state_->run.outcome().diagnostics);
}
std::optional<Engine::Extension> Engine::Query::counterexample() const {
  return published(state_->run.outcome().counterexample);
}

std::string Engine::Query::trace(const std::string& format) {
  return state_->afterwards([&](Budget& budget) {
    const Settings& settings = state_->engine.settings;
    return render_trace(state_->run.trace(settings.view, nodes_drawn(format, settings.style), budget), format,
                        settings.style);
  });
}

std::vector<Engine::Step> Engine::Query::steps() {
  return state_->afterwards(
      [&](Budget& budget) { return published(state_->run.trace(state_->engine.settings.view, 0, budget)); });
}

std::vector<std::string> Engine::Query::explanation() {
  return state_->afterwards([&](Budget& budget) { return state_->run.explain(budget); });
}

struct Engine::Extensions::State {
  explicit State(const Engine::State& parent)
      : engine(parent), run(parent.workspace, parent.settings.options, parent.budget()) {}

  Engine::State engine;
  ListingRun run;
  bool over = false;  ///< a listing that has thrown cannot go on
  std::string reason;
  std::vector<std::string> notes;
};

Engine::Extensions Engine::extensions() {
  return Extensions(state_->guarded([&] { return std::make_unique<Extensions::State>(*state_); }));
}

Engine::Extensions::Extensions(std::unique_ptr<State> state) : state_(std::move(state)) {}
Engine::Extensions::Extensions(Extensions&&) noexcept = default;
Engine::Extensions& Engine::Extensions::operator=(Extensions&&) noexcept = default;
Engine::Extensions::~Extensions() = default;

std::optional<Engine::Extension> Engine::Extensions::next() try {
  if (std::exchange(state_->over, true)) return std::nullopt;
  state_->run.budget().restart_clock();
  auto found = published(state_->engine.guarded([&] { return state_->run.next(); }));
  for (std::string& note : published(state_->run.take_remarks())) state_->notes.push_back(std::move(note));
  state_->over = !found;
  return found;
} catch (const Stopped& stop) {
  state_->reason = stop.reason;
  return std::nullopt;
}

std::string Engine::Extensions::reason() const { return state_->reason; }
std::vector<std::string> Engine::Extensions::notes() const { return state_->notes; }

struct Engine::Game::State {
  Engine::State engine;
  Match match;
};

Engine::Game Engine::play(const std::string& goal) {
  return Game(state_->within_limits([&](Budget& budget) {
    return std::make_unique<Game::State>(
        Game::State{*state_, Match(state_->workspace, {goal}, state_->settings.options, budget)});
  }));
}

Engine::Game::Game(std::unique_ptr<State> state) : state_(std::move(state)) {}
Engine::Game::Game(Game&&) noexcept = default;
Engine::Game& Engine::Game::operator=(Game&&) noexcept = default;
Engine::Game::~Game() = default;

std::string Engine::Game::question() const { return state_->match.position().question; }
std::vector<std::string> Engine::Game::options() const { return state_->match.position().options; }
bool Engine::Game::is_won() const { return state_->match.position().won; }
std::vector<Engine::Step> Engine::Game::steps() const { return published(state_->match.position().trace); }

void Engine::Game::choose(std::size_t option) {
  state_->engine.within_limits([&](Budget& budget) { state_->match.choose(option, budget); });
}

bool Engine::Game::undo() {
  return state_->engine.within_limits([&](Budget& budget) { return state_->match.undo(budget); });
}

Engine::Verdict Engine::Game::can_win() {
  return published(
      state_->engine.within_limits([&](Budget& budget) { return state_->match.hint(budget).can_win; }));
}

}  // namespace abduce
