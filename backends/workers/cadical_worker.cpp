// CaDiCaL as one worker of the pool, beside the native search. It takes a sparse order, where the
// chordal encoding has variables for pairs that no atom names. Those can make a refutation
// exponentially shorter. It also takes sums whose symbols have bounds.

#include "backends/encodings/encode.hpp"
#include "backends/encodings/sums.hpp"
#include "backends/solvers/sat_solver.hpp"
#include "backends/workers/worker.hpp"
#include "middle/thresholds.hpp"
#include "support/error.hpp"

namespace po::workers {
namespace {

class Cadical final : public Worker {
 public:
  explicit Cadical(Board& board) : board_(board), form_(board.form(Board::Stage::kSimplified)) {}

  std::size_t work(const Turn& turn) override {
    deadline_ = turn.deadline;
    if (!solver_) {
      is_finished_ = !start();
      return 100 * (encoded_ ? encoded_->cnf.clauses() : form_.instance.formula().size());
    }
    const std::size_t cost = 2000 + encoded_->cnf.clauses() / 8;
    const std::size_t granted = conflicts_ += conflicts_ / 8;
    std::size_t left = granted;
    const std::optional<bool> verdict = solver_->solve_assuming({}, left);
    if (turn.stats != nullptr) turn.stats->count(turn.name, {{"conflicts", granted - left}});
    is_finished_ = verdict.has_value();
    if (verdict == false) board_.refute(true);
    if (verdict == true) {
      const auto holds = [&](int literal) { return solver_->holds(literal); };
      board_.answer(form_, encoded_->witness(instance().formula(), holds), true);
    }
    return granted * cost;
  }
  [[nodiscard]] double share() const override { return is_finished_ ? 0 : 0.5; }
  [[nodiscard]] std::size_t delay() const override {
    return form_.instance.has_sums() ? 50 * board_.call.options.thresholds.ticks_alone : 0;
  }

 private:
  [[nodiscard]] const Instance& instance() const { return prepared_ ? *prepared_ : form_.instance; }

  bool start() {
    try {
      if (form_.instance.has_sums())
        prepare_sums_for_clauses(prepared_.emplace(instance()), NumberEncoding::kAuto, deadline_);
      EncodingPlan plan = plan_encoding(instance(), Encoding::kAuto, NumberEncoding::kAuto, true,
                                        deadline_, nullptr);
      if (!prepared_ && !plan.is_all_triangles()) return false;
      plan.most_clauses = prepared_
                              ? thresholds::kTrianglesAlwaysFine
                              : thresholds::kClausesBesideSearch * instance().formula().size();
      encoded_.emplace(encode(instance(), plan, deadline_, nullptr));
    } catch (const LimitError&) {
      deadline_.check();
      return false;
    }
    solver_.emplace(deadline_).add(encoded_->cnf.literals());
    return true;
  }

  Board& board_;
  const Simplified& form_;
  Deadline deadline_;                 ///< That of the present turn.
  std::optional<Instance> prepared_;  ///< If it has sums.
  std::optional<Encoded> encoded_;
  std::optional<SatSolver> solver_;
  std::size_t conflicts_ = 1000;
  bool is_finished_ = false;
};

}  // namespace

std::unique_ptr<Worker> make_cadical(Board& board, unsigned copy) {
  const Instance& instance = board.form(Board::Stage::kSimplified).instance;
  if (copy > 0 || instance.has_distinct() || instance.formula().has(Kind::kCapacity))
    return nullptr;
  // Adders and counters shorten refutations too, but not those of a schedule.
  if (instance.has_sums() && instance.no_overlaps().empty())
    return std::make_unique<Cadical>(board);
  if (instance.has_offsets()) return nullptr;
  // Where Booleans dominate or the graph is dense, new pairs are not what a refutation lacks.
  constexpr std::size_t kSparseDegree = 6;
  if (instance.boolean_count() > instance.symbol_count() ||
      instance.atoms().size() > kSparseDegree * instance.symbol_count())
    return nullptr;
  return std::make_unique<Cadical>(board);
}

}  // namespace po::workers
