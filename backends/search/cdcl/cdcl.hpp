#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <random>
#include <span>
#include <vector>

#include "backends/search/cdcl/clause_store.hpp"
#include "backends/search/cdcl/decision_queue.hpp"
#include "backends/search/cdcl/elimination.hpp"
#include "backends/search/cdcl/restarts.hpp"
#include "backends/search/cdcl/tracer.hpp"
#include "backends/search/cdcl/watches.hpp"
#include "backends/search/propagator.hpp"
#include "backends/search/strategy.hpp"

namespace po::search {

/// Conflict-driven clause learning over clauses and propagators, with lazy clause generation
/// (Ohrimenko, Stuckey and Codish, 2009). cdcl.cpp has the main loop, propagation.cpp has
/// propagation and reasons, and analysis.cpp has conflict analysis. clauses.cpp adds and deletes
/// clauses, and inprocessing.cpp simplifies them.
class Cdcl {
 public:
  /// Whether the search must give a variable a value.
  enum class Role : std::uint8_t {
    kIdle,  ///< No clause has it yet. The first makes it a decision variable.
    kDecision,
    /// It is decided only if a propagator asks for it. A lazy search also decides it while it takes
    /// part in recent conflicts.
    kOnDemand,
    kWhenActive,  ///< As kOnDemand, but any search decides it while it is active.
    kEliminated,
  };
  struct Counts {
    std::size_t conflicts = 0;
    std::size_t propagations = 0;
    double seconds = 0;    ///< Only of propagators, and estimated from a sample of their calls.
    std::size_t glue = 0;  ///< The sum over all conflicts.
  };
  /// When solve() gives up. Conflicts and ticks count from the construction of the search.
  struct Limit {
    std::size_t conflicts = SIZE_MAX;
    std::size_t ticks = SIZE_MAX;
    const bool* pause = nullptr;
  };

  /// `tracer` may be null, and must outlive the search.
  Cdcl(const Strategy& strategy, Tracer* tracer);

  Variable add_variable(Role role = Role::kIdle);
  /// The literal for `claim`. If there is none yet, it is made, and the present bounds must then
  /// leave the claim open.
  Lit bound_literal(BoundClaim claim);
  /// Keeps a variable from being eliminated, and brings it back if it was.
  void freeze(Variable variable);
  /// Makes `literal` *passive*: the search never decides it, and takes it as false unless it is
  /// implied. That is safe while no clause has two passive literals, so such a clause turns one of
  /// them into a decision variable. No clause may have `literal` yet.
  void make_passive(Lit literal);
  /// Makes the search give the variable a value in every model. It is then no longer passive.
  void make_decision(Variable variable);
  void set_phase(Lit literal);
  /// May be called during the search, which then backtracks only as far as the clause needs.
  void add_clause(std::span<const Lit> clause);
  void add_clause(std::initializer_list<Lit> clause) { add_clause(std::span(clause)); }
  /// Adds a clause that another search has learned. Ignores it and returns false unless all of its
  /// variables are in use.
  bool import_clause(std::span<const Lit> clause, std::uint32_t glue);
  void undo_decisions() { backtrack(0); }
  /// Runs unit propagation at level 0, without the propagators. Returns false if that refutes the
  /// clauses.
  bool propagate_units() {
    is_refuted_ = is_refuted_ || !propagate_clauses();
    return !is_refuted_;
  }

  /// Drops the propagators, and the bounds with them.
  void clear_propagators();
  /// Makes the trail keep bounds for that many symbols. At level 0.
  void keep_bounds(std::uint32_t symbols) { trail_.reset_bounds(symbols); }
  /// Propagators run in the order in which they are added. The id of each must be its position.
  void add_propagator(std::unique_ptr<Propagator> propagator);
  [[nodiscard]] std::uint32_t propagator_count() const { return size32(propagators_); }

  /// Whether the clauses have a model in which `assumptions` hold. Returns nothing at the limit, or
  /// once `limit.pause` points to true. A later call can go on from there, also after the deadline
  /// has thrown.
  std::optional<bool> solve(std::span<const Lit> assumptions, const Limit& limit,
                            const Deadline& deadline);
  /// Propagates `assumptions`, and learns from any conflict. False if they cannot all hold.
  bool probe(std::span<const Lit> assumptions, const Deadline& deadline);
  /// After a failure: assumptions that cannot all hold.
  [[nodiscard]] std::span<const Lit> failed() const { return failed_; }
  /// After a success: the value of each variable, also of those that were eliminated.
  [[nodiscard]] std::vector<bool> model() const;
  /// Whether the clauses are known to have no model at all.
  [[nodiscard]] bool is_refuted() const { return is_refuted_; }

  Trail& trail() { return trail_; }
  [[nodiscard]] const Trail& trail() const { return trail_; }
  /// How much the variable took part in recent conflicts.
  [[nodiscard]] float activity(Variable variable) const { return queue_.activity(variable); }
  [[nodiscard]] const Counts& counts() const { return counts_; }
  /// The counts of that propagator since the last call.
  Counts take_counts_of(std::uint32_t id) { return std::exchange(propagators_[id].counts, {}); }
  /// Its work so far. Unlike time, it is the same on every run.
  [[nodiscard]] std::size_t ticks() const;

  /// Called with each learned clause that is worth sharing, and its glue.
  std::function<void(std::span<const Lit>, std::uint32_t)> on_learned;
  /// If set, it is called with the core of each failed assumption. If it returns true, the search
  /// goes on without that assumption.
  std::function<bool(std::span<const Lit>)> on_core;

 private:
  // Special reasons: a binary clause, a propagator's reason that is cached in `explanations_`, and
  // a cached reason that is also in the proof.
  static constexpr std::uint32_t kBinary = kNone - 1;  ///< The note is the other literal.
  static constexpr std::uint32_t kExplained = kNone - 2;
  static constexpr std::uint32_t kTraced = kNone - 3;
  /// A learned clause with glue up to kFirstTier is kept for good. One with glue up to kSecondTier
  /// is kept for as long as conflicts use it.
  static constexpr std::uint32_t kFirstTier = 2;
  static constexpr std::uint32_t kSecondTier = 6;

  enum class Mark : std::uint8_t { kUnseen, kSeen, kNeeded };
  /// The role and the phases of a variable. A value is 1, -1, or 0 for none, as in Trail.
  struct Choice {
    Role role;
    bool is_frozen = false;
    std::int8_t passive = 0;  ///< The sign of its passive literal, if it has one.
    std::int8_t original = -1;
    std::int8_t saved = -1;
    std::int8_t target = 0;  ///< On the longest trail without a conflict since the last rephasing.
    std::int8_t best = 0;    ///< As `target`, since the best phases were last used.
  };
  struct Member {
    std::unique_ptr<Propagator> propagator;
    Counts counts{};
    std::uint32_t calls = 0;
  };

  static std::int8_t sign_of(Lit literal) { return is_positive(literal) ? 1 : -1; }
  [[nodiscard]] std::uint32_t level() const { return trail_.level(); }
  [[nodiscard]] std::uint32_t level_of(Lit literal) const { return trail_.of(literal).level; }
  Mark& mark_of(Lit literal) { return marks_[variable_of(literal)]; }

  // cdcl.cpp
  void backtrack(std::uint32_t to_level);
  void take_assumptions(std::span<const Lit> assumptions);
  [[nodiscard]] bool is_candidate(Variable variable) const;
  Variable most_active();
  Lit next_decision(const Deadline& deadline);
  /// Makes the next decision. Returns the verdict if there is one, and nothing if the search goes
  /// on.
  std::optional<bool> decide(const Deadline& deadline);
  void restart();
  void note_consistent_trail();
  void rephase();
  void switch_mode();

  // propagation.cpp. These return false at a conflict, and leave its clause in conflict_.
  bool propagate();
  bool propagate_clauses();
  bool visit_watches(Lit falsified);
  bool run_propagator(std::uint32_t id);
  void explain(std::uint32_t id, Lit literal, std::uint32_t note, std::uint32_t time,
               std::vector<Lit>& clause);
  /// The false literals that forced `literal`. The result may also contain `literal` itself.
  std::span<const Lit> reason_for(Lit literal);
  /// If a propagator implied `literal`, the proof needs its reason as a lemma.
  void trace_reason(Lit literal);

  // analysis.cpp
  void learn();
  void export_learned(std::uint32_t glue);
  void find_first_cut();
  bool is_redundant(Lit literal, int depth);
  void bump_reasons();
  void set_mark(Lit literal, Mark mark);
  void clear_marks();
  std::uint32_t count_levels(std::span<const Lit> clause);
  void note_use(Clause clause);
  /// Appends the decisions from which the values of `literals` follow.
  void find_decisions(std::span<const Lit> literals, std::vector<Lit>& decisions);

  // clauses.cpp
  void put_to_use(std::span<const Lit> clause);
  void insert_clause(std::span<const Lit> clause, std::uint32_t glue);
  Clause attach(std::span<const Lit> clause, ClauseStore::Quality quality);
  void reduce();
  void collect_garbage();

  // inprocessing.cpp
  void inprocess(const Deadline& deadline);
  void eliminate(const Deadline& deadline);
  void restore(Variable variable);
  void vivify_clauses(std::size_t budget);
  /// Leaves in `learned_` a subset of `clause` that also follows from the clauses.
  void vivify(std::span<const Lit> clause);

  Strategy strategy_;
  Tracer* tracer_;
  Trail trail_;
  std::vector<Member> propagators_;
  ClauseStore clauses_;
  ClauseStore spare_;
  Watches watches_;
  std::uint32_t watched_ = 0;  ///< How much of the trail the clauses have seen.
  EliminatedClauses eliminated_;
  bool is_refuted_ = false;

  DecisionQueue queue_;
  std::vector<Choice> choices_;
  std::vector<Lit> assumptions_;
  std::minstd_rand random_;
  bool is_stable_;
  bool saves_phases_ = true;
  Restarts restarts_;
  std::uint32_t target_size_ = 0;
  std::uint32_t best_size_ = 0;

  std::vector<Mark> marks_;
  std::vector<std::vector<Lit>> explanations_;  ///< By time.
  std::vector<Reason::Need> needs_;
  std::vector<Lit> conflict_;
  std::vector<Lit> learned_;
  std::vector<Lit> added_;
  std::vector<Lit> marked_;
  std::vector<Lit> failed_;
  std::vector<std::size_t> level_stamps_;
  std::size_t stamp_ = 0;

  Counts counts_;
  std::size_t ticks_ = 0;
  /// How often each kind of upkeep has run, and when it is due again.
  struct Schedule {
    std::size_t due;
    std::size_t runs = 0;
  };
  std::size_t interval_ = strategy_.thresholds.conflicts_between_upkeep;
  Schedule reductions_{interval_};
  Schedule rephasings_{interval_};
  Schedule mode_switches_{2 * interval_};
  Schedule eliminations_{0};
  std::size_t ticks_at_vivifying_ = 0;
};

}  // namespace po::search
