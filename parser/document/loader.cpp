#include "parser/document/loader.hpp"

#include <fmt/format.h>

#include "engine/resolution/warnings.hpp"
#include "parser/text/decoding.hpp"

namespace abduce {

namespace {

/// Prolog lets a file's name go without its extension. The path is empty if there is no such file.
std::filesystem::path existing_file(const std::string& name) {
  std::error_code ignored;
  for (const char* extension : {"", ".pl", ".P", ".asp"}) {
    if (std::filesystem::is_regular_file(name + extension, ignored)) return name + extension;
  }
  return {};
}

}  // namespace

InputText read_text(const Input& input, Budget& budget) {
  InputText text{{.name = input.name == "-" ? "<stdin>" : input.name, .start = 0}};
  text.file.text =
      decode(input.text ? *input.text : read_bytes(input.name, budget), text.file.name, text.notes);
  return text;
}

void Loader::read(const Input& input, std::optional<InputText> text) {
  may_include_ = input.may_include;
  if ((!input.text || input.is_edited) && input.name != "-") {
    std::error_code ignored;
    const auto canonical = std::filesystem::weakly_canonical(input.name, ignored);
    if (!seen_.insert(canonical.empty() ? std::filesystem::path(input.name) : canonical).second) return;
    document.paths.push_back(input.name);
  }
  if (!text) text = read_text(input, budget);
  document.warnings.insert(document.warnings.end(), text->notes.begin(), text->notes.end());
  const Sources::File& file = program.sources.add(text->file.name, std::move(text->file.text));
  if (document.aba)
    throw Error(Diagnostic{Severity::error, "a framework cannot be loaded with other files", file.name});
  reader_(*this, file);
}

std::optional<Input> Loader::find_included(const std::string& path, Location from, Lookup first) const {
  const std::string& includer = program.sources.file(from).name;
  if (earlier_inclusions != nullptr) {
    const auto kept = earlier_inclusions->find({includer, path});
    return kept == earlier_inclusions->end() ? std::nullopt : std::optional(kept->second);
  }
  const std::filesystem::path beside = std::filesystem::path(includer).parent_path() / path;
  std::filesystem::path found = existing_file(first == Lookup::beside_includer ? beside.string() : path);
  if (found.empty()) found = existing_file(first == Lookup::beside_includer ? path : beside.string());
  if (found.empty()) {
    throw program.sources.error(from,
                                fmt::format("cannot include {}: there is no such file", beside.string()));
  }
  return Input{found == "-" ? "./-" : found.string()};
}

void Loader::include(const std::string& path, Location from, Lookup first) {
  if (!may_include_) throw program.sources.error(from, "this text may not include files");
  if (depth_ == max_include_depth) {
    throw program.sources.error(from, fmt::format("files are included more than {} deep", max_include_depth));
  }
  const std::optional<Input> input = find_included(path, from, first);
  if (!input) return;
  document.inclusions.try_emplace({program.sources.file(from).name, path}, Input{input->name});
  ++depth_;
  try {
    read(*input);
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
