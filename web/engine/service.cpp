#include "web/engine/service.hpp"

#include "library/program_text.hpp"
#include "library/replies.hpp"

namespace abduce {
namespace {

using Json = nlohmann::json;

/// The name of the editor's text in diagnostics and pictures.
constexpr const char* program_name = "program";
/// A viewer's data for more nodes than this would hold the page up.
constexpr uint32_t most_viewed_nodes = 3000;

Json as_json(const Diagnostic& one) {
  return {{"severity", one.severity == Severity::error     ? "error"
                       : one.severity == Severity::warning ? "warning"
                                                           : "note"},
          {"message", one.message},
          {"file", one.file},
          {"line", one.line},
          {"column", one.column}};
}

}  // namespace

std::string Service::reply_to(const std::string& request) {
  Json reply = Json::object();
  diagnostics_.clear();
  try {
    const Json parsed = Json::parse(request);
    load(parsed);
    reply["result"] = run(parsed);
  } catch (const Error& error) {
    note(error.diagnostics);
    run_.reset();
  } catch (const Stopped& stop) {
    reply["stopped"] = {{"reason", name(stop.reason)}, {"detail", stop.what()}};
  } catch (const std::bad_alloc&) {
    run_.reset();
    reply["stopped"] = {{"reason", name(Reason::memory_limit)},
                        {"detail", "the browser has no more memory to give"}};
  }
  reply["diagnostics"] = Json::array();
  for (const Diagnostic& one : diagnostics_) reply["diagnostics"].push_back(as_json(one));
  return reply.dump(-1, ' ', false, Json::error_handler_t::replace);
}

void Service::note(std::vector<Diagnostic> found) {
  diagnostics_.insert(diagnostics_.end(), std::make_move_iterator(found.begin()),
                      std::make_move_iterator(found.end()));
}

void Service::load(const Json& request) {
  settings_ = {};
  for (const auto& option : request.at("options").items())
    settings_.set(option.key(), option.value().get<std::string>());
  settings_.options.threads = 1;
  const Json wanted{request.at("program"), request.at("options").value("format", ""),
                    settings_.loading.reading.constants};
  if (wanted == loaded_) return;
  run_.reset();
  workspace_.reset();
  loaded_ = nullptr;
  Budget reading = budget();
  const std::vector<Input> inputs{
      {.name = program_name, .text = request.at("program").get<std::string>(), .may_include = false}};
  workspace_ = std::make_shared<const Workspace>(inputs, settings_.loading, reading);
  loaded_ = wanted;
}

template <class Work>
Json Service::as_the_command_would(Work work) {
  std::string text;
  work(*json_replies([&](std::string_view piece) { text += piece; }));
  return Json::parse(text);
}

Json Service::run(const Json& request) {
  const std::string command = request.at("command");
  const std::string goal = request.value("goal", "");
  Budget fresh = budget();
  if (command == "ask") return ask(request);
  if (command == "extensions") return extensions(request);
  if (command == "play") return play(request);
  if (command == "draw") return draw(request);
  if (command == "compare")
    return as_the_command_would(
        [&](Replies& out) { out.comparison(compare(workspace_, {goal}, settings_.options, fresh)); });
  if (command == "check") {
    const Finding found =
        check(workspace_, request.at("hypotheses"), goal.empty() ? std::nullopt : std::optional(goal),
              settings_.test(), settings_.options, fresh);
    note(found.warnings);
    return as_the_command_would([&](Replies& out) { out.finding(found); });
  }
  note(workspace_->warnings());
  if (const auto one = workspace_->note_on_default(); one && !settings_.options.semantics) note({*one});
  return describe();
}

/// What the editor and the menus need to know.
Json Service::describe() const {
  Json described{
      {"names", predicate_names(*workspace_)}, {"queries", Json::array()}, {"choices", Json::object()}};
  for (const GoalText& goal : workspace_->stored_queries()) described["queries"].push_back(goal.text);
  for (const Setting& setting : all_settings()) described["choices"][setting.name] = setting.choices;
  return described;
}

/// Goes on with the last query if it is the same, and otherwise starts it anew.
void Service::advance_to(const Json& request) {
  Json wanted{request.at("goal"), request.at("options")};
  for (const char* of_the_reply : {"view", "explain", "beamer"}) wanted[1].erase(of_the_reply);
  const size_t count = request.at("count");
  if (!run_ || wanted != asked_ || answers_.size() > count) {
    run_.reset();
    run_ = std::make_unique<Run>(workspace_, GoalText{request.at("goal")}, settings_.options, budget());
    asked_ = wanted;
    answers_.clear();
    is_over_ = false;
  }
  while (!is_over_ && answers_.size() < count) {
    run_->budget().restart_clock();
    auto answer = run_->next();
    is_over_ = !answer;
    if (answer) answers_.push_back(std::move(*answer));
  }
}

Json Service::ask(const Json& request) {
  advance_to(request);
  Outcome& outcome = run_->outcome();
  note(outcome.diagnostics);
  std::vector<std::string> remarks = outcome.remarks;
  std::vector<std::string> explanation;
  try {
    Budget fresh = budget();
    if (run_->is_left_open_by_ptree()) remarks.push_back(run_->second_opinion());
    if (settings_.explain) explanation = run_->explain(fresh);
  } catch (const Stopped& stop) {
    explanation = {std::string("There is no explanation: ") + stop.what() + "."};
  }
  Json reply = as_the_command_would([&](Replies& out) {
    for (const Answer& answer : answers_) out.answer(answer);
    out.end_query(outcome, run_->options(), answers_.size(), is_over_ && !outcome.reason, explanation);
  });
  reply["remarks"] = remarks;
  return reply;
}

Json Service::extensions(const Json& request) {
  const Options options = workspace_->reasoner().with_defaults(settings_.options);
  return as_the_command_would([&](Replies& out) {
    uint64_t count = 0;
    ListingRun listing(workspace_, options, budget());
    try {
      while (count < request.at("count").get<uint64_t>()) {
        const auto extension = listing.next();
        if (!extension) break;
        out.extension(*extension, ++count);
      }
      out.end_extensions(options, count, listing.is_exhausted(), std::nullopt);
    } catch (const Stopped& stop) {
      out.end_extensions(options, count, false, stop.reason);
    }
    note(listing.take_remarks());
  });
}

Match Service::match_for(const Json& request, Budget& budget) const {
  Match match(workspace_, {request.at("goal")}, settings_.options, budget);
  for (const size_t move : request.at("moves")) match.choose(move, budget);
  return match;
}

Json Service::play(const Json& request) {
  Budget fresh = budget();
  Match match = match_for(request, fresh);
  note(match.warnings());
  const Position& position = match.position();
  Json reply{{"question", position.question}, {"options", position.options}, {"won", position.won}};
  if (request.value("hint", false)) {
    const Match::Hint hint = match.hint(fresh);
    reply["hint"] = {{"canWin", name(hint.can_win)}, {"movesAgo", hint.moves_ago.value_or(0)}};
  }
  return reply;
}

/// A picture of what another request is about.
Json Service::draw(const Json& request) {
  const std::string format = request.at("format");
  const Json& subject = request.at("of");
  const std::string kind = subject.at("command");
  Budget fresh = budget();
  Trace trace;
  if (kind == "extensions") {
    trace = draw_extensions(workspace_, settings_.options, 0, fresh);
  } else if (kind == "play") {
    trace = match_for(subject, fresh).position().trace;
    trace.title = "?- " + subject.at("goal").get<std::string>();
  } else {
    Json asking = subject;
    asking["options"] = request.at("options");
    advance_to(asking);
    fresh.restart_clock();
    trace = run_->trace(settings_.view, settings_.style.fold, fresh);
  }
  return format == "viewer" ? viewer_data(trace, most_viewed_nodes)
                            : render_trace(trace, format, settings_.style);
}

}  // namespace abduce
