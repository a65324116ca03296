#include "library/settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <map>

#include "engine/base/diagnostics.hpp"
#include "engine/base/platform.hpp"
#include "engine/base/strings.hpp"
#include "parser/languages.hpp"

namespace abduce {
namespace {

std::string usual_spelling(const std::string& word) {
  for (const Definition& one : definitions) {
    if (!word.empty() && word == one.synonym) return std::string(one.name);
  }
  static const std::map<std::string, std::string> synonyms{
      {"sceptical", "skeptical"}, {"true", "on"}, {"false", "off"}};
  const auto found = synonyms.find(word);
  return found == synonyms.end() ? word : found->second;
}

size_t place_among(const std::vector<std::string>& words, const std::string& option,
                   const std::string& value) {
  const auto at = std::ranges::find(words, usual_spelling(value));
  if (at == words.end())
    throw Error(fmt::format("`{}` is no value of {}; choose one of: {}", value, option, joined(words)));
  return at - words.begin();
}

/// An option whose value is one of some words; `field` gives the place of its number among them.
template <class T, class Field>
Setting choice(const std::string& option, char letter, std::string help,
               const std::vector<std::string>& words, Field field) {
  const auto write = [=](Settings& settings, const std::string& value) {
    field(settings) = static_cast<T>(place_among(words, option, value));
  };
  const auto read = [=](const Settings& settings) {
    const std::optional<T> value = field(settings);
    return value ? words[static_cast<size_t>(*value)] : "default";
  };
  return {option, letter, "NAME", std::move(help), words, write, read};
}

template <class Field>
Setting toggle(const std::string& option, char letter, std::string help, Field field) {
  Setting setting = choice<bool>(option, letter, std::move(help), {"off", "on"}, field);
  setting.value.clear();
  return setting;
}

template <class T>
std::optional<T> read_number(const std::string& text) {
  if constexpr (std::is_floating_point_v<T>) {
    return platform::read_decimal(text);
  } else {
    T parsed{};
    const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), parsed);
    return fault == std::errc() && end == text.data() + text.size() ? std::optional(parsed) : std::nullopt;
  }
}

template <class T, class Field>
Setting number(const std::string& option, char letter, std::string value, std::string help, T least, T most,
               Field field) {
  const auto write = [=](Settings& settings, const std::string& text) {
    const std::optional<T> parsed = read_number<T>(text);
    if (!parsed || !(*parsed >= least && *parsed <= most)) {
      throw Error(
          fmt::format("`{}` is no value of {}; it takes a number from {} to {}", text, option, least, most));
    }
    field(settings) = *parsed;
  };
  const auto read = [=](const Settings& settings) {
    const std::optional<T> current = field(settings);
    return current ? fmt::format("{}", *current) : "default";
  };
  return {option, letter, std::move(value), std::move(help), {}, write, read};
}

template <class Enum>
std::vector<std::string> names_up_to(Enum last) {
  std::vector<std::string> words;
  for (int value = 0; value <= static_cast<int>(last); ++value)
    words.emplace_back(name(static_cast<Enum>(value)));
  return words;
}

Setting trace_setting() {
  const auto write = [](Settings& settings, const std::string& path) {
    if (path != "off") require_trace_format(path);
    settings.trace = path == "off" ? "" : path;
  };
  return {"trace",
          0,
          "FILE",
          "draw the search, by extension: " + joined(trace_extensions(), " "),
          {},
          write,
          [](const Settings& settings) { return settings.trace.empty() ? "off" : settings.trace; }};
}

/// A choice that is kept in another way than as a place among its words.
template <class Write, class Read>
Setting word_setting(const std::string& option, std::string help, const std::vector<std::string>& words,
                     Write keep, Read read) {
  const auto write = [=](Settings& settings, const std::string& value) {
    keep(settings, words[place_among(words, option, value)]);
  };
  return {option, 0, "NAME", std::move(help), words, write, read};
}

Setting format_setting() {
  std::vector<std::string> words{"auto"};
  for (const InputLanguage& language : input_languages()) words.emplace_back(language.name);
  return word_setting(
      "format", "the language of the files", words,
      [](Settings& settings, const std::string& word) {
        settings.loading.reading.format = word == "auto" ? "" : word;
      },
      [](const Settings& settings) {
        return settings.loading.reading.format.empty() ? "auto" : settings.loading.reading.format;
      });
}

Setting numbers_setting() {
  const auto keep = [](Settings& settings, const std::string& word) {
    settings.loading.reading.numbers.reset();
    if (word != "auto")
      settings.loading.reading.numbers = word == "integer" ? Numbers::integer : Numbers::rational;
  };
  const auto read = [](const Settings& settings) -> std::string {
    const std::optional<Numbers> numbers = settings.loading.reading.numbers;
    return !numbers ? "auto" : numbers == Numbers::integer ? "integer" : "rational";
  };
  return word_setting("numbers", "what a variable of arithmetic stands for", {"auto", "integer", "rational"},
                      keep, read);
}

Setting domain_setting() {
  Setting setting = choice<Domain>(
      "domain", 0, "what a variable that nothing binds stands for", names_up_to(Domain::open_first),
      [](auto& settings) -> auto& { return settings.options.domain; });
  setting.write = [write = setting.write](Settings& settings, const std::string& value) {
    write(settings, value);
    settings.has_domain = true;
  };
  return setting;
}

/// Each use adds a constant.
Setting constant_setting() {
  const auto write = [](Settings& settings, const std::string& definition) {
    std::vector<std::string>& all = settings.loading.reading.constants;
    if (definition == "none") return all.clear();
    if (definition.find('=') == std::string::npos)
      throw Error(
          fmt::format("`{}` is no value of const; it takes a name and a term, such as n=8", definition));
    all.push_back(definition);
  };
  const auto read = [](const Settings& settings) {
    return settings.loading.reading.constants.empty() ? "none" : joined(settings.loading.reading.constants);
  };
  return {"const", 'c', "NAME=TERM", "overrides a #const, and implies --format clingo", {}, write, read};
}

/// A switch with a third position, which `-vv` selects.
Setting verbose_setting() {
  Setting setting = choice<Verbosity>(
      "verbose", 'v', "log each phase to standard error; -vv logs details too", {"off", "on", "details"},
      [](auto& settings) -> auto& { return settings.verbosity; });
  setting.value.clear();
  return setting;
}

}  // namespace

Setting only_for(std::string_view commands, Setting setting) {
  setting.commands = commands;
  return setting;
}

Setting for_pictures(std::string_view commands, Setting setting) {
  setting.needs_trace = true;
  return only_for(commands, std::move(setting));
}

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a member's name
#define FIELD(path) \
  [](auto& settings) -> auto& { return settings.path; }
// NOLINTEND(bugprone-macro-parentheses)

const std::vector<Setting>& all_settings() {
  constexpr uint64_t many = 1'000'000'000'000'000'000;
  static const std::vector<Setting> table{
      only_for("query extensions check conflicts",
               choice<Semantics>("semantics", 's', "which sets of hypotheses count",
                                 names_up_to(definitions.back().semantics), FIELD(options.semantics))),
      only_for("query", choice<Mode>("mode", 0, "in some extension, or in all", names_up_to(Mode::skeptical),
                                     FIELD(options.mode))),
      only_for("query", choice<Procedure>("procedure", 0, "who answers", names_up_to(Procedure::constructive),
                                          FIELD(options.procedure))),
      only_for("query compare extensions conflicts check", domain_setting()),
      only_for("query",
               choice<Co3>("co3", 0, "the version of step co3", names_up_to(Co3::ek88), FIELD(options.co3))),
      only_for("query", choice<bool>("loop-check", 0, "cut a goal that repeats an ancestor (the default)",
                                     {"none", "ancestor"}, FIELD(options.loop_check))),
      only_for("query extensions conflicts",
               number<uint64_t>("answers", 'n', "N", "answers or extensions wanted; 0 is all", 0, many,
                                FIELD(answers))),
      only_for("query",
               toggle("minimal", 0, "only subset-minimal sets of abduced atoms", FIELD(options.minimal))),
      only_for("query", toggle("explain", 0, "say why, or why not", FIELD(explain))),
      only_for("query", number<uint64_t>("reasons", 0, "N",
                                         "proofs, or sets of denials, to explain with; 0 is all (1)", 0, many,
                                         FIELD(options.reasons))),
      only_for("query extensions check conflicts",
               toggle("full", 0, "leave nothing out of a reply", FIELD(options.is_full))),
      only_for("check", toggle("extension", 0, "check tests whether the set is a whole extension",
                               FIELD(tests_extension))),
      trace_setting(),
      for_pictures("query",
                   choice<View>("view", 0, "what a trace shows", names_up_to(View::reduction), FIELD(view))),
      for_pictures("query extensions analyze",
                   number<uint32_t>("fold", 0, "N", "fold a picture's subtrees past N nodes; 0 never (150)",
                                    0, Trace::max_nodes, FIELD(style.fold))),
      for_pictures(
          "query extensions analyze",
          toggle("beamer", 0, "a .tex trace is a Beamer frame with one overlay a step", FIELD(style.beamer))),
      number<double>("time-limit", 0, "S", "seconds; 0 is none (60)", 0, 1e9, FIELD(options.limits.seconds)),
      number<uint64_t>("memory-limit", 0, "MB", "megabytes; 0 is none (4096)", 0, 1'000'000'000,
                       FIELD(options.limits.megabytes)),
      number<uint64_t>("max-steps", 0, "N", "steps; 0 is no limit (0)", 0, many, FIELD(options.limits.steps)),
      number<uint32_t>("max-depth", 0, "N", "depth of a derivation; 0 is no limit (10000000)", 0,
                       1'000'000'000, FIELD(options.limits.depth)),
      number<unsigned>("threads", 0, "N", "solvers that race on a hard search; 1 repeats exactly (2)", 1, 64,
                       FIELD(options.threads)),
      format_setting(),
      numbers_setting(),
      constant_setting(),
      only_for("query extensions compare check analyze conflicts",
               toggle("json", 0, "reply in JSON", FIELD(json))),
      only_for("prompt",
               toggle("echo", 0, "show each piped line after its prompt, as a transcript", FIELD(echo))),
      verbose_setting(),
  };
  return table;
}

#undef FIELD

std::vector<Diagnostic> warn_of_idle_options(std::string_view command, const std::vector<std::string>& given,
                                             const Settings& settings) {
  std::vector<Diagnostic> warnings;
  for (const Setting& setting : all_settings()) {
    if (setting.commands.empty() || std::ranges::count(given, setting.name) == 0) continue;
    const std::vector<std::string_view> commands = words_of(setting.commands);
    if (std::ranges::count(commands, command) == 0) {
      warnings.push_back({Severity::warning, fmt::format("--{} has no effect on `{}`; it is for: {}",
                                                         setting.name, command, joined(commands))});
    } else if (setting.needs_trace && settings.trace.empty()) {
      warnings.push_back(
          {Severity::warning, fmt::format("--{} has no effect without --trace", setting.name)});
    } else if (setting.name == "beamer" && !settings.trace.ends_with(".tex")) {
      warnings.push_back({Severity::warning, "--beamer has no effect unless the trace is a .tex file"});
    } else if (setting.name == "reasons" && !settings.explain && settings.trace.empty()) {
      warnings.push_back({Severity::warning, "--reasons has no effect without --explain"});
    }
  }
  const Reading& reading = settings.loading.reading;
  if (!reading.constants.empty() && !reading.format.empty() && reading.format != "clingo")
    warnings.push_back(
        {Severity::warning, "--format has no effect, since --const implies clingo's language"});
  return warnings;
}

Options Settings::asked() const {
  Options all = options;
  if (!has_domain && replies_to_people()) all.domain = Domain::open_first;
  return all;
}

void Settings::set(std::string_view name, const std::string& value) {
  std::string wanted(name.substr(std::min(name.find_first_not_of('-'), name.size())));
  std::replace(wanted.begin(), wanted.end(), '_', '-');
  std::vector<std::string> names;
  for (const Setting& setting : all_settings()) {
    if (wanted == setting.name || (wanted.size() == 1 && wanted[0] == setting.letter)) {
      return setting.write(*this, value.empty() && setting.value.empty() ? "on" : value);
    }
    names.push_back(setting.name);
  }
  throw Error(fmt::format("there is no option `{}`; there are: {}", name, joined(names)));
}

}  // namespace abduce
