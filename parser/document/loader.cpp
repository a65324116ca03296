#include "parser/document/loader.hpp"

#include <fmt/format.h>

#include "engine/resolution/warnings.hpp"
#include "parser/text/decoding.hpp"

namespace abduce {

void Loader::read(const Input& input) {
  may_include_ = input.may_include;
  if ((!input.text || input.is_edited) && input.name != "-") {
    std::error_code ignored;
    const auto canonical = std::filesystem::weakly_canonical(input.name, ignored);
    if (!seen_.insert(canonical.empty() ? std::filesystem::path(input.name) : canonical).second) return;
    document.paths.push_back(input.name);
  }
  const std::string name = input.name == "-" ? "<stdin>" : input.name;
  std::string text =
      decode(input.text ? *input.text : read_bytes(input.name, budget), name, document.warnings);
  const Sources::File& file = program.sources.add(name, std::move(text));
  if (document.aba)
    throw Error(Diagnostic{Severity::error, "a framework cannot be loaded with other files", name});
  reader_(*this, file);
}

void Loader::include(const std::string& path, Location from) {
  if (!may_include_) throw program.sources.error(from, "this text may not include files");
  if (depth_ == max_include_depth) {
    throw program.sources.error(from, fmt::format("files are included more than {} deep", max_include_depth));
  }
  std::filesystem::path found = std::filesystem::path(program.sources.file(from).name).parent_path() / path;
  std::error_code ignored;
  for (const char* extension : {".pl", ".P"}) {
    const std::filesystem::path longer = found.string() + extension;
    if (!is_regular_file(found, ignored) && is_regular_file(longer, ignored)) found = longer;
  }
  if (!is_regular_file(found, ignored)) {
    throw program.sources.error(from,
                                fmt::format("cannot include {}: there is no such file", found.string()));
  }
  ++depth_;
  try {
    read({found == "-" ? "./-" : found.string()});
  } catch (const Error&) {
    --depth_;
    throw;
  }
  --depth_;
}

void Loader::report(const Error& error) {
  if (errors_.size() < max_errors)
    errors_.insert(errors_.end(), error.diagnostics.begin(), error.diagnostics.end());
  if (errors_.size() == max_errors) errors_.push_back({Severity::note, "further errors are not shown"});
  if (errors_.size() >= max_errors) throw_errors();
}

void Loader::warn(Location location, std::string message) {
  add_warning(document.warnings, program, location, std::move(message));
}

void Loader::throw_errors() const {
  if (!errors_.empty()) throw Error(errors_);
}

}  // namespace abduce
