#pragma once

#include <array>
#include <chrono>
#include <mutex>
#include <string>
#include <string_view>
#include <thread>

#include "driver/answer.hpp"

// What goes to standard error, and colour.
namespace po::tools {

enum class Severity : std::uint8_t { kError, kWarning };
enum class Colour : std::uint8_t { kRed = 31, kGreen = 32, kYellow = 33 };

bool is_terminal(int descriptor);
/// `text` in `colour` if it is for a terminal, and NO_COLOR is not set.
std::string paint(std::string_view text, Colour colour, bool for_terminal);

/// Gives up silently if it is blocked at the deadline.
void print_error_text(std::string_view text, const Deadline& deadline = {});
/// `program` stands in for a place if the diagnostic has none.
void print_diagnostic(std::string_view program, Severity severity, const Diagnostic& diagnostic,
                      const Deadline& deadline);

/// One line of standard error that says what a long run is doing. It appears after a moment,
/// keeps its clock running, and is cleared at the end.
class ActivityLine {
 public:
  ActivityLine() = default;
  ActivityLine(const ActivityLine&) = delete;
  ActivityLine& operator=(const ActivityLine&) = delete;
  ~ActivityLine() = default;

  static bool is_possible();
  void show(const std::string& activity);

 private:
  void keep_current(const std::stop_token& stop);

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::mutex mutex_;
  std::string activity_;
  std::jthread painter_;
};

/// Counts the verdicts of a run over many files, and shows them if standard error is a terminal.
class Progress {
 public:
  explicit Progress(std::size_t total);

  /// Clears the progress line, so that other output does not run into it.
  void hide();
  void count(Verdict verdict);
  void print_summary();
  [[nodiscard]] int exit_status() const;

 private:
  [[nodiscard]] std::string tally() const;
  [[nodiscard]] std::string line() const;

  std::size_t total_;
  bool enabled_;
  bool visible_ = false;
  std::size_t done_ = 0;
  std::array<std::size_t, 4> counts_{};
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace po::tools
