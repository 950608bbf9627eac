#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "middle/passes/pass.hpp"

namespace po {

struct Pass {
  std::string_view name;
  bool (*run)(const PassContext&);
  int level;  ///< The least -O level at which it runs.
  /// Its budget for a whole run, in steps for each node and operand of the instance.
  std::size_t effort;
  /// Whether it waits until the passes before it have nothing left to do.
  bool waits;
  /// Sets of the flags below. The pass runs only on an instance that has no feature outside
  /// `takes`, and every feature in `needs`. A pass that takes offsets says in its file why that is
  /// sound.
  unsigned takes = 0;
  unsigned needs = 0;

  static constexpr unsigned kNumbers = 1;
  static constexpr unsigned kOffsets = 2;
  /// A pass that takes wishes keeps every set of values that the selectors can have together.
  static constexpr unsigned kWishes = 4;
  static constexpr unsigned kDistinct = 8;
  /// Sums and capacities.
  static constexpr unsigned kSums = 16;

  [[nodiscard]] bool suits(const Instance& instance) const {
    const unsigned has =
        (instance.has_numbers() ? kNumbers : 0) | (instance.has_offsets() ? kOffsets : 0) |
        (instance.objectives().empty() ? 0 : kWishes) | (instance.has_distinct() ? kDistinct : 0) |
        (instance.has_sums() ? kSums : 0);
    return (has & ~takes) == 0 && (needs & ~has) == 0;
  }
};

/// Every pass, in the order in which they run.
std::span<const Pass> all_passes();

struct PassSelection {
  int level = 2;
  std::vector<std::string> disabled;
  /// If it is set, all other names count as disabled.
  std::optional<std::vector<std::string_view>> chosen{};
  std::size_t most_work = SIZE_MAX;  ///< A cap on the budget of each pass.
  /// How often the passes may go over the instance in all. A chain of implications can need one
  /// round for each link; this keeps the total linear.
  std::size_t most_sweeps = 400;

  using Names = std::span<const std::string_view>;
  [[nodiscard]] bool includes(std::string_view name) const;
  /// Whether `name` is switched off. This also serves for the propagators and other techniques that
  /// are not passes, but that `--no-pass` takes.
  [[nodiscard]] bool disables(std::string_view name) const;
  /// The same selection, less every other pass. The names must outlive it.
  [[nodiscard]] PassSelection only(Names names) const;
  [[nodiscard]] PassSelection only(std::string_view name) const { return only({&name, 1}); }
  [[nodiscard]] PassSelection without(Names names) const;
};

/// Runs the selected passes until none changes `instance`, or until their budgets are spent.
/// Returns what they assumed, which completes any witness for what is left.
Witness optimise(Instance& instance, const PassSelection& selection, const Deadline& deadline,
                 Stats* stats);

}  // namespace po
