// Lee, Jones and Ben-Amram, 2001. By Ramsey's theorem, an infinite sequence that meets a function
// infinitely often falls into stretches that all have one graph. It has a value that falls for ever
// exactly if that graph, read as arcs among one set of arguments, has a cycle with a strict arc.
// Since more arcs only help, a weaker graph may stand for a stronger (Fogarty and Vardi, 2009).

#include "prover/verify/call_sequences.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "prover/verify/obligation.hpp"

namespace po::verify {
namespace {

using sct::Arc;
using sct::Graph;
using sct::Part;

/// Sorted, and with only the stronger of two arcs between the same arguments.
Graph tidied(Graph arcs) {
  std::ranges::sort(arcs);
  Graph graph;
  for (const Arc arc : arcs) {
    if (!graph.empty() && graph.back().from == arc.from && graph.back().to == arc.to)
      graph.pop_back();
    graph.push_back(arc);
  }
  return graph;
}

std::span<const Arc> arcs_from(const Graph& graph, std::uint32_t argument) {
  return {std::ranges::lower_bound(graph, argument, {}, &Arc::from),
          std::ranges::upper_bound(graph, argument, {}, &Arc::from)};
}

bool has_arc(const Graph& graph, Arc arc) {
  return std::ranges::binary_search(graph, arc) ||
         std::ranges::binary_search(graph, Arc{arc.from, arc.to, true});
}

bool graph_implies(const Graph& stronger, const Graph& weaker) {
  return weaker.size() <= stronger.size() &&
         std::ranges::all_of(weaker, [&](Arc arc) { return has_arc(stronger, arc); });
}

Graph composed(const Graph& first, const Graph& second) {
  Graph arcs;
  for (const Arc a : first) {
    for (const Arc b : arcs_from(second, a.to))
      arcs.push_back({a.from, b.to, a.strict || b.strict});
  }
  return tidied(std::move(arcs));
}

bool has_falling_cycle(const Graph& graph, const Deadline& deadline) {
  return std::ranges::any_of(graph, [&](Arc falling) {
    if (!falling.strict) return false;
    std::set<std::uint32_t> reached{falling.to};
    for (std::vector<std::uint32_t> pending{falling.to}; !pending.empty();) {
      deadline.poll();
      const std::uint32_t argument = pending.back();
      pending.pop_back();
      for (const Arc arc : arcs_from(graph, argument)) {
        if (reached.insert(arc.to).second) pending.push_back(arc.to);
      }
    }
    return reached.contains(falling.from);
  });
}

bool satisfies(const Graph& graph, const sct::Call& call) {
  std::vector<bool> holds;
  const auto is_true = [&](std::uint32_t part) -> bool { return holds[part]; };
  for (const Part& part : call.parts) {
    holds.push_back(part.kind == Part::Kind::kArc   ? has_arc(graph, part.arc)
                    : part.kind == Part::Kind::kAll ? std::ranges::all_of(part.operands, is_true)
                                                    : std::ranges::any_of(part.operands, is_true));
  }
  return holds.back();
}

void keep_if_weakest(std::vector<Graph>& graphs, Graph graph, const Deadline& deadline) {
  deadline.poll();
  if (std::ranges::any_of(graphs, [&](const Graph& other) { return graph_implies(graph, other); }))
    return;
  std::erase_if(graphs, [&](const Graph& other) { return graph_implies(other, graph); });
  graphs.push_back(std::move(graph));
}

/// The weakest graphs of the call that are not settled, with only the arcs that `claimed` speak of.
std::vector<Graph> open_graphs(const sct::Call& call, const std::vector<bool>& settled,
                               const std::vector<Graph>& claimed, const Deadline& deadline) {
  std::set<std::pair<std::uint32_t, std::uint32_t>> mentioned;
  for (const Graph& graph : claimed) {
    for (const Arc arc : graph) mentioned.emplace(arc.from, arc.to);
  }
  std::vector<std::vector<Graph>> graphs(call.parts.size());
  std::set<std::uint32_t> used;
  for (std::size_t at = 0; at < graphs.size(); ++at) {
    const Part& part = call.parts[at];
    if (settled[at]) continue;
    if (part.kind != Part::Kind::kAny) graphs[at].emplace_back();
    if (part.kind == Part::Kind::kArc && mentioned.contains({part.arc.from, part.arc.to}))
      graphs[at][0].push_back(part.arc);
    for (const std::uint32_t operand : part.operands) {
      require(used.insert(operand).second, "a part of a call is an operand twice");
      const std::vector<Graph> prefixes =
          part.kind == Part::Kind::kAll ? std::exchange(graphs[at], {}) : std::vector<Graph>(1);
      for (const Graph& own : std::exchange(graphs[operand], {})) {
        for (Graph both : prefixes) {
          both.insert(both.end(), own.begin(), own.end());
          keep_if_weakest(graphs[at], tidied(std::move(both)), deadline);
        }
      }
    }
  }
  return std::move(graphs.back());
}

class OpenCalls {
 public:
  OpenCalls(const sct::Program& program, const ClosureProof& proof, const Deadline& deadline)
      : program_(program),
        proof_(proof),
        deadline_(deadline),
        leaving_(program.functions.size()),
        entering_(program.functions.size()),
        is_gone_(program.functions.size()) {}

  void add(std::uint32_t call) {
    leaving_[program_.calls[call].caller].push_back(call);
    entering_[program_.calls[call].callee].push_back(call);
  }

  /// Afterwards, no path goes through the summary's start.
  void remove(const PathSummary& summary) {
    if (is_gone_.at(summary.start)) return;
    const std::set<Symbol> returning = callers_of(summary.start);
    std::map<Symbol, std::set<Graph>> known;
    for (const auto& [end, graph] : summary.paths) {
      require(graph == tidied(graph), "a graph is not sorted");
      require(end != summary.start || has_falling_cycle(graph, deadline_),
              "nothing falls along a cycle of calls");
      known[end].insert(graph);
    }
    const auto require_extensions = [&](Symbol end, const Graph* path) {
      for (const std::uint32_t call : leaving_.at(end)) {
        const Symbol callee = program_.calls[call].callee;
        if (!returning.contains(callee)) continue;
        for (const Graph& step : proof_.graphs[call]) {
          deadline_.poll();
          const Graph longer = path == nullptr ? step : composed(*path, step);
          const auto covers = [&](const Graph& other) { return graph_implies(longer, other); };
          require(known[callee].contains(longer) || std::ranges::any_of(known[callee], covers),
                  "the closure lacks the graph of a path");
        }
      }
    };
    require_extensions(summary.start, nullptr);
    for (const auto& [end, graph] : summary.paths) require_extensions(end, &graph);
    is_gone_[summary.start] = true;
  }

 private:
  /// Those that lead to `function`, with itself.
  [[nodiscard]] std::set<Symbol> callers_of(Symbol function) const {
    std::set<Symbol> found{function};
    for (std::vector<Symbol> pending{function}; !pending.empty();) {
      deadline_.poll();
      const Symbol callee = pending.back();
      pending.pop_back();
      for (const std::uint32_t call : entering_[callee]) {
        const Symbol caller = program_.calls[call].caller;
        if (!is_gone_[caller] && found.insert(caller).second) pending.push_back(caller);
      }
    }
    return found;
  }

  const sct::Program& program_;
  const ClosureProof& proof_;
  const Deadline& deadline_;
  std::vector<std::vector<std::uint32_t>> leaving_;
  std::vector<std::vector<std::uint32_t>> entering_;
  std::vector<bool> is_gone_;
};

}  // namespace

void cycle_without_descent(const sct::Program& program, const std::vector<CallStep>& cycle,
                           const Deadline& deadline) {
  require(!cycle.empty(), "the cycle has no call");
  Graph whole;
  for (std::size_t at = 0; at < cycle.size(); ++at) {
    deadline.poll();
    const sct::Call& call = program.calls.at(cycle[at].call);
    const Graph graph = tidied(cycle[at].graph);
    require(call.callee == program.calls.at(cycle[(at + 1) % cycle.size()].call).caller,
            "the calls do not form a cycle");
    require(satisfies(graph, call), "a graph is none of its call");
    whole = at == 0 ? graph : composed(whole, graph);
  }
  require(!has_falling_cycle(whole, deadline), "a value falls along the cycle");
}

void closure(const sct::Program& program, const sct::Settled& settled, const ClosureProof& proof,
             const Deadline& deadline) {
  require(proof.graphs.size() == program.calls.size(), "a call has no graphs");
  OpenCalls open(program, proof, deadline);
  for (std::uint32_t call = 0; call < program.calls.size(); ++call) {
    if (settled[call].back()) continue;
    const std::vector<Graph>& claimed = proof.graphs[call];
    require(std::ranges::all_of(claimed, [](const Graph& graph) { return graph == tidied(graph); }),
            "a graph is not sorted");
    for (const Graph& graph : open_graphs(program.calls[call], settled[call], claimed, deadline)) {
      require(std::ranges::any_of(claimed,
                                  [&](const Graph& other) { return graph_implies(graph, other); }),
              "a graph of a call is missing");
    }
    open.add(call);
  }
  for (const PathSummary& summary : proof.summaries) open.remove(summary);
  // An empty summary passes only for a function that is on no cycle.
  for (Symbol function = 0; function < program.functions.size(); ++function)
    open.remove({function});
}

}  // namespace po::verify
