// The instances of elements, and how an aggregate is put into words.
#include <algorithm>

#include "parser/clingo/lowering/aggregates.hpp"
#include "parser/clingo/syntax/lexer.hpp"

namespace abduce::clingo {
namespace {

constexpr size_t longest_wording = 120;

}  // namespace

OutputLiteral folded_literal(Instantiation& state, Output& output, const Simple& literal, Term atom,
                             Location location) {
  const Derivability standing = state.domains.derivability(atom);
  const bool is_false =
      standing == Derivability::impossible && state.domains.of(state.terms.functor(atom)).is_complete;
  OutputLiteral folded = standing >= Derivability::certain ? always : is_false ? never : OutputLiteral{atom};
  for (uint8_t i = 0; i < literal.nots; ++i) folded = output.negation(folded, location);
  return folded;
}

Elements::Elements(Instantiation& state, Output& output, const Rule& rule,
                   const std::vector<Element>& elements, const std::vector<bool>& bound)
    : state_(state), output_(output), rule_(rule), elements_(elements) {
  joins_.reserve(elements.size());
  for (const Element& element : elements) {
    const Join& join =
        joins_.emplace_back(state, rule, element.condition, std::span<const Aggregate>(), bound);
    for (const Expression& part : element.tuple) join.require_safe(part);
    if (element.literal)
      for_variables(*element.literal, [&](const Expression& one) { join.require_safe(one); });
    variants_.emplace_back(state, output, rule, element.variants, join.bound());
  }
}

void Elements::for_instances(
    const std::function<void(const Element&, std::span<const OutputLiteral>)>& found) {
  std::vector<OutputLiteral> literals;
  for (size_t i = 0; i < elements_.size(); ++i) {
    const Conjunction& condition = elements_[i].condition;
    joins_[i].run([&] {
      literals.clear();
      for (uint32_t k = 0; k < condition.size(); ++k) {
        if (condition[k].kind != Simple::atom) continue;
        const OutputLiteral literal =
            folded_literal(state_, output_, condition[k], joins_[i].atom(k), rule_.location);
        if (literal != always) literals.push_back(literal);
      }
      found(elements_[i], literals);
    });
  }
}

std::vector<Term> Elements::atoms_of(const Element& element) const {
  std::vector<Term> atoms;
  for (uint32_t k = 0; k < element.condition.size(); ++k) {
    if (element.condition[k].is_positive_atom()) atoms.push_back(joins_[&element - elements_.data()].atom(k));
  }
  return atoms;
}

std::vector<OutputLiteral> Elements::literals_of(const Element& element, bool in_head) {
  Evaluator& evaluator = state_.evaluator;
  std::vector<OutputLiteral> found;
  variants_[&element - elements_.data()].for_instances(
      [&](const Element& variant, std::span<const OutputLiteral>) {
        const Simple& literal = variant.literal.value();
        if (literal.kind != Simple::atom) {
          found.push_back(OutputLiteral::constant(in_head ? !evaluator.holds(negation_of(literal))
                                                          : evaluator.holds(literal)));
        } else if (const Term atom = evaluator.value(literal.left)) {
          found.push_back(folded_literal(state_, output_, literal, atom, rule_.location));
        }
      });
  return found;
}

Term aggregate_wording(Terms& terms, const Rule& rule, const Aggregate& aggregate,
                       const std::vector<Relation>& relations, const std::vector<uint32_t>& globals) {
  constexpr std::array words{"less than ", "at most ", "exactly ", "other than ", "at least ", "more than "};
  constexpr std::array subjects{
      "", "the sum of ", "the positive sum of ", "the least of ", "the greatest of ", "", "each "};
  std::vector<Term> parts;
  const auto say = [&](std::string_view text) {
    if (!text.empty()) parts.push_back(terms.constant(terms.symbol(text, SymbolKind::hidden)));
  };
  const auto say_bounds = [&] {
    for (size_t i = 0; i < relations.size(); ++i) {
      say(i > 0 ? " and " : "");
      say(words.at(index(relations[i])));
      parts.push_back(Term::variable(globals.size() + i));
    }
  };
  const bool counts = aggregate.kind == Aggregate::count || aggregate.kind == Aggregate::set;
  say(subjects.at(aggregate.kind));
  if (counts) say_bounds();
  if (counts) say(" of ");
  std::string text;
  const char* start = aggregate.text.data();
  const char* end = start + aggregate.text.size();
  for (Lexeme token = next_lexeme(start, end); token.kind != Lexeme::end;
       token = next_lexeme(token.after(), end)) {
    if (static_cast<size_t>(token.text.data() - start) > longest_wording) {
      text += " …";
      break;
    }
    if (token.is_spaced) text += ' ';
    const auto global =
        std::ranges::find(globals, token.text, [&](uint32_t slot) { return terms.text(rule.names[slot]); });
    if (global == globals.end()) {
      text += token.text;
      continue;
    }
    say(std::exchange(text, ""));
    parts.push_back(Term::variable(global - globals.begin()));
  }
  say(text);
  if (!counts && !relations.empty()) say(" is ");
  if (!counts) say_bounds();
  return terms.wording(parts);
}

}  // namespace abduce::clingo
