#include <fmt/core.h>

#include <algorithm>

#include "driver/explain/explain.hpp"
#include "driver/pictures/pictures.hpp"
#include "driver/pictures/scene.hpp"
#include "driver/pictures/style.hpp"
#include "driver/report/report.hpp"
#include "middle/graph/reduction.hpp"

namespace po {
namespace pictures {
namespace {

class OrderPicture {
 public:
  explicit OrderPicture(const Scene& scene)
      : scene_(scene), has_values_(scene.scale().has_values()) {}

  std::string draw(const std::optional<PartOf>& part) {
    draw_dependencies();
    draw_broken_wishes();
    std::string caption = part ? part->sentence() + "\\l" : "";
    for (const ObjectiveValue& objective : scene_.solution.score.value_or(Score()).objectives)
      caption += dot_text(show_objective(objective)) + "\\l";
    const bool is_upwards = reads_upwards(scene_.problem);
    caption += arrow_caption(is_upwards, has_values_);
    if (has_chosen_) caption += "Grey arrows were chosen among alternatives.\\l";
    if (has_waits_) caption += "A dotted arrow shows a wait for a resource.\\l";
    if (has_critical_) caption += "Bold arrows have no slack, and so hold up the end.\\l";
    return dot_opening("order", is_upwards) + "  label=\"\\l" + caption + "\";\n" + nodes() +
           edges_ + "}\n";
  }

 private:
  [[nodiscard]] bool is_shown(Atom atom) const {
    const auto shows = [&](Symbol end) {
      return scene_.is_named(end) || end == scene_.scale().zero;
    };
    return shows(atom.upper) && shows(atom.lower);
  }

  [[nodiscard]] std::string nodes() const {
    std::string text;
    for (Symbol symbol = 0; symbol < scene_.problem.symbols().size(); ++symbol) {
      if (!scene_.is_named(symbol)) continue;
      const std::uint32_t job = scene_.job_of[symbol];
      text += fmt::format(
          "  s{} [label=\"{}{}\"{}];\n", symbol, dot_text(scene_.problem.symbols()[symbol]),
          has_values_ ? " = " + scene_.value(symbol).text() : "",
          job == kNone ? "" : fmt::format(", group=j{}, fillcolor=\"{}\"", job, fill_colour(job)));
    }
    if (has_zero_) text += fmt::format("  s{} [label=\"0\", shape=circle];\n", scene_.scale().zero);
    return text;
  }

  void add_edge(Atom atom, const std::string& attributes) {
    has_zero_ = has_zero_ || std::max(atom.upper, atom.lower) == scene_.scale().zero;
    edges_ += fmt::format("  s{} -> s{}{};\n", atom.upper, atom.lower,
                          attributes.empty() ? "" : " [" + attributes.substr(2) + ']');
  }

  void draw_dependency(Dependency dependency) {
    const Atom atom = dependency.atom;
    std::string attributes;
    if (has_values_) {
      if (atom.gap != 0) attributes += ", label=\"" + distance_text(atom, scene_.scale()) + '"';
    } else if (!atom.strict()) {
      attributes += scene_.slack(atom) == 0 ? ", label=\"=\"" : ", label=\">=\"";
    }
    if (atom.gap < 0) attributes += ", constraint=false";
    if (dependency.cause == Dependency::Cause::kChosen && has_values_) {
      has_chosen_ = true;
      attributes += ", color=gray55, fontcolor=gray40";
    } else if (dependency.cause == Dependency::Cause::kWaits) {
      has_waits_ = true;
      attributes += ", style=dotted";
    } else if (scene_.job_of[atom.upper] != kNone &&
               scene_.job_of[atom.upper] == scene_.job_of[atom.lower]) {
      attributes += ", weight=8";
    }
    if (scene_.is_critical[atom.upper] && scene_.slack(atom) == 0 && atom.gap >= 0) {
      has_critical_ = true;
      attributes += ", penwidth=3";
    }
    add_edge(atom, attributes);
  }

  void draw_dependencies() {
    std::vector<Dependency> dependencies = scene_.dependencies;
    std::erase_if(dependencies,
                  [&](const Dependency& dependency) { return !is_shown(dependency.atom); });
    std::vector<Atom> atoms(dependencies.size());
    std::ranges::transform(dependencies, atoms.begin(), &Dependency::atom);
    for (const std::uint32_t at : reduce_atoms(atoms, scene_.valuation.heights))
      draw_dependency(dependencies[at]);
  }

  [[nodiscard]] std::string name_of(std::uint32_t wish) const {
    if (scene_.problem.system() != nullptr) return item_name(scene_.problem, wish);
    const std::string& label = scene_.problem.constraint()->preferences.wishes()[wish].label;
    return label.empty() ? fmt::format("wish {}", wish + 1) : label;
  }

  // Each atom that fails is drawn for the first wish that has it.
  void draw_broken_wishes() {
    const Instance& instance = scene_.instance();
    const Formula& formula = instance.formula();
    std::vector<bool> is_visited(formula.node_count());
    for (std::size_t at = 0; at < instance.conjuncts().size(); ++at) {
      const std::uint32_t wish = scene_.broken_wish(at);
      if (wish == kNone) continue;
      for (std::vector<Node> pending{instance.conjuncts()[at]}; !pending.empty();) {
        const Node node = pending.back();
        pending.pop_back();
        if (is_visited[node]) continue;
        is_visited[node] = true;
        for (const Node operand : formula.operands(node)) pending.push_back(operand);
        if (!formula.is_atom(node) || scene_.holds[node] || !is_shown(formula.as_atom(node)))
          continue;
        add_edge(formula.as_atom(node),
                 fmt::format(", constraint=false, color=red, fontcolor=red, style=dashed, "
                             "label=\"{}\"",
                             dot_text(name_of(wish))));
      }
    }
  }

  const Scene& scene_;
  bool has_values_;
  std::string edges_;
  // What the edges have used, which decides the caption and whether zero gets a node.
  bool has_zero_ = false;
  bool has_chosen_ = false;
  bool has_waits_ = false;
  bool has_critical_ = false;
};

}  // namespace
}  // namespace pictures

std::string draw_order(const Problem& problem, const Solution& solution, const Run& run) {
  const pictures::Scene scene(problem, solution, run);
  return pictures::OrderPicture(scene).draw(run.settings.part);
}

}  // namespace po
