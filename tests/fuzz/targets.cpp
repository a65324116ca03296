#include "tests/fuzz/targets.hpp"

#include <algorithm>
#include <array>

#include "engine/program/names.hpp"
#include "library/workspace.hpp"
#include "procedures/inspect/analysis.hpp"
#include "procedures/inspect/transform.hpp"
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
  } catch (const Error& error) {
    if (error.diagnostics[0].message.starts_with("internal error")) faults += error.what();
  } catch (const Stopped&) {
  }
}

/// The stored queries, or else the first heads and bodies' atoms as text.
std::vector<Sentence> goals_of(Workspace& workspace) {
  Program& program = workspace.program();
  std::vector<Sentence> goals = program.stored_queries;
  for (uint32_t number = 0; number < program.clauses.size() && goals.size() < 2; ++number) {
    const Term head = program.clauses[ClauseId{number}].head;
    const Role role = program.role_of(head);
    if (role != Role::user && role != Role::sentence) continue;
    goals.push_back({role == Role::user ? head : program.terms.argument(head, 0),
                     program.fresh_names(program.terms.variable_count(head))});
  }
  if (goals.empty()) goals.push_back({program.terms.constant("p")});
  goals.resize(std::min<size_t>(goals.size(), 2));
  return goals;
}

void ask(Workspace& workspace, const Sentence& goal, size_t variety, std::string& faults) {
  const auto verdict = [&](Options options, bool draw) {
    Verdict result = Verdict::unknown;
    attempt(faults, [&](Budget& budget) {
      options.limits = fuzz_limits;
      options.threads = 1;
      const auto search =
          workspace.reasoner().query(goal, workspace.reasoner().with_defaults(options), budget);
      for (int answers = 0; answers < 3 && search->next();) ++answers;
      result = search->outcome().verdict;
      if (!draw || search->outcome().reason) return;
      Budget more(fuzz_limits);
      render_trace(search->trace(more), std::array{"dot", "txt", "json", "tex", "html"}[variety % 5]);
      search->explain(more);
    });
    return result;
  };
  const Verdict derived = verdict({.procedure = Procedure::ek}, variety % 3 == 0);
  const Verdict solved = verdict({.procedure = Procedure::solver}, variety % 3 == 1);
  if (derived != solved && derived != Verdict::unknown && solved != Verdict::unknown)
    faults += "ek and the solver disagree";
  verdict({.semantics = static_cast<Semantics>(variety % 9),
           .mode = static_cast<Mode>(variety / 9 % 2),
           .minimal = variety % 7 == 0},
          true);
  if (variety % 4 == 0) verdict({.procedure = Procedure::ptree}, true);
}

/// A ground fact must read back as itself.
void reprint(Workspace& workspace, std::string& faults) {
  Program& program = workspace.program();
  const Operators standard = Operators::standard(program.terms);
  for (uint32_t number = 0; number < program.terms.symbol_count(); ++number) {
    const Operators::Entry own = program.operators[Symbol{number}];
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
      if (workspace.parse(text).term != wrapped) faults += "reads back as another term: " + text;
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
    Workspace workspace({{"input", text, false}}, target == "program", loading);
    if (target == "program") return reprint(workspace, faults);
    if (target != "query" && variety % 4 != 0) return;
    for (const Sentence& goal : goals_of(workspace)) ask(workspace, goal, variety / 4, faults);
    attempt(faults, [&](Budget& budget) {
      std::vector<Diagnostic> remarks;
      const Options options{.semantics = static_cast<Semantics>(variety % 9), .threads = 1};
      workspace.reasoner().extensions(
          workspace.reasoner().with_defaults(options), budget, [](const Extension&) { return false; },
          remarks);
    });
    attempt(faults, [&](Budget& budget) {
      Context context = workspace.normal("analyze").context();
      analyze(context, budget);
      write_normal_program(context, budget, [&](const std::string&) { budget.step(); });
    });
  });
  return faults;
}

}  // namespace abduce::test
