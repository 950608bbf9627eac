#include "tools/terminal.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <condition_variable>
#include <cstdlib>
#include <system_error>

#include "support/descriptor.hpp"

namespace po::tools {
namespace {

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

}  // namespace

bool is_terminal(int descriptor) { return isatty(descriptor) != 0; }

std::string paint(std::string_view text, Colour colour, bool for_terminal) {
  if (!for_terminal || !environment("NO_COLOR").empty() || environment("TERM") == "dumb") {
    return std::string(text);
  }
  return fmt::format("\x1b[1;{}m{}\x1b[0m", static_cast<int>(colour), text);
}

void print_error_text(std::string_view text, const Deadline& deadline) {
  try {
    write_all(STDERR_FILENO, text, deadline);
  } catch (const LimitError&) {
    // Nobody reads it, so there is nobody to tell.
  }
}

void print_diagnostic(std::string_view program, Severity severity, const Diagnostic& diagnostic,
                      const Deadline& deadline) {
  const std::string label = severity == Severity::kError
                                ? paint("error:", Colour::kRed, is_terminal(STDERR_FILENO))
                                : paint("warning:", Colour::kYellow, is_terminal(STDERR_FILENO));
  print_error_text(
      fmt::format("{}: {} {}\n{}", diagnostic.place.empty() ? program : diagnostic.place, label,
                  diagnostic.message, diagnostic.excerpt),
      deadline);
}

bool ActivityLine::is_possible() { return isatty(STDERR_FILENO) != 0; }

void ActivityLine::show(const std::string& activity) {
  const std::lock_guard lock(mutex_);
  activity_ = activity;
  if (painter_.joinable()) return;
  try {
    painter_ = std::jthread([this](const std::stop_token& stop) { keep_current(stop); });
  } catch (const std::system_error&) {
    // The run needs no such line.
  }
}

// A thread draws the line, since every call of show() may come before the line is due.
void ActivityLine::keep_current(const std::stop_token& stop) {
  constexpr double kQuietSeconds = 0.3;
  std::size_t width = 0;
  std::condition_variable_any alarm;
  std::unique_lock lock(mutex_);
  const auto is_over = [&] { return stop.stop_requested(); };
  while (!alarm.wait_for(lock, stop, std::chrono::milliseconds(100), is_over)) {
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
    if (elapsed.count() < kQuietSeconds) continue;
    const std::string line = fmt::format("[{:.1f} s] {}", elapsed.count(), activity_);
    width = std::max(width, line.size());
    lock.unlock();
    print_error_text(fmt::format("\r{:{}}", line, width));
    lock.lock();
  }
  if (width > 0) print_error_text(fmt::format("\r{:{}}\r", "", width));
}

Progress::Progress(std::size_t total) : total_(total), enabled_(isatty(STDERR_FILENO) != 0) {}

std::string Progress::tally() const {
  return fmt::format("{} sat, {} unsat, {} unknown, {} failed", counts_[0], counts_[1], counts_[3],
                     counts_[2]);
}

// Spaces rather than an escape sequence, which a dumb terminal would show.
void Progress::hide() {
  if (std::exchange(visible_, false)) print_error_text(fmt::format("\r{:{}}\r", "", line().size()));
}

std::string Progress::line() const { return fmt::format("[{}/{}] {}", done_, total_, tally()); }

void Progress::count(Verdict verdict) {
  ++done_;
  ++counts_.at(static_cast<std::size_t>(verdict));
  visible_ = enabled_;
  if (enabled_) print_error_text('\r' + line());
}

void Progress::print_summary() {
  hide();
  if (!enabled_) return;
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
  print_error_text(fmt::format("{} problems in {:.2f} s: {}\n", total_, elapsed.count(), tally()));
}

int Progress::exit_status() const {
  for (const Verdict verdict : {Verdict::kError, Verdict::kUnknown}) {
    if (counts_.at(static_cast<std::size_t>(verdict)) > 0) return static_cast<int>(verdict);
  }
  return 0;
}

}  // namespace po::tools
