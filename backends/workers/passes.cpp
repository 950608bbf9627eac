// The passes as a worker, on a copy of the question. On a large problem they cost more than a
// search mostly needs for the whole answer, so they run beside it and not before. They reason about
// pairs that no atom names, as a chain of diamonds needs, and they prepare the local searches.

#include <array>

#include "backends/workers/worker.hpp"
#include "middle/resources/value_encoding.hpp"
#include "middle/thresholds.hpp"

namespace po::workers {
namespace {

class Passes final : public Worker {
 public:
  explicit Passes(Board& board)
      : board_(board), is_first_question_(board.memory.searches.empty()) {}

  std::size_t work(const Turn& turn) override {
    const bool is_first = board_.stage() == Board::Stage::kAsked;
    const Question& question = board_.question;
    if (is_first && question.is_simplified) {
      board_.publish(Board::Stage::kResourcesFound, {*question.instance, {}});
      return 0;
    }
    auto instance = std::make_unique<Instance>(is_first ? copy_question(turn.deadline)
                                                        : with_units(turn.deadline));
    const std::size_t size = instance->formula().size();
    Witness assumed = is_first ? Witness() : board_.form(Board::Stage::kResourcesFound).assumed;
    bool is_easier = false;
    if (is_first) {
      constexpr std::array<std::string_view, 8> kQuick{"simplify",   "window",  "shifts",
                                                       "capacities", "counts",  "alternatives",
                                                       "resources",  "overload"};
      simplify(*instance, board_.call.options.passes.only(kQuick), assumed, turn, 24);
    } else {
      is_easier = simplify_fully(*instance, assumed, turn);
    }
    is_finished_ = !is_first || instance->is_decided();
    if (instance->is_false()) {
      board_.refute(false);
    } else if (instance->is_true()) {
      board_.answer({std::move(assumed), false});
    } else {
      const Instance& form = *instance;
      board_.publish(is_first ? Board::Stage::kResourcesFound : Board::Stage::kSimplified,
                     {form, std::move(assumed), is_easier, std::move(instance)});
    }
    return (is_first ? 20 : 200) * size;
  }

  [[nodiscard]] double share() const override { return is_finished_ ? 0 : 0.5; }
  // Where most of the formula is short clauses with offsets, it may be a schedule.
  [[nodiscard]] bool is_urgent() const override {
    const Question& question = board_.question;
    return board_.stage() == Board::Stage::kAsked && question.formula.has_offsets() &&
           !question.needs_core && 8 * question.conjuncts.size() >= question.formula.node_count() &&
           is_first_question_;
  }

 private:
  [[nodiscard]] Instance copy_question(const Deadline& deadline) const {
    const Question& question = board_.question;
    if (question.instance != nullptr) return *question.instance;
    std::vector<Node> nodes(question.conjuncts.begin(), question.conjuncts.end());
    nodes.insert(nodes.end(), question.assumptions.begin(), question.assumptions.end());
    return {question.formula,         nodes, question.extent.symbols,
            question.extent.booleans, {},    deadline};
  }

  /// The first form, with the Booleans that a search has fixed meanwhile. A value that the question
  /// implies holds in that form too, unless the passes have fixed the Boolean, and then it no
  /// longer occurs.
  [[nodiscard]] Instance with_units(const Deadline& deadline) const {
    Instance instance = board_.form(Board::Stage::kResourcesFound).instance;
    Rewrite rewrite(instance);
    for (const Literal& unit : board_.units()) {
      const Node opposite = instance.formula().find({unit.variable, !unit.positive});
      if (opposite != kNone) rewrite.replace(opposite, kFalse);
    }
    rewrite.apply(deadline);
    return instance;
  }

  static void simplify(Instance& instance, PassSelection passes, Witness& assumed, const Turn& turn,
                       std::size_t sweeps = 40) {
    passes.most_work = thresholds::kPassWorkBesideSearch;
    passes.most_sweeps = sweeps;
    assumed.append(optimise(instance, passes, turn.deadline, turn.stats));
  }

  /// Returns whether the result is worth a search of its own.
  bool simplify_fully(Instance& instance, Witness& assumed, const Turn& turn) const {
    constexpr std::array<std::string_view, 1> kSymmetry{"symmetry"};
    const PassSelection& passes = board_.call.options.passes;
    if (!board_.question.is_simplified)
      simplify(instance, passes.without(kSymmetry), assumed, turn);
    if (passes.level == 2 && !passes.disables("values")) {
      const Stats::Phase phase(turn.stats, "values");
      if (std::optional<Instance> by_values = encode_values(instance, turn.deadline)) {
        instance = std::move(*by_values);
        return true;
      }
    }
    const std::size_t size = instance.formula().size();
    simplify(instance, passes.only(kSymmetry), assumed, turn);
    const bool has_broken_symmetry = instance.formula().size() != size;
    if (has_broken_symmetry) simplify(instance, passes.without(kSymmetry), assumed, turn);
    return has_broken_symmetry || 2 * size < board_.question.formula.size();
  }

  Board& board_;
  bool is_first_question_;
  bool is_finished_ = false;
};

}  // namespace

std::unique_ptr<Worker> make_passes(Board& board, unsigned copy) {
  if (copy > 0 || !board.call.options.races()) return nullptr;
  return std::make_unique<Passes>(board);
}

}  // namespace po::workers
