#pragma once

#include <optional>

#include "potools/common.hpp"
#include "support/deadline.hpp"
#include "support/stop_poller.hpp"

namespace potools {

/// When one call must stop. It lives on the calling thread's stack, and `options` outlive it.
class CallLimit {
 public:
  /// Takes CheckOptions, or any options with the same three members.
  template <class AnyOptions>
  explicit CallLimit(const AnyOptions& options)
      : deadline_(options.time_limit ? std::optional(options.time_limit->count()) : std::nullopt,
                  options.cancel) {
    if (!options.should_stop) return;
    deadline_ = deadline_.or_when(poller_.emplace(options.should_stop).token());
  }

  [[nodiscard]] const po::Deadline& deadline() const { return deadline_; }

 private:
  po::Deadline deadline_;
  std::optional<po::StopPoller> poller_;
};

}  // namespace potools
