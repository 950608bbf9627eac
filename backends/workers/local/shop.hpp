#pragma once

#include <optional>
#include <vector>

#include "middle/ir/valuation.hpp"
#include "support/groups.hpp"

namespace po::workers {

/// The part of an instance that is a schedule: a task for each symbol, with precedences and
/// deadlines, that runs in one of its *modes*. The resources are the NoOverlap constraints and the
/// capacities, whatever exceptions those have.
struct Shop {
  static constexpr Gap kNoDeadline = 2 * kLongestPath;

  struct Use {
    std::uint32_t resource;
    Gap delay;
    Gap duration;
    Gap demand;
  };
  struct Mode {
    std::optional<Literal> literal{};  ///< Nothing if the task has no choice.
    std::vector<Use> uses{};
    std::vector<Gap> gaps{};  ///< For each precedence that leads from the task.
  };

  /// Nothing unless resources account for most of the choices. `bound` is one more fact.
  static std::optional<Shop> of(const Instance& instance, std::optional<Atom> bound);

  [[nodiscard]] std::uint32_t size() const { return size32(modes); }
  /// The values of a schedule. Booleans that choose no mode are false.
  [[nodiscard]] Valuation valuation(std::vector<Gap> starts,
                                    std::span<const std::uint32_t> chosen_modes) const;

  /// The facts without a negative gap. None leads up to the symbol that deadlines count from, which
  /// thus starts at 0. Other facts with a negative gap are left out.
  std::vector<Atom> precedences;
  // By symbol.
  Groups before;  ///< The precedences that lead to it, and from it.
  Groups after;
  std::vector<Gap> earliest_starts;
  std::vector<Gap> latest_starts;
  std::vector<std::vector<Mode>> modes;

  std::vector<Gap> limits;  ///< By resource.
  bool has_capacities = false;
  std::size_t separations = 0;  ///< How many pairs the NoOverlap constraints keep apart.
  std::uint32_t booleans = 0;
};

}  // namespace po::workers
