#include "driver/race.hpp"

#include <condition_variable>
#include <mutex>
#include <thread>

namespace po {
namespace {

// About what it costs to load Z3, which easy problems should not pay.
constexpr std::chrono::milliseconds kHeadStart{15};

/// Returns false if `stop` came first.
bool sleep_unless(const std::stop_token& stop, std::chrono::milliseconds time) {
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any().wait_for(lock, stop, time, [] { return false; });
  return !stop.stop_requested();
}

}  // namespace

Outcome race(const Contestant& first, const Contestant& second, const Deadline& deadline,
             Stats* stats) {
  const std::stop_source finish;
  std::optional<Outcome> second_outcome;
  std::jthread thread;
  try {
    thread = std::jthread([&, own_deadline = deadline.or_when(finish.get_token())] {
      try {
        if (!sleep_unless(finish.get_token(), kHeadStart)) return;
        second_outcome = second(own_deadline);
        finish.request_stop();
      } catch (const std::exception&) {
        // It is missing, or gave up, or was stopped. The first goes on alone.
      }
    });
  } catch (const std::exception&) {
    return first(deadline);
  }
  try {
    Outcome outcome = first(deadline.or_when(finish.get_token()));
    finish.request_stop();
    return outcome;
  } catch (const std::exception&) {
    thread.join();
    if (!second_outcome) throw;
    Stats::Phase(stats, "race").count("won by Z3");
    return std::move(*second_outcome);
  }
}

}  // namespace po
