#pragma once

#include <optional>

#include "backends/native/repair.hpp"
#include "driver/check/running_check.hpp"
#include "driver/settings.hpp"
#include "frontend/statement_lowering.hpp"

namespace po {

/// Answers one question after another about a constraint whose statements come and go as on a
/// stack. Each question repairs the last model, and pays only for what moves; one that proves hard
/// gets the passes and the other solvers.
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
      : constraint_(constraint), lowering_(constraint, formula_, deadline_), check_(constraint) {}

  /// Takes in the constraint's new statements. A core names them only if they `are_tracked`.
  void catch_up(bool are_tracked);
  void push() { levels_.push_back(size32(entries_)); }
  /// Returns how many statements are left. The constraint must lose the others.
  std::size_t pop();
  [[nodiscard]] std::size_t depth() const { return levels_.size(); }

  /// Whether there is a model, which has then passed the checker. After a LimitError it can go on.
  bool check(std::span<const Expression> assumptions, const Run& run);
  /// After a success.
  [[nodiscard]] const Model& model() const;
  /// After a failure.
  [[nodiscard]] const Core& core() const { return core_; }

 private:
  struct Entry {
    Expression expression;
    bool is_tracked;
    Node node = kNone;
    std::uint32_t first_conjunct = 0;
  };

  void lower_entries();
  [[nodiscard]] std::uint32_t conjuncts_before(std::size_t entry) const;
  [[nodiscard]] std::uint32_t lasting_conjuncts() const;
  [[nodiscard]] Instance whole(std::span<const Node> asked) const;
  void start_from(const Model& candidate);
  std::optional<bool> repair(std::span<const Node> asked, std::size_t most_conflicts);
  bool search_afresh(std::span<const Node> asked, const Run& run);
  bool passes_check(std::span<const Expression> assumptions);

  const Constraint& constraint_;
  Deadline deadline_;
  Formula formula_;
  StatementLowering lowering_;
  std::optional<native::Repair> search_;
  RunningCheck check_;

  std::vector<Entry> entries_;         ///< One for each statement.
  std::vector<std::uint32_t> levels_;  ///< The first entry of each.
  std::vector<std::uint32_t> tracked_;
  std::size_t lowered_ = 0;
  /// The entries that are not tracked, and what their and-gates hold.
  IdSet conjuncts_;
  /// How many conjuncts the search has for good. It assumes the rest anew for each question.
  std::uint32_t required_ = 0;

  mutable std::optional<Model> model_;
  Core core_;
};

}  // namespace po
