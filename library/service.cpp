#include "library/service.hpp"

#include <nlohmann/json.hpp>

#include "library/driver.hpp"
#include "library/program_text.hpp"
#include "traces/writers/output.hpp"
#include "traces/writers/writers.hpp"

namespace abduce {
namespace {

/// The name of a request's own text in diagnostics and pictures.
constexpr const char* program_name = "program";
/// A viewer's data for more nodes than this would hold the page up.
constexpr uint32_t most_viewed_nodes = 3000;

}  // namespace

class Service::State {  // NOLINT(bugprone-exception-escape): an empty JSON value does not throw
 public:
  using Json = nlohmann::json;

  explicit State(Permissions permissions)
      : permissions_(permissions),
        driver_({[this](const Limits& limits) { return Budget(limits, permissions_.cancelled); },
                 [this](const Diagnostic& one) { diagnostics_.push_back(one); },
                 [this](Reason reason) { note_stop(reason); }}) {}

  Json reply_to(const std::string& text) {
    Json reply{{"diagnostics", Json::array()}};
    const auto report_stop = [&](const Stopped& stop) {
      note_stop(stop.reason);
      reply["stopped"] = {{"reason", name(stop.reason)}, {"detail", stop.what()}};
    };
    try {
      const Json request = Json::parse(text);
      load(request);
      reply["result"] = run(request);
    } catch (const Error& error) {
      diagnostics_.insert(diagnostics_.end(), error.diagnostics.begin(), error.diagnostics.end());
    } catch (const InternalError& error) {
      diagnostics_.push_back({Severity::error, error.what()});
    } catch (const Json::exception& error) {
      diagnostics_.push_back({Severity::error, std::string("the request is malformed: ") + error.what()});
    } catch (const Stopped& stop) {
      report_stop(stop);
    } catch (const std::bad_alloc&) {
      report_stop(out_of_memory());
    }
    if (!reply.contains("result")) asked_ = nullptr;
    for (const Diagnostic& one : std::exchange(diagnostics_, {})) {
      reply["diagnostics"].push_back({{"severity", name(one.severity)},
                                      {"message", one.message},
                                      {"file", one.file},
                                      {"line", one.line},
                                      {"column", one.column}});
    }
    return reply;
  }

 private:
  void note_stop(Reason reason) const {
    if (reason == Reason::interrupted && permissions_.cancelled != nullptr) *permissions_.cancelled = false;
  }

  void load(const Json& request) {
    Settings& settings = driver_.settings;
    settings = {.is_for_people = true};
    for (const auto& [option, value] : request.value("options", std::map<std::string, std::string>()))
      settings.set(option, value);
    settings.options.threads = std::min(settings.options.threads, std::max(permissions_.most_threads, 1U));
    driver_.start_command();
    const Json wanted{request.value("program", Json()), request.value("files", Json::array())};
    if (wanted == loaded_ && settings.loading.reading == reading_) return;

    if (!wanted[1].empty() && !permissions_.may_read_files) throw Error("this service may read no files");
    std::vector<Input> inputs;
    for (const Json& path : wanted[1]) inputs.push_back({path.get<std::string>()});
    if (!wanted[0].is_null())
      inputs.push_back({program_name, wanted[0].get<std::string>(), permissions_.may_read_files});
    loaded_ = nullptr;
    asked_ = nullptr;
    driver_.load(Revision());  // which frees the old program first
    driver_.load(Revision(std::move(inputs)));
    if (driver_.workspace()->paths().empty()) loaded_ = wanted;  // a file may change at any time
    reading_ = settings.loading.reading;
  }

  /// What `work` tells the JSON replies of the command line.
  template <class Work>
  static Json replied(Work work) {
    std::string text;
    work(*json_replies([&](std::string_view piece) { text += piece; }, true));
    return Json::parse(text);
  }

  Json run(const Json& request) {
    const std::string command = request.at("command");
    const std::string goal = request.value("goal", "");
    if (command == "describe") return describe();
    if (command == "ask") return ask(request);
    if (command == "play") return play(request);
    if (command == "diagnose") return diagnose(request);
    if (command == "draw") return draw(request);
    if (command == "transform") return transform();
    return replied([&](Replies& out) {
      if (command == "extensions") {
        driver_.settings.answers = request.at("count");
        driver_.give_extensions(out);
      } else if (command == "compare") {
        out.comparison(driver_.compare({goal}));
      } else if (command == "check") {
        const auto wanted = goal.empty() ? std::nullopt : std::optional(goal);
        out.finding(request.contains("abduced") ? driver_.check_abduced(request.at("abduced"), wanted)
                                                : driver_.check(request.at("hypotheses"), wanted));
      } else if (command == "conflicts") {
        driver_.settings.answers = request.at("count");
        driver_.give_conflicts(out, driver_.revision());
      } else if (command == "analyze") {
        out.analysis(driver_.analyze());
      } else {
        throw Error("there is no command `" + command + "`");
      }
    });
  }

  /// What an editor and its menus need to know.
  Json describe() const {
    driver_.report_warnings();
    Json described{{"names", predicate_names(*driver_.workspace())},
                   {"queries", Json::array()},
                   {"choices", Json::object()}};
    for (const GoalText& goal : driver_.workspace()->stored_queries())
      described["queries"].push_back(goal.text);
    for (const Setting& setting : all_settings()) described["choices"][setting.name] = setting.choices;
    return described;
  }

  /// Goes on with the last query if it is the same, and otherwise starts it anew.
  void advance_to(const Json& question, Json options) {
    for (const char* of_the_reply : {"view", "explain", "beamer"}) options.erase(of_the_reply);
    const Json wanted{question.at("goal"), options};
    const size_t count = question.at("count") == 0 ? SIZE_MAX : question.at("count").get<size_t>();
    if (wanted != asked_ || answers_.size() > count) {
      answers_.clear();
      notes_of_query_.clear();
      driver_.start_query({question.at("goal")});
      asked_ = wanted;
    }
    while (answers_.size() < count && driver_.may_have_more()) {
      if (std::optional<Answer> answer = driver_.next_answer(true)) answers_.push_back(std::move(*answer));
    }
    if (driver_.outcome().reason == Reason::interrupted) asked_ = nullptr;
    for (Diagnostic& one : std::exchange(diagnostics_, {})) notes_of_query_.push_back(std::move(one));
  }

  Json ask(const Json& request) {
    advance_to(request, request.value("options", Json::object()));
    diagnostics_ = notes_of_query_;
    return replied([&](Replies& out) {
      for (const Answer& answer : answers_) out.answer(answer);
      driver_.end_reply(out, answers_.size(), true);
    });
  }

  Json transform() {
    std::string text;
    driver_.transform([&](const std::string& line) { text += line + "\n"; });
    return text;
  }

  Match match_for(const Json& question) {
    Match match = driver_.play({question.at("goal")});
    for (const size_t move : question.at("moves")) match.choose(move, driver_.budget());
    return match;
  }

  Json play(const Json& request) {
    Match match = match_for(request);
    const Position& position = match.position();
    Json reply{{"question", position.question}, {"options", position.options}, {"won", position.won}};
    if (request.value("hint", false)) {
      const Match::Hint hint = match.hint(driver_.budget());
      reply["hint"] = {{"canWin", name(hint.can_win)}, {"movesAgo", hint.moves_ago.value_or(0)}};
    }
    return reply;
  }

  Json diagnose(const Json& request) {
    Diagnosis diagnosis = driver_.diagnose({request.at("goal")});
    for (const bool is_true : request.at("replies")) diagnosis.reply(is_true, driver_.budget());
    Json reply{{"question", diagnosis.question()}};
    if (diagnosis.question().empty()) {
      asked_ = nullptr;
      reply["ending"] = replied([&](Replies& out) { driver_.end_diagnosis(out, diagnosis); });
    } else if (request.value("why", false)) {
      reply["reason"] = diagnosis.reason(driver_.budget());
    }
    return reply;
  }

  /// A picture of what another request is about.
  Json draw(const Json& request) {
    const std::string format = request.at("format");
    const Json& question = request.at("of");
    const std::string kind = question.at("command");
    const TraceStyle& style = driver_.settings.style;
    Trace trace;
    if (kind == "play") {
      trace = match_for(question).position().trace;
      trace.title = "?- " + question.at("goal").get<std::string>();
      diagnostics_.clear();
    } else if (kind == "extensions" || kind == "analyze") {
      trace = driver_.trace(0, kind == "analyze" ? Driver::Subject::analysis : Driver::Subject::extensions);
    } else {
      advance_to(question, request.value("options", Json::object()));
      trace = driver_.trace(style.fold, Driver::Subject::query);
    }
    return format == "viewer" ? viewer_data(trace, most_viewed_nodes) : render_trace(trace, format, style);
  }

  Permissions permissions_;
  std::vector<Diagnostic> diagnostics_;
  Driver driver_;
  Json loaded_;  ///< the text that the driver has, if it has read no file
  Reading reading_;
  Json asked_;  ///< the goal and the options of its query
  std::vector<Answer> answers_;
  std::vector<Diagnostic> notes_of_query_;
};

Service::Service(Permissions permissions) : state_(std::make_unique<State>(permissions)) {}
Service::~Service() = default;

std::string Service::reply_to(const std::string& request) {
  return state_->reply_to(request).dump(-1, ' ', false, State::Json::error_handler_t::replace);
}

}  // namespace abduce
