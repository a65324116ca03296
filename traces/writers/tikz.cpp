// TikZ: a standalone picture, or a Beamer frame that builds it up one step an overlay.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "traces/layout/picture.hpp"
#include "traces/model/fold.hpp"
#include "traces/model/text.hpp"
#include "traces/model/wording.hpp"
#include "traces/writers/tex_text.hpp"
#include "traces/writers/writers.hpp"

namespace abduce::traces {
namespace {

constexpr Point article_room{345, 550};   // the text of LaTeX's article, on A4 or letter paper
constexpr double article_scale = 0.5;     // which sets goals in 10 points
constexpr double largest_page = 14'000;   // points: TeX stops at 16,383 and PDF viewers at 14,400
constexpr uint32_t most_tex_nodes = 500;  // TeX holds the whole picture in its fixed main memory
constexpr double type_scale = 1.13;       // Latin Modern Sans is that much smaller than the face measured
constexpr Point frame_room{445, 182};     // of a 16:9 frame, between its title and the step's sentence

constexpr std::string_view tikz_preamble = R"(\usepackage[T1]{fontenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage{amssymb,tikz}
\usetikzlibrary{arrows.meta}
% \traceline{x}{y}{type size}{room}{text} sets a line, squeezed if it is wider than its room.
\newsavebox\tracebox
\newcommand\traceline[5]{\pgftext[left,base,at=\pgfpointxy{#1}{#2}]{%
  \sbox\tracebox{\sffamily\fontsize{#3}{#3}\selectfont#5}%
  \ifdim\wd\tracebox>#4pt\resizebox{#4pt}{\height}{\usebox\tracebox}\else\usebox\tracebox\fi}}
\newcommand\traceink[2]{\textcolor[HTML]{#1}{#2}}
\newcommand\traceselected[1]{\underline{\smash{#1}\vphantom{,}}}
)";

class TikzWriter {
 public:
  TikzWriter(const Trace& trace, bool beamer)
      : trace_(trace),
        beamer_(beamer),
        picture_(lay_out(trace, beamer ? slide : article)),
        timeline_(trace),
        scale_(std::min(1.0, largest_page / std::max(picture_.width, picture_.height))) {}

  std::string write() && {
    out_ = beamer_ ? "\\documentclass[aspectratio=169]{beamer}\n\\setbeamertemplate{navigation symbols}{}\n"
                   : "\\documentclass{standalone}\n";
    out_.append(tikz_preamble).append("\\begin{document}\n");
    if (beamer_) {
      add_frame();
    } else {
      const double shrink =
          std::min({article_room.x / picture_.width, article_room.y / picture_.height, article_scale});
      out_ += fmt::format("\\scalebox{{{:.4f}}}{{%\n", std::floor(shrink / scale_ * 1e4) / 1e4);
      add_picture(0);
      out_ += "}%\n";
    }
    return std::move(out_) + "\\end{document}\n";
  }

 private:
  void add_frame() {
    const double top = picture_.heading.bottom();
    const double shrink =
        std::min({frame_room.x / picture_.width, frame_room.y / (picture_.height - top), 0.8});
    out_ += fmt::format(
        "\\begin{{frame}}[t]\n\\frametitle{{{}}}\n\\makebox[\\textwidth]{{\\scalebox{{{:.4f}}}{{%\n",
        tex_text(printable(trace_.title, 60)), shrink / scale_);
    add_picture(top);
    out_ += "}}\\par\\scriptsize\\raggedright\n";
    for (size_t i = 0; i < trace_.steps.size(); ++i) {
      const Trace::Step& step = trace_.steps[i];
      out_ += fmt::format("\\only<{}>{{\\textbf{{{}}} {}", i + 1, tex_text(printable(step.rule, 30)),
                          tex_text(printable(step.sentence, 200)));
      if (step.h != none<Trace::SetId>) {
        out_ += fmt::format("\\par\\traceink{{{}}}{{{}}}", colour_of({"", Span::Role::hypotheses}),
                            tex_text(printable(h_change(trace_, none<Trace::SetId>, step.h), 100)));
      }
      out_ += "}%\n";
    }
    out_ +=
        fmt::format("\\only<{}->{{\\par{{}}{}}}\n\\end{{frame}}\n", std::max<size_t>(trace_.steps.size(), 1),
                    tex_text(printable(caption_text(trace_), 200)));
  }

  /// What is above `top` is left out.
  void add_picture(double top) {
    out_ +=
        fmt::format(R"(\definecolor{{traceattack}}{{HTML}}{{{}}}%
\begin{{tikzpicture}}[x=1pt, y=-1pt, line width={:.2f}pt, >={{Latex[length={:.2f}pt]}},
  thin box/.style={{}}, dashed box/.style={{dashed}}, option link/.style={{dotted, very thick}},
  bold box/.style={{line width={:.2f}pt}}, border/.style={{rounded corners={:.2f}pt}},
  step link/.style={{}}, opens link/.style={{dashed}}, attack link/.style={{dashed, traceattack, line width={:.2f}pt}}]
\useasboundingbox {};
)",
                    style_of(Trace::Mark::failure).colour, 0.9 * scale_, 9 * scale_, 3.5 * scale_, 8 * scale_,
                    1.6 * scale_, rectangle({{0, top}, picture_.width, picture_.height - top}));
    if (top == 0) out_ += label(picture_.heading);
    out_ += label(picture_.legend);
    for (const Label& part : picture_.listing) out_ += label(part);
    for (const auto id : trace_.boxes.ids()) add_box(id);
    for (const auto id : trace_.edges.ids()) add_edge(id);
    if (beamer_) add_highlights();
    for (const auto id : trace_.nodes.ids()) add_node(id);
    for (size_t i = 0; i < picture_.tables.size(); ++i) add_table(i);
    out_ += "\\end{tikzpicture}%\n";
  }

  std::string point(Point at) const { return fmt::format("({:.2f},{:.2f})", at.x * scale_, at.y * scale_); }
  std::string rectangle(const Rect& rect) const {
    return point(rect.at) + " rectangle " + point({rect.right(), rect.bottom()});
  }

  std::string from_step(uint32_t step, const std::string& source) const {
    return beamer_ && step > 1 ? fmt::format("\\only<{}->{{{}}}", step, source) : source;
  }

  std::string span_source(const Span& span, uint32_t settled) const {
    std::string text = tex_text(span.text);
    if (span.role == Span::Role::selected) text = fmt::format("\\traceselected{{{}}}", text);
    if (span.role == Span::Role::strong) text = fmt::format("\\textbf{{{}}}", text);
    if (colour_of(span) != "000000") text = fmt::format("\\traceink{{{}}}{{{}}}", colour_of(span), text);
    return span.role >= Span::Role::mark ? from_step(settled, text) : text;
  }

  /// Marks show from the step `settled`.
  std::string label(const Label& label, uint32_t settled = 0) const {
    std::string out;
    double y = label.at.y;
    for (const Line& line : label.lines) {
      out += fmt::format("\\traceline{{{:.2f}}}{{{:.2f}}}{{{:.2f}}}{{{:.2f}}}{{", label.at.x * scale_,
                         (y + 0.93 * line.size) * scale_, line.size * type_scale * scale_,
                         std::max(label.width * scale_, 1.0));
      for (const Span& span : line.spans) out += span_source(span, settled);
      out += "}\n";
      y += line.height();
    }
    return out;
  }

  void add_box(Trace::BoxId id) {
    const Picture::Box& box = picture_.boxes[id];
    if (!box.drawn) return;
    out_ += from_step(timeline_.box[id],
                      fmt::format("\\draw[{} box] {};\n{}", trace_.boxes[id].bold ? "bold" : "thin",
                                  rectangle(box), label(box.label)));
  }

  void add_edge(Trace::EdgeId id) {
    const Picture::Edge& edge = picture_.edges[id];
    std::string path = point(edge.points[0]);
    if (edge.curved) {
      path += fmt::format(" .. controls {} and {} .. {}", point(edge.points[1]), point(edge.points[2]),
                          point(edge.points[3]));
    } else {
      for (size_t i = 1; i < edge.points.size(); ++i) path += " -- " + point(edge.points[i]);
    }
    out_ += from_step(timeline_.edge[id], fmt::format("\\draw[{} link, {}] {};\n{}", name(edge.stroke),
                                                      edge.backwards ? "<-" : "->", path, label(edge.label)));
  }

  void add_highlights() {
    for (size_t i = 0; i < trace_.steps.size(); ++i) {
      if (trace_.steps[i].node == none<Trace::NodeId>) continue;
      const Rect& node = picture_.nodes[trace_.steps[i].node];

      out_ += fmt::format("\\only<{}>{{\\draw[border, fill=yellow!35] {};}}\n", i + 1,
                          rectangle({node.at - Point{5, 2}, node.width + 10, node.height + 4}));
    }
  }

  void add_node(Trace::NodeId id) {
    const Picture::Node& node = picture_.nodes[id];
    const std::string border = node.is_outlined()
                                   ? fmt::format("\\draw[border, {} box{}] {};\n", name(node.border),
                                                 node.shaded ? ", fill=black!13" : "", rectangle(node))
                                   : "";
    out_ += from_step(timeline_.node[id], border + label(node.label, timeline_.mark[id]));
  }

  void add_table(size_t number) {
    const Picture::Table& table = picture_.tables[number];
    out_ += label(table.title);
    for (size_t i = 0; i < table.rows.size(); ++i) {
      std::string row = fmt::format("\\draw {} -- {};\n", point({table.at.x, table.rules[i]}),
                                    point({table.right(), table.rules[i]}));
      for (const Label& cell : table.rows[i]) row += label(cell);
      out_ += from_step(i == 0 ? 0 : timeline_.row(number, i - 1), row);
    }
  }

  const Trace& trace_;
  bool beamer_;
  Picture picture_;
  Timeline timeline_;
  double scale_;
  std::string out_;
};

}  // namespace

std::string to_tikz(const Trace& trace, const TraceStyle& style) {
  const Trace folded = fold(trace, style.fold == 0 ? most_tex_nodes : std::min(style.fold, most_tex_nodes));
  return TikzWriter(folded, style.beamer).write();
}

}  // namespace abduce::traces
