// The JSON service, as a caller other than the page meets it.
#include "library/service.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include <ctime>
#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>

namespace abduce {
namespace {

using nlohmann::json;

json reply_of(Service& service, const json& request) { return json::parse(service.reply_to(request.dump())); }

TEST(Service, AnalysesAndTransforms) {
  Service service({});
  const json analysis = reply_of(service, {{"command", "analyze"}, {"program", "p :- not p."}});
  EXPECT_EQ(analysis["result"]["order_consistent"], false);
  EXPECT_EQ(reply_of(service, {{"command", "transform"}, {"program", "p :- \\+ p."}})["result"],
            "p :- not p.\n");
}

TEST(Service, ReadsFilesOnlyIfItMay) {
  for (const json& source :
       {json{{"program", "#include 'examples/even-loop.lp'."}}, json{{"files", {"examples/even-loop.lp"}}}}) {
    json request{{"command", "ask"}, {"goal", "p"}, {"count", 1}};
    request.update(source);
    Service trusting({.may_read_files = true});
    EXPECT_EQ(reply_of(trusting, request)["result"]["verdict"], "yes");
    Service wary({});
    const json refusal = reply_of(wary, request);
    EXPECT_FALSE(refusal.contains("result"));
    EXPECT_EQ(refusal["diagnostics"][0]["severity"], "error");
  }
}

TEST(Service, IsCancelledOnce) {
  std::atomic<bool> cancelled = true;
  Service service({.cancelled = &cancelled});
  const json request{{"command", "ask"}, {"program", "p."}, {"goal", "p"}, {"count", 1}};
  EXPECT_EQ(reply_of(service, request)["stopped"]["reason"], "interrupted");
  EXPECT_EQ(reply_of(service, request)["result"]["verdict"], "yes");
}

TEST(Service, AsksAgainWhatWasCancelled) {
  std::atomic<bool> cancelled = false;
  Service service({.cancelled = &cancelled});
  reply_of(service, {{"command", "describe"}, {"program", "p."}});
  const json request{{"command", "ask"}, {"program", "p."}, {"goal", "p"}, {"count", 1}};
  cancelled = true;
  EXPECT_EQ(reply_of(service, request)["result"]["reason"], "interrupted");
  EXPECT_EQ(reply_of(service, request)["result"]["verdict"], "yes");
}

TEST(Service, GivesAllAnswersForACountOfZero) {
  Service service({});
  const json request{{"command", "ask"}, {"program", "p(1..3)."}, {"goal", "p(X)"}, {"count", 0}};
  EXPECT_EQ(reply_of(service, request)["result"]["answers"].size(), 3);
}

TEST(Service, AnswersFromTheFilesAsTheyAre) {
  const std::string path = testing::TempDir() + "abduce-service-" + std::to_string(getpid()) + ".lp";
  for (const json& source : {json{{"program", "#include '" + path + "'."}}, json{{"files", {path}}}}) {
    json request{{"command", "ask"}, {"goal", "p"}, {"count", 1}};
    request.update(source);
    Service service({.may_read_files = true});
    std::ofstream(path) << "p.";
    EXPECT_EQ(reply_of(service, request)["result"]["verdict"], "yes");
    std::ofstream(path) << "q.";
    EXPECT_EQ(reply_of(service, request)["result"]["verdict"], "no");
  }
  std::filesystem::remove(path);
}

TEST(Service, StartsNoMoreThreadsThanItMay) {
  const auto seconds_on = [](clockid_t clock) {
    timespec time{};
    clock_gettime(clock, &time);
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) / 1e9;
  };
  const auto seconds_of_others = [&] {
    return seconds_on(CLOCK_PROCESS_CPUTIME_ID) - seconds_on(CLOCK_THREAD_CPUTIME_ID);
  };
  const json request{{"command", "extensions"},
                     {"program", "{ in(P,1..8) } = 1 :- P = 1..9. :- in(P,H), in(Q,H), P < Q."},
                     {"options", {{"threads", "4"}, {"format", "clingo"}}},
                     {"count", 1}};
  for (const unsigned most : {1, 2}) {
    Service service({.most_threads = most});
    const double before = seconds_of_others();
    EXPECT_EQ(reply_of(service, request)["result"]["exhausted"], true);
    EXPECT_EQ(seconds_of_others() - before > 0.002, most > 1);
  }
}

TEST(Service, TellsWhatIsWrongWithARequest) {
  Service service({});
  for (const char* request :
       {"", "[]", "{}", R"({"command":"sing"})", R"({"command":"ask","goal":1,"count":1})"})
    EXPECT_EQ(json::parse(service.reply_to(request))["diagnostics"][0]["severity"], "error") << request;
}

}  // namespace
}  // namespace abduce
