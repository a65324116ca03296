#include "tests/fuzz/targets.hpp"

#include <algorithm>
#include <array>

#include "engine/program/names.hpp"
#include "library/commands.hpp"
#include "procedures/proofs/render.hpp"
#include "traces/writers/output.hpp"

namespace abduce::test {
namespace {

constexpr Limits fuzz_limits{.seconds = 0.05, .megabytes = 0, .steps = 600, .depth = 60};

/// Runs a command as the prompt would: the workspace must survive whatever it throws.
template <class Command>
void attempt(std::string& faults, Command command) {
  try {
    Budget budget(fuzz_limits);
    command(budget);
  } catch (const InternalError& error) {
    faults += error.what();
  } catch (const Error&) {
  } catch (const Stopped&) {
  }
}

/// The stored queries, or else the first heads as text.
std::vector<GoalText> goals_of(const SharedWorkspace& workspace) {
  const QueryScope scope(workspace);
  Program& program = *scope.program;
  std::vector<GoalText> goals = workspace->stored_queries();
  for (uint32_t number = 0; number < program.clauses.size() && goals.size() < 2; ++number) {
    const Term head = program.clauses[ClauseId{number}].head;
    const Role role = program.role_of(head);
    if (role == Role::user || role == Role::sentence)
      goals.push_back({atom_text(
          program, head, {.variable = [](uint32_t variable) { return "X" + std::to_string(variable); }})});
  }
  if (goals.empty()) goals.push_back({"p"});
  goals.resize(std::min<size_t>(goals.size(), 2));
  return goals;
}

void ask(const SharedWorkspace& workspace, const GoalText& goal, size_t variety, std::string& faults) {
  const auto verdict = [&](Options options, bool draw) {
    Verdict result = Verdict::unknown;
    attempt(faults, [&](Budget& budget) {
      options.limits = fuzz_limits;
      options.threads = 1;
      Run search(workspace, goal, options, budget);
      for (int answers = 0; answers < 3 && search.next();) ++answers;
      result = search.outcome().verdict;
      if (!draw || search.outcome().reason) return;
      Budget more(fuzz_limits);
      render_trace(search.trace(static_cast<View>(variety % 4), 20, more),
                   std::array{"dot", "txt", "json", "tex", "html", "svg"}[variety % 6]);
      proofs::sentences(search.dispute(more), false);
    });
    return result;
  };
  const Verdict derived = verdict({.procedure = Procedure::ek}, variety % 3 == 0);
  const Verdict solved = verdict({.procedure = Procedure::solver}, variety % 3 == 1);
  if (derived != solved && derived != Verdict::unknown && solved != Verdict::unknown)
    faults += "ek and the solver disagree";
  verdict({.semantics = static_cast<Semantics>(variety % definitions.size()),
           .mode = static_cast<Mode>(variety / 9 % 2),
           .minimal = variety % 7 == 0},
          true);
  if (variety % 4 == 0) verdict({.procedure = Procedure::ptree}, true);
}

/// A ground fact must read back as itself.
void reprint(const SharedWorkspace& workspace, std::string& faults) {
  const QueryScope scope(workspace);
  Program& program = *scope.program;
  const Operators standard = Operators::standard(program.terms);
  for (uint32_t number = 0; number < program.terms.symbol_count(); ++number) {
    const Operators::Entry own = program.operators()[Symbol{number}];
    const Operators::Entry usual = standard[Symbol{number}];
    if (own.infix.priority != usual.infix.priority || own.prefix.priority != usual.prefix.priority ||
        own.postfix)
      return;
  }
  for (uint32_t number = 0; number < std::min<size_t>(program.clauses.size(), 20); ++number) {
    const Term head = program.clauses[ClauseId{number}].head;
    if (!head.is_ground() || program.terms.kind(program.terms.name(head)) != SymbolKind::name) continue;
    const Term wrapped = program.terms.make("t", {head});
    const std::string text = term_text(program, wrapped);
    if (text.find('#') != std::string::npos ||
        std::ranges::any_of(text, [](char c) { return (c & 0x80) != 0; }))
      continue;
    try {
      if (workspace->read(program, {text}, "query").term != wrapped)
        faults += "reads back as another term: " + text;
    } catch (const Error&) {
      faults += "does not read back: " + text;
    }
  }
}

}  // namespace

std::string exercise(std::string_view target, const std::string& input) {
  const size_t variety = std::hash<std::string>{}(input) % 100'003;
  std::string text = input;
  if (target == "theory" && !text.starts_with('#')) {
    text.insert(
        0, std::string("#logic ") +
               std::array{"theorist", "default", "circumscription", "autoepistemic", "modal"}[variety % 5] +
               ".\n");
  }
  if (target == "framework")
    text.insert(0,
                std::array{"", "p aba 9\n", "p af 9\n", "a\nb\n#\n", "asm(a).\n", "arg(a).\n"}[variety % 6]);

  std::string faults;
  attempt(faults, [&](Budget& loading) {
    const char* format = target == "program"   ? "lp"
                         : target == "clingo"  ? "clingo"
                         : target == "systems" ? std::array{"", "scasp", "asystem", "ailog"}[input.size() % 4]
                                               : "";
    const char* name = target == "prolog"                          ? "input.pl"
                       : target == "framework" && variety % 6 == 0 ? "input.aba"
                                                                   : "input.lp";
    const auto workspace = std::make_shared<const Workspace>(std::vector<Input>{{name, text, false}},
                                                             Loading{{format}}, loading);
    if (target == "program") return reprint(workspace, faults);
    if ((target == "theory" || target == "framework") && variety % 4 != 0) return;
    for (const GoalText& goal : goals_of(workspace)) ask(workspace, goal, variety / 4, faults);
    attempt(faults, [&](Budget& budget) {
      const Options options{.semantics = static_cast<Semantics>(variety % definitions.size()), .threads = 1};
      ListingRun(workspace, options, budget).next();
    });
    attempt(faults, [&](Budget& budget) {
      analyze(workspace, budget);
      transform(workspace, budget, [&](const std::string&) { budget.step(); });
    });
  });
  return faults;
}

}  // namespace abduce::test
