// The `.aba` files of flexABle: `a.` is an assumption, `a:c.` its contrary, `h:-b1,b2.` a rule and `?g.` a
// goal.
#include <algorithm>
#include <set>

#include "engine/terms/characters.hpp"
#include "parser/frameworks/frameworks.hpp"

namespace abduce {
namespace {

class FlexableReader {
 public:
  FlexableReader(Loader& loader, const Sources::File& file)
      : loader_(loader), file_(file), rest_(file.text) {}

  /// Whether it has a contrary or a goal, which no logic program could have.
  bool run() {
    for (skip_layout(); !rest_.empty(); skip_layout()) {
      loader_.budget.poll();
      try {
        read_statement();
      } catch (const Error& error) {
        errors_.push_back(error);
        rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
      }
    }
    if (aba_.contraries.empty() && goals_.empty()) return false;
    for (const Error& error : errors_) loader_.report(error);
    std::set<Term> assumptions;
    for (const Aba::Assumption& one : aba_.assumptions) assumptions.insert(one.sentence);
    for (const Aba::Contrary& one : std::exchange(aba_.contraries, {})) {
      if (assumptions.contains(one.assumption)) {
        aba_.contraries.push_back(one);
      } else {
        loader_.warn(one.location, "this is no assumption, so its contrary is left out");
      }
    }
    for (const Symbol name : names_) {
      const std::string_view text = terms_.text(name);
      if (first_character(text).letter == Letter::capital && word_length(text) == text.size())
        terms_.declare_constant(name);
    }
    loader_.document.bare_names = std::move(names_);
    loader_.program.declare().stored_queries = std::move(goals_);
    accept_framework(loader_, std::move(aba_));
    return true;
  }

 private:
  void read_statement() {
    const Location where = location();
    if (rest_.starts_with('!')) throw error("the constraints of flexABle are not supported");
    const bool is_goal = accept("?");
    Term first = name();
    if (terms_.as_integer(first) && rest_.starts_with(": [")) {
      rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
      return loader_.warn(where, "this line is a move of a dispute, and is left out");
    }
    Term second = is_goal || rest_.starts_with(":-") || !accept(":") ? Term() : name();
    if (second && rest_.starts_with(":-"))
      first = std::exchange(second, {});  // the first was the rule's label
    const bool is_rule = !is_goal && accept(":-");
    std::vector<Term> body;
    for (bool more = is_rule && !rest_.starts_with('.'); more; more = accept(",")) body.push_back(name());
    if (!accept(".")) throw error("expected a full stop");
    if (is_goal) return goals_.push_back({.term = first, .location = where});
    if (is_rule) return aba_.add_rule(first, body, where);
    if (!second) return aba_.assumptions.push_back({first, where});
    aba_.contraries.push_back({first, second, where});
  }

  Term name() {
    const std::string_view word = rest_.substr(0, rest_.find_first_of(" \t\r\n:,.%?![]()"));
    if (word.empty()) throw error("expected a name");
    accept(word);
    const bool is_number = word.size() < 10 && (word[0] != '0' || word.size() == 1) &&
                           word.find_first_not_of("0123456789") == std::string_view::npos;
    return is_number ? terms_.integer(std::stoi(std::string(word)))
                     : terms_.constant(names_.emplace_back(terms_.symbol(word)));
  }

  bool accept(std::string_view sign) {
    if (!rest_.starts_with(sign)) return false;
    rest_.remove_prefix(sign.size());
    skip_layout();
    return true;
  }

  void skip_layout() {
    while (!rest_.empty() && (rest_[0] == '%' || static_cast<unsigned char>(rest_[0]) <= ' '))
      rest_.remove_prefix(rest_[0] == '%' ? std::min(rest_.find('\n'), rest_.size()) : 1);
  }

  Location location() const { return file_.location(rest_.data()); }
  Error error(const std::string& message) const { return loader_.program.sources.error(location(), message); }

  Loader& loader_;
  Terms& terms_ = loader_.program.terms;
  const Sources::File& file_;
  std::string_view rest_;
  Aba aba_;
  std::vector<Sentence> goals_;
  std::vector<Symbol> names_;
  std::vector<Error> errors_;
};

}  // namespace

bool may_be_flexable(const Sources::File& file) { return file.name.ends_with(".aba"); }

bool read_flexable(Loader& loader, const Sources::File& file) {
  return may_be_flexable(file) && loader.program.sources.files().size() == 1 &&
         FlexableReader(loader, file).run();
}

}  // namespace abduce
