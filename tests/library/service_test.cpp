// The JSON service, as a caller other than the page meets it.
#include "library/service.hpp"

#include <gtest/gtest.h>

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

TEST(Service, TellsWhatIsWrongWithARequest) {
  Service service({});
  for (const char* request :
       {"", "[]", "{}", R"({"command":"sing"})", R"({"command":"ask","goal":1,"count":1})"})
    EXPECT_EQ(json::parse(service.reply_to(request))["diagnostics"][0]["severity"], "error") << request;
}

}  // namespace
}  // namespace abduce
