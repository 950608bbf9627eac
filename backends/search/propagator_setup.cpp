// Makes the propagators that suit the constraints. An eager search makes them anew whenever the
// constraints have changed, which costs no more than one of its questions. Its clauses stay.

#include <algorithm>

#include "backends/search/propagators/propagators.hpp"
#include "backends/search/search_state.hpp"
#include "middle/graph/longest_paths.hpp"

namespace po::search {
namespace {

void describe(Setting& setting) {
  setting.has_offsets = setting.constraints.weighs_symbols;
  std::vector<bool> is_linked(setting.constraints.symbols);
  const auto note = [&](Atom atom) {
    setting.has_offsets = setting.has_offsets || atom.has_offset();
    is_linked[atom.upper] = is_linked[atom.lower] = true;
  };
  for (const Edge& edge : setting.fixed) {
    note(edge.atom);
    if (edge.atom.has_offset()) ++setting.offset_facts;
  }
  for (Lit literal = 0; literal < setting.constraints.edges.size(); ++literal) {
    const Atom* edge = setting.constraints.edge_of(literal);
    if (edge == nullptr || !setting.cdcl.trail().is_open(literal)) continue;
    note(*edge);
    ++setting.open_edges;
    if (edge->has_offset()) ++setting.offset_edges;
    if (setting.constraints.edge_of(negated(literal)) != nullptr) ++setting.two_way_edges;
  }
  setting.linked_symbols = static_cast<std::uint32_t>(std::ranges::count(is_linked, true));
}

}  // namespace

void Search::State::refute_by_cycle(std::span<const Edge> edges, const Deadline& deadline) {
  cdcl.add_clause({});
  if (!tracer) return;
  const std::vector<Atom> atoms = atoms_of(edges);
  LongestPaths paths(constraints.symbols, atoms);
  std::vector<Gap> heights(constraints.symbols);
  paths.raise(heights, deadline);
  std::vector<Lit> lemma;
  for (const std::uint32_t at : paths.cycle()) lemma.push_back(negated(edges[at].literal));
  tracer->lemma(lemma);
}

// Sets the potential so that `edges` hold, and returns false if they have no model. A lazy search
// keeps its candidate if that fits.
bool Search::State::place(std::span<const Edge> edges, const Deadline& deadline) {
  const auto holds = [&](const Edge& edge) { return potential->shortfall(edge.atom) <= 0; };
  if (lazy && std::ranges::all_of(edges, holds)) return true;
  const auto heights = place_symbols(constraints.symbols, atoms_of(edges), deadline);
  if (!heights) return false;
  if (lazy) {
    potential->assign(*heights);
  } else {
    potential.emplace(*heights, formula.has_offsets() || strategy.takes_bounds);
  }
  return true;
}

void Search::State::make_propagators(const Deadline& deadline) {
  collect_counts();
  cdcl.clear_propagators();
  names.clear();
  if (!lazy && !cdcl.propagate_units()) return;
  for (const Atom& edge : constraints.edges) count_symbols(edge);
  for (const Atom& fact : constraints.facts) count_symbols(fact);
  for (const auto& [guard, members] : constraints.distincts)
    count_symbols({std::ranges::max(members), 0, false});
  const std::vector<Edge> fixed = constraints.true_edges(cdcl.trail());
  if (!place(fixed, deadline)) return refute_by_cycle(fixed, deadline);
  choose_first_phases();

  Setting setting{cdcl, constraints, *potential, strategy, fixed, first_new, tracer != nullptr};
  describe(setting);
  if (lazy) add_propagator("gates", lazy->make_propagator());
  bool has_edge_tables = false;
  for (const PropagatorKind& kind : all_propagators()) {
    deadline.check();
    if (!kind.is_needed_for(constraints) && std::ranges::count(strategy.disabled, kind.name) > 0)
      continue;
    std::unique_ptr<Propagator> made = kind.make(setting);
    has_edge_tables = has_edge_tables || (made && kind.tabulates_edges);
    add_propagator(kind.name, std::move(made));
  }
  first_new = cdcl.trail().variables();
  const std::size_t price = 20 * (fixed.size() + constraints.edges.size() + constraints.symbols);
  building_ticks += price;
  renewal_due = cdcl.ticks() + 20 * price;
  // A new bound may let the starts of a capacity have literals.
  takes_new_edges = setting.keeps_bounds && !has_edge_tables && constraints.resources.empty();
  has_propagators = true;
  constraints.is_stale = false;
}

void Search::State::count_symbols(Atom atom) {
  if (atom.upper != kNone)
    constraints.symbols = std::max({constraints.symbols, atom.upper + 1, atom.lower + 1});
}

// Where both literals of a variable have an edge, the one that better fits the facts is tried
// first.
void Search::State::choose_first_phases() {
  for (Lit literal = positive(first_new); literal < constraints.edges.size(); literal += 2) {
    const Atom* one = constraints.edge_of(literal);
    const Atom* other = constraints.edge_of(negated(literal));
    if (one != nullptr && other != nullptr && !potential->keeps_distances())
      cdcl.set_phase(
          with_sign(literal, potential->shortfall(*one) <= potential->shortfall(*other)));
  }
}

void Search::State::add_propagator(std::string_view name, std::unique_ptr<Propagator> propagator) {
  if (!propagator) return;
  cdcl.add_propagator(std::move(propagator));
  names.push_back(name);
}

void Search::State::collect_counts() {
  for (std::uint32_t id = 0; id < names.size() && strategy.is_timed; ++id) {
    const Cdcl::Counts counts = cdcl.take_counts_of(id);
    counted.add(names[id], counts.seconds,
                {{"conflicts", counts.conflicts}, {"propagations", counts.propagations}});
  }
}

}  // namespace po::search
