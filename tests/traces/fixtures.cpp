#include "tests/traces/fixtures.hpp"

#include <algorithm>
#include <fstream>
#include <random>
#include <sstream>

namespace abduce::test {
namespace {

using Mark = Trace::Mark;
using NodeId = Trace::NodeId;
using Literals = std::vector<std::string>;

/// Records a step for each node, and selects each goal's first literal.
struct Recorder {
  Trace trace;
  Trace::SetId h = none<Trace::SetId>;

  void assume(const std::string& hypothesis) { h = trace.sets.add({hypothesis, h}); }

  NodeId add(Trace::BoxId box, Literals literals, Trace::Edge edge) {
    const int32_t selected = literals.empty() ? -1 : 0;
    edge.to = trace.nodes.add({.box = box, .literals = std::move(literals), .selected = selected, .h = h});
    const bool is_root = edge.from == none<NodeId>;
    trace.steps.push_back({edge.rule, "The rule " + edge.rule + " applies to the selected literal.", edge.to,
                           is_root ? none<Trace::EdgeId> : trace.edges.add(edge), h});
    return edge.to;
  }

  NodeId start(const std::string& literal, const std::string& title = "abductive", bool bold = false) {
    return add(trace.boxes.add({none<Trace::BoxId>, bold, title}), {literal},
               {.from = none<NodeId>, .rule = "start"});
  }

  bool is_bold(NodeId node) const { return trace.boxes[trace.nodes[node].box].bold; }
  std::string rule(NodeId from, int number) const {
    return (is_bold(from) ? "co" : "ab") + std::to_string(number);
  }

  NodeId resolve(NodeId from, Literals literals, uint32_t clause, const std::string& bindings = "") {
    return add(
        trace.nodes[from].box, std::move(literals),
        {.from = from, .rule = rule(from, 1), .clause = Trace::ClauseId{clause}, .bindings = bindings});
  }

  NodeId open(NodeId from, const std::string& atom) {
    const bool bold = !is_bold(from);
    if (bold) assume("not " + atom);
    const auto box = trace.boxes.add({trace.nodes[from].box, bold, bold ? "consistency" : "abductive"});
    return add(box, {atom}, {.from = from, .link = Trace::Link::opens, .rule = rule(from, 3)});
  }

  void finish(NodeId from, int number) {
    const NodeId end = add(trace.nodes[from].box, {}, {.from = from, .rule = rule(from, number)});
    trace.nodes[end].mark = is_bold(from) ? Mark::closed : Mark::success;
  }

  void mark(NodeId node, Mark mark, const std::string& note) {
    trace.nodes[node].mark = mark;
    trace.nodes[node].note = note;
    trace.steps.push_back({"fail", "This branch ends: " + note + ".", node, none<Trace::EdgeId>, h});
  }

  void program(const Literals& clauses) {
    for (const std::string& text : clauses) {
      trace.clauses.add({text, "example.lp", static_cast<uint32_t>(trace.clauses.size() + 1)});
    }
  }
};

}  // namespace

Trace marriage_trace() {
  Recorder r{
      {.title = "?- smarriage(A,b)", .caption = "yes, assuming not umarriage(A,b), not umarriage(B,a)"}};
  r.program({"smarriage(X,Y) :- not umarriage(X,Y).", "umarriage(X,Y) :- prefer(X,Z,Y), smarriage(X,Z).",
             "umarriage(X,Y) :- prefer(Y,Z,X), smarriage(Z,Y).", "prefer(b,B,A).", "prefer(B,a,b).",
             "prefer(a,A,B).", "prefer(A,b,a)."});
  std::vector<NodeId> waiting{
      r.resolve(r.start("smarriage(A,b)"), {"not umarriage(A,b)"}, 0, "X = A, Y = b")};
  const Literals couples = {"A,b", "B,b", "B,a", "A,a", "A,b"};
  for (uint32_t i = 0; i < 4; ++i) {
    const std::string x = couples[i].substr(0, 1);
    const std::string y = couples[i].substr(2);
    const std::string& next = couples[i + 1];
    const std::string bindings = std::string("X = ").append(x).append(", Y = ").append(y);
    const auto term = [](std::string name, const std::string& a, const char* b, const std::string& c) {
      return name.append("(").append(a).append(b).append(c).append(")");
    };
    const NodeId root = r.open(waiting.back(), term("umarriage", x, ",", y));
    NodeId goal = r.resolve(root, {term("prefer", x, ",Z,", y), term("smarriage", x, ",", "Z")}, 1, bindings);
    if (r.is_bold(root)) {
      r.mark(goal, Mark::closed, "no clause matches");
      goal = r.resolve(root, {term("prefer", y, ",Z,", x), term("smarriage", "Z", ",", y)}, 2, bindings);
    }
    goal =
        r.resolve(goal, {"smarriage(" + next + ")"}, 3 + i, std::string("Z = ") + next[i % 2 == 0 ? 0 : 2]);
    waiting.push_back(r.resolve(goal, {"not umarriage(" + next + ")"}, 0));
  }
  for (size_t i = waiting.size(); i-- > 0;) r.finish(waiting[i], i + 1 == waiting.size() ? 2 : 3);
  return r.trace;
}

Trace ptree_trace() {
  Recorder r{{.kind = Trace::Kind::ptree, .title = "?- c", .caption = "yes: c holds in every extension"}};
  r.program({"a :- not b.", "b :- not a.", "c :- a.", "c :- b."});
  const NodeId root = r.start("c", "P-tree for c");
  r.mark(r.resolve(r.resolve(root, {"a"}, 2), {"not b"}, 0), Mark::active, "");
  r.mark(r.resolve(r.resolve(root, {"b"}, 3), {"not a"}, 1), Mark::active, "");
  r.mark(r.resolve(r.start("b", "A-tree for b", true), {"not a"}, 1), Mark::active, "");
  r.mark(r.resolve(r.start("a", "A-tree for a", true), {"not b"}, 0), Mark::active, "");
  r.trace.tables.push_back(
      {"Cross checks",
       {"N", "W(P ∪ N)", "result"},
       {{"{not a}", "{b, c, not a}", "c holds"}, {"{not a, not b}", "{a, b, c}", "inconsistent"}}});
  for (const int32_t row : {0, 1})
    r.trace.steps.push_back({.rule = "check", .sentence = "A cross check.", .row = row});
  return r.trace;
}

Trace dispute_trace() {
  Trace trace{.kind = Trace::Kind::dispute, .title = "?- p", .caption = "yes, assuming not q"};
  trace.clauses.add({"p :- not q.", "even.lp", 1});
  for (const char* text : {"p", "not q", "q", "not p"}) {
    const bool attacker = trace.nodes.size() >= 2;
    trace.nodes.add({.literals = {text},
                     .goal = false,
                     .mark = attacker ? Mark::closed : Mark::success,
                     .bold = attacker});
  }
  trace.edges.add({NodeId{0}, NodeId{1}, Trace::Link::step, false, "", Trace::ClauseId{0}});
  trace.edges.add({NodeId{1}, NodeId{2}, Trace::Link::attack});
  trace.edges.add({NodeId{2}, NodeId{3}});
  trace.edges.add({NodeId{3}, NodeId{0}, Trace::Link::attack, true});
  return trace;
}

Trace graph_trace() {
  Trace trace{.kind = Trace::Kind::graph, .title = "An odd loop"};
  for (const char* title : {"dependency graph", "attack relationship graph"}) {
    const auto box = trace.boxes.add({.title = title});
    const auto first = static_cast<uint32_t>(trace.nodes.size());
    for (const char* atom : {"a", "b", "c"}) trace.nodes.add({.box = box, .literals = {atom}, .goal = false});
    for (uint32_t i = 0; i < 3; ++i) {
      trace.edges.add({NodeId{first + i}, NodeId{first + (i + 1) % 3}, Trace::Link::attack, true});
    }
    trace.edges.add({NodeId{first}, NodeId{first}, Trace::Link::step, true});
  }
  return trace;
}

Trace chain_trace(uint32_t length, bool nested) {
  Recorder r{{.title = "?- p(0)"}};
  r.program({"p(N) :- M is N + 1, p(M)."});
  NodeId goal = r.start("p(0)");
  for (uint32_t i = 1; i < length; ++i) {
    const std::string atom = "p(" + std::to_string(i) + ")";
    goal = nested ? r.open(goal, atom) : r.resolve(goal, {atom}, 0);
  }
  r.finish(goal, 2);
  return r.trace;
}

Trace random_trace(uint32_t seed, uint32_t size) {
  std::mt19937 random(seed);
  Recorder r{{.title = "?- p"}};
  r.program({"p :- q."});
  std::vector<NodeId> path{r.start("p")};
  std::vector<bool> has_resolvent(size + 1);
  const uint32_t bushiness = 2 + seed % 7;
  while (r.trace.nodes.size() < size) {
    if (path.size() > 1 && random() % bushiness == 0) {
      r.mark(path.back(), static_cast<Mark>(1 + random() % 6), random() % 2 == 0 ? "" : "a few words on it");
      path.resize(path.size() - 1 - random() % std::min<size_t>(path.size() - 1, 3));
    }
    const std::string atom = "q" + std::string(random() % 14, 'x');
    const bool opens = random() % 4 == 0 && !has_resolvent[index(path.back())];
    has_resolvent[index(path.back())] = !opens;
    path.push_back(opens ? r.open(path.back(), atom)
                         : r.resolve(path.back(), Literals(1 + random() % 3, atom), 0,
                                     random() % 2 == 0 ? "" : "X = " + atom));
  }
  return r.trace;
}

Trace trace_saying(const std::string& text) {
  Recorder r{{.title = text, .caption = text}};
  r.trace.clauses.add({text, text, 0});
  const NodeId root = r.start(text, text);
  r.assume(text);
  r.mark(r.resolve(root, {text, text}, 0, text), Mark::failure, text);
  r.trace.edges.back().rule = r.trace.steps.back().rule = text;
  r.trace.tables.push_back({text, {text}, {{text}}});
  return r.trace;
}

const std::vector<std::string>& awkward_texts() {
  static const std::vector<std::string> texts = {"'</script>'",
                                                 "'50%_$'",
                                                 "<!--<script>",
                                                 R"(\N\G\l\)",
                                                 "\"a\"&amp;<b>",
                                                 "]",
                                                 "]]>",
                                                 "{#~^}|`--''",
                                                 " ",
                                                 std::string("\x01\x1b\n\t\0\x7f", 6),
                                                 "\xff\xc0",
                                                 "\uFFFF\u2028",
                                                 "é ß Ł ő α Ж 中 😀 ← □",
                                                 "\\end{frame}"};
  return texts;
}

Scratch::Scratch() {
  std::string name = std::filesystem::temp_directory_path() / "abduce-traces-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
  path_ = name;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::vector<std::string> Scratch::names() const {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(path_))
    names.push_back(entry.path().filename());
  std::sort(names.begin(), names.end());
  return names;
}

std::string contents(const std::filesystem::path& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

size_t occurrences(const std::string& text, const std::string& part) {
  size_t count = 0;
  for (size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + part.size())) ++count;
  return count;
}

}  // namespace abduce::test
