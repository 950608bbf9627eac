#pragma once

#include "backends/native/method.hpp"
#include "support/stats.hpp"

namespace po {

/// Our own search, which knows the order. `instance` has no numbers, is not decided, and outlives
/// it. After the deadline has thrown, it is of no more use.
class NativeSearch {
 public:
  explicit NativeSearch(const Instance& instance) : instance_(instance) {}

  /// Whether there is a model, if about as much work as it took to read the problem can tell.
  std::optional<bool> try_briefly(const Deadline& deadline, Stats* stats);
  /// Whether there is a model. Call try_briefly() first.
  bool finish(const Deadline& deadline, Stats* stats);
  /// After a success.
  [[nodiscard]] Witness witness() const { return method_->witness(); }

 private:
  std::optional<bool> run(std::size_t most_conflicts, const Deadline& deadline,
                          const Stats::Phase& phase);

  const Instance& instance_;
  std::vector<std::uint32_t> ranks_;
  std::unique_ptr<native::Method> method_;
  std::string_view method_name_;
};

}  // namespace po
