#include "backends/best/oracle.hpp"

#include <algorithm>
#include <cstdlib>

#include "backends/encodings/sums.hpp"
#include "backends/search/search.hpp"
#include "backends/solvers/sat_solver.hpp"
#include "backends/sums/sum_bounds.hpp"
#include "middle/graph/longest_paths.hpp"
#include "middle/numbers/ranges.hpp"

namespace po::best {
namespace {

/// The native search. A variable is a Boolean of a formula of its own, and a clause is a gate.
class NativeOracle final : public Oracle {
 public:
  NativeOracle(const Instance& instance, const EngineOptions& options, const Deadline& deadline)
      : formula_(instance.formula()),
        deadline_(deadline),
        own_booleans_(instance.boolean_count()),
        booleans_(own_booleans_),
        search_(formula_, strategy_for(instance, options),
                {place_symbols(instance.symbol_count(), instance.facts(), deadline).value(), {}}) {
    search_.require(instance.conjuncts(), deadline);
  }

  int granted(Boolean selector) override { return static_cast<int>(selector) + 1; }
  int fresh() override { return static_cast<int>(++booleans_); }
  void add(std::span<const int> clause) override {
    added_.push_back(formula_.any(nodes_of(clause)));
  }
  std::optional<bool> solve(std::span<const int> assumptions, std::size_t most_conflicts,
                            const CoreSink& sink) override {
    search_.require(std::exchange(added_, {}), deadline_);
    assumed_.assign(assumptions.begin(), assumptions.end());
    search_.assume(nodes_of(assumptions), deadline_);
    if (sink) {
      search_.on_core([&](std::span<const std::uint32_t> core) {
        sink(literals_at(core));
        return true;
      });
    }
    return search_.solve({.conflicts = most_conflicts}, deadline_);
  }
  [[nodiscard]] std::size_t conflicts() const override { return search_.conflicts(); }
  [[nodiscard]] Witness witness() const override {
    Witness witness = search_.witness();
    std::erase_if(witness.literals, [&](Literal each) { return each.variable >= own_booleans_; });
    return witness;
  }
  [[nodiscard]] std::vector<int> core() const override { return literals_at(search_.failed()); }

 private:
  /// Each question about a large order is close to the last, and so worth only a repair.
  static search::Strategy strategy_for(const Instance& instance, const EngineOptions& options) {
    return {.is_lazy = instance.symbol_count() > options.thresholds.symbols_for_closure &&
                       !instance.has_offsets(),
            .eliminates = false,
            .seed = options.seed,
            .disabled = options.passes.disabled,
            .thresholds = options.thresholds};
  }

  std::vector<Node> nodes_of(std::span<const int> literals) {
    std::vector<Node> nodes(literals.size());
    std::ranges::transform(literals, nodes.begin(), [&](int literal) {
      return formula_.literal({static_cast<Boolean>(std::abs(literal) - 1), literal > 0});
    });
    return nodes;
  }
  [[nodiscard]] std::vector<int> literals_at(std::span<const std::uint32_t> positions) const {
    std::vector<int> literals;
    for (const std::uint32_t at : positions) literals.push_back(assumed_[at]);
    return literals;
  }

  Formula formula_;
  const Deadline& deadline_;
  std::uint32_t own_booleans_;
  std::uint32_t booleans_;
  search::Search search_;
  std::vector<Node> added_;
  std::vector<int> assumed_;
};

class CadicalOracle final : public Oracle {
 public:
  CadicalOracle(const Instance& instance, const EngineOptions& options, const Deadline& deadline)
      : formula_(instance.formula()),
        encoded_(encode(instance,
                        plan_encoding(instance, options.encoding, options.number_encoding,
                                      options.splits(), deadline, nullptr),
                        deadline, nullptr)),
        solver_(deadline) {
    solver_.add(encoded_.cnf.literals());
  }

  // Spelling out a capacity can show that a wish always holds, and its selector is then gone. Such
  // a wish gets a variable that no clause constrains.
  int granted(Boolean selector) override {
    const Node waiver = formula_.find({selector, false});
    if (waiver == kNone) return fresh();
    solver_.freeze(encoded_.literals[waiver]);
    return -encoded_.literals[waiver];
  }
  int fresh() override {
    const int variable = encoded_.cnf.fresh();
    solver_.freeze(variable);
    return variable;
  }
  void add(std::span<const int> clause) override {
    solver_.add(clause);
    solver_.add(std::array{0});
  }
  std::optional<bool> solve(std::span<const int> assumptions, std::size_t most_conflicts,
                            const CoreSink& /*sink*/) override {
    assumed_.assign(assumptions.begin(), assumptions.end());
    left_ = most_conflicts;
    const std::optional<bool> verdict = solver_.solve_assuming(assumptions, left_);
    conflicts_ += most_conflicts - left_;
    return verdict;
  }
  [[nodiscard]] std::size_t conflicts() const override { return conflicts_; }
  [[nodiscard]] Witness witness() const override {
    return encoded_.witness(formula_, [&](int literal) { return solver_.holds(literal); });
  }
  [[nodiscard]] std::vector<int> core() const override {
    std::vector<int> core = assumed_;
    std::erase_if(core, [&](int literal) { return !solver_.has_failed(literal); });
    return core;
  }

 private:
  Formula formula_;
  Encoded encoded_;
  SatSolver solver_;
  std::vector<int> assumed_;
  std::size_t left_ = 0;
  std::size_t conflicts_ = 0;
};

bool needs_cadical(const Instance& instance, const EngineOptions& options) {
  return instance.has_numbers() || !options.allows_native();
}

}  // namespace

bool has_oracle(const Instance& instance, const EngineOptions& options) {
  return !options.command && options.solver != Solver::kZ3 &&
         !(instance.has_numbers() && Ranges(instance).is_unbounded()) &&
         (!needs_cadical(instance, options) || can_bound_sums(instance, {}));
}

std::unique_ptr<Oracle> make_oracle(const Instance& instance, const EngineOptions& options,
                                    const Deadline& deadline) {
  if (!needs_cadical(instance, options))
    return std::make_unique<NativeOracle>(instance, options, deadline);
  Instance prepared = instance;
  prepare_sums_for_clauses(prepared, options.number_encoding, deadline);
  return std::make_unique<CadicalOracle>(prepared, options, deadline);
}

}  // namespace po::best
