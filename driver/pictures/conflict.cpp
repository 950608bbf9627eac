// Each item has a colour. One with few atoms is drawn as those edges, and any other as a box with a
// line to each symbol that it speaks of. A key gives the text of each.

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "driver/compile.hpp"
#include "driver/explain/citing.hpp"
#include "driver/explain/explain.hpp"
#include "driver/pictures/pictures.hpp"
#include "driver/pictures/style.hpp"
#include "frontend/hidden_symbols.hpp"

namespace po {
namespace pictures {
namespace {

class ConflictPicture {
 public:
  ConflictPicture(const Problem& problem, const Conflict& conflict, const Run& run)
      : problem_(problem),
        conflict_(conflict),
        settings_(as_given(run.settings)),
        deadline_(run.deadline) {}

  std::string draw() {
    constexpr std::size_t kLongestCycle = 100;
    const std::vector<std::uint32_t>& core = conflict_.core.value();
    if (core.size() <= kLongestCycle && conflict_.given.empty())
      cycle_ = forced_cycle(problem_, core, {settings_, deadline_}).steps;
    if (!std::ranges::all_of(cycle_, [&](const CycleStep& step) { return is_shown(step.atom); }))
      cycle_.clear();
    Citer citer(problem_);
    for (std::size_t at = 0; at < core.size(); ++at) {
      draw_item(core[at], ink(at));
      add_to_key(item_name(problem_, core[at]) + ": " + citer.text_of_item(core[at]));
    }
    for (const std::string& fact : conflict_.given) add_to_key("given: " + fact);

    std::string caption = fmt::format("These {}s cannot all hold.\\l", item_noun(problem_));
    const bool is_upwards = reads_upwards(problem_);
    caption += arrow_caption(is_upwards, scale_.has_values());
    if (has_alternatives_) caption += "Dashed arrows of one colour are alternatives.\\l";
    if (!cycle_.empty()) caption += "The bold arrows are forced, and form a cycle.\\l";
    std::string text = dot_opening("conflict", is_upwards);
    text += "  label=\"\\l" + caption + "\\l\"" + key_ + ";\n";
    for (const Symbol symbol : symbols_) {
      text += symbol == scale_.zero ? fmt::format("  s{} [label=\"0\", shape=circle];\n", symbol)
                                    : fmt::format("  s{} [label=\"{}\"];\n", symbol,
                                                  dot_text(problem_.symbols()[symbol]));
    }
    return text + body_ + "}\n";
  }

 private:
  static std::string_view ink(std::size_t number) {
    constexpr std::array kInks{"#1f5fa8", "#c55a00", "#1b7f3b", "#7b3fa0",
                               "#b0254a", "#00808a", "#7a5c00", "#555555"};
    return kInks.at(number % kInks.size());
  }

  // Graphviz joins strings with `+`, and refuses one that is very long.
  void add_to_key(const std::string& line) {
    key_ += "\n    + \"" + dot_text(clipped(line, 120)) + "\\l\"";
  }

  [[nodiscard]] bool is_shown(Symbol symbol) const {
    return symbol >= problem_.symbols().size() || !is_hidden(problem_.symbols()[symbol]);
  }
  [[nodiscard]] bool is_shown(Atom atom) const {
    return is_shown(atom.upper) && is_shown(atom.lower);
  }

  void draw_edge(Atom atom, std::uint32_t item, std::string_view colour, std::string_view style) {
    symbols_.insert({atom.upper, atom.lower});
    const std::string distance = scale_.has_values() ? ": " + distance_text(atom, scale_)
                                 : atom.strict()     ? ""
                                                     : " (or equal)";
    body_ +=
        fmt::format("  s{0} -> s{1} [label=\"{2}{3}\", color=\"{4}\", fontcolor=\"{4}\"{5}{6}];\n",
                    atom.upper, atom.lower, dot_text(item_name(problem_, item)), distance, colour,
                    style, atom.gap < 0 ? ", constraint=false" : "");
  }

  void draw_box(const Translation& translation, std::uint32_t item, std::string_view colour) {
    const Formula& formula = translation.instance.formula();
    std::set<std::string> ends;
    const auto add_symbol = [&](Symbol symbol) {
      if (!is_shown(symbol) || symbol == scale_.zero) return;
      symbols_.insert(symbol);
      ends.insert(fmt::format("s{}", symbol));
    };
    for (Node node = kFirstNode; node < formula.node_count(); ++node) {
      std::ranges::for_each(formula.symbols_of(node), add_symbol);
      if (formula.is_distinct(node)) std::ranges::for_each(formula.members(node), add_symbol);
      if (formula.is_atom(node)) {
        add_symbol(formula.as_atom(node).upper);
        add_symbol(formula.as_atom(node).lower);
      }
      if (!formula.is_literal(node) || problem_.system() != nullptr) continue;
      const Boolean boolean = formula.as_literal(node).variable;
      ends.insert(fmt::format("b{}", boolean));
      if (booleans_.insert(boolean).second)
        body_ += fmt::format("  b{} [label=\"?{}\", shape=ellipse];\n", boolean,
                             dot_text(translation.booleans[boolean]));
    }
    body_ += fmt::format("  i{0} [label=\"{1}\", shape=note, color=\"{2}\", fontcolor=\"{2}\"];\n",
                         item, dot_text(item_name(problem_, item)), colour);
    for (const std::string& end : ends)
      body_ +=
          fmt::format("  i{} -> {} [dir=none, style=dotted, color=\"{}\"];\n", item, end, colour);
  }

  void draw_item(std::uint32_t item, std::string_view colour) {
    constexpr std::size_t kMostChoices = 8;
    const Translation translation = translate(problem_, {&item, 1}, {settings_, deadline_});
    scale_ = translation.scale;
    const Formula& formula = translation.instance.formula();
    std::vector<Atom> atoms = translation.instance.atoms();
    const std::vector<Atom> facts = translation.instance.facts();
    const bool is_plain = !atoms.empty() && atoms.size() <= facts.size() + kMostChoices &&
                          !formula.has(Kind::kLiteral) && !formula.has_sums() &&
                          !formula.has(Kind::kDistinct);
    if (!is_plain) draw_box(translation, item, colour);
    if (atoms.size() > facts.size() + kMostChoices || formula.has_sums()) atoms = facts;
    for (const auto& [atom, source] : cycle_) {
      if (source != item) continue;
      std::erase(atoms, atom);
      draw_edge(atom, item, colour, ", penwidth=3");
    }
    for (const Atom& atom : atoms) {
      if (!is_shown(atom)) continue;
      const bool is_fact = std::ranges::find(facts, atom) != facts.end();
      has_alternatives_ = has_alternatives_ || !is_fact;
      draw_edge(atom, item, colour, is_fact ? "" : ", style=dashed");
    }
  }

  const Problem& problem_;
  const Conflict& conflict_;
  Settings settings_;
  const Deadline& deadline_;
  Scale scale_;
  std::vector<CycleStep> cycle_;
  std::set<Symbol> symbols_;
  std::set<Boolean> booleans_;
  std::string body_;
  std::string key_;
  bool has_alternatives_ = false;
};

}  // namespace
}  // namespace pictures

std::string draw_conflict(const Problem& problem, const Conflict& conflict, const Run& run) {
  return pictures::ConflictPicture(problem, conflict, run).draw();
}

}  // namespace po
