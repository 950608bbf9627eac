#include "backends/workers/local/local_search.hpp"

#include "backends/best/incumbent.hpp"
#include "middle/ir/spell_out.hpp"
#include "middle/thresholds.hpp"

namespace po::workers {
namespace {

class LocalWorker final : public Worker {
 public:
  LocalWorker(Board& board, unsigned copy, const Simplified& form, const LocalSearchKind& kind)
      : board_(board), copy_(copy), form_(form), kind_(kind) {}

  std::size_t work(const Turn& turn) override {
    const std::size_t building = search_ ? 0 : 10 * form_.instance.formula().size();
    is_finished_ = !search_ && !start(turn.deadline);
    if (is_finished_) return building;
    if (const std::optional<Atom> wanted = bound(); wanted != bound_)
      search_->tighten(*(bound_ = wanted));

    const std::size_t granted =
        kind_.patience == 0 ? most_steps_
                            : std::min(most_steps_ - steps_, turn.ticks / kind_.ticks_per_step);
    Steps steps{granted, turn.deadline};
    std::optional<Witness> witness = search_->run(steps);
    steps_ += granted - steps.left;
    is_finished_ = steps_ >= most_steps_ || search_->is_stuck();
    if (witness) deliver(std::move(*witness), turn);
    return building + (granted - steps.left) * kind_.ticks_per_step;
  }

  [[nodiscard]] double share() const override {
    if (is_finished_ || board_.awaits_evidence()) return 0;
    return 2 /
           (1 + static_cast<double>(steps_) / static_cast<double>(budget_ * kind_.patience + 1));
  }
  [[nodiscard]] bool is_urgent() const override {
    const Instance& instance = form_.instance;
    const bool is_schedule =
        !instance.no_overlaps().empty() || instance.formula().has(Kind::kCapacity);
    return instance.has_offsets() && is_schedule && copy_ == 0 &&
           steps_ < thresholds::kEarlyLocalSearch * form_.instance.formula().size() &&
           !has_delivered_;
  }

 private:
  [[nodiscard]] std::optional<Atom> bound() const {
    if (board_.incumbent == nullptr) return std::nullopt;
    return form_.instance.objectives().front().distance.at_most(board_.incumbent->bounds().upper -
                                                                1);
  }

  bool start(const Deadline& deadline) {
    const Instance* instance = &form_.instance;
    if (instance->has_distinct()) {
      spelled_ = spell_out_distinct(*instance, thresholds::kPairsForLocalSearch, deadline);
      // Atoms about neighbours may have become an order, whose witness only decoding can place.
      if (!spelled_ || spelled_->is_decided() || spelled_->has_offsets() != instance->has_offsets())
        return false;
      instance = &*spelled_;
    }
    budget_ = std::min(kind_.budget(*instance), board_.call.options.passes.most_work);
    if (const Budget* budget = board_.call.budget)
      budget_ = std::min(budget_, budget->steps * thresholds::kPassWorkPerStep);
    most_steps_ = board_.is_brief || kind_.patience == 0 ? budget_ : 100 * kind_.patience * budget_;
    bound_ = bound();
    if (budget_ > 0)
      search_ = kind_.make({*instance, bound_, board_.call.options.seed_of(copy_), deadline});
    return search_ != nullptr;
  }

  void deliver(Witness witness, const Turn& turn) {
    if (turn.stats != nullptr) turn.stats->count(turn.name, {{"models found", 1}});
    if (board_.incumbent == nullptr) return board_.answer(form_, std::move(witness), false);
    witness.atoms.push_back(*bound_);
    board_.incumbent->offer(best::valuation_for(witness, form_.instance));
    steps_ /= 2;
    has_delivered_ = true;
  }

  Board& board_;
  unsigned copy_;
  const Simplified& form_;
  const LocalSearchKind& kind_;
  std::optional<Instance> spelled_;
  std::unique_ptr<LocalSearch> search_;
  std::optional<Atom> bound_;
  std::size_t budget_ = 0;
  std::size_t most_steps_ = 0;
  std::size_t steps_ = 0;
  bool has_delivered_ = false;
  bool is_finished_ = false;
};

}  // namespace

std::unique_ptr<Worker> make_local_worker(Board& board, unsigned copy, Board::Stage stage,
                                          bool takes_offsets, const LocalSearchKind& kind) {
  // With many threads, each fourth gets a copy with a seed of its own.
  constexpr unsigned kThreadsPerCopy = 4;
  const Simplified& form = board.form(stage);
  const bool has_offsets = form.instance.has_offsets() || board.incumbent != nullptr;
  if (has_offsets != takes_offsets || form.instance.has_numbers() ||
      (form.instance.has_sums() && !kind.takes_sums) ||
      (copy > 0 &&
       (kind.patience == 0 || copy * kThreadsPerCopy >= board.call.options.thread_count())))
    return nullptr;
  return std::make_unique<LocalWorker>(board, copy, form, kind);
}

}  // namespace po::workers
