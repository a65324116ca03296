// The picture of Li's procedure: the trees, the standing of their leaves, and the table of cross checks.
#pragma once

#include "procedures/core/trace_builder.hpp"
#include "procedures/ptree/observer.hpp"

namespace abduce::ptree {

class Drawing : public Observer {
 public:
  Drawing(Program& source, const GroundProgram& program)
      : program_(program), builder_(source, Trace::Kind::ptree) {}
  Trace& trace() { return builder_.trace; }

  void starts_p_tree() override;
  void starts_a_tree(Atom root) override;
  size_t literals_wanted() const override;
  NodeId grew(const std::vector<GroundLiteral>& goal, NodeId parent, RuleId rule) override;
  void has_no_rule(NodeId node, Atom selected) override;
  void loops(NodeId node, Atom selected) override;
  void is_inconsistent(const Leaf& leaf, Atom clash) override;
  void fails_to_refute(const Leaf& leaf, const Leaf& evidence, Atom against) override;
  void is_active(const Leaf& leaf) override;
  void tested_evidence(const Leaf& evidence, Atom clash) override;
  void is_successful(const Leaf& leaf) override;
  void cross_checked(const std::vector<Atom>& others, const Leaf& evidence, Atom clash) override;
  void passes_cross_check(const Leaf& evidence) override;
  void concluded(Conclusion conclusion) override;

 private:
  void start_tree(Trace::Box box);
  void mark_dead(NodeId node, Trace::Mark sign, const char* note, const std::string& sentence);
  void mark(const Leaf& leaf, Trace::Mark sign, const std::string& status, const std::string& brief,
            const std::string& reason);
  void mark_failed(const Leaf& leaf, Trace::Mark sign, Atom clash);
  std::string text(Atom atom, LiteralKind kind = LiteralKind::positive) const;
  std::string pair(Atom atom) const;
  std::string set(const std::vector<Atom>& atoms) const;

  const GroundProgram& program_;
  TraceBuilder builder_;
  Trace::BoxId box_ = none<Trace::BoxId>;
};

}  // namespace abduce::ptree
