#include "driver/size_change/call_graph.hpp"

#include "middle/graph/graph.hpp"
#include "support/sort_unique.hpp"

namespace po::sct {

std::vector<Symbol> functions_of(const Program& program, std::span<const std::uint32_t> calls) {
  std::vector<Symbol> functions;
  for (const std::uint32_t call : calls)
    functions.insert(functions.end(), {program.calls[call].caller, program.calls[call].callee});
  sort_unique(functions);
  return functions;
}

RecursiveGroups::RecursiveGroups(const Program& program, std::span<const std::uint32_t> calls) {
  const std::vector<Symbol> functions = functions_of(program, calls);
  const auto vertex = [&](Symbol function) {
    return static_cast<Symbol>(std::ranges::lower_bound(functions, function) - functions.begin());
  };
  std::vector<Atom> edges;
  for (const std::uint32_t call : calls)
    edges.emplace_back(vertex(program.calls[call].caller), vertex(program.calls[call].callee),
                       false);
  const Components components = strong_components(size32(functions), edges);

  groups.resize(components.count);
  std::vector<std::pair<std::uint32_t, std::uint32_t>> descents;
  for (std::size_t at = 0; at < calls.size(); ++at) {
    const std::uint32_t from = components.of[edges[at].upper];
    (components.contains(edges[at]) ? groups[from] : between).push_back(calls[at]);
    if (!components.contains(edges[at]))
      descents.emplace_back(from, components.of[edges[at].lower]);
  }
  std::erase_if(groups, [](const Calls& group) { return group.empty(); });

  std::ranges::sort(descents);
  std::vector<std::uint32_t> height(components.count);
  for (const auto& [from, to] : descents) height[from] = std::max(height[from], height[to] + 1);
  for (std::size_t at = 0; at < functions.size(); ++at)
    heights.emplace_back(functions[at], height[components.of[at]]);
}

Settled nothing_settled(const Program& program) {
  Settled settled;
  for (const Call& call : program.calls)
    settled.emplace_back(call.parts.size()).back() = call.parts.back().operands.empty();
  return settled;
}

}  // namespace po::sct
