#include "support/stop_poller.hpp"

#include <future>
#include <utility>

namespace po {
namespace {

thread_local StopPoller* active_poller = nullptr;

}  // namespace

StopPoller::StopPoller(const std::function<bool()>& should_stop)
    : should_stop_(should_stop),
      outer_(std::exchange(active_poller, this)),
      next_(std::chrono::steady_clock::now() + kInterval) {}

StopPoller::~StopPoller() { active_poller = outer_; }

void StopPoller::poll() {
  StopPoller* const poller = active_poller;
  if (poller == nullptr || std::chrono::steady_clock::now() < poller->next_) return;
  // It is not asked again from within, nor after it has said yes.
  poller->next_ = std::chrono::steady_clock::time_point::max();
  if (poller->should_stop_()) {
    poller->stop_.request_stop();
  } else {
    poller->next_ = std::chrono::steady_clock::now() + kInterval;
  }
}

void StopPoller::while_polling(const std::function<void()>& work) {
  if (active_poller == nullptr) return work();
  // If no thread can be had, the work is deferred to get().
  std::future<void> done = std::async(std::launch::async | std::launch::deferred, std::cref(work));
  while (done.wait_for(kInterval) == std::future_status::timeout) poll();
  done.get();
}

}  // namespace po
