// The readers of frameworks that come a line at a time: ICCMA's two formats, and tgf.
#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "engine/terms/characters.hpp"
#include "parser/frameworks/frameworks.hpp"

namespace abduce {
namespace {

constexpr int64_t max_numbered_atoms = 100'000'000;

/// The lines of a file that are not blank, each split into words.
class Lines {
 public:
  explicit Lines(std::string_view text) : rest_(text) {}

  bool next() {
    for (words.clear(); words.empty() && !rest_.empty();) {
      const char* at = rest_.data();
      const char* const end = at + rest_.size();
      for (const char* word = at;;) {
        while (at != end && static_cast<signed char>(*at) > ' ') ++at;
        const bool is_last = at == end || *at == '\n';
        const size_t space = is_last ? 0 : space_at({at, static_cast<size_t>(end - at)});
        if ((is_last || space > 0) && at != word) words.emplace_back(word, at - word);
        if (is_last) break;
        at += std::max<size_t>(space, 1);
        if (space > 0) word = at;
      }
      rest_.remove_prefix(std::min<size_t>(at - rest_.data() + 1, rest_.size()));
    }
    return !words.empty();
  }
  bool is_comment() const { return words[0].starts_with('#'); }

  std::vector<std::string_view> words;

 private:
  static size_t space_at(std::string_view text) {
    if (text[0] == ' ' || text[0] == '\t') return 1;
    if (static_cast<unsigned char>(text[0]) < 0x80) return 0;
    return text.starts_with("\u00A0")                                                               ? 2
           : text.starts_with("\u202F") || text.starts_with("\u200B") || text.starts_with("\uFEFF") ? 3
                                                                                                    : 0;
  }

  std::string_view rest_;
};

/// The usual number is read here, since std::from_chars() is slow enough to matter for a large framework.
inline std::optional<int64_t> word_as_number(std::string_view word) {
  constexpr size_t safe_digits = 18;
  int64_t number = 0;
  size_t digits = 0;
  for (; digits < std::min(word.size(), safe_digits) && word[digits] >= '0' && word[digits] <= '9'; ++digits)
    number = 10 * number + (word[digits] - '0');
  if (digits == word.size()) return number;
  const auto [end, fault] = std::from_chars(word.data(), word.data() + word.size(), number);
  return fault == std::errc() && end == word.data() + word.size() ? std::optional(number) : std::nullopt;
}

/// A line with only `#` comes before any that looks like a clause or a comment.
bool is_tgf(const Sources::File& file) {
  if (file.text.find('#') == std::string::npos) return file.name.ends_with(".tgf");
  for (Lines lines(file.text); lines.next();) {
    if (lines.words.size() == 1 && lines.words[0] == "#") return true;
    if (file.name.ends_with(".tgf")) continue;
    if (lines.words.back().ends_with('.') || lines.words[0].find_first_of("%/") == 0) break;
  }
  return false;
}

/// Moves to the first line that is no comment, and tells whether that is ICCMA's `p` line.
bool reaches_problem_line(Lines& lines) {
  while (lines.next() && lines.is_comment()) continue;
  const std::vector<std::string_view>& words = lines.words;
  return words.size() >= 2 && words[0] == "p" && (words[1] == "aba" || words[1] == "af");
}

class LineReader {
 public:
  LineReader(Loader& loader, const Sources::File& file) : loader_(loader), file_(file), lines_(file.text) {}

  bool read_iccma() {
    if (!reaches_problem_line(lines_)) return false;
    const auto count = words_.size() == 3 ? word_as_number(words_[2]) : std::nullopt;
    if (!count || *count < 0 || *count > max_numbered_atoms) {
      throw error(0, fmt::format("expected `p {} N`, with at most {} atoms", words_[1], max_numbered_atoms));
    }
    aba_.numbered = *count;
    aba_.abstract = words_[1] == "af";
    for (int64_t number = 1; aba_.abstract && number <= *count; ++number) {
      loader_.budget.poll();
      aba_.assumptions.push_back({terms_.integer(number), location(0)});
    }
    for_lines([&] {
      if (!lines_.is_comment()) aba_.abstract ? read_attack() : read_aba_line();
    });
    return finish();
  }

  bool read_tgf() {
    if (!is_tgf(file_)) return false;
    aba_.abstract = true;
    bool in_attacks = false;
    for_lines([&] {
      if (words_[0] == "#") {
        in_attacks = true;
      } else if (in_attacks) {
        if (words_.size() < 2) throw error(0, "expected an attacker and its target");
        aba_.contraries.push_back({tgf_name(1), tgf_name(0), location(0)});
      } else {
        aba_.assumptions.push_back({tgf_name(0), location(0)});
      }
    });
    return finish();
  }

 private:
  Term tgf_name(size_t word) {
    if (const auto number = word_as_number(words_[word]); number && std::to_string(*number) == words_[word]) {
      return terms_.integer(*number);
    }
    const Symbol name = terms_.symbol(words_[word]);
    if (first_character(words_[word]).letter == Letter::capital &&
        word_length(words_[word]) == words_[word].size()) {
      terms_.declare_constant(name);
    }
    loader_.document.bare_names.push_back(name);
    return terms_.constant(name);
  }

  void read_attack() {
    if (words_.size() != 2) throw error(0, "expected `i j`: an attacker and its target");
    const Term attacker = atom(0);
    aba_.contraries.push_back({atom(1), attacker, location(0)});
  }

  void read_aba_line() {
    if (words_[0] == "a" && words_.size() == 2) {
      aba_.assumptions.push_back({atom(1), location(0)});
    } else if (words_[0] == "c" && words_.size() == 3) {
      aba_.contraries.push_back({atom(1), atom(2), location(0)});
    } else if (words_[0] == "r" && words_.size() >= 2) {
      const Term head = atom(1);
      body_.clear();
      for (size_t word = 2; word < words_.size(); ++word) body_.push_back(atom(word));
      aba_.add_rule(head, body_, location(0));
    } else {
      throw error(0, "expected `a i`, `c i j` or `r h b1 b2 …`");
    }
  }

  Term atom(size_t word) {
    const int64_t number = word_as_number(words_[word]).value_or(0);
    if (number < 1 || number > aba_.numbered) {
      throw error(word,
                  fmt::format("expected a number from 1 to {}, as the `p` line declares", aba_.numbered));
    }
    return terms_.integer(number);
  }

  template <class Read>
  void for_lines(Read read) {
    while (lines_.next()) {
      loader_.budget.poll();
      try {
        read();
      } catch (const Error& fault) {
        loader_.report(fault);
      }
    }
  }

  bool finish() {
    if (loader_.program.sources.files().size() > 1) {
      throw Error(Diagnostic{Severity::error, "a framework cannot be loaded with other files", file_.name});
    }
    accept_framework(loader_, std::move(aba_));
    return true;
  }

  Location location(size_t word) const { return file_.location(words_[word].data()); }
  Error error(size_t word, std::string message) const {
    return loader_.program.sources.error(location(word), std::move(message));
  }

  Loader& loader_;
  Terms& terms_ = loader_.program.terms;
  const Sources::File& file_;
  Lines lines_;
  const std::vector<std::string_view>& words_ = lines_.words;
  Aba aba_;
  std::vector<Term> body_;
};

}  // namespace

bool has_framework_lines(const Sources::File& file) {
  Lines lines(file.text);
  return reaches_problem_line(lines) || is_tgf(file);
}

bool read_framework_lines(Loader& loader, const Sources::File& file) {
  return LineReader(loader, file).read_iccma() || LineReader(loader, file).read_tgf();
}

}  // namespace abduce
