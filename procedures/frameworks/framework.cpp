#include "procedures/frameworks/framework.hpp"

#include <algorithm>

namespace abduce::logics {

bool Framework::attacks(const SentenceSet& derived, SentenceId assumption) const {
  return std::ranges::any_of(sentences[assumption].contraries, [&](SentenceId one) { return derived[one]; });
}

Sentences Framework::assumed(const SentenceSet& derived) const {
  Sentences found = assumptions;
  std::erase_if(found, [&](SentenceId one) { return !derived[one]; });
  return found;
}

Sentences Framework::attacked(const SentenceSet& derived) const {
  Sentences found = assumptions;
  std::erase_if(found, [&](SentenceId one) { return !attacks(derived, one); });
  return found;
}

Sentences Framework::contraries(const Sentences& of) const {
  Sentences found;
  for (const SentenceId one : of) {
    found.insert(found.end(), sentences[one].contraries.begin(), sentences[one].contraries.end());
  }
  return found;
}

std::vector<std::string> Framework::names(const Sentences& of) const {
  std::vector<std::string> found;
  found.reserve(of.size());
  for (const SentenceId one : of) found.push_back(sentences[one].name);
  return found;
}

}  // namespace abduce::logics
