// From files in clingo's language to a document.
#include <algorithm>

#include "parser/clingo/clingo.hpp"
#include "parser/prolog/library.hpp"
#include "parser/readers.hpp"

namespace abduce {
namespace {

/// An input without a text among the sources was passed over, as another name of a file that had been read.
void keep_inputs(Document& document, const std::vector<Input>& inputs) {
  const auto keep_text = [&](Input& input) {
    const auto& files = document.program->sources.files();
    const auto file = std::ranges::find(files, input.name, &Sources::File::name);
    if (input.text || file == files.end()) return;
    input.text = file->text;
    input.is_edited = true;
  };
  document.inputs = inputs;
  for (Input& input : document.inputs) keep_text(input);
  for (auto& inclusion : document.inclusions) keep_text(inclusion.second);
  std::erase_if(document.inputs, [](const Input& input) { return !input.text; });
  std::erase_if(document.inclusions, [](const auto& inclusion) { return !inclusion.second.text; });
}

}  // namespace

Document read_clingo_files(ReadingTask& task, const InputLanguage& /*language*/) {
  clingo::Script script;
  const auto read_file = [&](Loader& loader, const Sources::File& file) {
    task.bytes += file.text.size();
    clingo::read_file(loader, file, script);
  };
  Loader loader(read_file, task.budget);
  loader.needs_clauses_for_sums = task.reading.needs_clauses_for_sums;
  if (task.reading.inclusions) loader.earlier_inclusions = &*task.reading.inclusions;
  task.load(loader);
  loader.throw_errors();
  loader.document.file_count = loader.program.sources.files().size();
  clingo::finish_script(loader, std::move(script), task.reading.constants);
  prolog::add_library(loader.program);
  if (task.reading.numbers == Numbers::rational)
    loader.warn(none<Location>, "--numbers has no effect, since clingo's language has only integers");
  if (loader.program.has_bare_sums()) keep_inputs(loader.document, task.inputs);
  return std::move(loader.document);
}

}  // namespace abduce
