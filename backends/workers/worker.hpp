#pragma once

#include <memory>
#include <span>
#include <string_view>

#include "backends/workers/board.hpp"

namespace po::workers {

/// What a worker gets for one turn.
struct Turn {
  std::size_t ticks;  ///< Steps of a few nanoseconds. It should stop after about that many.
  const Deadline& deadline;
  Stats* stats;
  std::string_view name;  ///< The name of its row in `stats`.
};

/// One way to work on a question, which can be paused. It runs on one thread at a time, and tells
/// the Board what it finds. If it throws LimitError, it has given up.
class Worker {
 public:
  Worker() = default;
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  virtual ~Worker() = default;

  /// Returns the ticks that it took.
  virtual std::size_t work(const Turn& turn) = 0;
  /// Its present share of the time, on a scale where the first complete search has 2. A share of 0
  /// means that it has finished.
  [[nodiscard]] virtual double share() const = 0;
  /// How many ticks the others get before its first turn, since that turn is dear.
  [[nodiscard]] virtual std::size_t delay() const { return 0; }
  /// Whether it may well answer in less time than the others need to start. They then wait.
  [[nodiscard]] virtual bool is_urgent() const { return false; }
  /// Whether it is the one worker that is still needed when only a proof is missing.
  [[nodiscard]] virtual bool writes_proof() const { return false; }
};

/// Returns null if the question has no use for that worker, or for one more of its kind. `copy`
/// counts them from 0. It must be quick: all building belongs in the first turn.
using MakeWorker = std::unique_ptr<Worker>(Board& board, unsigned copy);

/// What a pool is asked for.
enum Purpose : std::uint8_t {
  kGuess = 1,         ///< A model, at no more cost than a pass.
  kBeforeSolver = 2,  ///< A model, before some other solver gets the question.
  kDecide = 4,
  kShortest = 8,   ///< The least value of a distance.
  kCheapest = 16,  ///< The least cost of some wishes.
};

struct WorkerKind {
  std::string_view name;
  MakeWorker* make;
  unsigned purposes;
  Board::Stage needs = Board::Stage::kAsked;
  /// If it suits the question, no other worker runs.
  bool is_alone = false;
  /// Whether `--no-pass` takes its name, and `-O1` leaves it out.
  bool is_local_search = false;
};

/// Where two workers are equally due for a turn, the one that is earlier in this list gets it.
std::span<const WorkerKind> all_workers();

/// Runs the workers for `purpose`, on as many threads as the call allows, until the board is
/// settled or all of them have finished. It throws LimitError if one gave up and none answered, and
/// any other error of a worker in any case.
void run_pool(Board& board, Purpose purpose);

}  // namespace po::workers
