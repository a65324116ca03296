// The grammar of clingo's statements.
#pragma once

#include <string>
#include <vector>

#include "engine/program/program.hpp"
#include "parser/clingo/syntax/expressions.hpp"

namespace abduce::clingo {

struct Constant {
  Symbol name;
  Expression value;
  bool overrides = false;  ///< another definition of the name
};

/// What some files say.
struct Script {
  /// Most facts need no tree.
  std::vector<std::pair<Term, Location>> facts;
  std::vector<Statement> statements;
  std::vector<Constant> constants;
  std::vector<Functor> shown;  ///< as in Declarations
  std::vector<Functor> defined;
  std::vector<std::pair<std::string, Location>> includes;  ///< that are not read yet
  /// The statements of `#abducible` whose variables have no condition.
  std::vector<size_t> unbounded_abducibles;
};

/// Lets those variables range over the values that the script writes.
void bound_abducibles(Program& program, Script& script);

class StatementParser : public ExpressionParser {
 public:
  StatementParser(Language& language, const Sources::File& file, Script& script, Budget& budget)
      : ExpressionParser(language, file, budget), script_(script) {}

  bool is_at_end() const { return token().kind == Lexeme::end; }
  bool is_at_abducible() const {
    return token().is("#abducible") || (token().is("abducible") && peek().kind == Lexeme::name);
  }
  /// Adds the next statement to the script. Throws Error.
  void read();
  /// After an error: moves to the start of the next statement.
  void recover();
  /// `name = term`, as after `#const`.
  Constant definition();

  Sighting condition;  ///< the first conditional literal, which in Prolog could be a module's name

 private:
  bool read_plain_fact();
  void read_directive(Statement statement);
  void read_abducibles(const Statement& statement);
  void read_show(Statement statement);
  void read_optimisation(const Statement& statement, bool maximises);
  void read_rule(Statement statement);
  void read_head(Statement& statement);
  void read_body(Statement& statement);
  void read_body_part(Statement& statement);
  void read_optional_body(Statement& statement);
  std::optional<Functor> signature();
  Aggregate head_of(std::vector<Expression> tuple);
  std::vector<Expression> weighted_tuple();

  bool is_at_aggregate() const;
  std::optional<Aggregate> aggregate_after(std::optional<Expression>& first, bool in_head);
  Element element(Aggregate::Kind kind, bool in_head);
  Conjunction optional_condition();
  uint8_t nots();
  std::optional<Expression> first_term();
  Simple literal_after(uint8_t nots, std::optional<Expression> first);
  Simple truth_value();
  Simple comparison_after(Expression first);
  std::optional<Relation> relation() const;
  void note_arithmetic(const Expression& term);
  Script& script_;
};

}  // namespace abduce::clingo
