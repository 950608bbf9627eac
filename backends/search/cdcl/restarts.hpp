#pragma once

#include <algorithm>
#include <cstddef>

namespace po::search {

/// When to restart. The *focused* mode does so as soon as recent clauses are worse than usual
/// (Audemard and Simon, 2012), which suits refutations. The *stable* mode does so seldom, by the
/// sequence 1, 1, 2, 1, 1, 2, 4, ... (Luby, Sinclair and Zuckerman, 1993), which suits models.
class Restarts {
 public:
  void note_conflict(std::size_t glue) {
    ++conflicts_;
    ++since_;
    const auto follow = [&](double& average, double window) {
      average +=
          (static_cast<double>(glue) - average) / std::min(window, static_cast<double>(conflicts_));
    };
    follow(recent_glue_, kRecent);
    follow(usual_glue_, kUsual);
  }

  [[nodiscard]] bool is_due(bool is_stable) const {
    if (is_stable) return since_ >= kStableUnit * term_;
    return since_ >= kFewest && recent_glue_ > kMargin * usual_glue_;
  }

  // The next term comes by Knuth's reluctant doubling.
  void note_restart(bool is_stable) {
    since_ = 0;
    if (!is_stable) return;
    const bool starts_over = (run_ & -run_) == term_;
    run_ += starts_over ? 1 : 0;
    term_ = starts_over ? 1 : 2 * term_;
  }

 private:
  static constexpr std::size_t kStableUnit = 100;
  static constexpr std::size_t kFewest = 8;
  static constexpr double kMargin = 1.1;
  static constexpr double kRecent = 32;
  static constexpr double kUsual = 10'000;

  std::size_t conflicts_ = 0;
  std::size_t since_ = 0;
  double recent_glue_ = 0;
  double usual_glue_ = 0;
  std::size_t run_ = 1;
  std::size_t term_ = 1;
};

}  // namespace po::search
