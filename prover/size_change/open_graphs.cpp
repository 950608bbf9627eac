#include "prover/size_change/open_graphs.hpp"

#include <random>

#include "middle/graph/graph.hpp"
#include "support/stack.hpp"

namespace po::sct {
namespace {

void add_if_weakest(std::vector<Edge>& edges, Edge edge) {
  if (std::ranges::any_of(edges,
                          [&](const Edge& other) { return edge.matrix.implies(other.matrix); }))
    return;
  std::erase_if(edges, [&](const Edge& other) { return other.matrix.implies(edge.matrix); });
  edges.push_back(std::move(edge));
}

}  // namespace

template <class Choose, class Visit>
void OpenGraphs::descend(std::uint32_t call, Choose choose, Visit visit) const {
  const std::vector<Part>& parts = program_.calls[call].parts;
  for (std::vector<std::uint32_t> pending{size32(parts) - 1}; !pending.empty();) {
    deadline_.poll();
    const Part& part = parts[pending.back()];
    pending.pop_back();
    if (part.kind == Part::Kind::kArc) visit(part.arc);
    std::vector<std::uint32_t> operands = open_operands(call, part);
    if (part.kind == Part::Kind::kAny) choose(operands);
    pending.insert(pending.end(), operands.begin(), operands.end());
  }
}

OpenGraphs::OpenGraphs(const Program& program, const Calls& group, const Settled& settled,
                       const Deadline& deadline)
    : program_(program), group_(group), settled_(settled), deadline_(deadline) {
  std::uint32_t vertices = 0;
  for (const Symbol function : functions_of(program, group))
    first_vertex_[function] = std::exchange(vertices, vertices + program.arity(function));
  std::vector<Atom> arcs;
  for (const std::uint32_t call : group)
    descend(
        call, [](auto& /*all*/) {}, [&](Arc arc) { arcs.push_back(ends_of(call, arc)); });
  Components components = strong_components(vertices, arcs);
  for (const Atom arc : arcs) {
    if (arc.strict() && components.contains(arc)) tracks_.push_back(components.of[arc.upper]);
  }
  std::ranges::sort(tracks_);
  tracks_.erase(std::unique(tracks_.begin(), tracks_.end()), tracks_.end());
  component_ = std::move(components.of);
}

std::vector<std::uint32_t> OpenGraphs::open_operands(std::uint32_t call, const Part& part) const {
  std::vector<std::uint32_t> operands = part.operands;
  std::erase_if(operands, [&](std::uint32_t operand) { return settled_[call][operand]; });
  return operands;
}

Atom OpenGraphs::ends_of(std::uint32_t call, Arc arc) const {
  const Call& own = program_.calls[call];
  return {first_vertex_.at(own.caller) + arc.from, first_vertex_.at(own.callee) + arc.to,
          arc.strict};
}

bool OpenGraphs::is_on(std::uint32_t track, std::uint32_t call, Arc arc) const {
  const Atom ends = ends_of(call, arc);
  const std::uint32_t own = component_[ends.upper];
  return own == component_[ends.lower] &&
         (track == kNone ? std::ranges::binary_search(tracks_, own) : own == track);
}

Edge OpenGraphs::without_arcs(std::uint32_t call) const {
  const Call& own = program_.calls[call];
  return {call, {program_.arity(own.caller), program_.arity(own.callee)}, {}};
}

std::optional<std::vector<Edge>> OpenGraphs::weakest_below(std::uint32_t call, std::uint32_t part,
                                                           std::uint32_t track,
                                                           std::size_t most) const {
  const Part& own = program_.calls[call].parts[part];
  std::vector<Edge> edges;
  if (own.kind != Part::Kind::kAny) edges.push_back(without_arcs(call));
  if (own.kind == Part::Kind::kArc) {
    edges[0].whole = {own.arc};
    if (is_on(track, call, own.arc)) edges[0].matrix.add(own.arc);
  }
  for (const std::uint32_t operand : open_operands(call, own)) {
    const auto below = with_stack([&] { return weakest_below(call, operand, track, most); });
    if (!below) return std::nullopt;
    const std::vector<Edge> prefixes =
        own.kind == Part::Kind::kAll ? std::exchange(edges, {}) : std::vector{without_arcs(call)};
    for (const Edge& prefix : prefixes) {
      for (Edge edge : *below) {
        deadline_.poll();
        edge.matrix.add_all(prefix.matrix);
        edge.whole.insert(edge.whole.end(), prefix.whole.begin(), prefix.whole.end());
        add_if_weakest(edges, std::move(edge));
        if (edges.size() > most) return std::nullopt;
      }
    }
  }
  return edges;
}

std::optional<std::vector<Edge>> OpenGraphs::weakest(std::uint32_t track, std::size_t most) const {
  std::vector<Edge> edges;
  for (const std::uint32_t call : group_) {
    auto own = weakest_below(call, size32(program_.calls[call].parts) - 1, track, most);
    if (!own) return std::nullopt;
    std::ranges::move(*own, std::back_inserter(edges));
  }
  return edges;
}

std::vector<std::size_t> OpenGraphs::least_strengths(std::uint32_t call) const {
  std::vector<std::size_t> least_strength;
  for (const Part& part : program_.calls[call].parts) {
    const bool counts = part.kind == Part::Kind::kArc && is_on(kNone, call, part.arc);
    std::size_t strength = part.kind == Part::Kind::kAny ? SIZE_MAX
                           : !counts                     ? 0
                           : part.arc.strict             ? 2
                                                         : 1;
    for (const std::uint32_t operand : open_operands(call, part)) {
      strength = part.kind == Part::Kind::kAny ? std::min(strength, least_strength[operand])
                                               : strength + least_strength[operand];
    }
    least_strength.push_back(strength);
  }
  return least_strength;
}

std::vector<Edge> OpenGraphs::sample(std::size_t count) const {
  std::minstd_rand random;
  std::vector<Edge> edges;
  for (const std::uint32_t call : group_) {
    const std::vector<std::size_t> least_strength = least_strengths(call);
    std::vector<Edge> own;
    for (std::size_t drawn = 0; drawn < count; ++drawn) {
      const auto choose = [&](std::vector<std::uint32_t>& alternatives) {
        const auto strength_of = [&](std::uint32_t part) { return least_strength[part]; };
        alternatives = {drawn == 0 ? std::ranges::min(alternatives, {}, strength_of)
                                   : alternatives[random() % alternatives.size()]};
      };
      Edge edge = without_arcs(call);
      descend(call, choose, [&](Arc arc) {
        edge.whole.push_back(arc);
        if (is_on(kNone, call, arc)) edge.matrix.add(arc);
      });
      add_if_weakest(own, std::move(edge));
    }
    std::ranges::move(own, std::back_inserter(edges));
  }
  return edges;
}

}  // namespace po::sct
