// Traces built by hand, in the shapes that the procedures record.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "traces/model/trace.hpp"

namespace abduce::test {

/// The search space of `?- smarriage(A,b)`, with five nested boxes.
Trace marriage_trace();
/// A P-tree, two A-trees and a table.
Trace ptree_trace();
/// No boxes, and a cycle of attacks.
Trace dispute_trace();
/// Two flat boxes.
Trace graph_trace();
/// `length` goals, each the child of the last, and then the empty goal. If `nested`, each opens a box.
Trace chain_trace(uint32_t length, bool nested);
/// A random search space, with nested boxes and every mark.
Trace random_trace(uint32_t seed, uint32_t size);
/// A small trace with this text in every place that holds text.
Trace trace_saying(const std::string& text);
/// Text that means something in DOT, XML, HTML, TeX or JSON.
const std::vector<std::string>& awkward_texts();

/// A new folder, removed with its contents at the end of the test.
class Scratch {
 public:
  Scratch();
  ~Scratch();
  std::filesystem::path operator/(const std::string& name) const { return path_ / name; }
  std::vector<std::string> names() const;

 private:
  std::filesystem::path path_;
};

std::string contents(const std::filesystem::path& path);
size_t occurrences(const std::string& text, const std::string& part);

}  // namespace abduce::test
