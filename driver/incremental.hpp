#pragma once

#include <optional>

#include "backends/solvers/growing_search.hpp"
#include "driver/model.hpp"
#include "driver/settings.hpp"
#include "frontend/statement_lowering.hpp"

namespace po {

/// Answers one question after another about a constraint whose statements come and go as on a
/// stack. Each goes to the native search, which keeps what it has learned; one that proves hard
/// there gets the passes and the other solvers.
class Incremental {
 public:
  using Expression = Constraint::Expression;

  /// What cannot all hold, together with the statements that are not tracked.
  struct Core {
    std::vector<std::uint32_t> statements;
    std::vector<std::uint32_t> assumptions;  ///< Positions in their list.
  };

  /// `constraint` must outlive this.
  explicit Incremental(const Constraint& constraint)
      : constraint_(constraint), lowering_(constraint, formula_, deadline_) {}

  /// Takes in the constraint's new statements. A core names them only if they `are_tracked`.
  void catch_up(bool are_tracked);
  void push() { levels_.push_back({entries_.size()}); }
  /// The constraint must lose the same statements.
  void pop();
  [[nodiscard]] std::size_t depth() const { return levels_.size(); }

  /// A model that has passed the checker, or else core() says why there is none. After a LimitError
  /// it can go on.
  std::optional<Model> check(std::span<const Expression> assumptions, const Run& run);
  [[nodiscard]] const Core& core() const { return core_; }

 private:
  using Guard = GrowingSearch::Guard;
  struct Entry {
    bool is_tracked;
    std::uint32_t level;  ///< 0 is that which is never popped.
    Node node = kNone;
  };
  struct Level {
    std::size_t first_entry;
    Guard guard = kNone;
  };

  void lower_entries();
  void pass_on_entries();
  std::optional<Witness> search_afresh(std::span<const Node> assumed, const Run& run);
  std::optional<Witness> find_witness(std::span<const Node> assumed, const Run& run);

  const Constraint& constraint_;
  Deadline deadline_;
  Formula formula_;
  StatementLowering lowering_;
  std::optional<GrowingSearch> search_;
  std::vector<Entry> entries_;  ///< One for each statement.
  std::vector<Level> levels_;
  std::vector<std::uint32_t> tracked_;
  // How many entries have come that far.
  std::size_t lowered_ = 0;
  std::size_t passed_on_ = 0;
  Core core_;
};

}  // namespace po
