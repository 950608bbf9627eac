#include "frontend/size_change/alternatives.hpp"

#include <algorithm>

#include "support/stack.hpp"

namespace po::sct {
namespace {

constexpr std::size_t kMostGraphsSpelledOut = 64;

class Flattening {
 public:
  Flattening(std::span<const Part> parts, const Deadline& deadline)
      : parts_(parts), deadline_(deadline) {
    for (const Part& part : parts) {
      std::size_t count = part.kind == Part::Kind::kAny ? 0 : 1;
      for (const std::uint32_t operand : part.operands) {
        count = part.kind == Part::Kind::kAny ? count + counts_[operand] : count * counts_[operand];
        count = std::min(count, kMostGraphsSpelledOut + 1);
      }
      counts_.push_back(count);
    }
  }

  std::vector<Part> run(std::uint32_t root) {
    std::vector<std::uint32_t> alternatives;
    for (const std::uint32_t alternative : operands_below(root, Part::Kind::kAny)) {
      if (counts_[alternative] > kMostGraphsSpelledOut) {
        alternatives.push_back(copy(alternative));
        continue;
      }
      for (const Graph& graph : weakest(graphs_of(alternative))) {
        std::vector<std::uint32_t> arcs;
        for (const Arc arc : graph) arcs.push_back(add({Part::Kind::kArc, arc}));
        alternatives.push_back(add({Part::Kind::kAll, {}, std::move(arcs)}));
      }
    }
    add({Part::Kind::kAny, {}, std::move(alternatives)});
    return std::move(result_);
  }

 private:
  std::uint32_t add(Part part) {
    result_.push_back(std::move(part));
    return size32(result_) - 1;
  }

  /// Looks through the nodes of that kind. It leaves out what stands for no graph.
  [[nodiscard]] std::vector<std::uint32_t> operands_below(std::uint32_t top,
                                                          Part::Kind kind) const {
    std::vector<std::uint32_t> found;
    for (std::vector<std::uint32_t> pending{top}; !pending.empty();) {
      const std::uint32_t at = pending.back();
      pending.pop_back();
      const std::vector<std::uint32_t>& operands = parts_[at].operands;
      if (parts_[at].kind == kind) {
        pending.insert(pending.end(), operands.rbegin(), operands.rend());
      } else if (counts_[at] > 0) {
        found.push_back(at);
      }
    }
    return found;
  }

  std::uint32_t copy(std::uint32_t at) {
    deadline_.poll();
    if (parts_[at].kind == Part::Kind::kArc) return add(parts_[at]);
    std::vector<std::uint32_t> operands = operands_below(at, parts_[at].kind);
    for (std::uint32_t& operand : operands) operand = with_stack([&] { return copy(operand); });
    return add({parts_[at].kind, {}, std::move(operands)});
  }

  /// The graphs that a part stands for. They are not yet sorted, and may repeat an arc.
  std::vector<Graph> graphs_of(std::uint32_t at) {
    const Part& part = parts_[at];
    if (part.kind == Part::Kind::kArc) return {{part.arc}};
    std::vector<Graph> graphs(part.kind == Part::Kind::kAll ? 1 : 0);
    for (const std::uint32_t operand : operands_below(at, part.kind)) {
      deadline_.poll();
      const std::vector<Graph> own = with_stack([&] { return graphs_of(operand); });
      if (part.kind == Part::Kind::kAny) {
        graphs.insert(graphs.end(), own.begin(), own.end());
        continue;
      }
      const std::size_t before = graphs.size();
      graphs.resize(before * own.size());
      for (std::size_t each = graphs.size(); each-- > 0;) {
        if (each >= before) graphs[each] = graphs[each % before];
        graphs[each].insert(graphs[each].end(), own[each / before].begin(),
                            own[each / before].end());
      }
    }
    return graphs;
  }

  static bool implies(const Graph& stronger, const Graph& weaker) {
    return std::ranges::all_of(weaker, [&](Arc arc) {
      const auto found = std::ranges::lower_bound(stronger, arc);
      return found != stronger.end() && found->from == arc.from && found->to == arc.to;
    });
  }

  /// A graph that implies another adds nothing to their disjunction.
  static std::vector<Graph> weakest(std::vector<Graph> graphs) {
    std::vector<Graph> kept;
    for (Graph& graph : graphs) {
      std::ranges::sort(graph, std::greater());
      const auto same_ends = [](Arc a, Arc b) { return a.from == b.from && a.to == b.to; };
      graph.erase(std::unique(graph.begin(), graph.end(), same_ends), graph.end());
      std::ranges::reverse(graph);
      if (std::ranges::any_of(kept, [&](const Graph& other) { return implies(graph, other); }))
        continue;
      std::erase_if(kept, [&](const Graph& other) { return implies(other, graph); });
      kept.push_back(std::move(graph));
    }
    return kept;
  }

  std::span<const Part> parts_;
  const Deadline& deadline_;
  std::vector<std::size_t> counts_;  ///< By part: its graphs, up to one more than are spelled out.
  std::vector<Part> result_;
};

}  // namespace

std::vector<Part> as_alternatives(std::span<const Part> parts, std::uint32_t root,
                                  const Deadline& deadline) {
  return Flattening(parts, deadline).run(root);
}

}  // namespace po::sct
