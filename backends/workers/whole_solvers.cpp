// The workers that hand the whole instance to another solver.

#include "backends/encodings/sums.hpp"
#include "backends/engine/outside.hpp"
#include "backends/solvers/solvers.hpp"
#include "backends/sums/sum_bounds.hpp"
#include "backends/workers/worker.hpp"
#include "middle/ir/spell_out_sums.hpp"
#include "middle/numbers/ranges.hpp"
#include "middle/thresholds.hpp"

namespace po::workers {
namespace {

/// A solver that cannot be paused, and so works alone.
class WholeSolver final : public Worker {
 public:
  using Solve = std::optional<Witness>(const Instance&, const EngineCall&);

  WholeSolver(Board& board, Solve* solve, bool counts_steps = false)
      : board_(board), solve_(solve), counts_steps_(counts_steps) {}

  std::size_t work(const Turn& /*turn*/) override {
    const EngineCall& call = board_.call;
    const Instance& instance = *board_.question.instance;
    if (call.budget == nullptr || counts_steps_) {
      board_.answer({solve_(instance, call)});
      return 0;
    }
    // It gets the time that the steps would take, and some to start in.
    const auto steps = static_cast<double>(std::exchange(call.budget->steps, 0));
    const Deadline deadline = call.deadline.or_within(1 + thresholds::kSecondsPerStep * steps);
    board_.answer({solve_(instance, {call.options, deadline, call.stats})});
    return 0;
  }
  [[nodiscard]] double share() const override { return 0; }

 private:
  Board& board_;
  Solve* solve_;
  bool counts_steps_;
};

std::optional<Witness> solve_within_budget(const Instance& instance, EncodingPlan plan,
                                           const EngineCall& call) {
  using thresholds::kClausesPerStep;
  using thresholds::kClausesThatDoubleAConflict;
  // Half the steps at most go into building the formula. A conflict costs more in a larger one.
  std::size_t& steps = call.budget->steps;
  const std::size_t granted = std::exchange(steps, steps / 2);
  plan.most_clauses = std::min(plan.most_clauses, steps * kClausesPerStep);
  const Encoded encoded = encode(instance, plan, call.deadline, call.stats);
  const std::size_t cost = kClausesThatDoubleAConflict + encoded.cnf.clauses();
  std::size_t conflicts =
      (granted - encoded.cnf.clauses() / kClausesPerStep) * kClausesThatDoubleAConflict / cost;
  steps = 0;
  auto witness = solve_with_cadical(instance, encoded, &conflicts, call.deadline, call.stats);
  steps = conflicts * cost / kClausesThatDoubleAConflict;
  return witness;
}

std::optional<Witness> solve_clauses(const Instance& instance, const EngineCall& call) {
  const EngineOptions& options = call.options;
  EncodingPlan plan = plan_encoding(instance, options.encoding, options.number_encoding,
                                    options.splits(), call.deadline, call.stats);
  if (call.budget != nullptr) return solve_within_budget(instance, std::move(plan), call);
  if (options.encoding == Encoding::kAuto && !plan.is_all_triangles() && !instance.has_numbers() &&
      !instance.has_offsets() && !instance.has_sums()) {
    return solve_by_refinement(instance, call.deadline, call.stats);
  }
  const Encoded encoded = encode(instance, plan, call.deadline, call.stats);
  return solve_with_cadical(instance, encoded, nullptr, call.deadline, call.stats);
}

std::optional<Witness> run_cadical(const Instance& instance, const EngineCall& call) {
  if (!instance.has_sums()) return solve_clauses(instance, call);
  const auto solve = [&](Instance bounded, bool /*is_exact*/) {
    prepare_sums_for_clauses(bounded, call.options.number_encoding, call.deadline);
    return solve_clauses(bounded, call);
  };
  return solve_within_bounds(instance, solve, call.deadline);
}

/// On bit-vectors, unless a number has no bound or symbols are added up. Z3 is far slower on wide
/// adders than on integers.
std::optional<Witness> run_z3(const Instance& asked, const EngineCall& call) {
  Instance instance = asked;
  spell_out_capacities(instance, call.deadline);
  if (instance.formula().has_weighted_symbols() ||
      (instance.has_numbers() && Ranges(instance).is_unbounded()))
    return solve_with_z3(instance, nullptr, call.deadline, call.stats);
  const TermWidths widths = term_widths(instance, call.options.splits());
  return solve_with_z3(instance, &widths, call.deadline, call.stats);
}

}  // namespace

std::unique_ptr<Worker> make_command(Board& board, unsigned /*copy*/) {
  if (!board.call.options.command) return nullptr;
  return std::make_unique<WholeSolver>(board, solve_outside);
}

std::unique_ptr<Worker> make_z3(Board& board, unsigned /*copy*/) {
  const Instance* instance = board.question.instance;
  const Solver solver = board.call.options.solver;
  const bool needs_integers =
      instance != nullptr && instance->has_numbers() &&
      (Ranges(*instance).is_unbounded() ||
       (solver != Solver::kCadical && !can_bound_sums(*instance, board.call.deadline)));
  if (!needs_integers && solver != Solver::kZ3) return nullptr;
  return std::make_unique<WholeSolver>(board, run_z3);
}

std::unique_ptr<Worker> make_cadical_alone(Board& board, unsigned /*copy*/) {
  if (!board.question.formula.has_comparisons() && board.call.options.allows_native())
    return nullptr;
  return std::make_unique<WholeSolver>(board, run_cadical, true);
}

}  // namespace po::workers
