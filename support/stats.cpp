#include "support/stats.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace po {

std::size_t Stats::row_of(std::string_view name) {
  std::size_t row = 0;
  while (row < rows_.size() && rows_[row].name != name) ++row;
  if (row == rows_.size()) rows_.push_back({name, 0, 0, {}});
  return row;
}

void Stats::Row::count(std::string_view counter, std::size_t amount) {
  for (auto& [known, total] : counters) {
    if (known != counter) continue;
    total += amount;
    return;
  }
  counters.emplace_back(counter, amount);
}

Stats::Phase::Phase(Stats* stats, std::string_view name) : stats_(stats) {
  if (stats_ == nullptr) return;
  row_ = stats_->row_of(name);
  start_ = std::chrono::steady_clock::now();
}

Stats::Phase::~Phase() {
  if (stats_ == nullptr) return;
  Row& row = stats_->rows_[row_];
  ++row.runs;
  row.seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Stats::Phase::count(std::string_view counter, std::size_t amount) const {
  if (stats_ != nullptr && amount > 0) stats_->rows_[row_].count(counter, amount);
}

void Stats::count(std::string_view phase, Counts counts) {
  Row& row = rows_[row_of(phase)];
  for (const auto& [counter, amount] : counts) {
    if (amount > 0) row.count(counter, amount);
  }
}

void Stats::add(std::string_view phase, double seconds, Counts counts) {
  count(phase, counts);
  Row& row = rows_[row_of(phase)];
  ++row.runs;
  row.seconds += seconds;
}

void Stats::add(const Stats& other) {
  for (const Row& theirs : other.rows_) {
    Row& row = rows_[row_of(theirs.name)];
    row.runs += theirs.runs;
    row.seconds += theirs.seconds;
    for (const auto& [counter, amount] : theirs.counters) row.count(counter, amount);
  }
}

std::size_t Stats::total(std::string_view phase, std::string_view counter) const {
  for (const Row& row : rows_) {
    for (const auto& [name, total] : row.counters) {
      if (row.name == phase && name == counter) return total;
    }
  }
  return 0;
}

std::string Stats::table() const {
  std::string text = fmt::format("{:<10} {:>5} {:>10}  effect\n", "phase", "runs", "ms");
  for (const Row& row : rows_) {
    text += fmt::format("{:<10} {:>5} {:>10.3f}", row.name, row.runs, row.seconds * 1e3);
    const char* separator = "  ";
    for (const auto& [name, total] : row.counters) {
      text += fmt::format("{}{}: {}", std::exchange(separator, ", "), name, total);
    }
    text += '\n';
  }
  return text;
}

std::vector<std::pair<std::string, double>> Stats::figures() const {
  std::vector<std::pair<std::string, double>> all;
  for (const Row& row : rows_) {
    const std::string prefix = std::string(row.name) + ' ';
    if (row.runs > 0) all.emplace_back(prefix + "time", row.seconds);
    for (const auto& [name, total] : row.counters)
      all.emplace_back(prefix + std::string(name), static_cast<double>(total));
  }
  return all;
}

}  // namespace po
