// Rows have whole coefficients over one denominator. A column that is not basic always has a whole
// value, since it starts with one and leaves the basis at a limit, so no fraction is ever stored.

#include "backends/search/tableau.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "support/big_integer.hpp"
#include "support/division.hpp"
#include "support/hash.hpp"

namespace po::search {

class Tableau::State {
 public:
  Column add_column(BigInteger start) {
    columns_.push_back({std::move(start)});
    return size32(columns_) - 1;
  }

  // A form and its negation share a column, so that an equation fixes it.
  void require(std::vector<Entry> entries, std::int64_t least, Tag tag) {
    std::ranges::sort(entries);
    std::int64_t divisor = 0;
    for (const Entry& entry : entries) divisor = std::gcd(divisor, entry.factor);
    const bool is_lower = entries.front().factor > 0;
    for (Entry& entry : entries) entry.factor /= is_lower ? divisor : -divisor;
    least = divide_rounding_up(least, divisor);
    limit(entries.size() == 1 ? entries.front().column : column_for(entries), is_lower,
          is_lower ? least : -least, tag);
  }

  bool solve(const Deadline& deadline) {
    for (std::size_t pivots = 0; conflict.empty(); ++pivots) {
      deadline.check();
      // Bland's rule cannot cycle, and is slow.
      const bool is_careful = pivots > 2 * rows_.size() + 8;
      Row* broken = nullptr;
      for (Row& row : rows_) {
        if (direction_of(row) != 0 &&
            (broken == nullptr ||
             (is_careful ? row.basic < broken->basic : row.cells.size() < broken->cells.size())))
          broken = &row;
      }
      work += rows_.size();
      if (broken == nullptr)
        return std::ranges::all_of(rows_, [&](const Row& row) { return is_divisible(row); });
      mend(*broken, is_careful);
    }
    return false;
  }

  /// The value rounded down, and whether that is exact.
  [[nodiscard]] std::pair<BigInteger, bool> value_of(Column column) const {
    if (columns_[column].row == kNone) return {columns_[column].value, true};
    const Row& row = rows_[columns_[column].row];
    BigInteger quotient;
    BigInteger rest;
    divide_qr(row.total, row.denominator, quotient, rest);
    return {rest < 0 ? quotient - 1 : quotient, rest == 0};
  }

  std::vector<Tag> conflict;
  std::size_t work = 0;

 private:
  struct Limit {
    BigInteger value;
    Tag tag = kNone;  ///< kNone if there is no limit.
  };
  struct ColumnState {
    BigInteger value;  ///< Unless it is basic.
    Limit lower{};
    Limit upper{};
    std::uint32_t row = kNone;
    std::uint32_t uses = 0;  ///< About how many rows have it.

    [[nodiscard]] bool is_fixed() const {
      return lower.tag != kNone && upper.tag != kNone && lower.value == upper.value;
    }
  };
  struct Cell {
    Column column;
    BigInteger factor;
  };
  /// `denominator * basic` is the sum of the cells, whose value is `total`.
  struct Row {
    Column basic;
    BigInteger denominator;   ///< Positive.
    std::vector<Cell> cells;  ///< By column.
    BigInteger total = 0;

    [[nodiscard]] auto find(Column column) {
      const auto at = std::ranges::lower_bound(cells, column, {}, &Cell::column);
      return at != cells.end() && at->column == column ? at : cells.end();
    }
  };

  void evaluate(Row& row) {
    row.total = 0;
    for (const auto& [column, factor] : row.cells) row.total += factor * columns_[column].value;
    work += row.cells.size();
  }

  Column column_for(const std::vector<Entry>& entries) {
    const auto [known, is_new] = forms_.try_emplace(entries, size32(columns_));
    if (!is_new) return known->second;
    Row row{add_column(0), 1, {}};
    for (const auto& [column, factor] : entries) {
      row.cells.push_back({column, factor});
      ++columns_[column].uses;
    }
    for (const Entry& entry : entries) {
      if (columns_[entry.column].row != kNone) substitute(row, rows_[columns_[entry.column].row]);
    }
    evaluate(row);
    columns_[row.basic].row = size32(rows_);
    return rows_.emplace_back(std::move(row)).basic;
  }

  void limit(Column id, bool is_lower, const BigInteger& value, Tag tag) {
    ColumnState& column = columns_[id];
    const auto is_beyond = [&](const BigInteger& other) {
      return is_lower ? value > other : value < other;
    };
    Limit& own = is_lower ? column.lower : column.upper;
    const Limit& other = is_lower ? column.upper : column.lower;
    if (own.tag != kNone && !is_beyond(own.value)) return;
    own = {value, tag};
    if (other.tag != kNone && is_beyond(other.value) && conflict.empty())
      conflict = {tag, other.tag};
    if (column.row != kNone || !is_beyond(column.value)) return;
    const BigInteger change = value - std::exchange(column.value, value);
    for (Row& row : rows_) {
      if (const auto cell = row.find(id); cell != row.cells.end())
        row.total += cell->factor * change;
    }
    work += rows_.size();
  }

  /// 1 if its basic column must rise, -1 if it must fall, and else 0.
  [[nodiscard]] int direction_of(const Row& row) const {
    const ColumnState& basic = columns_[row.basic];
    if (basic.lower.tag != kNone && row.total < basic.lower.value * row.denominator) return 1;
    return basic.upper.tag != kNone && row.total > basic.upper.value * row.denominator ? -1 : 0;
  }

  // A factor of 1 keeps the values whole, and a rare column keeps the rows sparse.
  void mend(Row& row, bool is_careful) {
    const int direction = direction_of(row);
    const Limit& target = direction > 0 ? columns_[row.basic].lower : columns_[row.basic].upper;
    std::vector<Tag> blocking{target.tag};
    const auto price = [&](const Cell& cell) {
      return std::pair(abs(cell.factor) != 1, columns_[cell.column].uses);
    };
    const Cell* entering = nullptr;
    for (const Cell& cell : row.cells) {
      const ColumnState& column = columns_[cell.column];
      const Limit& stop = cell.factor.sign() == direction ? column.upper : column.lower;
      if (stop.tag != kNone && stop.value == column.value) {
        blocking.push_back(stop.tag);
      } else if (entering == nullptr || (!is_careful && price(cell) < price(*entering))) {
        entering = &cell;
      }
    }
    if (entering == nullptr) {
      conflict = std::move(blocking);
      return;
    }
    columns_[row.basic].value = target.value;
    pivot(row, entering->column);
  }

  void pivot(Row& row, Column entering) {
    const auto cell = row.find(entering);
    const BigInteger factor = cell->factor;
    row.cells.erase(cell);
    row.cells.insert(std::ranges::lower_bound(row.cells, row.basic, {}, &Cell::column),
                     {row.basic, -row.denominator});
    if (factor > 0) {
      for (Cell& each : row.cells) each.factor = -each.factor;
    }
    row.denominator = abs(factor);
    columns_[row.basic].uses = columns_[entering].uses;
    std::swap(columns_[entering].row, columns_[row.basic].row);
    row.basic = entering;
    evaluate(row);
    for (Row& other : rows_) {
      if (other.find(entering) == other.cells.end()) continue;
      substitute(other, row);
      evaluate(other);
    }
  }

  /// Replaces the basic column of `source` in `row`.
  void substitute(Row& row, const Row& source) {
    const auto replaced = row.find(source.basic);
    const BigInteger factor = replaced->factor;
    row.cells.erase(replaced);
    std::vector<Cell> merged;
    auto own = row.cells.begin();
    for (auto other = source.cells.begin();
         own != row.cells.end() || other != source.cells.end();) {
      const Column column = std::min(own != row.cells.end() ? own->column : kNone,
                                     other != source.cells.end() ? other->column : kNone);
      BigInteger total = 0;
      if (own != row.cells.end() && own->column == column)
        total = own++->factor * source.denominator;
      if (other != source.cells.end() && other->column == column) total += other++->factor * factor;
      if (total != 0) merged.push_back({column, std::move(total)});
    }
    row.cells = std::move(merged);
    row.denominator *= source.denominator;
    work += 3 * row.cells.size();

    BigInteger divisor = row.denominator;
    for (auto cell = row.cells.begin(); cell != row.cells.end() && divisor != 1; ++cell)
      divisor = gcd(divisor, cell->factor);
    if (divisor == 1) return;
    row.denominator /= divisor;
    for (Cell& cell : row.cells) cell.factor /= divisor;
  }

  // The GCD test. What the fixed columns add up to must be a multiple of the greatest common
  // divisor of the other coefficients.
  bool is_divisible(const Row& row) {
    if (row.denominator == 1) return true;
    BigInteger divisor = row.denominator;
    std::vector<Tag> tags;
    for (const auto& [id, factor] : row.cells) {
      const ColumnState& column = columns_[id];
      if (!column.is_fixed()) {
        divisor = gcd(divisor, factor);
      } else {
        tags.insert(tags.end(), {column.lower.tag, column.upper.tag});
      }
    }
    if (row.total % divisor == 0) return true;
    conflict = std::move(tags);
    return false;
  }

  std::vector<ColumnState> columns_;
  std::vector<Row> rows_;
  std::map<std::vector<Entry>, Column> forms_;
};

Tableau::Tableau() : state_(std::make_unique<State>()) {}
Tableau::~Tableau() = default;

Tableau::Column Tableau::add_column(std::int64_t start) { return state_->add_column(start); }

void Tableau::require(std::vector<Entry> entries, std::int64_t least, Tag tag) {
  state_->require(std::move(entries), least, tag);
}

bool Tableau::solve(const Deadline& deadline) { return state_->solve(deadline); }

std::span<const Tableau::Tag> Tableau::conflict() const { return state_->conflict; }

std::int64_t Tableau::floor_of(Column column, std::int64_t widest) const {
  return std::clamp<BigInteger>(state_->value_of(column).first, -widest, widest)
      .convert_to<std::int64_t>();
}

bool Tableau::is_whole(Column column) const { return state_->value_of(column).second; }

std::size_t Tableau::work() const { return state_->work; }

}  // namespace po::search
