#include "parser/reader.hpp"

#include "engine/base/log.hpp"
#include "parser/frameworks/frameworks.hpp"
#include "parser/programs/programs.hpp"
#include "parser/text/decoding.hpp"
#include "parser/theories/statements.hpp"

namespace abduce {

Document read_document(const std::vector<Input>& inputs, bool as_program, Budget& budget) {
  size_t bytes = 0;
  size_t statements = 0;
  const Phase phase(budget, "reading",
                    [&] { return fmt::format("{} bytes, {} statements", bytes, statements); });
  const auto read_file = [&](Loader& loader, const Sources::File& file) {
    bytes += file.text.size();
    if (!read_theory(loader, file) && (as_program || !read_framework_lines(loader, file)))
      read_clauses(loader, file);
  };
  // A late `#constant` makes reading start over, and a stream can be read only once.
  std::vector<Input> repeatable = inputs;
  for (Input& input : repeatable) {
    std::error_code ignored;
    const bool stream = input.name == "-" || std::filesystem::is_fifo(input.name, ignored);
    if (stream && !input.text) input.text = read_bytes(input.name, budget);
  }
  for (std::set<std::string> constants;; bytes = 0) {
    Loader loader(read_file, budget);
    Document& document = loader.document;
    for (const std::string& name : constants)
      loader.program.terms.declare_constant(loader.program.terms.symbol(name));
    for (const Input& input : repeatable) loader.read(input);
    if (loader.constant_came_late) {
      constants = loader.constants;
      continue;
    }
    loader.throw_errors();
    document.file_count = loader.program.sources.files().size();
    if (!as_program && !document.aba && !document.theory) recognise_framework_facts(loader);
    if (!document.aba && !document.theory) finish_program(loader);
    loader.throw_errors();
    statements = document.theory ? document.theory->statements.size()
                 : document.aba  ? document.aba->assumptions.size() + document.aba->contraries.size() +
                                      document.aba->rules.size()
                                : loader.program.clauses.size();
    return std::move(document);
  }
}

}  // namespace abduce
