// The symbols from the highest down, one rank to a column. An edge is an atom that something asks
// for: black if it holds, and red and dashed if it fails and its wish or rule is broken.

#include <fmt/format.h>

#include <algorithm>

#include "backends/writers/writers.hpp"
#include "driver/best/best.hpp"
#include "driver/check/meaning.hpp"
#include "driver/compile.hpp"
#include "driver/explain/explain.hpp"
#include "frontend/hidden_symbols.hpp"
#include "middle/objectives/objectives.hpp"

namespace po {
namespace {

class Picture {
 public:
  Picture(const Problem& problem, const Solution& solution, const Run& run)
      : problem_(problem),
        model_(solution.model),
        score_(solution.score.value_or(Score())),
        translation_(translate_whole(problem, run)),
        formula_(translation_.instance.formula()),
        is_visited_(std::size_t{2} * formula_.node_count()) {}

  std::string draw() {
    text_ = "digraph order {\n  rankdir=LR;\n  node [shape=ellipse];\n";
    if (!score_.objectives.empty() && !score_.objectives.front().is_term)
      text_ += fmt::format("  label=\"cost {}\";\n", score_.cost.text());
    draw_symbols();
    const std::vector<Boolean> selectors = selectors_of_conjuncts(translation_.instance);
    for (std::size_t at = 0; at < selectors.size(); ++at) {
      const std::uint32_t wish = selectors[at] - translation_.booleans.size();
      const bool is_broken =
          selectors[at] != kNone && std::ranges::binary_search(score_.broken, wish);
      draw_atoms(translation_.instance.conjuncts()[at], is_broken ? name_of(wish) : "");
    }
    return text_ + "}\n";
  }

 private:
  [[nodiscard]] bool is_shown(Symbol symbol) const {
    return symbol >= problem_.symbols().size() || !is_hidden(problem_.symbols()[symbol]);
  }

  void draw_symbols() {
    std::vector<std::uint32_t> ranks = model_.ranks;
    for (Symbol symbol = 0; symbol < ranks.size(); ++symbol) {
      if (!is_shown(symbol)) ranks[symbol] = size32(ranks);
    }
    const Groups columns = Groups::by_key(ranks.size() + 1, ranks);
    Symbol previous = kNone;
    for (std::uint32_t rank = size32(model_.ranks); rank-- > 0;) {
      if (columns[rank].empty()) continue;
      text_ += "  { rank=same;";
      for (const Symbol symbol : columns[rank]) {
        text_ +=
            fmt::format(" s{} [label=\"{}{}\"];", symbol, dot_label(problem_.symbols()[symbol]),
                        model_.values.empty() ? "" : " = " + model_.values[symbol].text());
      }
      text_ += " }\n";
      if (previous != kNone)
        text_ += fmt::format("  s{} -> s{} [style=invis, weight=100];\n", previous,
                             columns[rank].front());
      previous = columns[rank].front();
    }
    if (translation_.scale.has_values())
      text_ += fmt::format("  s{} [label=\"0\", shape=box];\n", translation_.scale.zero);
  }

  [[nodiscard]] std::string name_of(std::uint32_t wish) const {
    if (problem_.system() != nullptr) return item_name(problem_, wish);
    const std::string& label = problem_.constraint()->preferences.wishes()[wish].label;
    return label.empty() ? fmt::format("wish {}", wish + 1) : label;
  }

  [[nodiscard]] bool holds(Atom atom) const {
    const Scale& scale = translation_.scale;
    if (!scale.has_values()) return atom.holds(model_.ranks);
    const auto value = [&](Symbol end) {
      return end == scale.zero ? Rational() : model_.values[end];
    };
    const auto [offset, strict] = scale.read(atom);
    return satisfies({atom.upper, atom.lower, offset, strict}, value(atom.upper),
                     value(atom.lower));
  }

  /// Those below `root` that hold, or if it is that of a `broken` wish those that fail.
  void draw_atoms(Node root, const std::string& broken) {
    for (std::vector<Node> pending{root}; !pending.empty();) {
      const Node node = pending.back();
      pending.pop_back();
      const std::size_t visit = std::size_t{2} * node + (broken.empty() ? 0 : 1);
      if (is_visited_[visit]) continue;
      is_visited_[visit] = true;
      for (const Node operand : formula_.operands(node)) pending.push_back(operand);
      if (!formula_.is_atom(node) || holds(formula_.as_atom(node)) != broken.empty()) continue;
      const Atom atom = formula_.as_atom(node);
      if (!is_shown(atom.upper) || !is_shown(atom.lower)) continue;
      text_ += fmt::format(
          "  s{} -> s{} [constraint=false{}];\n", atom.upper, atom.lower,
          broken.empty() ? ""
                         : fmt::format(", color=red, fontcolor=red, style=dashed, label=\"{}\"",
                                       dot_label(broken)));
    }
  }

  const Problem& problem_;
  const Model& model_;
  Score score_;
  Translation translation_;
  const Formula& formula_;
  std::vector<bool> is_visited_;
  std::string text_;
};

}  // namespace

std::string draw_order(const Problem& problem, const Solution& solution, const Run& run) {
  Settings unoptimised = run.settings;
  unoptimised.passes.level = 0;
  return Picture(problem, solution, {unoptimised, run.deadline}).draw();
}

}  // namespace po
