// What a procedure did, as plain data: goals in nested boxes, the edges between them, and the order of
// events.
//
// Every procedure fills in this one structure and every writer reads it, so neither knows the other. All
// text is final, in the user's own names, and unescaped.
//
// The edges that are not `cross` form a forest, and a node comes after its parent. A box's nodes form one
// subtree, less the boxes nested in it; its first node is that subtree's root.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engine/base/ids.hpp"

namespace abduce {

struct Trace {
  enum class BoxId : uint32_t {};
  enum class NodeId : uint32_t {};
  enum class EdgeId : uint32_t {};
  enum class ClauseId : uint32_t {};
  enum class SetId : uint32_t {};

  enum class Kind {
    derivation,  ///< Eshghi and Kowalski's search space
    ptree,       ///< Li's P-tree, A-trees and cross checks
    dispute,     ///< why atoms hold or fail in one extension; attacks and defences
    graph,       ///< a dependency or attack graph: only cross edges, and no steps
    labelling,   ///< a graph for each extension, whose marks say in (success), out (failure) or undecided
  };

  /// A clause or statement of the program.
  struct Clause {
    std::string text;
    std::string file;   ///< empty for a clause that a reduction added
    uint32_t line = 0;  ///< 0 likewise
  };

  /// A set of hypotheses H, as one more than an earlier set. `none<SetId>` is the empty set.
  struct Set {
    std::string added;
    SetId rest = none<SetId>;
  };

  /// A derivation or a tree. The proponent's side is thin and the attacker's side is bold, as Dung draws
  /// them.
  struct Box {
    BoxId parent = none<BoxId>;
    bool bold = false;
    std::string title;  ///< such as "consistency" or "A-tree for b"
  };

  enum class Mark {
    plain,
    success,  ///< the proponent's goal is proved: the empty goal, a successful leaf
    failure,  ///< bad for the proponent: a dead end, or an attack that stands
    closed,   ///< good for the proponent: this attack is answered, or cannot be completed
    loop,     ///< cut by the loop check
    limit,    ///< cut by a limit, or floundered
    active,   ///< an active leaf of a P-tree; an undefined atom in a dispute graph
  };

  /// How the nodes below a node bear on it.
  enum class Junction {
    unsaid,
    all,  ///< it needs all of them
    one,  ///< any one of them would be enough, to prove it or to defeat it
  };

  struct Node {
    BoxId box = none<BoxId>;
    /// The literals. A node without any is the empty goal if it is marked `success` or `failure`.
    std::vector<std::string> literals;
    bool goal = true;       ///< drawn after an arrow, as "← p, not q"; otherwise a bare label
    int32_t selected = -1;  ///< the selected literal, if any
    Mark mark = Mark::plain;
    std::string note;       ///< a few words on the mark, such as "no clause matches"
    SetId h = none<SetId>;  ///< H at this node. Pictures show it where it differs from the parent's
    bool bold = false;      ///< the attacker's node, in a trace without boxes
    std::string detail;     ///< a further line, such as the facts that it uses. It shows with the mark
    Junction junction = Junction::unsaid;
  };

  enum class Link {
    step,    ///< from a goal to the next, or from an atom to what it rests on
    opens,   ///< from a goal to the root of the derivation that its selected hypothesis starts
    attack,  ///< `to` attacks or refutes `from`; in a `graph`, a negative edge or an attack by `from`
  };

  struct Edge {
    NodeId from;
    NodeId to;
    Link link = Link::step;
    bool cross = false;  ///< leads to a node that has its parent elsewhere
    std::string rule;    ///< "ab1" to "co3", "table", "built-in", or other short words; may be empty
    ClauseId clause = none<ClauseId>;
    std::string bindings;  ///< such as "X = A, Y = b"; may be empty
  };

  struct Table {
    std::string title;
    std::vector<std::string> columns;
    std::vector<std::vector<std::string>> rows;
    int32_t decisive = -1;  ///< the row that settles the matter, if one does
  };

  /// One event. A node, an edge or a row shows from the first step that names it, and a node's mark and note
  /// from the last. Whatever no step names shows from the start.
  struct Step {
    std::string rule;            ///< as Edge::rule, or "start", "fail", "backtrack", "loop" and the like
    std::string sentence;        ///< why the step applies, in plain words
    NodeId node = none<NodeId>;  ///< the goal that the step leads to, or is about; none for a table row
    EdgeId edge = none<EdgeId>;
    SetId h = none<SetId>;
    int32_t row = -1;                ///< of the first table
    std::optional<ClauseId> clause;  ///< that the sentence is about, where that is not the edge's
  };

  Kind kind = Kind::derivation;
  std::string title;    ///< such as "?- smarriage(A,b)"
  std::string caption;  ///< the result in a line; may be empty
  /// The whole program if it is small, and otherwise the clauses that edges name.
  IdVector<ClauseId, Clause> clauses;
  IdVector<SetId, Set> sets;
  IdVector<BoxId, Box> boxes;
  IdVector<NodeId, Node> nodes;
  IdVector<EdgeId, Edge> edges;
  std::vector<Table> tables;
  std::vector<Step> steps;
  bool cites_lines = true;  ///< a framework's attacks and rules speak for themselves
  bool truncated = false;   ///< recording stopped at `max_nodes`, and the procedure went on

  /// Procedures record no more than this.
  static constexpr uint32_t max_nodes = 100'000;

  bool is_graph() const { return kind == Kind::graph || kind == Kind::labelling; }
  ClauseId clause_of(const Step& step) const {
    return step.clause.value_or(step.edge == none<EdgeId> ? none<ClauseId> : edges[step.edge].clause);
  }

  /// The members of a set, oldest first.
  std::vector<std::string> members(SetId set) const {
    std::vector<std::string> newest_first;
    for (; set != none<SetId>; set = sets[set].rest) newest_first.push_back(sets[set].added);
    return {newest_first.rbegin(), newest_first.rend()};
  }
};

}  // namespace abduce
