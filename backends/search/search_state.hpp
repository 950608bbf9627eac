#pragma once

#include "backends/search/proof_tracer.hpp"
#include "backends/search/search.hpp"
#include "backends/search/translation/clausifier.hpp"
#include "backends/search/translation/lazy_gates.hpp"

namespace po::search {

/// The parts of a Search, which its users need not compile.
struct Search::State {
  State(const Formula& source, Strategy how, Valuation start, ProofLog* proof)
      : formula(source),
        strategy(std::move(how)),
        tracer(proof != nullptr ? std::make_unique<ProofTracer>(*proof) : nullptr),
        cdcl(strategy, tracer.get()),
        potential(std::in_place, start.heights, formula.has_offsets() || strategy.takes_bounds),
        is_total(!strategy.is_lazy && !strategy.takes_bounds && needs_no_ties(formula)) {
    constraints.symbols = size32(start.heights);
    const Target target{formula, cdcl, constraints, tracer.get()};
    if (strategy.is_lazy) {
      translation = &lazy.emplace(target, *potential, std::move(start.booleans));
    } else {
      translation = &eager.emplace(target, is_total, strategy.has_passive_atoms);
    }
  }

  /// Runs `work`. If that throws, the search counts as broken, except for a lazy one that has its
  /// propagators.
  template <class Work>
  void build(Work work) {
    is_broken = !strategy.is_lazy || !has_propagators;
    work();
    is_broken = false;
  }

  Lit new_literal(Atom edge);
  [[nodiscard]] std::vector<std::uint32_t> positions_of(std::span<const Lit> core);

  // In propagator_setup.cpp.
  void make_propagators(const Deadline& deadline);
  void count_symbols(Atom atom);
  bool place(std::span<const Edge> edges, const Deadline& deadline);
  void refute_by_cycle(std::span<const Edge> edges, const Deadline& deadline);
  void choose_first_phases();
  void add_propagator(std::string_view name, std::unique_ptr<Propagator> propagator);
  void collect_counts();

  // In ranges.cpp.
  void assume_range();
  void drop_range();
  [[nodiscard]] bool rests_on_range(std::span<const Lit> core) const;
  /// If only the range is refuted, it returns nothing and marks the constraints as stale.
  std::optional<bool> solve_within_range(const Cdcl::Limit& limit, const Deadline& deadline);

  // In sharing.cpp.
  void note_learned(std::span<const Lit> clause, std::uint32_t glue);

  const Formula& formula;
  Strategy strategy;
  std::unique_ptr<ProofTracer> tracer;
  Cdcl cdcl;
  Constraints constraints;
  std::optional<Potential> potential;
  bool is_total;
  std::optional<Clausifier> eager;
  std::optional<LazyGates> lazy;
  Translation* translation;

  bool has_propagators = false;
  bool takes_new_edges = false;
  std::size_t renewal_due = 0;  ///< In ticks.
  bool is_broken = false;
  Variable first_new = 1;
  std::vector<std::string_view> names;  ///< Of the propagators.

  std::vector<Lit> assumed;  ///< The supposed bound comes last.
  Lit supposed = kNone;
  std::vector<std::uint32_t> positions;  ///< By literal, its first among the `indexed` assumptions.
  std::uint32_t indexed = 0;

  Lit within_range = kNone;  ///< It is assumed last, while the constraints have a range.
  Gap range = 0;
  Gap refuted_range = 0;  ///< The widest, for the present question.

  Exchange::Cursor cursor;
  Exchange::Batch outgoing;
  Exchange::Batch incoming;
  std::uint32_t shared_units = 1;

  std::size_t building_ticks = 0;
  Cdcl::Counts reported;
  std::size_t imported = 0;
  Stats counted;
};

}  // namespace po::search
