#include "parser/theories/statements.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "engine/base/strings.hpp"
#include "parser/programs/directives.hpp"

namespace abduce {
namespace {

struct LogicName {
  std::string_view name;
  Logic logic;
  std::string_view keywords;
};

constexpr auto logic_names = std::to_array<LogicName>({
    {"theorist", Logic::theorist, "fact, assume"},
    {"default", Logic::default_logic, "fact, default"},
    {"circumscription", Logic::circumscription, "fact, minimize, vary"},
    {"autoepistemic", Logic::autoepistemic, "fact"},
    {"modal", Logic::modal, "fact"},
});

Operators formula_operators(Terms& terms) {
  Operators table;
  table.capital_functors = true;
  table.define_all(terms, ":", "xfx", 1150);
  table.define_all(terms, ":", "fx", 1150);
  table.define_all(terms, "/", "xfx", 1100);
  table.define_all(terms, ",", "xfy", 1000);
  table.define_all(terms, "<->", "xfy", 950);
  table.define_all(terms, "->", "xfy", 900);
  table.define_all(terms, "|", "xfy", 850);
  table.define_all(terms, "&", "xfy", 800);
  table.define_all(terms, "= \\= !=", "xfx", 700);
  table.define_all(terms, "~", "fy", 200);
  return table;
}

void read_logic(Loader& loader, TermReader& reader) {
  const Location where = reader.location();
  reader.advance();
  const auto* named = std::find_if(logic_names.begin(), logic_names.end(),
                                   [&](const LogicName& one) { return one.name == reader.token().text; });
  if (named == logic_names.end() || reader.peek().kind != Token::full_stop) {
    std::vector<std::string> names(logic_names.size() - 1);
    for (size_t i = 0; i < names.size(); ++i) names[i] = logic_names[i].name;
    throw reader.error(
        fmt::format("expected {} or {}, and a full stop", joined(names), logic_names.back().name));
  }
  auto& theory = loader.document.theory;
  if (theory ? theory->logic != named->logic : loader.program.sources.files().size() > 1) {
    throw loader.program.sources.error(where, "files of different logics cannot be loaded together");
  }
  if (!theory) theory = Theory{named->logic};
  loader.program.change_operators() = formula_operators(loader.program.terms);
  reader.recover();
}

void read_statement(Loader& loader, TermReader& reader, Theory& theory, const Operators& standard) {
  const Location where = reader.location();
  const std::string word = reader.token().text == "minimise" ? "minimize" : reader.token().text;
  if (word == "#constant" || word == "#include") {
    read_directive(loader, reader);
    return;
  }
  if (reader.token().is(Token::symbols, "?-")) {
    reader.advance();
    loader.program.declare().stored_queries.push_back(reader.read(loader.program.operators()));
    return;
  }
  const LogicName& logic = *std::ranges::find(logic_names, theory.logic, &LogicName::logic);
  const auto* found = std::find(Theory::keywords.begin(), Theory::keywords.end(), word);
  if (found == Theory::keywords.end() || logic.keywords.find(word) == std::string_view::npos) {
    throw reader.error(
        fmt::format("under `#logic {}.` a statement starts with one of: {}", logic.name, logic.keywords));
  }
  const auto keyword = static_cast<Theory::Keyword>(found - Theory::keywords.begin());
  reader.advance();
  Sentence sentence =
      reader.read(keyword >= Theory::Keyword::minimize ? standard : loader.program.operators());
  sentence.location = where;
  theory.statements.push_back({keyword, std::move(sentence)});
}

}  // namespace

bool starts_theory(const Sources::File& file) {
  const char* end = file.text.data() + file.text.size();
  const char* first = skip_layout(file.text.data(), end);
  return std::string_view(first, end - first).starts_with("#logic");
}

bool read_theory(Loader& loader, const Sources::File& file) {
  TermReader reader(loader.program, file, Dialect::formulas, loader.budget);
  if (reader.token().is(Token::directive, "#logic")) read_logic(loader, reader);
  if (!loader.document.theory) return false;
  const Operators standard = Operators::standard(loader.program.terms);
  while (reader.token().kind != Token::end_of_text) {
    try {
      read_statement(loader, reader, *loader.document.theory, standard);
    } catch (const Error& error) {
      loader.report(error);
      reader.recover();
    }
  }
  return true;
}

}  // namespace abduce
