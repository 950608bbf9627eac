#pragma once

#include <chrono>
#include <functional>
#include <stop_token>

namespace po {

/// While it lives, the thread that made it asks `should_stop` now and then, whenever it looks at a
/// Deadline. That is for hosts such as interpreters, which notice signals on one thread only.
class StopPoller {
 public:
  static constexpr std::chrono::milliseconds kInterval{20};

  /// `should_stop` must outlive this.
  explicit StopPoller(const std::function<bool()>& should_stop);
  StopPoller(const StopPoller&) = delete;
  StopPoller& operator=(const StopPoller&) = delete;
  ~StopPoller();

  /// A stop is requested of it once `should_stop` has said so.
  [[nodiscard]] std::stop_token token() const { return stop_.get_token(); }

  /// Asks, if this thread has a poller and it is time.
  static void poll();
  /// For work that looks at no deadline on its own thread. If this thread has a poller, it polls
  /// while another thread does the work.
  static void while_polling(const std::function<void()>& work);

 private:
  const std::function<bool()>& should_stop_;
  StopPoller* outer_;
  std::chrono::steady_clock::time_point next_;
  std::stop_source stop_;
};

}  // namespace po
