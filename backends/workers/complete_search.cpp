// The workers that run the native search to the end. Those on the question itself are kept in the
// Memory, share clauses, and give cores.

#include <algorithm>

#include "backends/workers/strategies.hpp"
#include "backends/workers/worker.hpp"
#include "middle/ir/mirror.hpp"
#include "middle/thresholds.hpp"

namespace po::workers {
namespace {

using search::Search;

bool has_easier_form(const Board& board) {
  return board.stage() == Board::Stage::kSimplified &&
         board.form(Board::Stage::kSimplified).is_easier;
}

/// The lazy search. A large problem is mostly loose, and repairing one candidate solves it with few
/// conflicts. Where conflicts keep coming, full propagation does better, so the share of this
/// worker falls.
class Repair final : public Worker {
 public:
  explicit Repair(Board& board)
      : board_(board),
        search_(*board.memory.repair.search),
        first_conflict_(search_.conflicts()),
        first_tick_(search_.ticks()) {}

  std::size_t work(const Turn& turn) override {
    const std::size_t start = search_.ticks();
    const std::optional<bool> verdict = solve_and_report(search_, turn.ticks, turn);
    if (verdict == true) board_.answer({search_.witness()});
    if (verdict == false) board_.answer({std::nullopt, true, search_.failed()});
    return search_.ticks() - start;
  }

  [[nodiscard]] double share() const override {
    constexpr double kMostExcess = 20;
    const Thresholds& thresholds = board_.call.options.thresholds;
    const auto ratio = [](std::size_t spent, std::size_t usual) {
      return static_cast<double>(spent) / static_cast<double>(usual + 1);
    };
    const double excess = ratio(search_.conflicts() - first_conflict_,
                                thresholds.conflicts_to_repair(board_.question.extent.symbols)) +
                          ratio(search_.ticks() - first_tick_,
                                thresholds.ticks_to_repair(board_.question.formula.size()));
    return excess < kMostExcess ? 4 / (1 + excess * excess) : 0;
  }

 private:
  Board& board_;
  Search& search_;
  std::size_t first_conflict_;
  std::size_t first_tick_;
};

class CompleteSearch final : public Worker {
 public:
  /// With a `form`, it searches that in place of the question.
  CompleteSearch(Board& board, unsigned copy, const Simplified* form)
      : board_(board),
        copy_(copy),
        form_(form),
        question_(form != nullptr ? Question::of(form->instance, true) : board.question),
        memory_(form != nullptr ? board.simplified_memory : board.memory),
        writes_proof_(board.call.proof != nullptr && copy == 0 && form == nullptr) {
    if (memory_.searches.size() <= copy) memory_.searches.resize(copy + 1);
  }

  std::size_t work(const Turn& turn) override {
    Memory::Entry& entry = memory_.searches[copy_];
    const std::size_t start = entry.search ? entry.search->ticks() : 0;
    if (!std::exchange(is_ready_, true)) catch_up(entry, turn.deadline);
    Search& search = *entry.search;

    std::optional<bool> verdict;
    for (const std::size_t end = search.ticks() + turn.ticks; !verdict && search.ticks() < end;) {
      // A clause from another search would have no derivation in the proof.
      if (board_.call.proof == nullptr && memory_.searches.size() > 1)
        search.share(memory_.exchange);
      verdict = solve_and_report(search, std::min(turn.ticks, kTicksBetweenSharing), turn);
      if (!verdict && copy_ == 0) tend(search, turn.deadline);
    }
    if (verdict) conclude(search, *verdict);
    return search.ticks() - start;
  }

  [[nodiscard]] double share() const override {
    if (is_finished_) return 0;
    const bool is_outdone = form_ == nullptr && has_easier_form(board_) &&
                            board_.call.proof == nullptr && !board_.awaits_evidence();
    return share_of_search(copy_) / (is_outdone ? 4 : 1);
  }
  // Further copies start late, since the passes may have a better use for the second thread.
  [[nodiscard]] std::size_t delay() const override {
    return copy_ > 0 ? 50 * question_.formula.size() : 0;
  }
  [[nodiscard]] bool writes_proof() const override { return writes_proof_; }

 private:
  static constexpr std::size_t kTicksBetweenSharing = 300'000;

  void catch_up(Memory::Entry& entry, const Deadline& deadline) const {
    if (!entry.search) {
      entry = {std::make_unique<Search>(question_.formula,
                                        writes_proof_
                                            ? proving_strategy(question_.formula, board_.call)
                                            : strategy_for(copy_, board_.call),
                                        Valuation{std::vector<Gap>(question_.extent.symbols), {}},
                                        writes_proof_ ? board_.call.proof : nullptr)};
    }
    const std::size_t known = std::exchange(entry.required, question_.conjuncts.size());
    entry.search->require(question_.conjuncts.subspan(known), deadline);
    if (question_.is_simplified) {
      entry.search->set_no_overlaps(question_.instance->no_overlaps(), deadline);
    } else if (entry.required > known + known / 4 && question_.formula.has_offsets() &&
               board_.call.options.passes.includes("resources")) {
      entry.search->set_no_overlaps(no_overlaps_in(question_.formula, question_.conjuncts,
                                                   question_.extent.symbols, deadline),
                                    deadline);
    }
    entry.search->assume(question_.assumptions, deadline);
  }

  /// Between its slices, the first search hands its units to the passes. Once it has had enough
  /// conflicts, it also breaks a mirror symmetry.
  void tend(Search& search, const Deadline& deadline) {
    if (form_ == nullptr && board_.stage() != Board::Stage::kSimplified)
      board_.note_units(search.fixed_booleans());
    if (search.conflicts() < board_.call.options.thresholds.conflicts_before_mirror ||
        std::exchange(has_mirrored_, true))
      return;
    const Instance* instance = question_.instance;
    if (instance != nullptr && !writes_proof_ && !instance->has_offsets() &&
        is_own_mirror(*instance, deadline))
      search.break_mirror_symmetry();
  }

  void conclude(const Search& search, bool has_model) {
    is_finished_ = true;
    if (has_model && form_ != nullptr) return board_.answer(*form_, search.witness(), true);
    if (has_model) return board_.answer({search.witness()});
    if (form_ != nullptr || (board_.call.proof != nullptr && !writes_proof_))
      return board_.refute(true);
    board_.answer({std::nullopt, true, search.failed()});
  }

  Board& board_;
  unsigned copy_;
  const Simplified* form_;
  Question question_;
  Memory& memory_;
  bool writes_proof_;
  bool is_ready_ = false;
  bool has_mirrored_ = false;
  bool is_finished_ = false;
};

}  // namespace

std::unique_ptr<Worker> make_repair(Board& board, unsigned copy) {
  // Only one search at a time can write to a proof.
  if (copy > 0 || !board.memory.repair.search || board.call.proof != nullptr) return nullptr;
  return std::make_unique<Repair>(board);
}

std::unique_ptr<Worker> make_search(Board& board, unsigned copy) {
  return std::make_unique<CompleteSearch>(board, copy, nullptr);
}

std::unique_ptr<Worker> make_simplified_search(Board& board, unsigned copy) {
  if (!has_easier_form(board)) return nullptr;
  return std::make_unique<CompleteSearch>(board, copy, &board.form(Board::Stage::kSimplified));
}

}  // namespace po::workers
