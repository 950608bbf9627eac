#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "support/deadline.hpp"

namespace po::search {

/// The general simplex method, in exact arithmetic (Dutertre and de Moura, 2006). Each column is an
/// integer with optional limits, and it finds a point of the rational relaxation.
class Tableau {
 public:
  using Column = std::uint32_t;
  struct Entry {
    Column column;
    std::int64_t factor;
    friend auto operator<=>(const Entry&, const Entry&) = default;
  };
  /// Whatever the caller needs to explain a limit.
  using Tag = std::uint32_t;

  Tableau();
  Tableau(const Tableau&) = delete;
  Tableau& operator=(const Tableau&) = delete;
  ~Tableau();

  Column add_column(std::int64_t start);
  /// Requires that the entries add up to at least `least`. No two have the same column.
  void require(std::vector<Entry> entries, std::int64_t least, Tag tag);

  /// Whether the relaxation has a point, and no row rules out whole values by divisibility.
  bool solve(const Deadline& deadline);
  /// After a failure: limits that cannot all hold.
  [[nodiscard]] std::span<const Tag> conflict() const;
  /// After a success: its value, rounded down, and no further than `widest` from 0.
  [[nodiscard]] std::int64_t floor_of(Column column, std::int64_t widest) const;
  [[nodiscard]] bool is_whole(Column column) const;
  /// Entries handled so far.
  [[nodiscard]] std::size_t work() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace po::search
