#pragma once

#include <optional>

#include "backends/native/cdcl.hpp"
#include "middle/instance.hpp"

namespace po {

/// The native search on a formula without numbers that grows between questions. It keeps what it
/// has learned. A node that may be taken back is required under a *guard*.
class GrowingSearch {
 public:
  using Guard = native::Lit;

  /// `ranks` is the order to start from.
  GrowingSearch(const Formula& formula, std::span<const std::uint32_t> ranks);

  Guard new_guard() { return native::positive(search_.add_variable()); }
  /// For good if `guard` is kNone.
  void require(Node node, Guard guard);
  /// A guard for `node` alone, which is the same each time.
  Guard guard_of(Node node);
  void drop(Guard guard) { search_.add_clause(std::array{native::negated(guard)}); }

  std::optional<bool> solve(std::span<const Guard> guards, const Deadline& deadline,
                            std::size_t most_conflicts) {
    return search_.solve(guards, deadline, most_conflicts);
  }
  [[nodiscard]] Witness witness() const;
  [[nodiscard]] std::span<const Guard> failed() const { return search_.failed(); }

 private:
  Guard make_guard(Node node);

  const Formula& formula_;
  native::OrderAtoms atoms_{true};
  std::unique_ptr<native::Theory> theory_;
  native::Cdcl search_;
  std::vector<Guard> guards_;    ///< By node.
  std::vector<Guard> booleans_;  ///< By Boolean.
  std::vector<Node> leaves_;
};

}  // namespace po
