// Tabu search for a schedule, where most of the instance is a Shop. A move takes a symbol of a
// critical block to one of its ends, or an end into the block (N7; Zhang, Li, Guan and Rao, 2007),
// and is judged by the estimate of Balas and Vazacopoulos (1998). Short searches start from random
// kicks of a schedule that is nearly the best (record-to-record travel; Dueck, 1993). It only finds
// models.

#include <algorithm>
#include <random>

#include "backends/workers/local/local_search.hpp"
#include "backends/workers/local/shop.hpp"

namespace po::workers {
namespace {

class Sequencer final : public LocalSearch {
 public:
  Sequencer(const Start& start, Shop shop)
      : instance_(start.instance),
        bound_(start.bound),
        shop_(std::move(shop)),
        count_(size32(shop_.durations)),
        before_(count_,
                [&](auto add) {
                  for (std::uint32_t at = 0; at < shop_.precedences.size(); ++at)
                    add(shop_.precedences[at].upper, at);
                }),
        after_(count_,
               [&](auto add) {
                 for (std::uint32_t at = 0; at < shop_.precedences.size(); ++at)
                   add(shop_.precedences[at].lower, at);
               }),
        tasks_(count_),
        sequences_(shop_.machine_count),
        random_(start.seed + 1) {
    is_stuck_ = !evaluate();
    if (!is_stuck_) start_by_tails();
    home_.sequences = sequences_;
  }

  std::optional<Witness> run(Steps& steps) override {
    while (!is_stuck_ && steps.spend(count_)) {
      steps.deadline.check();
      const bool is_acyclic = evaluate();
      if (is_acyclic && lateness_ < best_.lateness) {
        best_.sequences = sequences_;
        best_.lateness = lateness_;
        stale_ = 0;
      }
      if (is_acyclic && lateness_ <= 0) {
        if (std::optional<Witness> witness = complete(steps)) return witness;
        is_stuck_ = ++failures_ == kMostFailures;
      }
      if (is_acyclic && lateness_ > 0 && ++stale_ <= kPatiencePerTask * count_ &&
          gather_safe_moves()) {
        make(best_move(best_.lateness));
        ++iteration_;
      } else {
        kick();
      }
    }
    return std::nullopt;
  }
  [[nodiscard]] bool is_stuck() const override { return is_stuck_; }

  // What was late by so much is later now by as much as the bound has moved.
  void tighten(Atom bound) override {
    const Gap change = bound.gap - std::exchange(bound_, bound)->gap;
    shop_.latest_starts[bound.lower] = std::min(shop_.latest_starts[bound.lower], -bound.gap);
    for (Gap* lateness : {&best_.lateness, &record_}) {
      if (*lateness != kUnreachable) *lateness += change;
    }
  }

 private:
  static constexpr std::size_t kPatiencePerTask = 4;
  static constexpr std::size_t kLeastTenure = 8;
  static constexpr int kKicks = 20;
  static constexpr int kMostFailures = 20;
  static constexpr std::size_t kConflictsToComplete = 100;
  static constexpr Gap kUnreachable = 4 * kLongestPath;

  /// A head is the earliest start, and a tail the lateness that starting at 0 would lead to.
  struct Task {
    Gap head = 0;
    Gap tail = 0;
    Gap own_head = 0;  ///< This and the next leave its machine out.
    Gap own_tail = 0;
    Symbol previous = kNone;
    Symbol next = kNone;
    std::uint32_t place = 0;
    std::uint32_t waiting = 0;
    std::size_t row = 0;  ///< Of `forbidden_until_`.
    std::uint32_t column = 0;
  };
  struct Schedule {
    std::vector<std::vector<Symbol>> sequences;
    Gap lateness = kUnreachable;
  };
  /// The task at place `from` of a machine goes to place `to`.
  struct Move {
    std::uint32_t machine;
    std::uint32_t from;
    std::uint32_t to;
  };

  [[nodiscard]] Gap end_of(Symbol task) const {
    return task == kNone ? 0 : tasks_[task].head + shop_.durations[task];
  }
  [[nodiscard]] Gap tail_of(Symbol task) const {
    return task == kNone ? -kUnreachable : tasks_[task].tail;
  }
  /// Until when `first` may not come before `second`.
  std::size_t& forbidden(Symbol first, Symbol second) {
    return forbidden_until_[tasks_[first].row + tasks_[second].column];
  }

  /// Ends a short search, and starts the next near a schedule that is nearly the best.
  void kick() {
    const Gap length = std::ranges::max(tasks_, {}, &Task::head).head;
    is_stuck_ = is_stuck_ || (best_.lateness == kUnreachable && record_ == kUnreachable);
    record_ = std::min(record_, best_.lateness);
    if (best_.lateness <= record_ + length / count_) home_ = std::move(best_);
    best_ = {};
    sequences_ = home_.sequences;
    for (const std::vector<Symbol>& sequence : sequences_) link(sequence, 0, sequence.size());
    for (int kicks = 0; kicks < kKicks && evaluate() && gather_safe_moves(); ++kicks)
      make(moves_[random_() % moves_.size()]);
    iteration_ += 3 * kLeastTenure;
  }

  /// The Shop may be only a part of the instance. A lazy search starts from the schedule, and mends
  /// whatever else there is.
  std::optional<Witness> complete(Steps& steps) const {
    std::vector<Gap> heights(count_);
    std::ranges::transform(tasks_, heights.begin(), &Task::head);
    steps.spend(instance_.formula().size());
    search::Search repair(instance_.formula(), {.is_lazy = true, .takes_bounds = true},
                          {std::move(heights), {}});
    repair.require(instance_.conjuncts(), steps.deadline);
    if (bound_) repair.require(*bound_);
    const std::optional<bool> verdict =
        repair.solve({.conflicts = kConflictsToComplete}, steps.deadline);
    return verdict == true ? std::optional(repair.witness()) : std::nullopt;
  }

  /// The longest tail goes first, and of equals the earlier in a topological order.
  void start_by_tails() {
    std::ranges::stable_sort(order_, std::greater(),
                             [&](Symbol task) { return tasks_[task].tail; });
    for (const Symbol task : order_) {
      if (shop_.machine_of[task] != kNone) sequences_[shop_.machine_of[task]].push_back(task);
    }
    for (const std::vector<Symbol>& sequence : sequences_) {
      link(sequence, 0, sequence.size());
      for (const Symbol task : sequence) {
        tasks_[task].row = forbidden_until_.size();
        tasks_[task].column = tasks_[task].place;
        forbidden_until_.resize(forbidden_until_.size() + sequence.size());
      }
    }
  }

  void link(const std::vector<Symbol>& sequence, std::size_t from, std::size_t end) {
    for (std::size_t at = from; at < end; ++at) {
      Task& task = tasks_[sequence[at]];
      task.place = static_cast<std::uint32_t>(at);
      task.previous = at > 0 ? sequence[at - 1] : kNone;
      task.next = at + 1 < sequence.size() ? sequence[at + 1] : kNone;
    }
  }

  /// False if there is a cycle, which tasks without a duration allow a move to close.
  bool evaluate() {
    order_.clear();
    for (Symbol symbol = 0; symbol < count_; ++symbol) {
      Task& task = tasks_[symbol];
      task.own_head = 0;
      task.waiting = size32(before_[symbol]) + (task.previous != kNone ? 1 : 0);
      if (task.waiting == 0) order_.push_back(symbol);
    }
    for (std::size_t at = 0; at < order_.size(); ++at) {
      Task& task = tasks_[order_[at]];
      task.head = std::max(task.own_head, end_of(task.previous));
      for (const std::uint32_t edge : after_[order_[at]]) {
        const auto [upper, lower, gap] = shop_.precedences[edge];
        tasks_[upper].own_head = std::max(tasks_[upper].own_head, task.head + gap);
        if (--tasks_[upper].waiting == 0) order_.push_back(upper);
      }
      if (task.next != kNone && --tasks_[task.next].waiting == 0) order_.push_back(task.next);
    }
    lateness_ = -kUnreachable;
    for (std::size_t at = order_.size(); at-- > 0;) {
      const Symbol symbol = order_[at];
      Task& task = tasks_[symbol];
      task.own_tail = -shop_.latest_starts[symbol];
      for (const std::uint32_t edge : after_[symbol])
        task.own_tail = std::max(task.own_tail, tasks_[shop_.precedences[edge].upper].tail +
                                                    shop_.precedences[edge].gap);
      task.tail = std::max(task.own_tail, tail_of(task.next) + shop_.durations[symbol]);
      if (task.head + task.tail < lateness_) continue;
      lateness_ = task.head + task.tail;
      critical_ = symbol;
    }
    return order_.size() == count_;
  }

  /// Follows a random critical path from its start.
  void gather_moves() {
    moves_.clear();
    for (Symbol first = critical_, at = first; at != kNone;) {
      const Task& task = tasks_[at];
      Symbol next = kNone;
      std::uint32_t ties = 0;
      if (task.tail == tail_of(task.next) + shop_.durations[at]) {
        next = task.next;
        ++ties;
      }
      for (const std::uint32_t edge : after_[at]) {
        const auto [upper, lower, gap] = shop_.precedences[edge];
        if (task.tail == tasks_[upper].tail + gap && random_() % ++ties == 0) next = upper;
      }
      if (next == kNone || next != task.next) {
        gather_in_block(shop_.machine_of[at], tasks_[first].place, task.place);
        first = next;
      }
      at = next;
    }
  }

  void gather_in_block(std::uint32_t machine, std::uint32_t first, std::uint32_t last) {
    for (std::uint32_t at = first; at < last; ++at) {
      moves_.push_back({machine, at, last});
      if (at + 1 < last) moves_.push_back({machine, last, at});
      if (at > first) moves_.push_back({machine, first, at});
      if (at > first + 1) moves_.push_back({machine, at, first});
    }
  }

  /// Whether no path of precedences could lead from the moved task to one that it passes, or back.
  [[nodiscard]] bool is_safe(Symbol moved, Symbol furthest, bool forwards) const {
    return std::ranges::all_of((forwards ? after_ : before_)[moved], [&](std::uint32_t edge) {
      const Atom& precedence = shop_.precedences[edge];
      const Symbol other = forwards ? precedence.upper : precedence.lower;
      return other != furthest && (forwards ? tasks_[other].tail <= tasks_[furthest].tail
                                            : tasks_[other].head < end_of(furthest));
    });
  }

  /// Turns the stretch of `move` round by one, in `segment_`, and returns the lateness through it.
  Gap estimate(const Move& move) {
    const std::vector<Symbol>& sequence = sequences_[move.machine];
    const auto [low, high] = std::minmax(move.from, move.to);
    segment_.assign(sequence.begin() + low, sequence.begin() + high + 1);
    std::rotate(segment_.begin(), move.from < move.to ? segment_.begin() + 1 : segment_.end() - 1,
                segment_.end());
    Gap ready = end_of(tasks_[sequence[low]].previous);
    Gap lateness = -kUnreachable;
    for (const Symbol task : segment_) {
      ready = std::max(ready, tasks_[task].own_head);
      lateness = std::max(lateness, ready + tasks_[task].own_tail);
      ready += shop_.durations[task];
    }
    return std::max(lateness, ready + tail_of(tasks_[sequence[high]].next));
  }

  /// Calls `visit` with each pair whose order `move` turns round, in their present order.
  template <class Visit>
  void for_each_turned(const Move& move, Visit visit) {
    const std::vector<Symbol>& sequence = sequences_[move.machine];
    for (std::uint32_t at = move.from + 1; at <= move.to; ++at)
      visit(sequence[move.from], sequence[at]);
    for (std::uint32_t at = move.to; at < move.from; ++at) visit(sequence[at], sequence[move.from]);
  }

  bool gather_safe_moves() {
    gather_moves();
    std::erase_if(moves_, [&](const Move& move) {
      return !is_safe(sequences_[move.machine][move.from], sequences_[move.machine][move.to],
                      move.from < move.to);
    });
    return !moves_.empty();
  }

  Move best_move(Gap least_so_far) {
    Move chosen = moves_[random_() % moves_.size()];
    Gap least = kUnreachable;
    std::uint32_t ties = 0;
    for (const Move& move : moves_) {
      const Gap lateness = estimate(move);
      if (lateness > least) continue;
      bool is_tabu = false;
      for_each_turned(move, [&](Symbol first, Symbol second) {
        is_tabu = is_tabu || forbidden(second, first) > iteration_;
      });
      if (is_tabu && lateness >= least_so_far) continue;
      if (lateness < least) ties = 0;
      least = lateness;
      if (random_() % ++ties == 0) chosen = move;
    }
    return chosen;
  }

  void make(const Move& chosen) {
    const std::size_t until = iteration_ + kLeastTenure + random_() % (kLeastTenure + 2);
    for_each_turned(chosen, [&](Symbol first, Symbol second) { forbidden(first, second) = until; });
    estimate(chosen);
    std::vector<Symbol>& sequence = sequences_[chosen.machine];
    const std::size_t low = std::min(chosen.from, chosen.to);
    std::ranges::copy(segment_, sequence.data() + low);
    link(sequence, low - (low > 0 ? 1 : 0), std::min(sequence.size(), low + segment_.size() + 1));
  }

  const Instance& instance_;
  std::optional<Atom> bound_;
  Shop shop_;
  std::uint32_t count_;
  Groups before_;  ///< The precedences that lead to each symbol, and from it.
  Groups after_;
  std::vector<Task> tasks_;
  std::vector<std::vector<Symbol>> sequences_;
  std::vector<Symbol> order_;
  Gap lateness_ = 0;
  Symbol critical_ = kNone;

  std::minstd_rand random_;
  Schedule best_;  ///< Of this short search.
  Schedule home_;
  Gap record_ = kUnreachable;
  std::size_t stale_ = 0;
  int failures_ = 0;
  bool is_stuck_ = false;
  std::size_t iteration_ = 0;
  std::vector<std::size_t> forbidden_until_;
  std::vector<Move> moves_;
  std::vector<Symbol> segment_;
};

constexpr LocalSearchKind kSequenceKind{
    [](const Start& start) -> std::unique_ptr<LocalSearch> {
      std::optional<Shop> shop = Shop::of(start.instance, start.bound);
      return shop ? std::make_unique<Sequencer>(start, std::move(*shop)) : nullptr;
    },
    [](const Instance& instance) { return 500 * size_for_budget(instance); }, 6, 100};

}  // namespace

std::unique_ptr<Worker> make_sequence(Board& board, unsigned copy) {
  return make_local_worker(board, copy, Board::Stage::kResourcesFound, true, kSequenceKind);
}

}  // namespace po::workers
