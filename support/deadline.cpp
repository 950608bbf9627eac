#include "support/deadline.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "support/error.hpp"

namespace po {

Deadline::Deadline(std::optional<double> seconds, std::stop_token cancel)
    : cancel_(std::move(cancel)) {
  if (!seconds) return;
  constexpr double kLongestThatFitsTheClock = 1e9;
  seconds_ = std::clamp(*seconds, 0.0, kLongestThatFitsTheClock);
  end_ = Clock::now() +
         std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds_));
}

bool Deadline::expired() const {
  return cancel_.stop_requested() || (end_ && Clock::now() >= *end_);
}

void Deadline::check() const {
  if (!expired()) return;
  if (cancel_.stop_requested()) throw LimitError("cancelled");
  throw LimitError(fmt::format("the time limit of {} s was reached", seconds_));
}

}  // namespace po
