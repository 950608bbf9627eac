#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>

#include "backends/search/exchange.hpp"
#include "backends/search/strategy.hpp"
#include "backends/search/trail.hpp"
#include "middle/ir/valuation.hpp"
#include "support/occurrences.hpp"
#include "support/stats.hpp"

namespace po {
class ProofLog;
}  // namespace po

namespace po::search {

/// When a search pauses. Both count from the start of the call.
struct Effort {
  std::size_t ticks = SIZE_MAX;  ///< Steps of a few nanoseconds, which are the same on every run.
  std::size_t conflicts = SIZE_MAX;
};

/// Whether a model stays one when its ties are broken. A search then looks at no other.
inline bool needs_no_ties(const Formula& formula) {
  return !formula.has(Kind::kAtLeast) && !formula.has_offsets();
}

/// The native search, on one thread: a translation, the CDCL core and its propagators. It is
/// incremental. The formula has no numbers, outlives it, and may grow between calls.
class Search {
 public:
  /// `start` has a height for each symbol. A lazy search takes it as its first candidate; without
  /// offsets the heights are then ranks. `proof` may be null, and must be bound to the formula.
  Search(const Formula& formula, const Strategy& strategy, Valuation start,
         ProofLog* proof = nullptr);
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;
  ~Search();

  /// Whether the formula has gained a kind of atom that it was not made for, or a call was cut
  /// short while it built something. It is then of no more use.
  [[nodiscard]] bool is_outdated() const;

  /// For good.
  void require(std::span<const Node> nodes, const Deadline& deadline);
  void require(Atom atom);
  /// They must follow from what is required. They replace those that it had.
  void set_no_overlaps(std::span<const NoOverlap> no_overlaps, const Deadline& deadline);
  /// These hold for each solve() until they are replaced. `bound` need not be in the formula.
  void assume(std::span<const Node> nodes, const Deadline& deadline);
  void suppose(std::optional<Atom> bound);

  /// Whether there is a model; nothing if that effort does not tell. After that, or when the
  /// deadline has thrown, it can go on.
  std::optional<bool> solve(Effort effort, const Deadline& deadline);
  /// Until the next assume(): `take` hears each core, as failed() has it. If it returns true, the
  /// search goes on without the first assumption of that core.
  void on_core(std::function<bool(std::span<const std::uint32_t>)> take);
  /// After a success.
  [[nodiscard]] Witness witness() const;
  /// After a failure: the positions of assumed nodes that cannot all hold, with the bound.
  [[nodiscard]] std::vector<std::uint32_t> failed() const;
  /// The least that `upper` can lie above `lower`, as far as the bounds that hold for good show.
  [[nodiscard]] std::optional<Gap> least_gap(Symbol upper, Symbol lower) const;
  /// Whether there is no model even without assumptions.
  [[nodiscard]] bool is_refuted() const;

  /// For an eager search whose caller decides. probe() replaces the assumptions and propagates
  /// them, and is false if they cannot all hold. The trail then shows what follows from them.
  std::vector<Lit> literals_of(std::span<const Node> nodes, const Deadline& deadline);
  bool probe(std::span<const Lit> assumed, const Deadline& deadline);
  [[nodiscard]] const Trail& trail() const;
  /// How much it took part in recent conflicts.
  [[nodiscard]] float activity(Lit literal) const;
  /// The levels that its learned clauses have spanned, in all.
  [[nodiscard]] std::size_t glue() const;

  /// Makes it look near `model` first.
  void steer(const Valuation& model);
  /// For a formula that is its own mirror image, and will not grow: rules out one of each two
  /// models. Of searches that share clauses, only one may.
  void break_mirror_symmetry();
  /// Gives what it has learned since the last call, and takes what others have. All of them must
  /// have required the same.
  void share(Exchange& exchange);
  /// The Booleans whose values it has found for good.
  [[nodiscard]] std::vector<Literal> fixed_booleans() const;

  /// The candidate of a lazy search, which after a success is a model, and where it has changed.
  struct Candidate {
    std::span<const Gap> heights;
    const std::vector<bool>& booleans;
    IdSet& changed_symbols;
    IdSet& changed_booleans;
    bool keeps_distances;
  };
  [[nodiscard]] Candidate candidate() const;

  [[nodiscard]] std::size_t conflicts() const;
  [[nodiscard]] std::size_t ticks() const;
  /// Adds what it has done since the last call to `phase`, and a row for each propagator.
  void report(Stats* stats, std::string_view phase);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace po::search
