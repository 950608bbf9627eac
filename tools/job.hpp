#pragma once

#include <functional>
#include <string>

#include "driver/answer.hpp"
#include "tools/command_line.hpp"
#include "tools/output.hpp"

namespace po::tools {

/// The work on one problem file: its deadline, its statistics, its warnings, and its answer.
class Job {
 public:
  /// The time limit starts here. The job also ends when `outer` expires.
  Job(const Invocation& invocation, std::string file, const Deadline& outer = {});

  [[nodiscard]] const std::string& file() const { return file_; }
  [[nodiscard]] const Deadline& deadline() const { return deadline_; }
  [[nodiscard]] Run run() {
    return {invocation_.settings, deadline_, invocation_.stats ? &stats_ : nullptr};
  }

  /// Takes the place of the file. It must outlive the job.
  void supply(const std::string& text) { text_ = &text; }
  void supply(const Problem& problem) { problem_ = &problem; }
  [[nodiscard]] Source source() const;
  Problem read() { return read(source()); }
  Problem read(Source source);
  void warn(Diagnostic warning) { warnings_.push_back(std::move(warning)); }
  [[nodiscard]] const std::vector<Diagnostic>& warnings() const { return warnings_; }
  /// Makes a failure's first line MAYBE, whatever the file turns out to hold.
  void expect_system() { is_system_ = true; }
  /// Gives the answer the time from now on.
  void report_time() { start_ = Deadline::Clock::now(); }

  /// Runs `work`, and keeps its answer, or one that tells how it failed.
  void answer_with(const std::function<Answer(Job&)>& work);
  [[nodiscard]] const Answer& answer() const { return answer_; }
  [[nodiscard]] Verdict verdict() const { return answer_.verdict(); }
  /// For a run of which this is the only job.
  [[nodiscard]] int exit_status() const;

  /// The answer for standard output. In a batch, text starts with the file's name.
  /// It has colours if `descriptor` is a terminal.
  [[nodiscard]] std::string render(bool batch, int descriptor) const;
  /// The same for any answer to its problem, such as one model of many.
  [[nodiscard]] std::string render(const Answer& answer, bool batch, bool for_terminal) const;
  /// Prints warnings, errors and statistics.
  void print_messages(bool batch, const Deadline& deadline) const;

 private:
  const Invocation& invocation_;
  std::string file_;
  const std::string* text_ = nullptr;
  const Problem* problem_ = nullptr;
  Deadline deadline_;
  std::optional<Deadline::Clock::time_point> start_;
  Stats stats_;
  bool is_system_;
  bool has_equations_ = false;
  std::vector<Diagnostic> warnings_;
  Answer answer_;
};

/// Prints the answer of a run's only job, and returns the exit status.
int finish(const Job& job, Output& output);

}  // namespace po::tools
