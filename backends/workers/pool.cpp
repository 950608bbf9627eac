// The workers take turns on the threads, in proportion to their shares (stride scheduling;
// Waldspurger and Weihl, 1995). One thread counts ticks and not time, so that its run repeats
// exactly. The other threads start only once the question has proved worth them.

#include <algorithm>
#include <condition_variable>
#include <list>
#include <thread>

#include "backends/workers/worker.hpp"
#include "middle/thresholds.hpp"
#include "support/error.hpp"
#include "support/stop_poller.hpp"

namespace po::workers {
namespace {

class Pool {
 public:
  Pool(Board& board, Purpose purpose)
      : board_(board),
        purpose_(purpose),
        threads_(purpose >= kDecide ? board.call.options.thread_count() : 1) {}
  Pool(const Pool&) = delete;
  Pool& operator=(const Pool&) = delete;
  ~Pool() = default;

  void run() {
    admit();
    serve(board_.call.stats, true);
    for (Helper& helper : helpers_) {
      helper.thread.join();
      if (board_.call.stats != nullptr) board_.call.stats->add(helper.stats);
    }
    if (fault_) std::rethrow_exception(fault_);
    if (limit_ && !board_.is_settled() &&
        !(board_.awaits_evidence() && board_.call.proof == nullptr))
      std::rethrow_exception(limit_);
  }

 private:
  struct Slot {
    const WorkerKind& kind;
    std::unique_ptr<Worker> worker;
    double progress;  ///< Its ticks so far, each divided by its share at the time.
    bool is_urgent;
    std::size_t turn;  ///< In ticks.
    bool is_running = false;
  };
  struct Helper {
    Stats stats;
    std::jthread thread;
  };

  [[nodiscard]] bool is_wanted(const WorkerKind& kind) const {
    const EngineOptions& options = board_.call.options;
    if (kind.is_local_search && (options.passes.level < 2 || options.passes.disables(kind.name)))
      return false;
    if (kind.is_local_search && purpose_ >= kDecide && !options.races()) return false;
    return (kind.purposes & purpose_) != 0;
  }

  /// Makes the workers that were waiting for the present stage.
  void admit() {
    const int reached = static_cast<int>(board_.stage());
    const int before = std::exchange(admitted_, reached);
    for (const WorkerKind& kind : all_workers()) {
      const int needs = static_cast<int>(kind.needs);
      if (needs <= before || needs > reached || !is_wanted(kind)) continue;
      for (unsigned copy = 0; copy < threads_; ++copy) {
        std::unique_ptr<Worker> worker = kind.make(board_, copy);
        if (!worker) break;
        const double progress = now_ + static_cast<double>(worker->delay());
        const bool is_urgent = worker->is_urgent();
        slots_.push_back(
            {kind, std::move(worker), progress, is_urgent, thresholds_.ticks_per_turn});
        if (kind.is_alone) return;
      }
    }
  }

  /// This also runs on the helper threads, where an uncaught exception would end the process.
  void admit_within_memory() {
    try {
      admit();
    } catch (const std::bad_alloc&) {
      if (!limit_) limit_ = std::current_exception();
    }
  }

  /// A worker stays on its thread if it can, since that keeps the cache warm.
  Slot* next_after(const Slot* last) {
    const auto rank = [&](const Slot& slot) {
      return slot.progress -
             static_cast<double>(&slot == last && !helpers_.empty() ? slot.turn : 0);
    };
    const bool has_urgent = std::ranges::any_of(slots_, &Slot::is_urgent);
    Slot* next = nullptr;
    for (Slot& slot : slots_) {
      if (!slot.worker || slot.is_running || slot.is_urgent != has_urgent) continue;
      if (next == nullptr || rank(slot) < rank(*next)) next = &slot;
    }
    return next;
  }

  void start_helpers() {
    if (!helpers_.empty() || std::ranges::any_of(slots_, &Slot::is_urgent) ||
        (slots_.size() == 1 && slots_.front().kind.is_alone) ||
        ticks_ + 10 * board_.question.formula.size() < thresholds_.ticks_alone)
      return;
    try {
      while (helpers_.size() + 1 < threads_) {
        Helper& helper = helpers_.emplace_back();
        helper.thread = std::jthread([this, &helper] {
          serve(board_.call.stats != nullptr ? &helper.stats : nullptr, false);
        });
      }
    } catch (const std::system_error&) {
      // The workers can share the threads that there are.
      helpers_.pop_back();
      threads_ = size32(helpers_) + 1;
    }
  }

  /// Without the lock. Nothing if the worker has thrown.
  std::optional<std::size_t> take_turn(Slot& slot, const Deadline& deadline, Stats* stats) {
    try {
      const auto start = Deadline::Clock::now();
      const Stats::Phase phase(slot.kind.is_alone ? nullptr : stats, slot.kind.name);
      const std::size_t ticks = slot.worker->work({slot.turn, deadline, stats, slot.kind.name});
      if (threads_ == 1) return ticks;
      return static_cast<std::size_t>((Deadline::Clock::now() - start) / thresholds::kTick);
    } catch (const LimitError&) {
      note(limit_);
    } catch (const std::bad_alloc&) {
      note(limit_);
    } catch (...) {
      note(fault_);
    }
    return std::nullopt;
  }

  [[nodiscard]] double share_of(const Worker& worker) const {
    const bool awaits_proof = board_.call.proof != nullptr && board_.awaits_evidence();
    return awaits_proof && !worker.writes_proof() ? 0 : worker.share();
  }

  void note(std::exception_ptr& error) {
    const std::lock_guard lock(mutex_);
    if (!error) error = std::current_exception();
  }

  [[nodiscard]] bool is_over() {
    // A core is worth some more effort than the verdict took.
    if (board_.awaits_evidence() && board_.call.proof == nullptr)
      last_tick_ = std::min(last_tick_, 4 * ticks_ + thresholds::kTicksForACore);
    // Once the complete searches have given up, nothing would ever end the others.
    const auto counts = [&](const Slot& slot) {
      return slot.worker && !(limit_ && slot.kind.is_local_search);
    };
    return fault_ || board_.is_settled() || ticks_ > last_tick_ ||
           (limit_ && board_.call.deadline.expired()) || std::ranges::none_of(slots_, counts);
  }

  void serve(Stats* stats, bool is_first) {
    std::unique_lock lock(mutex_);
    const Deadline deadline = threads_ > 1 ? deadline_.or_when(stop_.get_token()) : deadline_;
    for (Slot* slot = nullptr; !stop_.stop_requested() && !is_over();) {
      if (is_first) start_helpers();
      slot = next_after(slot);
      if (slot == nullptr) {
        freed_.wait_for(lock, StopPoller::kInterval);
        StopPoller::poll();
        continue;
      }
      slot->is_running = true;
      now_ = std::max(now_, slot->progress);
      lock.unlock();
      const std::optional<std::size_t> ticks = take_turn(*slot, deadline, stats);
      const double share = ticks ? share_of(*slot->worker) : 0;
      lock.lock();
      slot->is_running = false;
      slot->is_urgent = share > 0 && slot->worker->is_urgent();
      slot->turn = std::min(2 * slot->turn, 40 * thresholds_.ticks_per_turn);
      ticks_ += ticks.value_or(0);
      if (share > 0) slot->progress += static_cast<double>(*ticks + 1) / share;
      if (share == 0) slot->worker.reset();
      if (!board_.is_settled()) admit_within_memory();
      freed_.notify_all();
    }
    stop_.request_stop();
    freed_.notify_all();
  }

  Board& board_;
  const Deadline deadline_ = board_.call.deadline;  ///< No thread polls this copy.
  const Thresholds& thresholds_ = board_.call.options.thresholds;
  Purpose purpose_;
  unsigned threads_;

  std::mutex mutex_;
  std::condition_variable freed_;
  std::stop_source stop_;
  std::list<Slot> slots_;
  int admitted_ = -1;
  double now_ = 0;
  std::size_t ticks_ = 0;
  std::size_t last_tick_ = SIZE_MAX;
  std::exception_ptr limit_;
  std::exception_ptr fault_;
  std::list<Helper> helpers_;
};

}  // namespace

void run_pool(Board& board, Purpose purpose) { Pool(board, purpose).run(); }

}  // namespace po::workers
