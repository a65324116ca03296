// The sentence for each entry of an outline, in the words of a program, of assumptions or of arguments.
#pragma once

#include "procedures/proofs/outline.hpp"
#include "procedures/proofs/voice.hpp"

namespace abduce::proofs {

class Wording {
 public:
  Wording(const Dispute& dispute, const std::vector<Entry>& entries) : dispute_(dispute), entries_(entries) {}

  std::string sentence(const Entry& entry) const;
  /// Why an attack comes to nothing, as a part of a sentence.
  std::string obstacle(const Dispute::Node& attack) const;
  /// Such as "12 more cases", for an entry that sums up attacks.
  static std::string count_of_cases(const Entry& entry);

 private:
  using Kind = Dispute::Kind;
  using Node = Dispute::Node;

  const Node& node(Dispute::NodeId id) const { return dispute_.nodes[id]; }
  const Node* parent_of(const Entry& entry) const {
    return entry.parent == Entry::no_parent ? nullptr : &node(entries_[entry.parent].node);
  }
  bool is_framework() const { return dispute_.wording != Dispute::Wording::program; }
  bool has_arguments() const { return dispute_.wording == Dispute::Wording::arguments; }
  bool is_assumable(Dispute::Literal literal) const {
    return dispute_.subject(literal).sort == Dispute::Subject::Sort::assumable;
  }

  // wording.cpp: about one extension
  std::string heading(const Entry& entry) const;
  std::string grounds(const Node& own) const;
  std::string claim(const Node& own) const;
  std::string assumption(const Entry& entry) const;
  std::string blocked(const Node& failure, const std::string& subject) const;
  std::string attack(const Entry& entry) const;
  std::string aggregate(const Node& own) const;

  // wording_against.cpp: about all extensions
  std::string against(const Entry& entry) const;
  std::string impossible(const Entry& entry) const;
  std::string attempt(const Entry& entry) const;
  std::string threat(const Node& own) const;
  std::string clash(const Node& own) const;
  std::string violation(const Entry& entry) const;

  const Dispute& dispute_;
  const std::vector<Entry>& entries_;
  Voice voice_{dispute_};
};

}  // namespace abduce::proofs
