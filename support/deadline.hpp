#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <stop_token>

namespace po {

/// When work must stop: at a point in time, or on request. A thread polls its own copy.
class Deadline {
 public:
  using Clock = std::chrono::steady_clock;

  Deadline() = default;
  explicit Deadline(std::optional<double> seconds, std::stop_token cancel = {});

  [[nodiscard]] bool expired() const;
  /// Whether it can expire at all.
  [[nodiscard]] bool is_set() const { return end_.has_value() || cancel_.stop_possible(); }
  /// Throws LimitError once expired.
  void check() const;
  /// Like check(), but cheap enough for inner loops: it reads the clock only now and then.
  void poll() const {
    if (++polls_ % kPollsPerCheck == 0) check();
  }

 private:
  static constexpr std::uint32_t kPollsPerCheck = 1024;

  std::optional<Clock::time_point> end_;
  double seconds_ = 0;
  std::stop_token cancel_;
  mutable std::uint32_t polls_ = 0;
};

}  // namespace po
