#include "support/deadline.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "support/error.hpp"
#include "support/stop_poller.hpp"

namespace po {

Deadline::Deadline(std::optional<double> seconds, std::stop_token cancel) {
  if (cancel.stop_possible()) stops_.push_back(std::move(cancel));
  if (!seconds) return;
  constexpr double kLongestThatFitsTheClock = 1e9;
  seconds_ = std::clamp(*seconds, 0.0, kLongestThatFitsTheClock);
  end_ = Clock::now() +
         std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds_));
}

Deadline Deadline::or_when(std::stop_token stop) const {
  Deadline sooner = *this;
  sooner.stops_.push_back(std::move(stop));
  return sooner;
}

Deadline Deadline::or_when(const std::atomic<bool>& interrupt) const {
  Deadline sooner = *this;
  sooner.interrupt_ = &interrupt;
  return sooner;
}

Deadline Deadline::or_within(double seconds) const {
  Deadline sooner(seconds);
  sooner.stops_ = stops_;
  sooner.interrupt_ = interrupt_;
  return end_ && end_ < sooner.end_ ? *this : sooner;
}

Deadline Deadline::untimed() const {
  Deadline open = *this;
  open.end_.reset();
  return open;
}

bool Deadline::is_cancelled() const {
  if (!stops_.empty()) StopPoller::poll();
  return (interrupt_ != nullptr && *interrupt_) ||
         std::ranges::any_of(stops_, &std::stop_token::stop_requested);
}

bool Deadline::expired() const { return is_cancelled() || (end_ && Clock::now() >= *end_); }

std::optional<double> Deadline::seconds_left() const {
  if (!end_) return std::nullopt;
  return std::chrono::duration<double>(*end_ - Clock::now()).count();
}

// The flattened scanner would otherwise take in all of fmt, which costs a minute of compiling.
[[gnu::noinline]] void Deadline::report_expiry() const {
  if (is_cancelled()) throw LimitError("cancelled");
  throw LimitError(fmt::format("the time limit of {} s was reached", seconds_));
}

}  // namespace po
