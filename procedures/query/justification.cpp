#include "procedures/query/justification.hpp"

#include <fmt/format.h>

#include "engine/program/names.hpp"
#include "procedures/core/trace_draft.hpp"
#include "procedures/explain/blame.hpp"
#include "procedures/explain/model_view.hpp"
#include "procedures/query/wording.hpp"

namespace abduce {
namespace {

Reasons reasons_in(const Blame& found, const Sources& sources) {
  TraceDraft draft(sources, Trace::Kind::dispute);
  const Trace::NodeId root = draft.grow({.literals = {found.heading},
                                         .goal = false,
                                         .mark = Trace::Mark::failure,
                                         .junction = Trace::Junction::all},
                                        no_edge(), found.heading + ":");
  for (const Diagnostic& note : found.clauses) {
    const Trace::ClauseId clause = draft.trace.clauses.add({note.message, note.file, note.line});
    draft.grow({.literals = {note.message}, .goal = false, .bold = true}, {.from = root, .clause = clause},
               fmt::format("{}:{}: {}", note.file, note.line, note.message));
  }
  return {argument_lines(draft.trace), std::move(draft.trace)};
}

}  // namespace

Trace Justification::authors_picture(View view, Budget& budget) {
  return draw(inquiry_, author_.record(view, budget), view, budget);
}

/// What the last answer rests on. None if only its author can show that.
std::optional<Trace> Justification::proof_picture(Budget& budget) {
  if (author_.procedure() == Procedure::ek)
    return draw(inquiry_, ModelView{proof_.instance, proof_.hypotheses}, View::proof, budget);
  if (!proof_.example) return std::nullopt;
  return draw_example(inquiry_, *proof_.example, budget);
}

/// Why there is no answer, or only a vacuous one. None if a counterexample or the author's own trace says
/// that.
std::optional<Reasons> Justification::reasons_against(Budget& budget) {
  if ((outcome_.verdict != Verdict::no && !outcome_.vacuous) ||
      author_.procedure() == Procedure::constructive)
    return std::nullopt;
  if (const auto found = blame(inquiry_.context, inquiry_.semantics(), budget))
    return reasons_in(*found, inquiry_.program().sources);
  if (outcome_.vacuous || (inquiry_.is_skeptical() && outcome_.counterexample)) return std::nullopt;
  return why_not(inquiry_, budget);
}

Trace Justification::picture(View view, Budget& budget) {
  // The solver has no search to show, so it always gives its reasons.
  const bool gives_reasons =
      view == View::proof || (view == View::search && author_.procedure() == Procedure::solver);
  if (auto reasons = gives_reasons ? reasons_against(budget) : std::nullopt) return std::move(reasons->trace);
  if (auto proof =
          view == View::proof && outcome_.verdict == Verdict::yes ? proof_picture(budget) : std::nullopt)
    return std::move(*proof);
  return authors_picture(view, budget);
}

Trace Justification::trace(View view, Budget& budget) {
  Trace trace = picture(view, budget);
  trace.title = "?- " + body_text(inquiry_.program(), inquiry_.query.clause, 160);
  trace.caption = caption(inquiry_, proof_, outcome_, trace.kind);
  return trace;
}

std::vector<std::string> Justification::explain(Budget& budget) {
  const auto authors_lines = [&] { return argument_lines(authors_picture(View::proof, budget)); };
  if (author_.procedure() == Procedure::ptree) return authors_lines();
  if (outcome_.verdict == Verdict::unknown)
    return {"There is no verdict to explain: " + outcome_.detail + "."};
  if (auto reasons = reasons_against(budget)) return std::move(reasons->lines);
  if (outcome_.vacuous) return {"There is no extension, so the query holds in all of them."};
  if (outcome_.verdict == Verdict::no) {
    return headed(author_.procedure() != Procedure::constructive ? "There is an extension in which:"
                  : outcome_.counterexample                      ? "Its opposite has an explanation:"
                                                                 : "Every way to prove it fails:",
                  authors_lines());
  }
  const std::optional<Trace> proof = proof_picture(budget);
  if (!proof) return authors_lines();
  return has_variables(inquiry_.program(), proof_) ? headed("In the example:", argument_lines(*proof))
                                                   : argument_lines(*proof);
}

}  // namespace abduce
