// The picture of Li's procedure: the trees, the standing of their leaves, and the table of cross checks.
#pragma once

#include "procedures/core/trace_builder.hpp"
#include "procedures/ptree/observer.hpp"

namespace abduce::ptree {

class Drawing : public Observer {
 public:
  Drawing(Program& source, const GroundProgram& program, View view)
      : source_(source), program_(program), builder_(source, Trace::Kind::ptree, view) {}
  Trace& trace() { return builder_.trace; }

  void starts_p_tree() override;
  void starts_a_tree(Atom root) override;
  size_t literals_wanted() const override;
  NodeId grew(const std::vector<GroundLiteral>& goal, NodeId parent, RuleId rule) override;
  void has_no_rule(NodeId node, Atom selected) override;
  void loops(NodeId node, Atom selected) override;
  void is_inconsistent(const Leaf& leaf, const Model& w) override;
  void fails_to_refute(const Leaf& leaf, const Model& w, const Leaf& evidence, Atom against) override;
  void is_active(const Leaf& leaf, const Model& w) override;
  void tested_evidence(const Leaf& evidence, const Model& w) override;
  void is_successful(const Leaf& leaf) override;
  void tested_together(const std::vector<Atom>& active, const Model& w) override;
  void chose(const std::vector<const Leaf*>& chosen) override;
  void cross_checked(const std::vector<Atom>& others, const Model& w, const Leaf& evidence,
                     Atom clash) override;
  void passes_cross_check(const Leaf& evidence) override;
  void concluded(Conclusion conclusion) override;

 private:
  void start_tree(Trace::Box box);
  void mark_dead(NodeId node, Trace::Mark sign, const char* note, const std::string& sentence);
  void mark(const Leaf& leaf, Trace::Mark sign, const std::string& status, const std::string& brief,
            const std::string& reason);
  void mark_failed(const Leaf& leaf, Trace::Mark sign, const Model& w);
  void show_model(const Leaf& leaf, const Model& w);
  std::string text(Atom atom, LiteralKind kind = LiteralKind::positive) const;
  std::string pair(Atom atom) const;
  std::string set(const std::vector<Atom>& atoms) const;

  std::string set(const Model& w) const;
  std::string equation(const std::vector<Atom>& assumed, const Model& w) const;

  const Program& source_;
  const GroundProgram& program_;
  TraceBuilder builder_;
  Trace::BoxId box_ = none<Trace::BoxId>;
  std::string choice_;  ///< of evidence, until a row has shown it
};

}  // namespace abduce::ptree
