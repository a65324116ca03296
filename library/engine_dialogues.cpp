// The public Engine's queries, listings and games, which go on over several calls.

#include <nlohmann/json.hpp>

#include "library/json_proof.hpp"
#include "library/match.hpp"
#include "library/public_types.hpp"

namespace abduce {

struct Engine::Query::State : Engine::State {
  using Engine::State::State;

  std::vector<std::string> constraints;  ///< of the last answer
  std::optional<Answer> instance;
};

Engine::Query Engine::query(const std::string& goal) {
  auto own = std::make_unique<Query::State>(state_.get());
  own->guarded([&] { own->driver.start_query({goal}); });
  return Query(std::move(own));
}

Engine::Query::Query(std::unique_ptr<State> state) : state_(std::move(state)) {}
Engine::Query::Query(Query&&) noexcept = default;
Engine::Query& Engine::Query::operator=(Query&&) noexcept = default;
Engine::Query::~Query() = default;

std::optional<Engine::Answer> Engine::Query::next() {
  auto answer = state_->guarded([&] { return state_->driver.next_answer(true); });
  if (!answer) return std::nullopt;
  state_->constraints = answer->constraints;
  state_->instance.reset();
  if (const auto& one = answer->instance)
    state_->instance = {one->bindings, {}, one->abduced, answer->admissible};
  return published(std::move(answer));
}

std::vector<std::string> Engine::Query::constraints() const { return state_->constraints; }
std::optional<Engine::Answer> Engine::Query::instance() const { return state_->instance; }
std::string Engine::Query::domain() const { return published(state_->driver.outcome().domain); }
std::string Engine::Query::truth() const { return published(state_->driver.outcome().truth); }
Engine::Verdict Engine::Query::verdict() const { return published(state_->driver.outcome().verdict); }
std::string Engine::Query::reason() const { return published(state_->driver.outcome().reason); }
std::string Engine::Query::detail() const { return state_->driver.outcome().detail; }
bool Engine::Query::is_vacuous() const { return state_->driver.outcome().vacuous; }
std::vector<std::string> Engine::Query::warnings() const { return published(state_->diagnostics); }
std::optional<Engine::Extension> Engine::Query::counterexample() const {
  return published(state_->driver.outcome().counterexample);
}

std::string Engine::Query::trace(const std::string& format) {
  return state_->guarded([&] { return state_->driver.picture(format); });
}

std::vector<Engine::Step> Engine::Query::steps() {
  return state_->guarded([&] { return published(state_->driver.trace()); });
}

std::vector<std::string> Engine::Query::explanation() {
  return state_->guarded([&] { return state_->driver.explanation().lines; });
}

std::string Engine::Query::proof() {
  return state_->guarded([&] { return dumped(json_proof(*state_->driver.explanation().dispute)); });
}

struct Engine::Extensions::State : Engine::State {
  using Engine::State::State;

  bool over = false;  ///< a listing that has thrown cannot go on
  std::string reason;
};

Engine::Extensions Engine::extensions() {
  auto own = std::make_unique<Extensions::State>(state_.get());
  own->guarded([&] { own->driver.start_listing(); });
  return Extensions(std::move(own));
}

Engine::Extensions::Extensions(std::unique_ptr<State> state) : state_(std::move(state)) {}
Engine::Extensions::Extensions(Extensions&&) noexcept = default;
Engine::Extensions& Engine::Extensions::operator=(Extensions&&) noexcept = default;
Engine::Extensions::~Extensions() = default;

std::optional<Engine::Extension> Engine::Extensions::next() try {
  if (std::exchange(state_->over, true)) return std::nullopt;
  auto found = published(state_->guarded([&] { return state_->driver.next_extension(true); }));
  state_->over = !found;
  return found;
} catch (const Stopped& stop) {
  state_->reason = stop.reason;
  return std::nullopt;
}

std::string Engine::Extensions::reason() const { return state_->reason; }
std::vector<std::string> Engine::Extensions::notes() const { return published(state_->diagnostics); }

struct Engine::Game::State : Engine::State {
  State(const Engine::State* parent, const std::string& goal)
      : Engine::State(parent), match(guarded([&] { return driver.play({goal}); })) {}

  Match match;
};

Engine::Game Engine::play(const std::string& goal) {
  return Game(std::make_unique<Game::State>(state_.get(), goal));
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
  state_->command([&] { state_->match.choose(option, state_->driver.budget()); });
}

bool Engine::Game::undo() {
  return state_->command([&] { return state_->match.undo(state_->driver.budget()); });
}

Engine::Verdict Engine::Game::can_win() {
  return published(state_->command([&] { return state_->match.hint(state_->driver.budget()).can_win; }));
}

struct Engine::Dialogue::State : Engine::State {
  State(const Engine::State* parent, const std::string& goal)
      : Engine::State(parent), diagnosis(guarded([&] { return driver.diagnose({goal}); })) {}

  Diagnosis diagnosis;
};

Engine::Dialogue Engine::diagnose(const std::string& goal) {
  return Dialogue(std::make_unique<Dialogue::State>(state_.get(), goal));
}

Engine::Dialogue::Dialogue(std::unique_ptr<State> state) : state_(std::move(state)) {}
Engine::Dialogue::Dialogue(Dialogue&&) noexcept = default;
Engine::Dialogue& Engine::Dialogue::operator=(Dialogue&&) noexcept = default;
Engine::Dialogue::~Dialogue() = default;

std::string Engine::Dialogue::question() const { return state_->diagnosis.question(); }
std::optional<Engine::Answer> Engine::Dialogue::explanation() const {
  return published(state_->diagnosis.explanation());
}
Engine::Verdict Engine::Dialogue::verdict() const {
  return published(state_->diagnosis.run().outcome().verdict);
}

std::vector<std::string> Engine::Dialogue::why() {
  return state_->command([&] { return state_->diagnosis.reason(state_->driver.budget()); });
}

void Engine::Dialogue::reply(bool is_true) {
  state_->command([&] { state_->diagnosis.reply(is_true, state_->driver.budget()); });
}

}  // namespace abduce
