// Tabu search for a schedule on machines. A move takes a task of a critical block to one of its
// ends, or an end into the block (N7; Zhang, Li, Guan and Rao, 2007), and is judged by the estimate
// of Balas and Vazacopoulos (1998). Or it takes a critical task to the best place on another of its
// machines (Mastrolilli and Gambardella, 2000). Short searches start from random kicks of a
// schedule that is nearly the best (record-to-record travel; Dueck, 1993). It only finds models.

#include <algorithm>
#include <random>

#include "backends/workers/local/completion.hpp"
#include "backends/workers/local/disjunctive_graph.hpp"

namespace po::workers {
namespace {

class Sequencer final : public LocalSearch {
 public:
  Sequencer(const Start& start, DisjunctiveGraph graph)
      : graph_(std::move(graph)),
        completion_(start, graph_.shop),
        count_(graph_.shop.size()),
        random_(start.seed + 1),
        home_{graph_.plan} {
    for (const std::uint32_t seats : graph_.seats)
      forbidden_until_.emplace_back(std::size_t{seats} * seats);
    for (const auto& options : graph_.options) banned_until_.emplace_back(options.size());
  }

  std::optional<Witness> run(Steps& steps) override {
    while (!is_stuck() && steps.spend(count_ + std::exchange(places_tried_, 0))) {
      steps.deadline.check();
      const bool is_acyclic = graph_.evaluate();
      if (is_acyclic && graph_.lateness < best_.lateness) {
        best_.plan = graph_.plan;
        best_.lateness = graph_.lateness;
        stale_ = 0;
      }
      if (is_acyclic && completion_.wants(graph_.lateness))
        completion_.offer(graph_.valuation(), graph_.lateness);
      if (std::optional<Witness> witness = completion_.poll(count_, steps)) return witness;
      if (completion_.take_change()) {
        best_.lateness = record_ = kUnreachable;
      } else if (is_acyclic && graph_.lateness > -kLongestPath &&
                 ++stale_ <= kPatiencePerTask * count_ && gather_moves()) {
        make(best_move());
        ++iteration_;
      } else {
        kick();
      }
    }
    return std::nullopt;
  }
  [[nodiscard]] bool is_stuck() const override { return is_stuck_ || completion_.has_given_up(); }

  // The lateness of each stored schedule grows by as much as the bound has moved.
  void tighten(Atom bound) override {
    const Gap change = completion_.tighten(bound);
    for (Gap* lateness : {&best_.lateness, &record_}) {
      if (*lateness != kUnreachable) *lateness += change;
    }
  }

 private:
  using Task = DisjunctiveGraph::Task;
  static constexpr std::size_t kPatiencePerTask = 4;
  static constexpr std::size_t kLeastTenure = 8;
  static constexpr int kKicks = 20;
  static constexpr Gap kUnreachable = DisjunctiveGraph::kUnreachable;

  struct Schedule {
    DisjunctiveGraph::Plan plan;
    Gap lateness = kUnreachable;
  };
  /// The task goes to place `to` of its machine, or of that of `mode`.
  struct Move {
    Symbol task;
    std::uint32_t to;
    std::uint32_t mode = kNone;
    Gap lateness = 0;  ///< Through the task, if it changes its mode.
  };

  [[nodiscard]] const Task& task(Symbol symbol) const { return graph_.tasks[symbol]; }
  [[nodiscard]] const std::vector<Symbol>& sequence_of(Symbol symbol) const {
    return graph_.plan.sequences[task(symbol).option.machine];
  }
  /// Until when `first` may not come before `second`.
  std::size_t& forbidden(Symbol first, Symbol second) {
    const std::uint32_t machine = task(first).option.machine;
    return forbidden_until_[machine][std::size_t{task(first).option.seat} * graph_.seats[machine] +
                                     task(second).option.seat];
  }

  /// Ends a short search, and starts the next near a schedule that is nearly the best.
  void kick() {
    const Gap length = std::ranges::max(graph_.tasks, {}, &Task::head).head;
    is_stuck_ = is_stuck_ || (best_.lateness == kUnreachable && record_ == kUnreachable);
    record_ = std::min(record_, best_.lateness);
    if (best_.lateness <= record_ + length / count_) home_ = std::move(best_);
    best_ = {};
    graph_.restore(home_.plan);
    for (int kicks = 0; kicks < kKicks && graph_.evaluate() && gather_moves(); ++kicks)
      make(moves_[random_() % moves_.size()]);
    iteration_ += 3 * kLeastTenure;
  }

  /// Follows a random critical path from its start. False if that allows no move.
  bool gather_moves() {
    moves_.clear();
    for (Symbol first = graph_.critical, at = first; at != kNone;) {
      const Task& own = task(at);
      Symbol next = kNone;
      std::uint32_t ties = 0;
      if (own.tail == graph_.tail_of(own.next) + own.option.duration) {
        next = own.next;
        ++ties;
      }
      for (const std::uint32_t edge : graph_.shop.after[at]) {
        const auto [upper, lower, gap] = graph_.shop.precedences[edge];
        if (own.tail == task(upper).tail + gap && random_() % ++ties == 0) next = upper;
      }
      if (graph_.options[at].size() > 1) gather_modes(at);
      if (next == kNone || next != own.next) {
        if (first != at) gather_in_block(sequence_of(at), task(first).place, own.place);
        first = next;
      }
      at = next;
    }
    return !moves_.empty();
  }

  void gather_in_block(std::span<const Symbol> sequence, std::uint32_t first, std::uint32_t last) {
    const auto add = [&](std::uint32_t from, std::uint32_t to) {
      if (is_safe(sequence[from], sequence[to], from < to)) moves_.push_back({sequence[from], to});
    };
    for (std::uint32_t at = first; at < last; ++at) {
      add(at, last);
      if (at + 1 < last) add(last, at);
      if (at > first) add(first, at);
      if (at > first + 1) add(at, first);
    }
  }

  /// Whether no path of precedences could lead from the moved task to `furthest`, or back.
  [[nodiscard]] bool is_safe(Symbol moved, Symbol furthest, bool forwards) const {
    const Shop& shop = graph_.shop;
    return furthest == kNone ||
           std::ranges::all_of(
               (forwards ? shop.after : shop.before)[moved], [&](std::uint32_t edge) {
                 const Symbol other =
                     forwards ? shop.precedences[edge].upper : shop.precedences[edge].lower;
                 return other != furthest &&
                        (forwards ? task(other).tail <= task(furthest).tail
                                  : task(other).head < graph_.end_of(furthest));
               });
  }

  // What ends before the task is ready may as well stay before it.
  void gather_modes(Symbol moved) {
    const Gap ready = task(moved).own_head;
    for (std::uint32_t mode = 0; mode < graph_.options[moved].size(); ++mode) {
      const auto [machine, duration, seat] = graph_.options[moved][mode];
      if (mode == graph_.plan.modes[moved] ||
          (machine != kNone && machine == task(moved).option.machine))
        continue;
      const Gap own_tail = graph_.own_tail_in(moved, mode);
      const std::span<const Symbol> sequence =
          machine != kNone ? graph_.plan.sequences[machine] : std::span<const Symbol>();
      auto place = static_cast<std::uint32_t>(
          std::ranges::upper_bound(sequence, ready, {},
                                   [&](Symbol each) { return graph_.end_of(each); }) -
          sequence.begin());
      Move best{moved, 0, mode, kUnreachable};
      for (; place <= sequence.size(); ++place) {
        places_tried_ += 2;
        const Symbol previous = place > 0 ? sequence[place - 1] : kNone;
        const Gap tail =
            duration + graph_.tail_of(place < sequence.size() ? sequence[place] : kNone);
        const Gap lateness = std::max(ready, graph_.end_of(previous)) + std::max(own_tail, tail);
        if (graph_.end_of(previous) > ready && !is_safe(moved, previous, true)) break;
        if (lateness < best.lateness) best = {moved, place, mode, lateness};
        if (tail <= own_tail) break;
      }
      if (best.lateness != kUnreachable) moves_.push_back(best);
    }
  }

  /// Estimates the lateness after `move`, from the paths through the tasks whose order it changes.
  [[nodiscard]] Gap estimate(const Move& move) const {
    const std::vector<Symbol>& sequence = sequence_of(move.task);
    const std::uint32_t from = task(move.task).place;
    const auto [low, high] = std::minmax(from, move.to);
    Gap ready = graph_.end_of(task(sequence[low]).previous);
    Gap lateness = -kUnreachable;
    const auto append = [&](const Task& next) {
      ready = std::max(ready, next.own_head);
      lateness = std::max(lateness, ready + next.own_tail);
      ready += next.option.duration;
    };
    if (move.to == low) append(task(move.task));
    for (std::uint32_t at = low; at <= high; ++at) {
      if (at != from) append(task(sequence[at]));
    }
    if (move.to == high) append(task(move.task));
    return std::max(lateness, ready + graph_.tail_of(task(sequence[high]).next));
  }

  /// Calls `visit` with each pair whose order `move` turns round, in their present order.
  template <class Visit>
  void for_each_turned(const Move& move, Visit visit) {
    const std::vector<Symbol>& sequence = sequence_of(move.task);
    const std::uint32_t from = task(move.task).place;
    for (std::uint32_t at = from + 1; at <= move.to; ++at) visit(move.task, sequence[at]);
    for (std::uint32_t at = move.to; at < from; ++at) visit(sequence[at], move.task);
  }

  bool is_tabu(const Move& move) {
    if (move.mode != kNone) return banned_until_[move.task][move.mode] > iteration_;
    bool is_forbidden = false;
    for_each_turned(move, [&](Symbol first, Symbol second) {
      is_forbidden = is_forbidden || forbidden(second, first) > iteration_;
    });
    return is_forbidden;
  }

  // A slower mode takes time from all other tasks, which the path through this one does not show.
  Move best_move() {
    Move chosen = moves_[random_() % moves_.size()];
    Gap least = kUnreachable;
    std::uint32_t ties = 0;
    for (const Move& move : moves_) {
      const bool is_shift = move.mode == kNone;
      const Gap lateness = is_shift ? estimate(move) : move.lateness;
      const Gap price = is_shift ? lateness
                                 : lateness + graph_.options[move.task][move.mode].duration -
                                       task(move.task).option.duration;
      if (price > least || ((!is_shift || lateness >= best_.lateness) && is_tabu(move))) continue;
      if (price < least) ties = 0;
      least = price;
      if (random_() % ++ties == 0) chosen = move;
    }
    return chosen;
  }

  void make(const Move& move) {
    const std::size_t until = iteration_ + kLeastTenure + random_() % (kLeastTenure + 2);
    if (move.mode != kNone) {
      banned_until_[move.task][graph_.plan.modes[move.task]] = until;
      return graph_.reassign(move.task, move.mode, move.to);
    }
    for_each_turned(move, [&](Symbol first, Symbol second) { forbidden(first, second) = until; });
    graph_.shift(move.task, move.to);
  }

  DisjunctiveGraph graph_;
  Completion completion_;
  std::uint32_t count_;

  std::minstd_rand random_;
  Schedule best_;  ///< Of this short search.
  Schedule home_;
  Gap record_ = kUnreachable;
  std::size_t stale_ = 0;
  bool is_stuck_ = false;
  std::size_t iteration_ = 0;
  std::size_t places_tried_ = 0;
  std::vector<std::vector<std::size_t>> forbidden_until_;  ///< By machine, and two seats.
  std::vector<std::vector<std::size_t>> banned_until_;     ///< By task and mode.
  std::vector<Move> moves_;
};

constexpr LocalSearchKind kSequenceKind{
    [](const Start& start) -> std::unique_ptr<LocalSearch> {
      std::optional<Shop> shop = Shop::of(start.instance, start.bound);
      std::optional<DisjunctiveGraph> graph =
          shop ? DisjunctiveGraph::of(std::move(*shop)) : std::nullopt;
      return graph ? std::make_unique<Sequencer>(start, std::move(*graph)) : nullptr;
    },
    [](const Instance& instance) { return 500 * size_for_budget(instance); }, 6, 100, true};

}  // namespace

std::unique_ptr<Worker> make_sequence(Board& board, unsigned copy) {
  return make_local_worker(board, copy, Board::Stage::kResourcesFound, true, kSequenceKind);
}

}  // namespace po::workers
