#pragma once

#include <chrono>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace po {

/// The time and the counters of each phase and pass, in the order in which they first ran.
class Stats {
 public:
  /// One run of a phase, timed until it goes out of scope. Without Stats it does nothing.
  class Phase {
   public:
    Phase(Stats* stats, std::string_view name);
    Phase(const Phase&) = delete;
    Phase& operator=(const Phase&) = delete;
    ~Phase();

    /// `counter` must outlive the Stats: pass a literal.
    void count(std::string_view counter, std::size_t amount = 1) const;

   private:
    Stats* stats_;
    std::size_t row_ = 0;
    std::chrono::steady_clock::time_point start_;
  };

  using Counts = std::initializer_list<std::pair<std::string_view, std::size_t>>;
  /// Adds to the counters of a phase. All names must be literals.
  void count(std::string_view phase, Counts counts);
  /// The same, as one more run of that length.
  void add(std::string_view phase, double seconds, Counts counts);
  /// Takes in what another thread has counted.
  void add(const Stats& other);
  /// The counter's total, or 0 if it never counted.
  [[nodiscard]] std::size_t total(std::string_view phase, std::string_view counter) const;
  [[nodiscard]] std::string table() const;
  /// The same figures, each named by its phase and its counter.
  [[nodiscard]] std::vector<std::pair<std::string, double>> figures() const;

 private:
  struct Row {
    std::string_view name;
    std::size_t runs = 0;
    double seconds = 0;
    std::vector<std::pair<std::string_view, std::size_t>> counters;

    void count(std::string_view counter, std::size_t amount);
  };

  std::size_t row_of(std::string_view name);

  std::vector<Row> rows_;
};

}  // namespace po
