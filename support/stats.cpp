#include "support/stats.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace po {

Stats::Phase::Phase(Stats* stats, std::string_view name) : stats_(stats) {
  if (stats_ == nullptr) return;
  auto& rows = stats_->rows_;
  while (row_ < rows.size() && rows[row_].name != name) ++row_;
  if (row_ == rows.size()) rows.push_back({name, 0, 0, {}});
  start_ = std::chrono::steady_clock::now();
}

Stats::Phase::~Phase() {
  if (stats_ == nullptr) return;
  Row& row = stats_->rows_[row_];
  ++row.runs;
  row.seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Stats::Phase::count(std::string_view counter, std::size_t amount) const {
  if (stats_ == nullptr || amount == 0) return;
  auto& counters = stats_->rows_[row_].counters;
  for (auto& [name, total] : counters) {
    if (name != counter) continue;
    total += amount;
    return;
  }
  counters.emplace_back(counter, amount);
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

}  // namespace po
