#pragma once

#include <atomic>

#include "frontend/problem.hpp"
#include "potools/potools.hpp"

namespace potools {

struct Problem::Data {
  po::Problem problem;
};

/// The library's own access to what Problem and Report hide.
struct Internals {
  static Problem wrap(po::Problem problem) {
    Problem wrapped;
    wrapped.data_ = std::make_shared<const Problem::Data>(Problem::Data{std::move(problem)});
    return wrapped;
  }
  static Report wrap(std::shared_ptr<const Report::Data> data) { return Report(std::move(data)); }
  static const po::Problem& unwrap(const Problem& problem) {
    if (!problem.data_) throw Error("this Problem has been moved from");
    return problem.data_->problem;
  }
};

/// A new number for a Builder or an Orienter. Its handles carry it, so a foreign one is noticed.
inline std::uint64_t next_serial() {
  static std::atomic<std::uint64_t> count;
  return ++count;
}

}  // namespace potools
