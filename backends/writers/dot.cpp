#include <fmt/core.h>

#include "backends/writers/writers.hpp"
#include "middle/graph/graph.hpp"
#include "support/unicode.hpp"

namespace po {

// Graphviz reads backslash codes and HTML entities even inside quotes.
std::string dot_label(std::string_view name) {
  std::string text;
  for (const char c : printable(name)) {
    if (c == '"' || c == '\\') text += '\\';
    text += c;
    if (c == '&') text += "amp;";
  }
  return text;
}

std::string write_dot(const Instance& instance, const Names& symbols, const Scale& scale) {
  std::string text = "digraph domain {\n  rankdir=LR;\n  node [shape=ellipse];\n";
  if (instance.is_false()) text += "  label=\"The constraint is false under any precedence.\";\n";
  const std::vector<Atom> atoms = instance.atoms();
  const Components components = strong_components(instance.symbol_count(), atoms);
  const Groups members = components.members();
  for (std::uint32_t index = components.count; index-- > 0;) {
    const bool boxed = members[index].size() > 1;
    if (boxed) text += fmt::format("  subgraph cluster_{} {{\n    style=rounded;\n", index);
    for (const Symbol symbol : members[index]) {
      text += fmt::format("  {}s{} [label=\"{}\"];\n", boxed ? "  " : "", symbol,
                          symbol == scale.zero ? "0\" shape=\"box" : dot_label(symbols[symbol]));
    }
    if (boxed) text += "  }\n";
  }
  for (const Atom& atom : atoms) {
    const auto [offset, strict] = scale.read(atom);
    const std::string distance = offset.numerator == 0 ? "" : " [label=\"" + offset.text() + "\"]";
    text += fmt::format("  s{} -> s{}{}{};\n", atom.upper, atom.lower,
                        strict ? "" : " [style=dashed]", distance);
  }
  const Formula& formula = instance.formula();
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    const std::vector<Symbol> weighed = formula.symbols_of(node);
    if (weighed.empty()) continue;
    const std::string label =
        formula.is_sum(node) ? "sum" : fmt::format("capacity {}", formula.as_capacity(node).limit);
    text += fmt::format("  g{} [label=\"{}\" shape=diamond];\n", node, label);
    for (const Symbol symbol : weighed)
      text += fmt::format("  g{} -> s{} [style=dotted dir=none];\n", node, symbol);
  }
  return text + "}\n";
}

}  // namespace po
